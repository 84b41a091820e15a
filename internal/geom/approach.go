package geom

import "math"

// Approach returns the points of f and of other that are closest to each other. It stops at the first pair that is
// less than enough apart.
func (f Figure) Approach(other Figure, enough float64) (onF, onOther Vec) {
	if f.Edges() > other.Edges() {
		onOther, onF = other.Approach(f, enough)
		return onF, onOther
	}
	best := nearestPair{dist: math.Inf(1)}
	for i := 0; i < f.Edges() && best.dist >= enough; i++ {
		best.tryCorners(f.Edge(i), other, false)
	}
	try := func(i int) {
		if best.dist < enough {
			return
		}
		edge := other.Edge(i)
		best.tryCorners(edge, f, true)
		f.edgesNear(edge.Box().Grow(best.dist), func(j int) { best.try(f.Edge(j).Approach(edge)) })
	}
	if best.dist >= enough {
		other.edgesNear(BoxOf(f.points...).Grow(best.dist), try)
	}
	return best.a, best.b
}

func (f Figure) edgesNear(box Box, visit func(edge int)) {
	if f.outline == nil {
		visit(0)
		return
	}
	f.outline.search(box, visit)
}

type nearestPair struct {
	a, b Vec
	dist float64
}

func (n *nearestPair) try(a, b Vec) {
	if d := a.Dist(b); d < n.dist {
		*n = nearestPair{a, b, d}
	}
}

// tryCorners tries the ends of an edge, and where it pierces the figure. The edge is side a, unless swapped.
func (n *nearestPair) tryCorners(edge Segment, f Figure, swapped bool) {
	for _, p := range [...]Vec{edge.A, edge.B} {
		switch spot, ok := f.Within(p, n.dist); {
		case ok && swapped:
			n.try(spot.Point, p)
		case ok:
			n.try(p, spot.Point)
		}
	}
	if p, ok := f.pierce(edge); ok {
		n.try(p, p)
	}
}
