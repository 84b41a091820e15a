package geom

import (
	"math"
	"slices"
)

// Warp returns how far a face's corners stray from its mean plane.
func (f Figure) Warp() float64 {
	if face := f.face(); face != nil {
		return face.warp
	}
	return 0
}

// Box returns the bounds.
func (f Figure) Box() Box { return BoxOf(f.points...) }

// SharedArea measures what two faces in one plane have in common, and gives its centroid. They are in one plane if
// that piece of them is within limit, beyond their warps. A strip narrower than twice limit is rounding, and counts as
// nothing. It is not ok where the outlines are too intricate to compare.
func (f Figure) SharedArea(other Figure, limit float64) (area float64, centroid Vec, ok bool) {
	const maxSine = 0.1
	if f.Edges() < other.Edges() {
		f, other = other, f
	}
	a, b := f.face(), other.face()
	if a == nil || b == nil || a.axes.X.Cross(b.axes.X).Len() > maxSine {
		return 0, Vec{}, true
	}
	s, bounds := new(sweep), BoxOf(a.project(other.points[0]))
	for _, edge := range other.outline.edges {
		shadow := Segment{a.project(edge.A), a.project(edge.B)}
		s.add(1, shadow)
		bounds = bounds.With(shadow.A)
	}
	a.shadow.search(Box{Vec{Y: math.Inf(-1), Z: bounds.Min.Z}, Vec{Y: math.Inf(1), Z: bounds.Max.Z}}, func(i int) { s.add(0, a.shadow.edges[i]) })

	var moment Vec
	isWide, isFlush := false, true
	ok = s.run(bounds.Min.Z, bounds.Max.Z, func(c cell) bool {
		if c.windings[0]%2 == 0 || c.windings[1]%2 == 0 {
			return true
		}
		for _, d := range [...]Vec{{Y: c.width}, {Y: -c.width}, {Z: c.height}, {Z: -c.height}} {
			isFlush = isFlush && math.Abs(b.height(a.lift(c.middle.Add(d.Scale(0.5))))) < limit+a.warp+b.warp
		}
		isWide = isWide || a.shadow.isClear(c.middle, limit) && b.shadow.isClear(b.project(a.lift(c.middle)), limit)
		area, moment = area+c.width*c.height, moment.Add(c.middle.Scale(c.width*c.height))
		return isFlush
	})
	if !ok || !isWide || !isFlush {
		return 0, Vec{}, ok
	}
	return area, a.lift(moment.Scale(1 / area)), true
}

// lift is the reverse of project.
func (f *face) lift(p Vec) Vec { return f.origin.Add(f.axes.Apply(p)) }

// isClear reports whether no edge comes within limit of p.
func (o *outline) isClear(p Vec, limit float64) bool {
	_, isNear := Figure{outline: o}.edgeWithin(p, limit)
	return !isNear
}

// RunsOn measures how much of a curve lies within limit of a face or another curve, and gives the middle of the
// longest such stretch. A curve that crosses or pierces the other has no length on it.
func (f Figure) RunsOn(other Figure, limit float64) (length float64, middle Vec) {
	var stops []float64
	run, longest := 0.0, 0.0
	for i := range f.Edges() {
		edge := f.Edge(i)
		stops = append(stops[:0], 0, 1)
		other.edgesNear(edge.Box().Grow(limit), func(j int) {
			border := other.Edge(j)
			_, crossing := edge.Approach(border)
			for _, p := range [...]Vec{border.A, border.B, crossing} {
				if edge.Dist(p) < limit {
					stops = append(stops, clamp(edge.Project(p)))
				}
			}
		})
		slices.Sort(stops)
		for j := 1; j < len(stops); j++ {
			from, to := stops[j-1], stops[j]
			if !other.Touches(edge.At((from+to)/2), limit) || !other.Touches(edge.At(from), limit) || !other.Touches(edge.At(to), limit) {
				run = 0
				continue
			}
			step := (to - from) * edge.Len()
			if length, run = length+step, run+step; run > longest {
				longest, middle = run, f.At(f.start(i)+to*edge.Len()-run/2).Point
			}
		}
	}
	return length, middle
}
