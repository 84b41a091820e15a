package walls

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// maxMeetings bounds the places that are told apart where two axes wind about each other.
const maxMeetings = 64

// wallPair is two elements with axes, seen together. Its methods take a side: 0 for the first, 1 for the second.
type wallPair struct {
	traces [2]wallTrace
	origin geom.Vec
	topology.Tolerances
}

// wallMeeting is a place where two axes meet or come closest, as a spot on each.
type wallMeeting [2]geom.Spot

func (w wallMeeting) apart() float64 { return w[0].Point.Dist(w[1].Point) }

func newWallPair(a, b *topology.Element, tolerances topology.Tolerances) *wallPair {
	origin, normal := a.Axis.Points[0], commonUp(a, b)
	return &wallPair{[2]wallTrace{newWallTrace(a, origin, normal), newWallTrace(b, origin, normal)}, origin, tolerances}
}

// commonUp returns the normal of the plan that two elements stand on, or zero. Only a wall's placement is sure to
// say what is up: that of a beam often has z along the beam.
func commonUp(a, b *topology.Element) geom.Vec {
	if !a.IsWall {
		a, b = b, a
	}
	if !a.IsWall || b.IsWall && a.Up.Cross(b.Up).Len() > sineOfOneDegree || !isLevel(a, a.Up) || !isLevel(b, a.Up) {
		return geom.Vec{}
	}
	return a.Up
}

// areUprightWalls reports whether gaps in plan and in height mean anything for the pair.
func (p *wallPair) areUprightWalls() bool {
	return p.traces[0].IsWall && p.traces[1].IsWall && !p.traces[0].normal.IsZero()
}

// reach is the greatest distance between the axes at which the bodies may still touch.
func (p *wallPair) reach() float64 {
	return widest(band(p.traces[0].Element, assumedThickness)) + widest(band(p.traces[1].Element, assumedThickness)) + p.Near
}

// meetings returns the place where the axes come closest, then each other place where the elements may touch.
func (p *wallPair) meetings() []wallMeeting {
	a, b := &p.traces[0], &p.traces[1]
	candidates := p.crossings()
	for _, at := range []string{atStart, atEnd} {
		candidates = append(candidates,
			wallMeeting{a.end(at), b.line.Closest(a.end(at).Point)},
			wallMeeting{a.line.Closest(b.end(at).Point), b.end(at)})
	}
	slices.SortStableFunc(candidates, func(x, y wallMeeting) int { return cmp.Compare(x.apart(), y.apart()) })
	found, reach := candidates[:1:1], p.reach()
	if len(a.line) == 2 && len(b.line) == 2 && !p.parallel(found[0]) {
		return found
	}
	for _, candidate := range candidates[1:] {
		if candidate.apart() > reach || len(found) == maxMeetings {
			break
		}
		if !slices.ContainsFunc(found, func(w wallMeeting) bool { return w[0].Point.Dist(candidate[0].Point) <= 2*reach }) {
			found = append(found, candidate)
		}
	}
	return found
}

// crossings returns where the axes cross or, if they do not, where they pass closest within reach.
func (p *wallPair) crossings() []wallMeeting {
	a, b := p.traces[0].line, p.traces[1].line
	index := geom.NewIndex(b.Segments(), func(j int) geom.Box { return b.Segment(j).Box() })
	var crossings, closest []geom.Segment
	least := p.reach()
	for i := 0; i < a.Segments() && len(crossings) < maxMeetings; i++ {
		index.SearchSegment(a.Segment(i), max(least, p.Touch), func(j int) {
			onA, onB := a.Segment(i).Approach(b.Segment(j))
			between := geom.Segment{A: onA, B: onB}
			if between.Len() <= p.Touch && len(crossings) < maxMeetings {
				crossings = append(crossings, between)
			}
			if between.Len() < least {
				least, closest = between.Len(), append(closest[:0], between)
			}
		})
	}
	var meetings []wallMeeting
	for _, between := range append(closest, crossings...) {
		meetings = append(meetings, wallMeeting{a.Closest(between.A), b.Closest(between.B)})
	}
	return meetings
}

func (p *wallPair) tangents(w wallMeeting) (first, second geom.Vec) {
	return p.traces[0].tangent(w[0]), p.traces[1].tangent(w[1])
}

func (p *wallPair) parallel(w wallMeeting) bool {
	first, second := p.tangents(w)
	return first.Cross(second).Len() <= sineOfOneDegree
}

