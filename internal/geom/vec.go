package geom

import "math"

// Vec is a point or a direction.
type Vec struct{ X, Y, Z float64 }

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns a times s.
func (a Vec) Scale(s float64) Vec { return Vec{a.X * s, a.Y * s, a.Z * s} }

// Dot returns the scalar product.
func (a Vec) Dot(b Vec) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the vector product.
func (a Vec) Cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Len returns the length.
func (a Vec) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Dist returns the distance between two points.
func (a Vec) Dist(b Vec) float64 { return a.Sub(b).Len() }

// Unit returns a scaled to length 1, or the zero vector if a has no direction.
func (a Vec) Unit() Vec {
	n := a.Len()
	if n == 0 || math.IsInf(n, 0) || math.IsNaN(n) {
		return Vec{}
	}
	return Vec{a.X / n, a.Y / n, a.Z / n}
}

// IsZero reports whether every component is zero.
func (a Vec) IsZero() bool { return a == Vec{} }

func (a Vec) abs() Vec { return Vec{math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)} }

// Axes is a right-handed set of unit vectors.
type Axes struct{ X, Y, Z Vec }

// WorldAxes returns the axes of the world.
func WorldAxes() Axes { return Axes{Vec{X: 1}, Vec{Y: 1}, Vec{Z: 1}} }

// Apply takes v, given in these axes, to the axes that they are themselves given in.
func (a Axes) Apply(v Vec) Vec {
	return a.X.Scale(v.X).Add(a.Y.Scale(v.Y)).Add(a.Z.Scale(v.Z))
}

// Resolve is the reverse of Apply: it returns the components of v along these axes.
func (a Axes) Resolve(v Vec) Vec { return Vec{v.Dot(a.X), v.Dot(a.Y), v.Dot(a.Z)} }

// Compose takes inner, given in these axes, to the axes that they are themselves given in.
func (a Axes) Compose(inner Axes) Axes {
	return Axes{a.Apply(inner.X), a.Apply(inner.Y), a.Apply(inner.Z)}
}

// AxesAlong returns some axes whose x is the given unit vector.
func AxesAlong(x Vec) Axes {
	up := Vec{Z: 1}
	if math.Abs(x.Z) > 0.9 {
		up = Vec{X: 1}
	}
	y := up.Cross(x).Unit()
	return Axes{x, y, x.Cross(y)}
}

// Turn returns the axes after the least rotation that takes the unit vector from to the unit vector to.
// Where there is no one such rotation, they stay as they are.
func (a Axes) Turn(from, to Vec) Axes {
	axis, cos := from.Cross(to), from.Dot(to)
	if axis.IsZero() || cos < -1+1e-12 {
		return a
	}
	turn := func(v Vec) Vec { return v.Scale(cos).Add(axis.Cross(v)).Add(axis.Scale(axis.Dot(v) / (1 + cos))) }
	return Axes{turn(a.X), turn(a.Y), turn(a.Z)}
}

// VectorArea is normal to the polygon and as long as its area.
func VectorArea(polygon []Vec) Vec {
	var sum Vec
	for i := 2; i < len(polygon); i++ {
		sum = sum.Add(polygon[i-1].Sub(polygon[0]).Cross(polygon[i].Sub(polygon[0])))
	}
	return sum.Scale(0.5)
}
