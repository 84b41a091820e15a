package topology

import "github.com/loadpath/loadpath/internal/geom"

// Holes returns the inner boundaries of a surface.
func (s Shape) Holes() [][]geom.Vec {
	if s.Detail == nil {
		return nil
	}
	return s.Detail.Holes
}

// Length returns the length of a curve.
func (s Shape) Length() float64 {
	if s.Detail != nil && s.Detail.Length > 0 {
		return s.Detail.Length
	}
	length := 0.0
	for i := 1; i < len(s.Points); i++ {
		length += s.Points[i].Dist(s.Points[i-1])
	}
	return length
}

// Area returns the area of a plane surface, less its holes.
func (s Shape) Area() float64 {
	area := geom.VectorArea(s.Points).Len()
	for _, hole := range s.Holes() {
		area -= geom.VectorArea(hole).Len()
	}
	return max(area, 0)
}

// Center returns a point that stands for a shape of the given kind: halfway along a curve, or the mean of a
// surface's corners. The shape must have points.
func (s Shape) Center(kind Kind) geom.Vec {
	first := s.Points[0]
	if kind != Curve {
		var sum geom.Vec
		for _, p := range s.Points {
			sum = sum.Add(p.Sub(first))
		}
		return first.Add(sum.Scale(1 / float64(len(s.Points))))
	}
	rest := Shape{Points: s.Points}.Length() / 2
	for i := 1; i < len(s.Points); i++ {
		step := s.Points[i].Sub(s.Points[i-1])
		if length := step.Len(); length >= rest && length > 0 {
			return s.Points[i-1].Add(step.Scale(rest / length))
		}
		rest -= step.Len()
	}
	return first
}
