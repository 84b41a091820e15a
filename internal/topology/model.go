package topology

import "github.com/loadpath/loadpath/internal/geom"

// Model is everything that is kept of one file. Each slice of items or relationships is in order of id.
type Model struct {
	Schema      string   // the name that the file gives
	Version     string   // IFC2X3, IFC4 or IFC4X3: the tables it was read with
	Application string   // the exporter
	Notes       []string // each guess that reading needed, once

	Members        []Member
	Connections    []Connection
	Elements       []Element
	AnalysisModels []AnalysisModel
	Objects        []Object

	Links     []Link
	Joints    []Joint
	Relations []Relation

	Physical *Physical // nil where bodies are not read

	Diagnostics []Diagnostic
	Unread      Unread
	Unplaced    Unplaced // derived
	Facts       []Fact   // derived
	Verdict     Verdict  // derived: the worst of its analysis models
	Repair      Repair   // derived
}

// Identity names an IFC object or relationship.
type Identity struct {
	ID       int64 // the STEP instance number; 0 occurs
	GlobalID string
	Class    string // as the schema spells it
	Name     string
}

// Attributes are values that are stored as they are, under their graph property names. A value is a string, bool,
// int64, float64 or geom.Vec (stored as a point), or a slice of one of these.
type Attributes map[string]any

// Description is a stack of attributes in which later ones win, so that the many items with the same owner history,
// type or material share one map.
type Description []Attributes

// Kind is the dimension of a member or connection.
type Kind uint8

// The kinds. The zero Kind is that of an instance of an abstract class with no usable topology.
const (
	Point Kind = iota + 1
	Curve
	Surface
)

// String returns "point", "curve", "surface" or "".
func (k Kind) String() string { return [...]string{"", "point", "curve", "surface"}[k] }

// Shape is a point, a polyline from start to end, or an outer boundary whose first point is not repeated.
// It has no points where the file gives no usable geometry.
type Shape struct {
	Points []geom.Vec
	Detail *ShapeDetail // nil for points, straight edges and polygons with no holes
}

// ShapeDetail is what few shapes need. Arcs are cut into chords of at most 2° that stray at most 0.1 mm.
type ShapeDetail struct {
	Holes [][]geom.Vec

	// Curved says that Points only approximate an arc or spline. For a curve, the next three are then exact.
	Curved                   bool
	Length                   float64
	StartTangent, EndTangent geom.Vec // unit, in the direction from start to end
}

// Member is an IfcStructuralMember.
type Member struct {
	Identity
	Kind           Kind
	AxisParallel   bool // the file's Axis runs along the member, so Axes is nil
	PredefinedType string
	Shape          Shape
	Axes           *geom.Axes // local axes in the world (at the start of an arc); nil where unknown. May be shared.
	Thickness      *float64
	Models         []int32 // indexes into AnalysisModels, ascending, direct or through groups. May be shared.
	Whole          *Member // the varying member that this is a part of
	Description    Description
	Moves          bool  // derived: in some mechanism
	RepairedPart   int32 // derived: its connected part once the model is repaired
	Reach
}

// Connection is an IfcStructuralConnection.
type Connection struct {
	Identity
	Kind          Kind
	Shape         Shape
	Condition     *Condition
	Axes          *geom.Axes // the item's own axes in the world; nil for the world's own
	ConditionAxes *geom.Axes // the axes of Condition in the world, skew included; nil for the world's own
	Models        []int32
	Description   Description
	Moves         bool    // derived: it translates in some mechanism
	Mending       Mending // derived
	Reach
}

// IsSupport reports whether the connection's condition restrains a degree of freedom.
func (c *Connection) IsSupport() bool { return c.Condition.Restrains() }

// Reach is derived: where a member or connection stands in the graph of links.
type Reach struct {
	Part            int32 // its connected part, numbered from 1; 0 for none
	SupportDistance int32 // links on the shortest way to a support; -1 where there is none
}

// AnalysisModel is an IfcStructuralAnalysisModel.
type AnalysisModel struct {
	Identity
	PredefinedType string     // LOADING_3D, IN_PLANE_LOADING_2D, ...
	Plane          *geom.Axes // OrientationOf2DPlane in the world: z is the normal
	Placement      geom.Axes  // the axes of SharedPlacement in the world
	Parent         *AnalysisModel
	Description    Description
	Verdict        *Verdict // derived; nil for a part of another
}

// Element is a physical IfcElement.
type Element struct {
	Identity
	IsWall      bool
	AxisDerived bool     // the file gives no axis, and Axis is the centre line of the body
	Axis        Shape    // the 'Axis' representation
	Up          geom.Vec // the z axis of its placement
	Thickness   *float64
	Sides       *Span // the body, measured from the axis towards its left (Up × direction)
	Heights     *Span // the body, measured from the axis along Up
	Layers      []Layer
	Body        *Body // nil for a class that has no contacts, and where bodies are not read
	Description Description
}

// Span is a range of distances, with Min <= Max.
type Span struct{ Min, Max float64 }

// Layer is one of an element's material layers.
type Layer struct {
	Material  string
	Thickness float64
	Priority  *int64
}

// Object is any other item.
type Object struct {
	Identity
	Label       Label
	Description Description
}

// Label is the graph label that an Object has beside Item.
type Label string

// The labels of objects. An object that fits none has only Item.
const (
	Group    Label = "Group"
	Activity Label = "Activity"
	Type     Label = "Type"
	Spatial  Label = "Spatial"
	Project  Label = "Project"
)
