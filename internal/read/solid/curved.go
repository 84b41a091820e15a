package solid

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/shape"
)

// offSurface, in metres, is how far a face's edges may lie from its surface. Further, and one of them was misread.
const offSurface = 0.01

// trace is a loop in a surface's parameters. It does not jump where the surface closes, so it ends whole periods from
// where it starts.
type trace []geom.Vec

func (t trace) winding() geom.Vec { return t[len(t)-1].Sub(t[0]) }

// curvedFace covers the part of a surface that loops bound. With sense, that is to their left.
func (ev *Evaluator) curvedFace(m *mesh.Mesh, s shape.Surface, loops [][]geom.Vec, sense bool) bool {
	var traces []trace
	var windsX, windsY bool
	for _, loop := range loops {
		t, ok := ev.traced(s, loop)
		if !ok {
			return false
		}
		if !sense {
			slices.Reverse(t)
		}
		traces, windsX, windsY = append(traces, t), windsX || winds(t.winding().X, s.Period.X), windsY || winds(t.winding().Y, s.Period.Y)
	}
	if windsY && !windsX {
		s = swapped(s, traces)
	}
	return m.Patch(ev.spend, s.At, boundsOf(s, traces), chords.Stray)
}

func winds(by, period float64) bool { return period > 0 && math.Abs(by) > period/2 }

// swapped exchanges the parameters of a surface, and of traces on it.
func swapped(s shape.Surface, traces []trace) shape.Surface {
	swap := func(uv geom.Vec) geom.Vec { return geom.Vec{X: uv.Y, Y: uv.X} }
	for _, t := range traces {
		for i := range t {
			t[i] = swap(t[i])
		}
		slices.Reverse(t)
	}
	return shape.Surface{
		At:     func(uv geom.Vec) geom.Vec { return s.At(swap(uv)) },
		Domain: geom.Box{Min: swap(s.Domain.Min), Max: swap(s.Domain.Max)}, Period: swap(s.Period),
	}
}

func (ev *Evaluator) traced(s shape.Surface, loop []geom.Vec) (t trace, ok bool) {
	if !ev.spend(len(loop) * s.Work) {
		return nil, false
	}
	places, poles := make([]geom.Vec, len(loop)), make([]bool, len(loop))
	for i, p := range loop {
		if places[i] = s.Find(p); !(s.At(places[i]).Dist(p) <= offSurface) {
			return nil, false
		}
		alongX, _ := s.Slopes(places[i])
		poles[i] = alongX.Len()*(s.Domain.Max.X-s.Domain.Min.X) < chords.Stray
	}
	// At a pole x is anything, so the trace runs along it, from the x before to the x after.
	first, lastPole := max(slices.Index(poles, false), 0), -1
	for step := range len(loop) + 1 {
		i := (first + step) % len(loop)
		switch {
		case step == 0:
			t = append(t, places[i])
		case poles[i]:
			t = append(t, geom.Vec{X: t[len(t)-1].X, Y: places[i].Y})
		default:
			next := nearest(places[i], t[len(t)-1], s.Period)
			if poles[(i+len(loop)-1)%len(loop)] {
				lastPole, t = len(t), append(t, geom.Vec{X: next.X, Y: t[len(t)-1].Y})
			}
			t = append(t, next)
		}
	}
	for i, by := lastPole, t.winding().X; 0 <= i && i < len(t); i++ {
		t[i].X -= by
	}
	return t, true
}

// nearest returns uv, moved by whole periods to lie as near as it can to another place.
func nearest(uv, other, period geom.Vec) geom.Vec {
	move := func(t, other, period float64) float64 {
		if period > 0 {
			return t + period*math.Round((other-t)/period)
		}
		return t
	}
	return geom.Vec{X: move(uv.X, other.X, period.X), Y: move(uv.Y, other.Y, period.Y)}
}

// boundsOf returns the edges of traces, all within one period of x. Where they leave the face open, the edge of the
// domain closes it.
func boundsOf(s shape.Surface, traces []trace) (edges []geom.Segment) {
	level := func(y float64) trace { return trace{{X: s.Domain.Min.X, Y: y}, {X: s.Domain.Max.X, Y: y}} }
	rings := slices.DeleteFunc(slices.Clone(traces), func(t trace) bool { return !winds(t.winding().X, s.Period.X) })
	switch {
	case len(traces) == 0:
		traces = []trace{level(s.Domain.Min.Y), level(s.Domain.Max.Y)}
	case len(rings) == 1 && rings[0].winding().X > 0:
		traces = append(traces, level(s.Domain.Max.Y))
	case len(rings) == 1:
		traces = append(traces, level(s.Domain.Min.Y))
	case s.Period.Y > 0:
		alignAcross(traces, rings, s.Period.Y)
	}
	for _, t := range traces {
		for i := 1; i < len(t); i++ {
			edges = appendWrapped(edges, geom.Segment{A: t[i-1], B: t[i]}, s.Period.X)
		}
	}
	return edges
}

// alignAcross moves traces by whole periods of y, to start within the period above the face's lower edge.
func alignAcross(traces, rings []trace, period float64) {
	lowest := func(t trace) float64 { return geom.BoxOf(t...).Min.Y }
	floor := lowest(traces[0])
	if i := slices.IndexFunc(rings, func(t trace) bool { return t.winding().X > 0 }); i >= 0 {
		floor = lowest(rings[i])
	}
	for _, t := range traces {
		by := period * math.Floor((lowest(t)-floor)/period)
		for i := range t {
			t[i].Y -= by
		}
	}
}

// appendWrapped cuts an edge where x passes a whole period, and brings the parts into the first.
func appendWrapped(edges []geom.Segment, s geom.Segment, period float64) []geom.Segment {
	if period == 0 {
		return append(edges, s)
	}
	if s.A.X > s.B.X {
		s.A, s.B = s.B, s.A
	}
	for turn := math.Floor(s.A.X / period); turn*period < s.B.X && s.A.X < s.B.X; turn++ {
		at := func(x float64) geom.Vec {
			return geom.Vec{X: x - turn*period, Y: s.At((x - s.A.X) / (s.B.X - s.A.X)).Y}
		}
		edges = append(edges, geom.Segment{A: at(max(s.A.X, turn*period)), B: at(min(s.B.X, (turn+1)*period))})
	}
	return edges
}
