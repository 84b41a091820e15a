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
	if a == nil || b == nil || a.axes.X.Cross(b.axes.X).Len() > maxSine || f.liesBeside(other, 2*limit) {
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

// fewCorners is the most for which trying every edge against every corner is a short cut.
const fewCorners = 8

// span returns the least and the greatest distance of some points from an origin, in a direction.
func span(points []Vec, origin, direction Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		d := p.Sub(origin).Dot(direction)
		low, high = lesser(low, d), greater(high, d)
	}
	return low, high
}

// across returns the direction in a face's plane that is square to one of its edges.
func (f Figure) across(edge int) Vec { return f.face().axes.X.Cross(f.Edge(edge).Direction()) }

// liesBeside is a quick test for the neighbours in a mesh: across one of their edges, they share less than a width.
func (f Figure) liesBeside(other Figure, width float64) bool {
	if len(f.points) > fewCorners || len(other.points) > fewCorners {
		return false
	}
	for _, owner := range [...]Figure{f, other} {
		for i, origin := range owner.points {
			direction := owner.across(i)
			lowA, highA := span(f.points, origin, direction)
			lowB, highB := span(other.points, origin, direction)
			if !direction.IsZero() && lesser(highA, highB)-greater(lowA, lowB) < width {
				return true
			}
		}
	}
	return false
}

// mostOn is a quick bound on how much of a segment lies within limit of a face: what is left of it between the
// face's extremes across each of its edges.
func (f Figure) mostOn(s Segment, limit float64) float64 {
	from, to := 0.0, 1.0
	for i := 0; f.face() != nil && len(f.points) <= fewCorners && i < len(f.points) && from < to; i++ {
		direction := f.across(i)
		low, high := span(f.points, s.A, direction)
		if run := s.B.Sub(s.A).Dot(direction); run != 0 {
			enter, leave := (low-limit)/run, (high+limit)/run
			from, to = greater(from, lesser(enter, leave)), lesser(to, greater(enter, leave))
		} else if low > limit || high < -limit {
			return 0
		}
	}
	return (to - from) * s.Len()
}

// lift is the reverse of project.
func (f *face) lift(p Vec) Vec { return f.origin.Add(f.axes.Apply(p)) }

// isClear reports whether no edge comes within limit of p.
func (o *outline) isClear(p Vec, limit float64) bool {
	_, isNear := Figure{outline: o}.edgeWithin(p, limit)
	return !isNear
}

// RunsOn reports whether more than the least length of a curve lies within limit of a face or another curve, and gives
// the middle of the longest such stretch. A curve that crosses or pierces the other has no length on it.
func (f Figure) RunsOn(other Figure, limit, least float64) (middle Vec, ok bool) {
	if f.Edges() == 1 && other.mostOn(f.Edge(0), limit) <= least {
		return Vec{}, false
	}
	stops := make([]float64, 0, 16)
	var length, run, longest float64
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
		stops = slices.Compact(stops)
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
	return middle, length > least
}
