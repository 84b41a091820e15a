package mesh

import "github.com/loadpath/loadpath/internal/geom"

// fewPieces are searched without an index.
const fewPieces = 8

// Group is the meshes that make one body. They may overlap.
type Group struct {
	Pieces []Placed
	Box    geom.Box

	boxes []geom.Box
	index *geom.Index
}

// NewGroup gathers the pieces that have triangles. It is nil if none has.
func NewGroup(pieces []Placed) *Group {
	g := &Group{}
	for _, p := range pieces {
		if len(p.Mesh.Triangles) > 0 {
			g.Pieces, g.boxes = append(g.Pieces, p), append(g.boxes, p.Bounds())
		}
	}
	if g.Pieces == nil {
		return nil
	}
	g.Box = g.boxes[0]
	for _, box := range g.boxes {
		g.Box = g.Box.Union(box)
	}
	if len(g.Pieces) > fewPieces {
		g.index = geom.NewIndex(len(g.boxes), func(i int) geom.Box { return g.boxes[i] })
	}
	return g
}

func (g *Group) search(box geom.Box, visit func(piece int)) {
	if g.index != nil {
		g.index.Search(box, visit)
		return
	}
	for i := range g.boxes {
		if g.boxes[i].Meets(&box) {
			visit(i)
		}
	}
}

// Gap returns the shortest way to another body, if it is within limit. It has no length where one lies in the other.
// It takes its steps from *budget, and means nothing once that is below zero.
func (g *Group) Gap(other *Group, limit float64, budget *int) (gap Gap, within bool) {
	gap.Length = limit + 2*Precision
	g.search(other.Box.Grow(limit), func(i int) {
		if *budget--; *budget < 0 {
			return
		}
		other.search(g.boxes[i].Grow(gap.Length), func(j int) {
			if *budget--; *budget < 0 || gap.rulesOut(0) {
				return
			}
			a, b := g.Pieces[i], other.Pieces[j]
			within = gap.Narrow(a, b, budget) || within
			if p, ok := nested(a, b, g.boxes[i], other.boxes[j]); ok && !gap.rulesOut(0) {
				gap, within = Gap{A: p, B: p}, true
			}
		})
	})
	if gap.Length <= Precision {
		gap.Length = 0
	}
	return gap, within
}

// nested returns a point of one piece that lies in the other, if the whole of its box lies in the other's.
func nested(a, b Placed, boxA, boxB geom.Box) (geom.Vec, bool) {
	switch boxA.Union(boxB) {
	case boxA:
		a, b = b, a
	case boxB:
	default:
		return geom.Vec{}, false
	}
	p := a.corners(0)[0]
	return p, b.Encloses(p)
}

// Reaches reports whether the body's surface comes within limit of a point.
func (g *Group) Reaches(p geom.Vec, limit float64) bool {
	_, ok := g.PieceAt(p, limit)
	return ok
}

// PieceAt returns a piece whose surface comes within limit of a point.
func (g *Group) PieceAt(p geom.Vec, limit float64) (piece Placed, ok bool) {
	g.search(geom.BoxOf(p).Grow(limit), func(i int) {
		if !ok && g.Pieces[i].Reaches(p, limit) {
			piece, ok = g.Pieces[i], true
		}
	})
	return piece, ok
}

// Below returns the part of the body's surface that is no higher than z, or nil.
func (g *Group) Below(z float64) *Group {
	var low []Placed
	for i, p := range g.Pieces {
		if g.boxes[i].Min.Z <= z {
			low = append(low, p.below(z))
		}
	}
	return NewGroup(low)
}

// Moved returns the body after a transform.
func (g *Group) Moved(t geom.Transform) *Group {
	moved := make([]Placed, len(g.Pieces))
	for i, p := range g.Pieces {
		moved[i] = Placed{p.Mesh, t.Compose(p.At)}
	}
	return NewGroup(moved)
}

// Matches reports whether two bodies have the same surface, to within limit, judging by samples of each.
func (g *Group) Matches(other *Group, limit float64) bool {
	grown, otherGrown := g.Box.Grow(limit), other.Box.Grow(limit)
	return grown.Union(other.Box) == grown && otherGrown.Union(g.Box) == otherGrown && g.liesOn(other, limit) && other.liesOn(g, limit)
}

func (g *Group) liesOn(other *Group, limit float64) bool {
	const samples = 1024
	for _, p := range g.Pieces {
		for t := 0; t < len(p.Mesh.Triangles); t += 1 + 4*len(p.Mesh.Triangles)*len(g.Pieces)/samples {
			c := p.corners(int32(t))
			for _, point := range [...]geom.Vec{c.center(), c[0], c[1], c[2]} {
				if !other.Reaches(point, limit) {
					return false
				}
			}
		}
	}
	return true
}

// Length returns the line between two points of the body that are about as far apart as any.
func (g *Group) Length() geom.Segment {
	farthest := func(from geom.Vec) (found geom.Vec) {
		most := -1.0
		for _, piece := range g.Pieces {
			for _, point := range piece.Mesh.Points {
				p := piece.At.Apply(point)
				if d := p.Sub(from); d.Dot(d) > most {
					found, most = p, d.Dot(d)
				}
			}
		}
		return found
	}
	end := farthest(g.Box.Center())
	return geom.Segment{A: end, B: farthest(end)}
}