// endZone returns how far past a meeting one element may go and still end there: to the other's far face, which is
// further off in a skew corner.
func (p *wallPair) endZone(w wallMeeting, side int, at string) float64 {
	const flattest = 0.25 // the sine below which a corner no longer grows
	own, other := &p.traces[side], &p.traces[1-side]
	outward := own.tangent(w[side])
	if at == atStart {
		outward = outward.Scale(-1)
	}
	across := other.tangent(w[1-side])
	mitre := widest(band(own.Element, assumedThickness)) * math.Abs(outward.Dot(across))
	return (other.extent(w[1-side], outward)+mitre)/max(outward.Cross(across).Len(), flattest) + p.Near
}

func (p *wallPair) endsAt(w wallMeeting, side int, at string) bool {
	return p.traces[side].toEnd(w[side], at) <= p.endZone(w, side, at)
}

// meetsAt returns the connection type that the axes give one side. Both ends of a very short wall lie in the joint,
// and then the declared one is taken.
func (p *wallPair) meetsAt(w wallMeeting, side int, declared string) string {
	for _, at := range []string{declared, p.traces[side].nearerEnd(w[side]), atStart, atEnd} {
		if isEnd(at) && p.endsAt(w, side, at) {
			return at
		}
	}
	return atPath
}

func isEnd(at string) bool { return at == atStart || at == atEnd }

// contradicts reports whether a declared type is plainly not where one side meets the other. Near an end both
// readings can be defended, and exporters write both.
func (p *wallPair) contradicts(w wallMeeting, side int, declared string) bool {
	if isEnd(declared) {
		return p.traces[side].toEnd(w[side], declared) > p.endZone(w, side, declared)+p.reach()
	}
	return declared == atPath && p.stopsShort(w, side)
}

// stopsShort reports whether one side gets neither past the other's axis nor through its body.
func (p *wallPair) stopsShort(w wallMeeting, side int) bool {
	own, other, spot := &p.traces[side], &p.traces[1-side], w[side]
	if p.parallel(w) && own.toEnd(spot, own.nearerEnd(spot)) <= p.Touch {
		spot = own.line.Closest(other.end(other.nearerEnd(w[1-side])).Point) // their ends may overlap
	}
	at := own.nearerEnd(spot)
	if own.toEnd(spot, at) > p.Touch {
		return false
	}
	return w.apart() > p.Touch || other.extent(w[1-side], own.inward(at).Scale(-1)) > p.Touch
}

// planGap returns the distance in plan between the bodies at a meeting, taking an unknown thickness as given.
func (p *wallPair) planGap(w wallMeeting, unknown float64) float64 {
	return footprintGap(p.traces[0].footprint(w[0], unknown), p.traces[1].footprint(w[1], unknown))
}

// heightGap returns the clear height between the bodies, or zero where it is not known.
func (p *wallPair) heightGap() float64 {
	a, knowsA := p.traces[0].heights()
	b, knowsB := p.traces[1].heights()
	gap := 0.0
	if knowsA {
		gap = max(gap, b.Min-a.Max)
	}
	if knowsB {
		gap = max(gap, a.Min-b.Max)
	}
	return gap
}

// onAxis returns one side's point of a meeting in the world.
func (p *wallPair) onAxis(w wallMeeting, side int) geom.Vec {
	return p.origin.Add(w[side].Point).Add(p.traces[side].normal.Scale(p.traces[side].level))
}

// location returns where the axes, if need be extended, cross at a meeting, on the higher of the two.
func (p *wallPair) location(w wallMeeting) geom.Vec {
	at := geom.Segment{A: w[0].Point, B: w[1].Point}.At(0.5)
	if first, second := p.tangents(w); !p.parallel(w) {
		normal := first.Cross(second)
		crossing := w[0].Point.Add(first.Scale(w[1].Point.Sub(w[0].Point).Cross(second).Dot(normal) / normal.Dot(normal)))
		if crossing.Dist(at) <= 2*p.reach() {
			at = crossing
		}
	}
	return p.origin.Add(at).Add(p.traces[0].normal.Scale(max(p.traces[0].level, p.traces[1].level)))
}

// angle returns the angle between the two legs of a corner, or else the acute one between the axes.
func (p *wallPair) angle(w wallMeeting, at [2]string) float64 {
	first, second := p.tangents(w)
	if isEnd(at[0]) {
		first = p.traces[0].inward(at[0])
	}
	if isEnd(at[1]) {
		second = p.traces[1].inward(at[1])
	}
	cosine := first.Dot(second)
	if !isEnd(at[0]) || !isEnd(at[1]) {
		cosine = math.Abs(cosine)
	}
	return math.Atan2(first.Cross(second).Len(), cosine)
}
