package mesh

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// rays run in directions that no building has, so that they seldom graze an edge.
var rays = [...]geom.Vec{{X: 0.5381, Y: 0.3127, Z: 0.7827}, {X: -0.7193, Y: 0.6151, Z: -0.3229}, {X: 0.2371, Y: -0.8867, Z: -0.3969}}

// isOdd reports whether a ray crosses the mesh an odd number of times, and adds the triangles that it tried to work.
func (m *Mesh) isOdd(origin, along geom.Vec, work *int) (odd bool) {
	m.search(func(n *node) bool {
		from, to := n.span(origin, along, geom.Vec{X: sliver, Y: sliver, Z: sliver})
		return from <= to && to >= 0
	}, func(t int32) {
		*work++
		corners := m.corners(t)
		odd = odd != corners.isHit(origin, along)
	})
	return odd
}

func (m *Mesh) mayHold(p geom.Vec) bool {
	if len(m.Triangles) == 0 {
		return false
	}
	box := m.tree()[0].box()
	return box.Meets(&geom.Box{Min: p, Max: p})
}

// holds reports whether a point is inside. The third ray settles it where a crack makes two disagree.
func (m *Mesh) holds(p geom.Vec, work *int) bool {
	if !m.mayHold(p) {
		return false
	}
	if first := m.isOdd(p, rays[0], work); first == m.isOdd(p, rays[1], work) {
		return first
	}
	return m.isOdd(p, rays[2], work)
}

// Encloses reports whether a point is inside the mesh. Every ray must say so, since an open surface encloses nothing.
func (p Placed) Encloses(point geom.Vec) bool {
	local, work := p.unplace(point.Sub(p.At.Origin)), 0
	m := p.Mesh
	return m.mayHold(local) && m.isOdd(local, rays[0], &work) && m.isOdd(local, rays[1], &work) && m.isOdd(local, rays[2], &work)
}

// unplace takes a direction to the mesh's own system.
func (p *Placed) unplace(v geom.Vec) geom.Vec {
	a := &p.At.Axes
	volume := a.X.Cross(a.Y).Dot(a.Z)
	return geom.Vec{X: a.Y.Cross(a.Z).Dot(v), Y: a.Z.Cross(a.X).Dot(v), Z: a.X.Cross(a.Y).Dot(v)}.Scale(1 / volume)
}

// Heights returns how low and how high the mesh's own box reaches on the vertical through a point of the mesh.
// For a sloped prism, that is its depth at that place.
func (p Placed) Heights(point geom.Vec) (low, high float64) {
	const slack = 1e-4 // metres, so that a point on the side of the box is in it
	a := &p.At.Axes
	margin := geom.Vec{X: slack / a.X.Len(), Y: slack / a.Y.Len(), Z: slack / a.Z.Len()}
	from, to := p.Mesh.tree()[0].span(p.unplace(point.Sub(p.At.Origin)), p.unplace(geom.Vec{Z: 1}), margin)
	if !(from <= to) || math.IsInf(to-from, 0) {
		return point.Z, point.Z
	}
	return point.Z + from, point.Z + to
}
