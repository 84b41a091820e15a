package mend

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// Edit is one safe change.
type Edit struct {
	Kind     Kind
	Rule     string              // whose finding it mends
	Items    []topology.Identity // in an order that the kind defines; see [IsNew]
	Location *geom.Vec
	// JoinsParts marks the first edit between two parts that each stand alone. They may be meant to stay apart.
	JoinsParts bool
}

// Kind is what an edit does.
type Kind string

// The kinds, each with its items.
const (
	AddLink       Kind = "add-link"        // member, connection
	AddNode       Kind = "add-node"        // the node, then the members that it is linked to
	MergeNodes    Kind = "merge-nodes"     // the node that stays, then the one that goes
	RemoveCopy    Kind = "remove-copy"     // the connection that stays, then its copy, which had no link
	RemoveLink    Kind = "remove-link"     // member, connection, the link
	AddJoint      Kind = "add-joint"       // the wall that ends, the other
	RemoveJoint   Kind = "remove-joint"    // both elements, the joint
	SetJointTypes Kind = "set-joint-types" // both elements, the joint
)

// The rules that edits are chosen by.
const (
	coincidentNodes   = "coincident-nodes"
	crossingMembers   = "crossing-members"
	duplicateJoint    = "duplicate-joint"
	duplicateLink     = "duplicate-link"
	jointTypeMismatch = "joint-type-mismatch"
	missingJoint      = "missing-joint"
	orphanConnection  = "orphan-connection"
	unconnectedMember = "unconnected-member"
	undefinedJoint    = "undefined-joint"
	unlinkedContact   = "unlinked-contact"
)

// Rules returns the rules that an edit can have, sorted.
func Rules() []string {
	return []string{
		coincidentNodes, crossingMembers, duplicateJoint, duplicateLink, jointTypeMismatch, missingJoint,
		orphanConnection, unconnectedMember, undefinedJoint, unlinkedContact,
	}
}

// Doubt is a place whose connections may be meant to stay as they are.
type Doubt struct {
	Reason   string // a clause about the connections: "a member joins them"
	Items    []topology.Identity
	Location geom.Vec
}

// firstNewID is above any number that a file which can be written has, so that what a plan adds sorts last.
const firstNewID = 1 << 62

// IsNew reports whether an id is that of a node, link or joint that a plan adds. A writer gives it its real number.
func IsNew(id int64) bool { return id >= firstNewID }
