package geom

import "math"

// Box is the space between two corners, with sides along the world's axes.
type Box struct{ Min, Max Vec }

// BoxOf returns the bounds of one or more points.
func BoxOf(points ...Vec) Box {
	box := Box{points[0], points[0]}
	for _, p := range points[1:] {
		box = box.With(p)
	}
	return box
}

// With returns the bounds of b and p.
func (b Box) With(p Vec) Box { return b.Union(Box{p, p}) }

// Union returns the bounds of both boxes.
func (b Box) Union(other Box) Box {
	return Box{
		Vec{lesser(b.Min.X, other.Min.X), lesser(b.Min.Y, other.Min.Y), lesser(b.Min.Z, other.Min.Z)},
		Vec{greater(b.Max.X, other.Max.X), greater(b.Max.Y, other.Max.Y), greater(b.Max.Z, other.Max.Z)},
	}
}

// lesser and greater are faster than min and max, which must also order NaN and the two zeros.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// Grow returns the box with every side moved out by margin.
func (b Box) Grow(margin float64) Box {
	v := Vec{margin, margin, margin}
	return Box{b.Min.Sub(v), b.Max.Add(v)}
}

// Center returns the middle.
func (b Box) Center() Vec { return b.Min.Add(b.Max).Scale(0.5) }

// Meets reports whether the boxes have a point in common.
func (b *Box) Meets(other *Box) bool {
	return b.Min.X <= other.Max.X && other.Min.X <= b.Max.X &&
		b.Min.Y <= other.Max.Y && other.Min.Y <= b.Max.Y &&
		b.Min.Z <= other.Max.Z && other.Min.Z <= b.Max.Z
}

// squareDist returns the square of the distance from the box to p.
func (b *Box) squareDist(p Vec) float64 {
	d := Vec{
		greater(0, greater(b.Min.X-p.X, p.X-b.Max.X)),
		greater(0, greater(b.Min.Y-p.Y, p.Y-b.Max.Y)),
		greater(0, greater(b.Min.Z-p.Z, p.Z-b.Max.Z)),
	}
	return d.Dot(d)
}

// meetsLine reports whether the line through s passes through the box grown by margin. The three cross products
// of the line with the world's axes are the only directions that can separate them.
func (b *Box) meetsLine(s Segment, margin float64) bool {
	d, c := s.B.Sub(s.A), b.Center().Sub(s.A)
	half := b.Max.Sub(b.Min).Scale(0.5).Add(Vec{margin, margin, margin})
	gap, size := d.Cross(c).abs(), d.abs()
	return gap.X <= half.Y*size.Z+half.Z*size.Y &&
		gap.Y <= half.X*size.Z+half.Z*size.X &&
		gap.Z <= half.X*size.Y+half.Y*size.X
}

// meetsPlane reports whether the box comes within margin of the plane through origin with the given unit normal.
func (b *Box) meetsPlane(origin, normal Vec, margin float64) bool {
	half := b.Max.Sub(b.Min).Scale(0.5)
	return math.Abs(b.Center().Sub(origin).Dot(normal)) <= half.Dot(normal.abs())+margin
}
