package kinematics

import (
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
)

// Ground stands for what never moves, in place of an index into [Linkage.Bodies].
const Ground = lists.None

// Linkage is rigid bodies and what joins them.
type Linkage struct {
	Bodies []Body
	Welds  [][2]int32 // pairs that move as one; the second may be Ground
	Ties   []Tie
	Bars   []Bar

	// LeftOut are the orthonormal motions that no body makes, as in a plane analysis.
	LeftOut []rigid.Motion
	// Idle are motions of single bodies that do not count, such as the spin of a cable.
	Idle []Freedom
	// Known are mechanisms of single bodies, and KnownWhole those of all bodies as one. They are counted, and left out
	// of the groups.
	Known      []Freedom
	KnownWhole []rigid.Screw
}

// Body is a member, or a node at which members meet. A motion in which only nodes move is no mechanism.
type Body struct {
	Center   geom.Vec
	Radius   float64
	IsMember bool
}

// Freedoms is a set of the slides along three axes and the turns about them, in that order from the lowest bit.
type Freedoms uint8

// Some sets of freedoms.
const (
	Slides Freedoms = 0b000111
	Turns  Freedoms = 0b111000
	All             = Slides | Turns
)

// Has reports whether the set has the freedom of an index from 0 to 5.
func (f Freedoms) Has(index int) bool { return f&(1<<index) != 0 }

// Tie holds some freedoms between two bodies at a point.
type Tie struct {
	A, B int32 // B may be Ground
	At   geom.Vec
	Axes geom.Axes
	Held Freedoms
	// Length is that of the line which gives Axes their direction, so that slack over it is their error.
	Length float64
}

// Bar is a member that only keeps two points of two bodies at their distance, which is not zero.
type Bar struct {
	A, B     int32
	From, To geom.Vec
}

// Freedom is a motion of one body.
type Freedom struct {
	Body int32
	rigid.Screw
}

// Options are the settings of [Solve].
type Options struct {
	Slack     float64 // the error that coordinates may have
	Budget    float64 // floating-point operations
	CountOnly bool    // leave Moving and Groups empty
}

// Result is how a linkage can move.
type Result struct {
	// Mechanisms counts the independent motions in which a member or bar moves.
	Mechanisms int
	// Work is what the count needs, in the unit of the budget. If it is more, only some mechanisms have been found.
	Work float64

	Moving  Movers  // in any mechanism
	Groups  []Group // the mechanisms that are not known
	Turning []int32 // the nodes that can turn while no member moves
}

// Movers are indexes of members that move, nodes that translate, and bars. They may repeat.
type Movers struct{ Bodies, Bars []int32 }

// Group is mechanisms that share nodes.
type Group struct {
	Mechanisms int
	Movers
	// Typical is one of its motions, for each body that takes part in any. It is what a uniform push would start.
	Typical map[int32]rigid.Screw
}
