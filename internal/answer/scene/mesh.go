package scene

import (
	"github.com/loadpath/loadpath/internal/geom"
	solids "github.com/loadpath/loadpath/internal/geom/mesh"
)

// mesh is an item's geometry. Segments are pairs of indexes into points, and triangles are triples.
type mesh struct {
	points    []geom.Vec
	segments  []uint32
	triangles []uint32
}

func (m *mesh) add(p geom.Vec) { m.points = append(m.points, p) }

func (m *mesh) quad(a, b, c, d uint32) { m.triangles = append(m.triangles, a, b, c, a, c, d) }

func count[T any](values []T) uint32 {
	return uint32(len(values))
}

// curveMesh keeps the order of the points, by which the viewer finds a member's start and end.
func curveMesh(points []geom.Vec) mesh {
	m := mesh{points: points}
	for i := uint32(1); i < count(points); i++ {
		m.segments = append(m.segments, i-1, i)
	}
	return m
}

func surfaceMesh(boundary []geom.Vec, holes [][]geom.Vec) (m mesh) {
	if len(boundary) < 3 {
		return curveMesh(boundary)
	}
	rings := append([][]geom.Vec{boundary}, holes...)
	var face solids.Mesh // its points start with those of the rings
	face.Face(solids.Unlimited, rings...)
	var edges [][2]int32
	for _, ring := range rings {
		first, size := int32(len(edges)), int32(len(ring))
		for i := range size {
			edges = append(edges, [2]int32{first + i, first + (i+1)%size})
		}
	}
	m.addSolid(solids.Placed{Mesh: &face, At: geom.Identity()}, edges)
	return m
}

// body is a wall's cross-section, measured from its axis to the left and upwards.
type body struct {
	up                       geom.Vec
	right, left, bottom, top float64
}

// wallMesh sweeps the cross-section along the axis, mitred at its bends.
func wallMesh(axis []geom.Vec, b body) (m mesh) {
	if len(axis) < 2 || b.left == b.right && b.top == b.bottom {
		return curveMesh(axis)
	}
	const corners = 4
	section := [corners][2]float64{{b.right, b.bottom}, {b.left, b.bottom}, {b.left, b.top}, {b.right, b.top}}
	last := len(axis) - 1
	for i, p := range axis {
		before, after := p.Sub(axis[max(i-1, 0)]).Unit(), axis[min(i+1, last)].Sub(p).Unit()
		along := before.Add(after).Unit()
		const sharpest = 0.25 // keeps the mitre of a hairpin short
		cosine := max(along.Dot(before), along.Dot(after), sharpest)
		left := b.up.Cross(along).Unit().Scale(1 / cosine)

		first := count(m.points)
		for _, corner := range section {
			m.add(p.Add(left.Scale(corner[0])).Add(b.up.Scale(corner[1])))
		}
		isEnd := i == 0 || i == last
		if isEnd {
			m.quad(first, first+1, first+2, first+3)
		}
		const smooth = 0.99 // the chords of an arc get no edge between them
		for corner := range uint32(corners) {
			here, next := first+corner, first+(corner+1)%corners
			if isEnd || cosine < smooth {
				m.segments = append(m.segments, here, next)
			}
			if i > 0 {
				m.segments = append(m.segments, here-corners, here)
				m.quad(here-corners, here, next, next-corners)
			}
		}
	}
	return m
}
