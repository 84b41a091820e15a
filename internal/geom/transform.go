package geom

import (
	"math"
)

// Transform takes points from one coordinate system to the one that it is given in. Its axes are unit vectors,
// except in a mapped item, which may scale and mirror.
type Transform struct {
	Axes   Axes
	Origin Vec
}

// Identity returns the transform that changes nothing.
func Identity() Transform { return Transform{Axes: WorldAxes()} }

// Apply transforms a point.
func (t Transform) Apply(p Vec) Vec { return t.Origin.Add(t.Axes.Apply(p)) }

// ApplyAll transforms points in place.
func (t Transform) ApplyAll(points []Vec) {
	for i, p := range points {
		points[i] = t.Apply(p)
	}
}

// Compose returns the transform that applies inner, then t.
func (t Transform) Compose(inner Transform) Transform {
	return Transform{t.Axes.Compose(inner.Axes), t.Apply(inner.Origin)}
}

// Inverse undoes a transform that does not scale.
func (t Transform) Inverse() Transform {
	x, y, z := t.Axes.X, t.Axes.Y, t.Axes.Z
	axes := Axes{
		X: Vec{X: x.X, Y: y.X, Z: z.X},
		Y: Vec{X: x.Y, Y: y.Y, Z: z.Y},
		Z: Vec{X: x.Z, Y: y.Z, Z: z.Z},
	}
	return Transform{axes, axes.Apply(t.Origin.Scale(-1))}
}

// Scale returns the factor by which t changes every length, if there is one.
func (t Transform) Scale() (factor float64, uniform bool) {
	factor = t.Axes.X.Len()
	return factor, math.Abs(t.Axes.Y.Len()-factor)+math.Abs(t.Axes.Z.Len()-factor) <= 1e-9*factor
}
