package walls

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// assumedThickness stands in for an unknown one where too thin a guess would raise a false alarm.
const assumedThickness = 0.5

// sineOfOneDegree is the limit below which two directions count as parallel.
var sineOfOneDegree = math.Sin(math.Pi / 180)

// wallTrace is an element's axis as one of a pair: in their common plan if they have one, and else in space.
type wallTrace struct {
	*topology.Element
	line   geom.Polyline
	length float64
	normal geom.Vec // of the plan; zero in space
	level  float64  // of the axis above the plan
}

func hasAxis(e *topology.Element) bool {
	return len(e.Axis.Points) > 1 && topology.Shape{Points: e.Axis.Points}.Length() > 0
}

// isLevel reports whether the axis runs across up, as that of a wall or a floor beam does, and not that of a column.
func isLevel(e *topology.Element, up geom.Vec) bool {
	points := e.Axis.Points
	return math.Abs(points[len(points)-1].Sub(points[0]).Dot(up)) < topology.Shape{Points: points}.Length()/2
}

// newWallTrace drops the axis onto the plane through origin. A zero normal leaves it where it is.
func newWallTrace(e *topology.Element, origin, normal geom.Vec) wallTrace {
	t := wallTrace{Element: e, normal: normal, level: e.Axis.Points[0].Sub(origin).Dot(normal)}
	for _, p := range e.Axis.Points {
		p = p.Sub(origin)
		p = p.Sub(normal.Scale(p.Dot(normal)))
		if len(t.line) == 0 || p != t.line[len(t.line)-1] {
			t.line = append(t.line, p)
		}
	}
	t.length = topology.Shape{Points: t.line}.Length()
	return t
}

// end returns the place at ATSTART or ATEND.
func (t *wallTrace) end(at string) geom.Spot {
	if at == atStart {
		return geom.Spot{Point: t.line[0]}
	}
	return geom.Spot{Point: t.line[len(t.line)-1], Segment: t.line.Segments() - 1, Along: t.length}
}

// toEnd returns how far along the axis it is from a spot to ATSTART or ATEND.
func (t *wallTrace) toEnd(spot geom.Spot, at string) float64 {
	return math.Abs(t.end(at).Along - spot.Along)
}

func (t *wallTrace) nearerEnd(spot geom.Spot) string {
	if spot.Along <= t.length/2 {
		return atStart
	}
	return atEnd
}

// tangent returns the direction of the axis at a spot: on an arc that of the arc, and not of its chord.
func (t *wallTrace) tangent(spot geom.Spot) geom.Vec {
	chord := t.line.Segment(spot.Segment)
	if t.Axis.Detail == nil || !t.Axis.Detail.Curved {
		return chord.Direction()
	}
	share := chord.Project(spot.Point)
	return t.tangentAtCorner(spot.Segment, chord).Scale(1 - share).Add(t.tangentAtCorner(spot.Segment+1, chord).Scale(share)).Unit()
}

// tangentAtCorner returns the direction at one end of a chord. A curved axis may also have straight legs and kinks.
func (t *wallTrace) tangentAtCorner(corner int, chord geom.Segment) geom.Vec {
	var tangent geom.Vec
	switch corner {
	case 0:
		tangent = t.Axis.Detail.StartTangent
	case len(t.line) - 1:
		tangent = t.Axis.Detail.EndTangent
	default:
		// Each chord leans from the tangent in proportion to its length.
		before, after := t.line.Segment(corner-1), t.line.Segment(corner)
		tangent = before.Direction().Scale(after.Len()).Add(after.Direction().Scale(before.Len()))
	}
	tangent = tangent.Sub(t.normal.Scale(tangent.Dot(t.normal))).Unit()
	if tangent.IsZero() || tangent.Cross(chord.Direction()).Len() > 2*sineOfOneDegree {
		return chord.Direction()
	}
	return tangent
}

// inward returns the direction from an end into the element.
func (t *wallTrace) inward(at string) geom.Vec {
	if at == atStart {
		return t.tangent(t.end(at))
	}
	return t.tangent(t.end(at)).Scale(-1)
}

// band returns the width that the element takes up, to the left of its axis. It includes the axis, since exporters
// join walls where their axes meet even if the bodies lie beside them. An unknown thickness is taken as given.
func band(e *topology.Element, unknown float64) topology.Span {
	switch {
	case e.Sides != nil:
		return topology.Span{Min: min(e.Sides.Min, 0), Max: max(e.Sides.Max, 0)}
	case e.Thickness != nil && unknown > 0:
		return topology.Span{Min: -*e.Thickness, Max: *e.Thickness} // the body may lie on either side
	case e.Thickness != nil:
		return topology.Span{Min: -*e.Thickness / 2, Max: *e.Thickness / 2}
	}
	return topology.Span{Min: -unknown / 2, Max: unknown / 2}
}

// widest returns the greater of the span's distances from zero.
func widest(s topology.Span) float64 { return max(-s.Min, s.Max) }

// extent returns how far the element's band reaches from a spot on its axis, on the side that a direction points to.
func (t *wallTrace) extent(spot geom.Spot, direction geom.Vec) float64 {
	band := band(t.Element, assumedThickness)
	switch side := t.Up.Cross(t.tangent(spot)).Dot(direction); {
	case t.normal.IsZero() || math.Abs(side) < sineOfOneDegree:
		return widest(band)
	case side > 0:
		return band.Max
	}
	return -band.Min
}

// footprint returns the corners of the band along the segment that a spot lies on.
func (t *wallTrace) footprint(spot geom.Spot, unknown float64) [4]geom.Vec {
	s, band := t.line.Segment(spot.Segment), band(t.Element, unknown)
	left := t.Up.Cross(s.Direction()).Unit()
	low, high := left.Scale(band.Min), left.Scale(band.Max)
	return [4]geom.Vec{s.A.Add(low), s.B.Add(low), s.B.Add(high), s.A.Add(high)}
}

// heights returns the body's range above the plan, where it is known.
func (t *wallTrace) heights() (topology.Span, bool) {
	switch {
	case t.Heights == nil:
		return topology.Span{Min: t.level, Max: t.level}, false
	case t.Up.Dot(t.normal) < 0:
		return topology.Span{Min: t.level - t.Heights.Max, Max: t.level - t.Heights.Min}, true
	}
	return topology.Span{Min: t.level + t.Heights.Min, Max: t.level + t.Heights.Max}, true
}

// footprintGap returns the distance between two rectangles in one plane.
func footprintGap(a, b [4]geom.Vec) float64 {
	if inFootprint(a, b[0]) || inFootprint(b, a[0]) {
		return 0
	}
	gap := math.Inf(1)
	for i := range a {
		for j := range b {
			p, q := geom.Segment{A: a[i], B: a[(i+1)%4]}.Approach(geom.Segment{A: b[j], B: b[(j+1)%4]})
			gap = min(gap, p.Dist(q))
		}
	}
	return gap
}

func inFootprint(corners [4]geom.Vec, p geom.Vec) bool {
	along := geom.Segment{A: corners[0], B: corners[1]}.Project(p)
	across := geom.Segment{A: corners[0], B: corners[3]}.Project(p)
	return along > 0 && along < 1 && across > 0 && across < 1
}
