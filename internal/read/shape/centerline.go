package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	// maxBareThickness, in metres, is the widest body that is taken for one wall when no layers vouch for it.
	maxBareThickness = 1.0
	// mitreReach is how much of a face, in thicknesses, the joints at a wall's two ends may cut off.
	mitreReach = 2.5
)

// Centerline returns the middle of a body's base, if the body is that of one straight wall.
// It runs along the wall's x axis where the body does.
func Centerline(body Hull, layersThickness float64) Path {
	for _, along := range []geom.Vec{{X: 1}, longestSide(body)} {
		plan := geom.Axes{X: along, Y: geom.Vec{Z: 1}.Cross(along), Z: geom.Vec{Z: 1}}
		var length, width, height *topology.Span
		for _, polygon := range body {
			for _, p := range polygon {
				length, width, height = widen(length, p.Dot(plan.X)), widen(width, p.Dot(plan.Y)), widen(height, p.Z)
			}
		}
		if length == nil {
			return Path{}
		}
		long, thick := length.Max-length.Min, width.Max-width.Min
		isThin := thick <= maxBareThickness && long > 1.5*thick || math.Abs(thick-layersThickness) <= LayerSlack
		least := max(long-mitreReach*thick, long/2)
		if isThin && thick > joinTolerance && faceLength(body, plan, width.Min) >= least && faceLength(body, plan, width.Max) >= least {
			middle := geom.Vec{Y: (width.Min + width.Max) / 2, Z: height.Min}
			return Path{Points: []geom.Vec{
				plan.Apply(middle.Add(geom.Vec{X: length.Min})), plan.Apply(middle.Add(geom.Vec{X: length.Max})),
			}}
		}
	}
	return Path{}
}

// longestSide returns the direction in plan of the longest upright face, towards positive x or else y.
func longestSide(body Hull) geom.Vec {
	var longest geom.Vec
	for _, polygon := range body {
		if len(polygon) < 3 || math.Abs(areaNormal(polygon).Unit().Z) > PlumbSine {
			continue // a top may be cut into triangles, whose diagonals are longer than the wall
		}
		for i, p := range polygon {
			edge := polygon[(i+1)%len(polygon)].Sub(p)
			if edge.Z = 0; edge.Len() > longest.Len()+SamePoint {
				longest = edge
			}
		}
	}
	if longest = longest.Unit(); longest.X < -parallelSine || longest.X <= parallelSine && longest.Y < 0 {
		return longest.Scale(-1)
	}
	return longest
}

// faceLength returns how much of a body's length has an edge at the given distance across it.
func faceLength(body Hull, plan geom.Axes, across float64) float64 {
	var spans []topology.Span
	for _, polygon := range body {
		for i, p := range polygon {
			q := polygon[(i+1)%len(polygon)]
			if math.Abs(p.Dot(plan.Y)-across) <= LayerSlack && math.Abs(q.Dot(plan.Y)-across) <= LayerSlack {
				spans = append(spans, topology.Span{Min: min(p.Dot(plan.X), q.Dot(plan.X)), Max: max(p.Dot(plan.X), q.Dot(plan.X))})
			}
		}
	}
	slices.SortFunc(spans, func(a, b topology.Span) int { return cmp.Compare(a.Min, b.Min) })
	covered, reached := 0.0, math.Inf(-1)
	for _, span := range spans {
		covered += max(span.Max-max(span.Min, reached), 0)
		reached = max(reached, span.Max)
	}
	return covered
}
