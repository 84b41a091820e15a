package topology

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// skewTolerance is the sine of the angle under which two directions count as one.
const skewTolerance = 1e-3

// motion is a small movement of a rigid body. As a restraint, it forbids every motion whose product with it is not zero.
type motion struct{ slide, turn geom.Vec }

func (m motion) dot(other motion) float64 { return m.slide.Dot(other.slide) + m.turn.Dot(other.turn) }

func (m motion) scale(s float64) motion { return motion{m.slide.Scale(s), m.turn.Scale(s)} }

func (m motion) len() float64 { return math.Sqrt(m.dot(m)) }

// motionSpace is spanned by up to six orthonormal motions.
type motionSpace []motion

// rest returns the part of m that lies outside the space.
func (s motionSpace) rest(m motion) motion {
	for _, unit := range s {
		along := unit.scale(m.dot(unit))
		m = motion{m.slide.Sub(along.slide), m.turn.Sub(along.turn)}
	}
	return m
}

// with returns the space widened to hold the motions, but for what is under the tolerance. Taking the largest rest
// first keeps the rank right where motions are nearly dependent.
func (s motionSpace) with(motions []motion, tolerance float64) motionSpace {
	s = slices.Clip(s)
	for len(s) < 6 {
		var largest motion
		for _, m := range motions {
			if rest := s.rest(m); rest.dot(rest) > largest.dot(largest) {
				largest = rest
			}
		}
		if largest.len() <= tolerance {
			break
		}
		s = append(s, largest.scale(1/largest.len()))
	}
	return s
}

// allows reports whether a space of restraints leaves a unit motion free.
func (s motionSpace) allows(m motion) bool {
	for _, unit := range s {
		if math.Abs(unit.dot(m)) > skewTolerance {
			return false
		}
	}
	return true
}

// beyond returns what the motions add to the space.
func (s motionSpace) beyond(motions []motion) []motion {
	return s.with(motions, skewTolerance)[len(s):]
}

// unitMotions returns the slides along the axes, then the turns about them: the order of a condition's restraints.
func unitMotions(axes geom.Axes) []motion {
	return []motion{{slide: axes.X}, {slide: axes.Y}, {slide: axes.Z}, {turn: axes.X}, {turn: axes.Y}, {turn: axes.Z}}
}

func conditionAxes(c *Connection) geom.Axes {
	if c.ConditionAxes == nil {
		return geom.WorldAxes()
	}
	return *c.ConditionAxes
}

// heldDirections is what the supports in one place are known to hold.
type heldDirections struct {
	space   motionSpace
	warping bool
}

func (h *heldDirections) add(c *Connection) {
	if c.Condition == nil {
		return
	}
	for i, m := range unitMotions(conditionAxes(c)) {
		if c.Condition.Restraints[i].Holds() {
			h.space = h.space.with([]motion{m}, skewTolerance)
		}
	}
	h.warping = h.warping || c.Condition.Restraints[6].Holds()
}

func (h *heldDirections) covers(c *Connection) bool {
	both := *h
	both.add(c)
	return len(both.space) == len(h.space) && both.warping == h.warping
}
