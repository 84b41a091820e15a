package geom

import "math"

// Ring is a closed outline whose first point is not repeated. Its methods need at least one point.
type Ring []Vec

func (r Ring) edge(i int) Segment { return Segment{r[i], r[(i+1)%len(r)]} }

// farthest returns the point that measures most.
func (r Ring) farthest(measure func(Vec) float64) (best Vec, most float64) {
	best = r[0]
	for _, p := range r {
		if d := measure(p); d > most {
			best, most = p, d
		}
	}
	return best, most
}

// RingFault is what keeps a ring from bounding a face.
type RingFault uint8

// The faults.
const (
	SoundRing     RingFault = iota
	EmptyRing               // it is nowhere wider than the limit
	CrossedRing             // it goes round some places the other way, or twice
	IntricateRing           // it was too much work to tell
)

// Fault judges a ring, and says where a crossed one crosses. Edges that only touch or double back do no harm, as where
// a cut leads to a hole. A ring that bends far out of its plane is crossed only where two edges pass through each other.
func (r Ring) Fault(limit float64) (RingFault, Vec) {
	// The area of a crossed ring can cancel out, so the plane is that of three corners far apart.
	a, _ := r.farthest(r[0].Dist)
	b, size := r.farthest(a.Dist)
	chord := Segment{a, b}
	c, width := r.farthest(func(p Vec) float64 { return chord.At(chord.Project(p)).Dist(p) })
	if width < limit {
		return EmptyRing, Vec{}
	}
	if len(r) == 3 {
		return SoundRing, Vec{}
	}
	plane := face{origin: a, axes: AxesAlong(b.Sub(a).Cross(c.Sub(a)).Unit())}
	if _, warp := r.farthest(func(p Vec) float64 { return math.Abs(plane.height(p)) }); warp > max(limit, min(size/20, width/4)) {
		if p, ok := r.crossing(limit); ok {
			return CrossedRing, p
		}
		return SoundRing, Vec{}
	}
	if r.isConvex(plane.axes.X, limit) {
		return SoundRing, Vec{}
	}
	shadow := make(Ring, len(r))
	for i, p := range r {
		shadow[i] = plane.project(p)
	}
	fault, inside := shadow.planeFault(limit)
	if fault != CrossedRing {
		return fault, Vec{}
	}
	if p, ok := shadow.crossing(limit); ok {
		inside = p
	}
	return fault, plane.lift(inside)
}

// isConvex is a quick test for quadrilaterals, which most surfaces are: each corner turns the same way, by a clear margin.
func (r Ring) isConvex(normal Vec, limit float64) bool {
	if len(r) != 4 {
		return false
	}
	low, high := math.Inf(1), math.Inf(-1)
	for i := range r {
		edge := r.edge(i)
		aside := edge.Direction().Cross(r[(i+2)%len(r)].Sub(edge.A)).Dot(normal)
		low, high = lesser(low, aside), greater(high, aside)
	}
	return low > 2*limit || high < -2*limit
}

func (r Ring) outline() *outline {
	edges := make([]Segment, len(r))
	for i := range r {
		edges[i] = r.edge(i)
	}
	return newOutline(edges)
}

// planeFault judges a ring in y and z by how often it goes round each place that is clear of its edges.
func (r Ring) planeFault(limit float64) (fault RingFault, where Vec) {
	o, s := r.outline(), new(sweep)
	for _, edge := range o.edges {
		s.add(0, edge)
	}
	fault, sense := EmptyRing, 0
	complete := s.run(math.Inf(-1), math.Inf(1), func(c cell) bool {
		winding := c.windings[0]
		switch {
		case winding == 0 || winding == sense || !o.isClear(c.middle, limit/2):
		case sense == 0 && winding*winding == 1:
			fault, sense = SoundRing, winding
		default:
			fault, where = CrossedRing, c.middle
		}
		return fault != CrossedRing
	})
	if !complete {
		return IntricateRing, Vec{}
	}
	return fault, where
}

// crossing finds two edges that meet where the ends of each are clear of the other.
func (r Ring) crossing(limit float64) (where Vec, found bool) {
	o := r.outline()
	for i := 0; i < len(r) && !found; i++ {
		a := o.edges[i]
		o.search(a.Box().Grow(limit), func(j int) {
			if b := o.edges[j]; j > i && !found {
				p, q := a.Approach(b)
				where, found = p, p.Dist(q) < limit && min(a.Dist(b.A), a.Dist(b.B), b.Dist(a.A), b.Dist(a.B)) > 2*limit
			}
		})
	}
	return where, found
}
