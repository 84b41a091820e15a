package ifc

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// transform takes points from one coordinate system to the one that it is given in. Its axes are unit vectors,
// except in a mapped item, which may scale and mirror.
type transform struct {
	axes   geom.Axes
	origin geom.Vec
}

func identity() transform { return transform{axes: geom.WorldAxes()} }

func (t transform) apply(p geom.Vec) geom.Vec { return t.origin.Add(t.axes.Apply(p)) }

// applyAll transforms points in place.
func (t transform) applyAll(points []geom.Vec) {
	for i, p := range points {
		points[i] = t.apply(p)
	}
}

// compose returns the transform that applies inner, then t.
func (t transform) compose(inner transform) transform {
	return transform{t.axes.Compose(inner.axes), t.apply(inner.origin)}
}

// inverse undoes a transform that does not scale.
func (t transform) inverse() transform {
	x, y, z := t.axes.X, t.axes.Y, t.axes.Z
	axes := geom.Axes{
		X: geom.Vec{X: x.X, Y: y.X, Z: z.X},
		Y: geom.Vec{X: x.Y, Y: y.Y, Z: z.Y},
		Z: geom.Vec{X: x.Z, Y: y.Z, Z: z.Z},
	}
	return transform{axes, axes.Apply(t.origin.Scale(-1))}
}

// scale returns the factor by which t changes every length, if there is one.
func (t transform) scale() (factor float64, uniform bool) {
	factor = t.axes.X.Len()
	return factor, math.Abs(t.axes.Y.Len()-factor)+math.Abs(t.axes.Z.Len()-factor) <= 1e-9*factor
}

// parallelSine is the sine of the angle under which two directions count as one. Exporters round directions to
// six or seven digits, so what is left of a direction below this is noise.
const parallelSine = 1e-5

// across returns the unit vector that is square to the unit vector axis and points towards v.
func across(axis, v geom.Vec) (geom.Vec, bool) {
	v = v.Unit()
	rest := v.Sub(axis.Scale(v.Dot(axis)))
	return rest.Unit(), rest.Len() > parallelSine
}

// axesFromZ builds axes as IfcAxis2Placement3D does. A zero x takes the default.
func axesFromZ(z, x geom.Vec) (geom.Axes, bool) {
	square, ok := across(z, x)
	if x.IsZero() {
		if square, ok = across(z, geom.Vec{X: 1}); !ok {
			square, ok = across(z, geom.Vec{Y: 1})
		}
	}
	return geom.Axes{X: square, Y: z.Cross(square), Z: z}, ok
}

// axesAlong builds the local axes of a curve: x along it, and z towards the given direction.
func axesAlong(x, towards geom.Vec) (geom.Axes, bool) {
	z, ok := across(x, towards)
	return geom.Axes{X: x, Y: z.Cross(x), Z: z}, ok
}

// maxCoordinate, in metres, is far beyond any site on Earth, and small enough that sums and products stay finite.
const maxCoordinate = 1e12

// inRange is false for NaN too.
func inRange(points ...geom.Vec) bool {
	for _, p := range points {
		if ok := math.Abs(p.X)+math.Abs(p.Y)+math.Abs(p.Z) <= maxCoordinate; !ok {
			return false
		}
	}
	return true
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
