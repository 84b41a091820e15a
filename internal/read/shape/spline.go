package shape

import (
	"math"
	"slices"
	"sort"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

const (
	maxSplineDegree = 15
	maxSplineSplits = 7 // each quarter of a knot span is halved at most so often
)

// spline is a rational B-spline curve.
type spline struct {
	degree  int
	control []geom.Vec
	weights []float64
	knots   []float64
	chords  Chords
	spend   func(work int) bool
}

func (ev *Evaluator) spline(e *decode.Entity) (spline, bool) {
	degree, hasDegree := e.Get("Degree").Integer()
	control, hasControl := ev.Points(e.Get("ControlPointsList"))
	if !hasDegree || !hasControl {
		return spline{}, false
	}
	if degree > maxSplineDegree || !e.Is("IfcBSplineCurveWithKnots") && !e.Is("IfcBezierCurve") {
		e.Unsupported()
		return spline{}, false
	}
	s := spline{degree: int(max(degree, 0)), control: control, weights: make([]float64, len(control)), chords: ev.Chords, spend: ev.Spend}
	weights := e.Get("WeightsData").List()
	for i := range s.weights {
		s.weights[i] = weights.At(i).NumberOr(1)
	}
	if e.Is("IfcBezierCurve") {
		s.knots = bezierKnots(s.degree, len(control))
	} else {
		s.knots = readKnots(e.Get("Knots"), e.Get("KnotMultiplicities"), s.degree)
	}
	if !s.valid() {
		e.Malformed("has a degree, control points, knots and weights that do not fit together")
		return spline{}, false
	}
	return s, true
}

func readKnots(distinct, multiplicities decode.Field, degree int) []float64 {
	var knots []float64
	values, counts := distinct.List(), multiplicities.List()
	for i := range values.Len() {
		value, hasValue := values.At(i).Number()
		count, _ := counts.At(i).Integer()
		if !hasValue || count < 1 || count > int64(degree)+1 {
			return nil
		}
		knots = append(knots, slices.Repeat([]float64{value}, int(count))...)
	}
	return knots
}

// bezierKnots returns the knots of a piecewise Bézier curve, which IFC2X3 leaves implied.
func bezierKnots(degree, controlPoints int) []float64 {
	pieces := (controlPoints - 1) / max(degree, 1)
	knots := []float64{0}
	for piece := range pieces + 1 {
		knots = append(knots, slices.Repeat([]float64{float64(piece)}, degree)...)
	}
	return append(knots, float64(pieces))
}

func (s spline) valid() bool {
	if s.degree < 1 || len(s.control) <= s.degree || len(s.knots) != len(s.control)+s.degree+1 {
		return false
	}
	from, to := s.domain()
	return from < to && decode.IsFinite(to-from) && slices.IsSorted(s.knots) && slices.Min(s.weights) > 0
}

func (s spline) domain() (from, to float64) { return s.knots[s.degree], s.knots[len(s.control)] }

// locate brings a parameter into the domain, and finds the knot span that it lies in.
func (s spline) locate(u float64) (within float64, span int) {
	from, to := s.domain()
	if u = min(u, to); !(u >= from) {
		u = from
	}
	return u, sort.Search(len(s.control), func(i int) bool { return s.knots[i+1] > u || s.knots[i+1] >= to })
}

// at evaluates the curve by de Boor's algorithm.
func (s spline) at(u float64) geom.Vec {
	p, _ := s.weighted(u)
	return p
}

// weighted is at, with the weight that the point has.
func (s spline) weighted(u float64) (geom.Vec, float64) {
	u, span := s.locate(u)
	var points [maxSplineDegree + 1]geom.Vec
	var weights [maxSplineDegree + 1]float64
	first := span - s.degree
	origin := s.control[first]
	for i := range points[:s.degree+1] {
		points[i], weights[i] = s.control[first+i].Sub(origin).Scale(s.weights[first+i]), s.weights[first+i]
	}
	for round := 1; round <= s.degree; round++ {
		for i := s.degree; i >= round; i-- {
			low, high := s.knots[first+i], s.knots[span+1+i-round]
			t := (u - low) / (high - low)
			points[i] = points[i-1].Scale(1 - t).Add(points[i].Scale(t))
			weights[i] = weights[i-1]*(1-t) + weights[i]*t
		}
	}
	return origin.Add(points[s.degree].Scale(1 / weights[s.degree])), weights[s.degree]
}

func (s spline) path(from, to float64) Path {
	if s.degree == 1 {
		return Path{Points: s.control}
	}
	p := Path{Points: []geom.Vec{s.at(from)}, curved: true}
	for span := s.degree; span < len(s.control); span++ {
		low, width, before := s.knots[span], s.knots[span+1]-s.knots[span], len(p.Points)
		for quarter := 0.0; quarter < 4 && width > 0; quarter++ {
			s.extend(&p, low+width*quarter/4, low+width*(quarter+1)/4, maxSplineSplits)
		}
		if !s.spend((len(p.Points) - before) * s.degree) {
			return Path{}
		}
	}
	nudge := (to - from) * 1e-7
	p.start, p.end = s.at(from+nudge).Sub(p.first()).Unit(), p.last().Sub(s.at(to-nudge)).Unit()
	return p
}

// extend adds the chords from parameter a, where p ends, to b.
func (s spline) extend(p *Path, a, b float64, splits int) {
	start, middle, end := p.last(), s.at((a+b)/2), s.at(b)
	chord := geom.Segment{A: start, B: end}
	turn := middle.Sub(start).Unit().Cross(end.Sub(middle).Unit()).Len()
	if splits > 0 && (chord.Dist(middle) > s.chords.Stray || turn > math.Sin(s.chords.Angle/2)) {
		s.extend(p, a, (a+b)/2, splits-1)
		s.extend(p, (a+b)/2, b, splits-1)
		return
	}
	halves := start.Dist(middle) + middle.Dist(end)
	p.length += halves + (halves-chord.Len())/3 // extrapolates from one chord and two to the curve itself
	p.Points = append(p.Points, end)
}
