package topology

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
)

// Physical is the topology that the elements' bodies have. All of it is derived.
type Physical struct {
	Contacts []Contact // in order of their lower element, then of the other
	// Unchecked says why the contacts could not be found or judged, as a sentence; it is empty where they were.
	Unchecked string
}

// Contact is a pair of elements that are near each other.
type Contact struct {
	From, To int32 // indexes into Elements
	Gap      float64
	Location geom.Vec
	Rests    bool // From rests on To; otherwise neither rests on the other
}

// Body is the solid of an element.
type Body struct {
	Role    Role
	Bearing bool // it is load-bearing, so rules judge it. Any body can hold another.

	Solid  *mesh.Group // nil where the file gives none, or it is Unread
	Unread bool
	Around *geom.Box // where a body with no Solid is likely to lie, if that is known

	Chain *Chain // derived; nil where no contacts lead to the ground
}

// Role is what an element does in a frame.
type Role uint8

// The roles. The zero Role is that of an element that has no contacts.
const (
	Foundation Role = iota + 1
	Column
	Wall
	Beam
	Brace // any IfcMember
	Slab
	Fitting // a plate, bolt, bearing or other accessory
	Proxy
)

// IsUpright reports whether elements of the role stand on a foot.
func (r Role) IsUpright() bool { return r == Column || r == Wall }

// Chain is an element's way to the ground.
type Chain struct {
	Steps int32 // contacts on the way; 0 for an element on the ground
	Via   int64 // the id of the next element, if there are steps

	// The elements are ranked so that the Dependents, which have no other way than through this one, follow it.
	Rank, Dependents int32
}
