// Package mesh builds, cuts and measures the surfaces of solids, as triangles.
//
// Exports have faces of either winding, cracks and repeated points. So nothing here needs triangles to face outwards
// or to share their corners: what is inside a mesh is found by counting crossings.
package mesh

import (
	"sync"

	"github.com/loadpath/loadpath/internal/geom"
)

// Mesh is a surface. It must not change once it has been measured, and may then be used from several goroutines.
type Mesh struct {
	Points    []geom.Vec
	Triangles [][3]int32

	indexed sync.Once
	nodes   []node
	order   []int32 // the triangles, as the nodes hold them
}

// Placed is a mesh in a place. The transform may scale, shear and mirror, so that all the prisms of one section
// share a mesh.
type Placed struct {
	Mesh *Mesh
	At   geom.Transform
}

// Spend is asked before work is done, in units of about one point. Where it refuses, the work is given up.
type Spend func(work int) bool

// Unlimited is the Spend that never refuses.
func Unlimited(int) bool { return true }

// add appends points, and returns the position of the first.
func (m *Mesh) add(points ...geom.Vec) int32 {
	m.Points = append(m.Points, points...)
	return int32(len(m.Points) - len(points))
}

func (m *Mesh) triangle(a, b, c int32) {
	if p := m.Points; p[a] != p[b] && p[b] != p[c] && p[c] != p[a] {
		m.Triangles = append(m.Triangles, [3]int32{a, b, c})
	}
}

func (m *Mesh) quad(a, b, c, d int32) {
	m.triangle(a, b, c)
	m.triangle(a, c, d)
}

// fan adds a convex polygon.
func (m *Mesh) fan(polygon []geom.Vec) {
	first := m.add(polygon...)
	for i := int32(2); i < int32(len(polygon)); i++ {
		m.triangle(first, first+i-1, first+i)
	}
}

// Skin adds the surface that runs through closed rings, which all have the same number of points.
func (m *Mesh) Skin(rings ...[]geom.Vec) {
	for r, ring := range rings {
		first, size := m.add(ring...), int32(len(ring))
		for i := int32(0); r > 0 && i < size; i++ {
			next := (i + 1) % size
			m.quad(first-size+i, first-size+next, first+next, first+i)
		}
	}
}

// Block returns the mesh of a box.
func Block(box geom.Box) Placed {
	size := box.Max.Sub(box.Min)
	axes := geom.Axes{X: geom.Vec{X: size.X}, Y: geom.Vec{Y: size.Y}, Z: geom.Vec{Z: size.Z}}
	return Placed{unitCube(), geom.Transform{Axes: axes, Origin: box.Min}}
}

var unitCube = sync.OnceValue(func() *Mesh {
	m := &Mesh{}
	bottom, top := []geom.Vec{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}}, []geom.Vec{{Z: 1}, {X: 1, Z: 1}, {X: 1, Y: 1, Z: 1}, {Y: 1, Z: 1}}
	m.Skin(bottom, top)
	m.fan(bottom)
	m.fan(top)
	m.Weld()
	return m
})

// Weld makes one point of those that are equal, and drops those that no triangle has.
func (m *Mesh) Weld() {
	numbers := make(map[geom.Vec]int32, len(m.Points)/2)
	var points []geom.Vec
	for t := range m.Triangles {
		for corner, old := range m.Triangles[t] {
			p := m.Points[old]
			n, known := numbers[p]
			if !known {
				n, points = int32(len(points)), append(points, p)
				numbers[p] = n
			}
			m.Triangles[t][corner] = n
		}
	}
	m.Points = points
}

func (m *Mesh) corners(t int32) triangle {
	c := m.Triangles[t]
	return triangle{m.Points[c[0]], m.Points[c[1]], m.Points[c[2]]}
}

func (p *Placed) corners(t int32) triangle {
	c := p.Mesh.corners(t)
	return triangle{p.At.Apply(c[0]), p.At.Apply(c[1]), p.At.Apply(c[2])}
}

// Bounds returns the box around a mesh that has points.
func (p Placed) Bounds() geom.Box {
	box := geom.BoxOf(p.At.Apply(p.Mesh.Points[0]))
	for _, point := range p.Mesh.Points[1:] {
		box = box.With(p.At.Apply(point))
	}
	return box
}

// below returns the part of the surface that is no higher than z. It is open at the top.
func (p Placed) below(z float64) Placed {
	part := &Mesh{}
	for t := range p.Mesh.Triangles {
		corners := p.corners(int32(t))
		switch {
		case max(corners[0].Z, corners[1].Z, corners[2].Z) <= z:
			part.fan(corners[:])
		case min(corners[0].Z, corners[1].Z, corners[2].Z) < z:
			below, _ := split(corners[:], plane{geom.Vec{Z: z}, geom.Vec{Z: 1}})
			part.fan(below)
		}
	}
	return Placed{part, geom.Identity()}
}
