package shape

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

const (
	maxSurfaceSamples = 48 // each way, from which the search for a point's parameters starts
	maxNewtonSteps    = 20
)

// net is a rational B-spline surface: a curve along y for each control point of the curves along x.
type net struct {
	rows   []spline
	across spline // whose control points and weights are set for each y
}

func (ev *Evaluator) splineSurface(e *decode.Entity) (Surface, bool) {
	n, ok := ev.net(e)
	if !ok {
		return Surface{}, false
	}
	var s Surface
	s.Domain.Min.X, s.Domain.Max.X = n.across.domain()
	s.Domain.Min.Y, s.Domain.Max.Y = n.rows[0].domain()
	size, middle := s.Domain.Max.Sub(s.Domain.Min), s.Domain.Center()
	closes := func(half, aside geom.Vec) bool {
		meets := func(uv geom.Vec) bool { return n.at(uv.Sub(half)).Dist(n.at(uv.Add(half))) <= joinTolerance/10 }
		return meets(middle.Add(aside)) && meets(middle.Sub(aside))
	}
	if closes(geom.Vec{X: size.X / 2}, geom.Vec{Y: size.Y / 4}) {
		s.Period.X = size.X
	}
	if closes(geom.Vec{Y: size.Y / 2}, geom.Vec{X: size.X / 4}) {
		s.Period.Y = size.Y
	}
	s.At = func(uv geom.Vec) geom.Vec { return n.at(s.within(uv)) }

	columns, rows := min(3*len(n.rows), maxSurfaceSamples), min(3*len(n.rows[0].control), maxSurfaceSamples)
	var places, points []geom.Vec
	for i := range columns {
		for j := range rows {
			uv := s.Domain.Min.Add(geom.Vec{X: size.X * (float64(i) + 0.5) / float64(columns), Y: size.Y * (float64(j) + 0.5) / float64(rows)})
			places, points = append(places, uv), append(points, n.at(uv))
		}
	}
	if !InRange(points...) {
		return Surface{}, false
	}
	index := geom.NewIndex(len(points), func(i int) geom.Box { return geom.BoxOf(points[i]) })
	s.Work = 4 * (n.across.degree + n.rows[0].degree)
	s.Find = func(p geom.Vec) geom.Vec {
		nearest, _ := index.Nearest(p, func(i int) float64 { return points[i].Dist(p) })
		return s.refine(places[max(nearest, 0)], p)
	}
	return s, ev.Spend(len(points))
}

func (ev *Evaluator) net(e *decode.Entity) (n net, ok bool) {
	uDegree, _ := e.Get("UDegree").Integer()
	vDegree, _ := e.Get("VDegree").Integer()
	if min(uDegree, vDegree) < 1 || max(uDegree, vDegree) > maxSplineDegree {
		return n, false
	}
	controls, weights := e.Get("ControlPointsList").List(), e.Get("WeightsData").List()
	knots := readKnots(e.Get("VKnots"), e.Get("VMultiplicities"), int(vDegree))
	n.across = spline{degree: int(uDegree), knots: readKnots(e.Get("UKnots"), e.Get("UMultiplicities"), int(uDegree))}
	for i := range controls.Len() {
		row := spline{degree: int(vDegree), knots: knots}
		row.control, _ = ev.Points(controls.At(i))
		own := weights.At(i).List()
		for j := range row.control {
			row.weights = append(row.weights, own.At(j).NumberOr(1))
		}
		if !row.valid() {
			return n, false
		}
		n.rows = append(n.rows, row)
		n.across.control, n.across.weights = append(n.across.control, row.control[0]), append(n.across.weights, 1)
	}
	return n, n.across.valid()
}

func (n net) at(uv geom.Vec) geom.Vec {
	_, span := n.across.locate(uv.X)
	for i := span - n.across.degree; i <= span; i++ {
		n.across.control[i], n.across.weights[i] = n.rows[i].weighted(uv.Y)
	}
	return n.across.at(uv.X)
}

// within brings parameters into the domain: round, where the surface closes, and else to its edge.
func (s Surface) within(uv geom.Vec) geom.Vec {
	bring := func(t, low, high, period float64) float64 {
		if period > 0 {
			return t - period*math.Floor((t-low)/period)
		}
		return min(max(t, low), high)
	}
	low, high := s.Domain.Min, s.Domain.Max
	return geom.Vec{X: bring(uv.X, low.X, high.X, s.Period.X), Y: bring(uv.Y, low.Y, high.Y, s.Period.Y)}
}

// refine moves parameters towards those of p by Gauss and Newton's method, halving a step that leads away.
func (s Surface) refine(uv, p geom.Vec) geom.Vec {
	miss, share := p.Sub(s.At(uv)), 1.0
	for i := 0; i < maxNewtonSteps && miss.Len() > meshPrecision; i++ {
		x, y := s.Slopes(uv)
		xx, xy, yy := x.Dot(x), x.Dot(y), y.Dot(y)
		step := geom.Vec{X: yy*x.Dot(miss) - xy*y.Dot(miss), Y: xx*y.Dot(miss) - xy*x.Dot(miss)}.Scale(share / (xx*yy - xy*xy))
		if !InRange(step) {
			break
		}
		next := s.within(uv.Add(step))
		if left := p.Sub(s.At(next)); left.Len() < miss.Len() {
			uv, miss = next, left
		} else {
			share /= 2
		}
	}
	return uv
}
