package geom

import (
	"math"
	"slices"
)

// Figure is a point, a curve or a face, ready for many questions: with thousands of edges, each costs their logarithm.
// A point or a single segment allocates nothing.
type Figure struct {
	points  Polyline
	outline *outline // nil for a point or a single segment
}

type outline struct {
	edges  []Segment
	starts []float64 // of a curve: the distance along it to each edge
	index  *Index    // nil where the edges are few
	face   *face     // nil for a curve, and for a face with no area
}

func newOutline(edges []Segment) *outline {
	o := &outline{edges: edges}
	if len(edges) > 2*leafSize {
		o.index = NewIndex(len(edges), func(i int) Box { return edges[i].Box() })
	}
	return o
}

// NewCurve returns the figure of one or more points in a row.
func NewCurve(points Polyline) Figure {
	if len(points) <= 2 {
		return Figure{points: points}
	}
	edges, starts := make([]Segment, points.Segments()), make([]float64, points.Segments())
	along := 0.0
	for i := range edges {
		edges[i], starts[i] = points.Segment(i), along
		along += edges[i].Len()
	}
	o := newOutline(edges)
	o.starts = starts
	return Figure{points, o}
}

// Edges returns the number of edges, those of holes included.
func (f Figure) Edges() int {
	if f.outline == nil {
		return 1
	}
	return len(f.outline.edges)
}

// Edge returns edge i.
func (f Figure) Edge(i int) Segment {
	if f.outline == nil {
		return f.points.Segment(0)
	}
	return f.outline.edges[i]
}

// start returns the distance along a curve to edge i.
func (f Figure) start(i int) float64 {
	if f.outline == nil || f.outline.starts == nil {
		return 0
	}
	return f.outline.starts[i]
}

// Len returns the length of a curve.
func (f Figure) Len() float64 {
	last := f.Edges() - 1
	return f.start(last) + f.Edge(last).Len()
}

// At returns the place at a distance along a curve.
func (f Figure) At(along float64) Spot {
	i := 0
	if f.outline != nil {
		after, _ := slices.BinarySearch(f.outline.starts, along)
		i = max(after-1, 0)
	}
	edge := f.Edge(i)
	return Spot{edge.At(clamp((along - f.start(i)) / edge.Len())), i, along}
}

// Closest returns the place on the figure that is closest to p.
func (f Figure) Closest(p Vec) Spot {
	spot, _ := f.Within(p, math.Inf(1))
	return spot
}

// Dist returns the distance from the figure to p.
func (f Figure) Dist(p Vec) float64 { return f.Closest(p).Point.Dist(p) }

// Touches reports whether p is less than limit from the figure.
func (f Figure) Touches(p Vec, limit float64) bool {
	_, ok := f.Within(p, limit)
	return ok
}

// Within returns the place on the figure that is closest to p, if it is less than limit away.
func (f Figure) Within(p Vec, limit float64) (Spot, bool) {
	if face := f.face(); face != nil && face.isPlane {
		height := face.height(p)
		if math.Abs(height) >= limit {
			return Spot{}, false
		}
		if face.covers(p) {
			return Spot{Point: p.Sub(face.axes.X.Scale(height))}, true
		}
	}
	return f.edgeWithin(p, limit)
}

func (f Figure) edgeWithin(p Vec, limit float64) (Spot, bool) {
	nearest := -1
	if f.outline != nil && f.outline.index != nil {
		edges := f.outline.edges
		nearest, _ = f.outline.index.NearestWithin(p, limit, func(i int) float64 { return edges[i].Dist(p) })
	} else {
		for i := range f.Edges() {
			if d := f.Edge(i).Dist(p); d < limit {
				nearest, limit = i, d
			}
		}
	}
	if nearest < 0 {
		return Spot{}, false
	}
	edge := f.Edge(nearest)
	q := edge.Closest(p)
	return Spot{q, nearest, f.start(nearest) + q.Dist(edge.A)}, true
}

// Search visits the items of the index that may come within margin of the figure, some of them more than once.
func (f Figure) Search(index *Index, margin float64, visit func(item int)) {
	if face := f.face(); face != nil && face.isPlane {
		inPlane := func(b *Box) bool { return b.meetsPlane(face.origin, face.axes.X, margin+face.warp) }
		index.SearchWhere(BoxOf(f.points...).Grow(margin+face.warp), inPlane, visit)
		return
	}
	for i := range f.Edges() {
		index.SearchSegment(f.Edge(i), margin, visit)
	}
}

// SearchInside is Search, but also covers where the unknown inside of a face that is not plane may be.
func (f Figure) SearchInside(index *Index, margin float64, visit func(item int)) {
	if face := f.face(); face != nil && !face.isPlane {
		index.Search(f.Box().Grow(margin), visit)
		return
	}
	f.Search(index, margin, visit)
}

// Matches reports whether the edges of each figure run within limit of the other's, however they are divided and
// whichever way they run.
func (f Figure) Matches(other Figure, limit float64) bool {
	return f.follows(other, limit) && other.follows(f, limit)
}

func (f Figure) follows(other Figure, limit float64) bool {
	for i := range f.Edges() {
		for _, t := range [...]float64{0, 1, 0.5} {
			if _, ok := other.edgeWithin(f.Edge(i).At(t), limit); !ok {
				return false
			}
		}
	}
	return true
}
