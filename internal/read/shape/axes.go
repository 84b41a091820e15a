package shape

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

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

// AxesAlong builds the local axes of a curve: x along it, and z towards the given direction.
func AxesAlong(x, towards geom.Vec) (geom.Axes, bool) {
	z, ok := across(x, towards)
	return geom.Axes{X: x, Y: z.Cross(x), Z: z}, ok
}

// MaxCoordinate (in metres) is far beyond any site on Earth, and small enough that sums and products stay finite.
const MaxCoordinate = 1e12

// InRange is false for NaN too.
func InRange(points ...geom.Vec) bool {
	for _, p := range points {
		if ok := math.Abs(p.X)+math.Abs(p.Y)+math.Abs(p.Z) <= MaxCoordinate; !ok {
			return false
		}
	}
	return true
}

// PlumbSine is how far a member may lean and still count as a column.
const PlumbSine = 1e-3
