package shape

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// Directrix reads the curve that a solid is swept along, from its StartParam to its EndParam.
//
// Exporters disagree on the parameters of trimmed and composite curves, and mean the whole curve when they start at its
// start. So those are taken whole, and one that starts further on is unknown.
func (ev *Evaluator) Directrix(solid *decode.Entity) Path {
	e := solid.Ref("Directrix")
	start, end := solid.Get("StartParam"), solid.Get("EndParam")
	from, hasStart := start.Number()
	to, hasEnd := end.Number()
	switch {
	case start.IsOfType("IfcLengthMeasure") || start.IsOfType("IfcNonNegativeLengthMeasure"):
		return ev.Curve(e).stretch(start.LengthOrZero(), end.LengthOrZero())
	case hasStart && hasEnd && e.Is("IfcConic"):
		if c, ok := ev.conic(e); ok {
			from, to = ev.trimAngles(from, to)
			return c.arc(from, to, true)
		}
		return Path{}
	case hasStart && hasEnd && e.Is("IfcPolyline"):
		// By the schema 0 to 1 is the first segment, but exporters mean all of them.
		last := float64(e.Get("Points").List().Len() - 1)
		if from > 0 || to < last && to != 1 {
			return ev.curveFromTo(e, min(max(from, 0), last), min(max(to, 0), last))
		}
	case hasStart && hasEnd && (e.Is("IfcLine") || e.Is("IfcBSplineCurve")):
		return ev.curveFromTo(e, from, to)
	case math.Abs(from) > SamePoint && !e.Is("IfcTrimmedCurve"):
		return Path{}
	}
	return ev.Curve(e)
}

func (ev *Evaluator) curveFromTo(e *decode.Entity, from, to float64) Path {
	a, hasA := ev.pointOnCurve(e, from)
	b, hasB := ev.pointOnCurve(e, to)
	if !hasA || !hasB || !InRange(a, b) {
		return Path{}
	}
	return ev.curveBetween(e, a, b, true)
}

// stretch returns the part of a path between two distances along it. An end of zero is that of the path.
func (p Path) stretch(from, to float64) Path {
	if !p.Known() {
		return p
	}
	line := geom.NewCurve(p.Points)
	if to <= 0 {
		to = line.Len()
	}
	return p.between(line.At(from).Point, line.At(to).Point)
}
