package geom

import "math"

// Segment is the straight line from A to B. They may be the same point.
type Segment struct{ A, B Vec }

// Len returns the length.
func (s Segment) Len() float64 { return s.A.Dist(s.B) }

// Direction returns the unit vector from A to B, or the zero vector if they are the same point.
func (s Segment) Direction() Vec { return s.B.Sub(s.A).Unit() }

// At returns the point that is the fraction t of the way from A to B.
func (s Segment) At(t float64) Vec {
	if t == 1 {
		return s.B
	}
	return s.A.Add(s.B.Sub(s.A).Scale(t))
}

// Project returns the fraction of the way from A to B at which the segment's line, extended both ways, is closest to p.
func (s Segment) Project(p Vec) float64 {
	d := s.B.Sub(s.A)
	square := d.Dot(d)
	if square == 0 {
		return 0
	}
	return p.Sub(s.A).Dot(d) / square
}

// Closest returns the point of the segment that is closest to p.
func (s Segment) Closest(p Vec) Vec { return s.At(clamp(s.Project(p))) }

// Dist returns the distance from the segment to p.
func (s Segment) Dist(p Vec) float64 { return s.Closest(p).Dist(p) }

// Approach returns the points of s and of other that are closest to each other.
// Parallel segments have many such pairs, and give one of them.
func (s Segment) Approach(other Segment) (onS, onOther Vec) {
	u, v := s.B.Sub(s.A), other.B.Sub(other.A)
	t := 0.0
	if normal := u.Cross(v); !normal.IsZero() {
		t = clamp(other.A.Sub(s.A).Cross(v).Dot(normal) / normal.Dot(normal))
	}
	onS = s.Closest(other.Closest(s.At(t)))
	return onS, other.Closest(onS)
}

// Box returns the bounds.
func (s Segment) Box() Box { return Box{s.A, s.A}.With(s.B) }

// clamp takes t into 0..1, and the NaN of an underflow to 0.
func clamp(t float64) float64 {
	if t > 0 {
		return min(t, 1)
	}
	return 0
}

// Polyline is a chain of segments. Its methods need at least one point.
type Polyline []Vec

// Segments returns the number of segments. A lone point is one segment of no length.
func (l Polyline) Segments() int { return max(len(l)-1, 1) }

// Segment returns segment i.
func (l Polyline) Segment(i int) Segment { return Segment{l[i], l[min(i+1, len(l)-1)]} }

// Spot is a place on a polyline.
type Spot struct {
	Point   Vec
	Segment int     // the segment that it lies on
	Along   float64 // the distance from the start, along the polyline
}

// Closest returns the place on the polyline that is closest to p; of several, the first.
func (l Polyline) Closest(p Vec) Spot {
	best, least, along := Spot{Point: l[0]}, math.Inf(1), 0.0
	for i := range l.Segments() {
		s := l.Segment(i)
		q := s.Closest(p)
		if d := q.Dist(p); d < least {
			best, least = Spot{q, i, along + q.Dist(s.A)}, d
		}
		along += s.Len()
	}
	return best
}

// Dist returns the distance from the polyline to p.
func (l Polyline) Dist(p Vec) float64 { return l.Closest(p).Point.Dist(p) }

// Approach returns the places on l and on other that are closest to each other.
// It tries every pair of segments, so it is for short polylines.
func (l Polyline) Approach(other Polyline) (onL, onOther Spot) {
	a, b, least := l[0], other[0], math.Inf(1)
	for i := range l.Segments() {
		for j := range other.Segments() {
			p, q := l.Segment(i).Approach(other.Segment(j))
			if d := p.Dist(q); d < least {
				a, b, least = p, q, d
			}
		}
	}
	return l.Closest(a), other.Closest(b)
}
