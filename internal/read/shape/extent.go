package shape

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/topology"
)

// LayerSlack (in metres) is how far a wall's layers may stick out of its body and still be believed.
const LayerSlack = 0.005

// Axis reads an element's 'Axis' representation in its own system. Several curves are taken as one, in their order.
func (ev *Evaluator) Axis(e *decode.Entity) (axis Path, present bool) {
	for representation := range Representations(e) {
		if IdentifierOf(representation) != "axis" {
			continue
		}
		var parts []Path
		for _, item := range ev.AppendItems(nil, representation, geom.Identity()) {
			if item.Is("IfcGeometricSet") {
				for curve := range item.Get("Elements").Entities() {
					parts = append(parts, ev.Curve(curve).Transformed(item.Transform))
				}
			} else {
				parts = append(parts, ev.Curve(item.Entity).Transformed(item.Transform))
			}
		}
		for i, part := range parts {
			if !part.Known() {
				return Path{}, true
			}
			if i > 0 && parts[i-1].last().Dist(part.first()) > joinTolerance {
				representation.Unreadable("is an axis made of curves that do not follow on from each other")
				return Path{}, true
			}
		}
		return chain(parts), true
	}
	return Path{}, false
}

// Extent measures a body from its axis: to the left, and upwards. With no axis, heights are from the origin.
func (ev *Evaluator) Extent(body Hull, axis Path) (sides, heights *topology.Span) {
	plan, base := make(geom.Polyline, len(axis.Points)), 0.0
	for i, p := range axis.Points {
		plan[i], base = geom.Vec{X: p.X, Y: p.Y}, axis.first().Z
	}
	level := chordLength(plan) > joinTolerance
	offset := ev.offsetFrom(plan)
	for _, polygon := range body {
		if !InRange(polygon...) || !ev.Spend(len(polygon)) {
			return nil, nil
		}
		for _, p := range polygon {
			heights = widen(heights, p.Z-base)
			if level {
				sides = widen(sides, offset(geom.Vec{X: p.X, Y: p.Y}))
			}
		}
	}
	return sides, heights
}

// offsetFrom returns a function that gives the distance of a point to the left of a line in plan. It measures
// square to the nearest segment, so that mitred corners and ends do not count as thickness.
func (ev *Evaluator) offsetFrom(plan geom.Polyline) func(geom.Vec) float64 {
	if len(plan) < 2 {
		return nil
	}
	segments := geom.NewIndex(plan.Segments(), func(i int) geom.Box { return plan.Segment(i).Box() })
	return func(p geom.Vec) float64 {
		nearest, _ := segments.Nearest(p, func(i int) float64 {
			if !ev.Spend(1) {
				return 0 // ends the search
			}
			return plan.Segment(i).Dist(p)
		})
		s := plan.Segment(max(nearest, 0))
		return s.Direction().Cross(p.Sub(s.A)).Z
	}
}

// widen grows a span to hold x.
func widen(span *topology.Span, x float64) *topology.Span {
	x = ToNanometre(x)
	if span == nil {
		return &topology.Span{Min: x, Max: x}
	}
	span.Min, span.Max = min(span.Min, x), max(span.Max, x)
	return span
}

// ToNanometre rounds a length, so that a wall of 0.2 m is not 0.19999999999999998.
func ToNanometre(x float64) float64 { return math.Round(x*1e9)/1e9 + 0 }
