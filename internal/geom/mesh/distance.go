package mesh

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// Precision (in metres) is how closely a distance is found. Exporters round coordinates by about as much.
const Precision = 1e-6

// Gap is the shortest way from one surface to another.
type Gap struct {
	Length float64
	A, B   geom.Vec // its ends
}

func (g *Gap) offer(a, b geom.Vec) {
	if d := a.Sub(b); d.Dot(d) < g.Length*g.Length {
		*g = Gap{d.Len(), a, b}
	}
}

// rulesOut reports whether what is at least so far apart cannot improve the gap.
func (g *Gap) rulesOut(distance float64) bool { return max(distance, 0) >= g.Length-Precision }

// Narrow shortens a gap to the distance between two surfaces, if that is less, and reports whether it was. It takes
// its steps from *budget, and stops early when that is below zero. A mesh wholly inside the other is not seen to touch it.
func (g *Gap) Narrow(a, b Placed, budget *int) bool {
	if len(a.Mesh.Triangles) == 0 || len(b.Mesh.Triangles) == 0 {
		return false
	}
	s := descent{a: a, b: b, nodesA: a.Mesh.tree(), nodesB: b.Mesh.tree(), gap: *g, budget: *budget - 1}
	s.chooseDirections()
	s.descend(&s.nodesA[0], &s.nodesB[0], s.separation(&s.nodesA[0], &s.nodesB[0]))
	narrowed := s.gap.Length < g.Length
	*g, *budget = s.gap, s.budget
	return narrowed
}

// descent walks two trees at once. Their boxes stay in their own systems, so every copy of a mesh shares one tree,
// and a sloped member's boxes are as tight as a level one's.
type descent struct {
	a, b           Placed
	nodesA, nodesB []node
	directions     [15]direction
	count          int
	gap            Gap
	budget         int
}

// direction is a unit vector along which two boxes may be apart.
type direction struct {
	inA, inB, sizeA, sizeB geom.Vec // its products with each mesh's axes, and their sizes
	offset                 float64  // its product with the way from a's origin to b's
}

// chooseDirections takes the normals of both meshes' boxes, and those of each pair of their edges.
func (s *descent) chooseDirections() {
	a, b := &s.a.At.Axes, &s.b.At.Axes
	var chosen [len(s.directions)]geom.Vec
	add := func(u, v geom.Vec) {
		n := u.Cross(v).Unit()
		for _, other := range chosen[:s.count] {
			if math.Abs(n.Dot(other)) > 1-1e-9 {
				return
			}
		}
		if !n.IsZero() {
			inA, inB := a.Resolve(n), b.Resolve(n)
			chosen[s.count] = n
			s.directions[s.count] = direction{inA, inB, abs(inA), abs(inB), n.Dot(s.b.At.Origin.Sub(s.a.At.Origin))}
			s.count++
		}
	}
	for _, axes := range [...]*geom.Axes{a, b} {
		add(axes.X, axes.Y)
		add(axes.Y, axes.Z)
		add(axes.Z, axes.X)
	}
	for _, u := range [...]geom.Vec{a.Z, a.X, a.Y} {
		add(u, b.Z)
		add(u, b.X)
		add(u, b.Y)
	}
}

func abs(v geom.Vec) geom.Vec { return geom.Vec{X: math.Abs(v.X), Y: math.Abs(v.Y), Z: math.Abs(v.Z)} }

// separation is no more than the distance between two boxes, and negative where they overlap.
func (s *descent) separation(a, b *node) float64 {
	most := math.Inf(-1)
	for i := range s.directions[:s.count] {
		d := &s.directions[i]
		apart := math.Abs(d.offset+d.inB.Dot(b.center)-d.inA.Dot(a.center)) - d.sizeA.Dot(a.half) - d.sizeB.Dot(b.half)
		if apart > most {
			if most = apart; most >= s.gap.Length {
				break
			}
		}
	}
	return most
}

func (s *descent) descend(a, b *node, separation float64) {
	if s.gap.rulesOut(separation) || s.budget < 0 {
		return
	}
	if s.budget--; a.left == 0 && b.left == 0 {
		s.compareLeaves(a, b)
		return
	}
	a1, a2, b1, b2 := a, a, b, b
	if a.to-a.from >= b.to-b.from {
		a1, a2 = &s.nodesA[a.left], &s.nodesA[a.left+1]
	} else {
		b1, b2 = &s.nodesB[b.left], &s.nodesB[b.left+1]
	}
	first, second := s.separation(a1, b1), s.separation(a2, b2)
	if second < first {
		a1, b1, first, a2, b2, second = a2, b2, second, a1, b1, first
	}
	s.descend(a1, b1, first)
	s.descend(a2, b2, second)
}

func (s *descent) compareLeaves(a, b *node) {
	var others [leafSize]triangle
	for i, t := range s.b.Mesh.order[b.from:b.to] {
		others[i] = s.b.corners(t)
	}
	for _, t := range s.a.Mesh.order[a.from:a.to] {
		own := s.a.corners(t)
		for i := range b.to - b.from {
			s.budget -= 2
			s.gap.approach(&own, &others[i])
		}
	}
}

// Reaches reports whether the surface comes within limit of a point.
func (p Placed) Reaches(point geom.Vec, limit float64) (reached bool) {
	local := p.unplace(point.Sub(p.At.Origin))
	margin := abs(p.unplace(geom.Vec{X: limit})).Add(abs(p.unplace(geom.Vec{Y: limit}))).Add(abs(p.unplace(geom.Vec{Z: limit})))
	p.Mesh.searchBox(geom.Box{Min: local.Sub(margin), Max: local.Add(margin)}, func(t int32) {
		if !reached {
			corners := p.corners(t)
			reached = corners.dist(point) <= limit
		}
	})
	return reached
}
