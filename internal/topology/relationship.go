package topology

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// Link is an IfcRelConnectsStructuralMember or IfcRelConnectsWithEccentricity.
type Link struct {
	Identity
	Member, Connection int32 // indexes into Members and Connections
	At                 Place // derived
	IsFree             bool  // derived: it is free in all six directions, and so holds nothing
	Detail             *LinkDetail
	Description        Description // slippage, failure, supported length, the raw eccentricity, owner history
}

// Place is where on a member a link sits.
type Place uint8

// The places. The zero Place is unknown.
const (
	Start Place = iota + 1
	End
	Along
)

// String returns "start", "end", "along" or "".
func (p Place) String() string { return [...]string{"", "start", "end", "along"}[p] }

// LinkDetail is what a plain rigid link lacks. It is never shared.
type LinkDetail struct {
	Release       *Condition
	ConditionAxes *geom.Axes // relative to the member's local axes; nil for those axes themselves
	WorldAxes     *geom.Axes // derived: the axes of Release in the world, where the member's are known

	Eccentric bool
	// Constraint is the kind of an eccentric link's ConnectionConstraint; zero where it is absent or a volume.
	Constraint Kind
	// OnMember and OnConnection are the constraint's two sides in the world, where the file gives them.
	// Exporters disagree on what they mean, so they are hints.
	OnMember, OnConnection Shape
	// Offset is EccentricityInX, Y and Z as written, in metres. Exporters disagree on its sign.
	Offset       *geom.Vec
	Eccentricity *geom.Vec // derived: from the connection to the member, in world axes
}

// Condition is a support or a release. Items may share one.
type Condition struct {
	Name string
	// Restraints are in the order ux, uy, uz, rx, ry, rz, warping.
	Restraints [7]Restraint
}

// Restraint is the state of one degree of freedom.
type Restraint struct {
	State     State
	Stiffness float64 // of a spring, in SI
}

// State says how a degree of freedom is held.
type State uint8

// The states. The zero State is unknown.
const (
	Free State = iota + 1
	Spring
	Rigid
)

// String returns "free", "spring", "rigid" or "".
func (s State) String() string { return [...]string{"", "free", "spring", "rigid"}[s] }

// Holds reports whether the degree of freedom is known to be restrained.
func (r Restraint) Holds() bool { return r.State == Spring || r.State == Rigid }

// Restrains reports whether any degree of freedom is held. A nil condition holds none.
func (c *Condition) Restrains() bool {
	if c == nil {
		return false
	}
	for _, r := range c.Restraints {
		if r.Holds() {
			return true
		}
	}
	return false
}

// Has reports whether any degree of freedom is in the state. A nil condition has none.
func (c *Condition) Has(state State) bool {
	return c != nil && slices.ContainsFunc(c.Restraints[:], func(r Restraint) bool { return r.State == state })
}

// Joint is an IfcRelConnectsPathElements.
type Joint struct {
	Identity
	Relating, Related JointSide
	Description       Description // end-cap curves, owner history

	Shape        string    // derived: T, L, X, straight or unknown
	ShapeDerived bool      // derived: the shape comes from the axes, not from the declared types
	Angle        *float64  // derived: between the axes at the joint, in radians
	Location     *geom.Vec // derived
	Mending      Mending   // derived
}

// JointSide is one element's part in a joint.
type JointSide struct {
	Element    int32   // index into Elements
	At         string  // as declared: ATSTART, ATEND, ATPATH or NOTDEFINED
	Priorities []int64 // as declared; nil where unset or not all integers, which is a diagnostic

	MeetsAt             string  // derived: ATSTART, ATEND or ATPATH, as the axes have it
	EffectivePriorities []int64 // derived: one for each layer, -1 where it has none
}

// Relation is any other edge. One that comes from an attribute (LoadedBy), not a relationship, has no Identity.
type Relation struct {
	*Identity   // shared by the edges of a one-to-many relationship
	Type        RelationType
	From, To    int64 // ids of items in the model
	Description Description
}

// RelationType is a graph relationship type.
type RelationType string

// The types of relation, each with the direction it runs in.
const (
	InGroup         RelationType = "IN_GROUP"         // object to group or analysis model
	PartOf          RelationType = "PART_OF"          // part to whole
	NestedIn        RelationType = "NESTED_IN"        // nested object to host
	DeclaredIn      RelationType = "DECLARED_IN"      // definition to project or library
	TypedBy         RelationType = "TYPED_BY"         // occurrence to type
	DefinedBy       RelationType = "DEFINED_BY"       // object to the object that declares it
	ContainedIn     RelationType = "CONTAINED_IN"     // product to spatial structure
	ReferencedIn    RelationType = "REFERENCED_IN"    // product to spatial structure
	PositionedBy    RelationType = "POSITIONED_BY"    // product to positioning element
	ActsOn          RelationType = "ACTS_ON"          // load or reaction to item
	Idealises       RelationType = "IDEALISES"        // member to physical element
	AssignedTo      RelationType = "ASSIGNED_TO"      // object to product, actor, control, process or resource
	ConnectsElement RelationType = "CONNECTS_ELEMENT" // relating to related element, other than JOINS
	Realizes        RelationType = "REALIZES"         // realizing element to each of the two that it connects
	LoadedBy        RelationType = "LOADED_BY"        // analysis model to load group
	HasResults      RelationType = "HAS_RESULTS"      // analysis model to result group
	ResultOf        RelationType = "RESULT_OF"        // result group to load group
	Services        RelationType = "SERVICES"         // analysis model or system to spatial structure
)
