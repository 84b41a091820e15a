// Package rigid is the small motions of one rigid body, and the spaces that they span.
package rigid

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// SkewTolerance is the sine of the angle under which two directions count as one.
const SkewTolerance = 1e-3

// Motion is a small movement of a rigid body. As a restraint, it forbids every motion whose product with it is not zero.
type Motion struct{ Slide, Turn geom.Vec }

// Dot returns the scalar product.
func (m Motion) Dot(other Motion) float64 { return m.Slide.Dot(other.Slide) + m.Turn.Dot(other.Turn) }

// Add returns both motions at once.
func (m Motion) Add(other Motion) Motion {
	return Motion{m.Slide.Add(other.Slide), m.Turn.Add(other.Turn)}
}

// Scale returns m times s.
func (m Motion) Scale(s float64) Motion { return Motion{m.Slide.Scale(s), m.Turn.Scale(s)} }

// Len returns the length of the six numbers as one vector.
func (m Motion) Len() float64 { return math.Sqrt(m.Dot(m)) }

// Screw is a motion whose slide is that of a given point.
type Screw struct {
	Motion
	At geom.Vec
}

// Numbers returns the slide and then the turn, as a fact's shape holds them.
func (m Motion) Numbers() []float64 {
	numbers := []float64{m.Slide.X, m.Slide.Y, m.Slide.Z, m.Turn.X, m.Turn.Y, m.Turn.Z}
	for i, x := range numbers {
		numbers[i] = math.Round(x*1e6)/1e6 + 0
	}
	return numbers
}

// Shift returns how the motion displaces a point.
func (s Screw) Shift(p geom.Vec) geom.Vec { return s.Slide.Add(s.Turn.Cross(p.Sub(s.At))) }

// Seen returns the same motion, with the slide of another point.
func (s Screw) Seen(from geom.Vec) Motion { return Motion{s.Shift(from), s.Turn} }

// Pivot returns the point of a turning motion's axis that is nearest to At.
func (s Screw) Pivot() geom.Vec { return s.At.Add(s.Turn.Cross(s.Slide).Scale(1 / s.Turn.Dot(s.Turn))) }

// Space is spanned by up to six orthonormal motions.
type Space []Motion

// Rest returns the part of m that lies outside the space.
func (s Space) Rest(m Motion) Motion {
	for _, unit := range s {
		along := unit.Scale(m.Dot(unit))
		m = Motion{m.Slide.Sub(along.Slide), m.Turn.Sub(along.Turn)}
	}
	return m
}

// With returns the space widened to hold the motions, but for what is under the tolerance. Taking the largest rest
// first keeps the rank right where motions are nearly dependent.
func (s Space) With(motions []Motion, tolerance float64) Space {
	s = slices.Clip(s)
	for len(s) < 6 {
		var largest Motion
		for _, m := range motions {
			if rest := s.Rest(m); rest.Dot(rest) > largest.Dot(largest) {
				largest = rest
			}
		}
		if largest.Len() <= tolerance {
			break
		}
		s = append(s, largest.Scale(1/largest.Len()))
	}
	return s
}

// Allows reports whether a space of restraints leaves a unit motion free.
func (s Space) Allows(m Motion) bool {
	for _, unit := range s {
		if math.Abs(unit.Dot(m)) > SkewTolerance {
			return false
		}
	}
	return true
}

// Beyond returns what the motions add to the space.
func (s Space) Beyond(motions []Motion) []Motion {
	return s.With(motions, SkewTolerance)[len(s):]
}

// UnitMotions returns the slides along the axes, then the turns about them: the order of a condition's restraints.
func UnitMotions(axes geom.Axes) []Motion {
	return []Motion{{Slide: axes.X}, {Slide: axes.Y}, {Slide: axes.Z}, {Turn: axes.X}, {Turn: axes.Y}, {Turn: axes.Z}}
}

// Forwards picks one of a direction and its opposite.
func Forwards(d geom.Vec) geom.Vec {
	if d.Dot(geom.Vec{X: 1, Y: 0.03, Z: 0.001}) < 0 {
		return d.Scale(-1)
	}
	return d
}
