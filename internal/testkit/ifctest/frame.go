package ifctest

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// Node is a point connection.
type Node struct {
	*Instance
	At     geom.Vec
	vertex *Instance
}

// Member is a curve or surface member.
type Member struct {
	*Instance
	Links []*Link // in the order they were made: a bar's start, then its end
}

// Model starts an analysis model, which the structural items that follow belong to. The kind is LOADING_3D,
// IN_PLANE_LOADING_2D or OUT_PLANE_LOADING_2D. Without this call they belong to a 3D model named "Model".
func (f *File) Model(name string, kind Enum) *Instance {
	f.model = f.since4(f.Root("IfcStructuralAnalysisModel", name, nil, kind, nil, nil, nil), f.Placement)
	return f.model
}

// item writes a structural item into the current model.
func (f *File) item(class, name string, shape *Instance, rest ...any) *Instance {
	if f.model == nil {
		f.Model("Model", "LOADING_3D")
	}
	item := f.Root(class, name, append([]any{nil, f.Placement, shape}, rest...)...)
	f.Group(f.model, item)
	return item
}

// Node adds a point connection with no condition.
func (f *File) Node(name string, x, y, z float64) *Node {
	vertex := f.Vertex(P(x, y, z))
	node := f.since4(f.item("IfcStructuralPointConnection", name, f.Topology("Vertex", vertex), nil), nil)
	return &Node{Instance: node, At: P(x, y, z), vertex: vertex}
}

// Support adds a point connection with a condition.
func (f *File) Support(name string, condition Condition, x, y, z float64) *Node {
	node := f.Node(name, x, y, z)
	node.Set(8, f.Condition("IfcBoundaryNodeCondition", condition))
	return node
}

// CurveConnection adds a straight curve connection.
func (f *File) CurveConnection(name string, from, to geom.Vec) *Instance {
	shape := f.Topology("Edge", f.Add("IfcEdge", f.Vertex(from), f.Vertex(to)))
	return f.withAxis(f.item("IfcStructuralCurveConnection", name, shape, nil), to.Sub(from))
}

// SurfaceConnection adds a plane surface connection.
func (f *File) SurfaceConnection(name string, boundary ...geom.Vec) *Instance {
	return f.item("IfcStructuralSurfaceConnection", name, f.Topology("Face", f.Face(boundary)), nil)
}

// Bar adds a straight member from one node to another, and links it to both.
func (f *File) Bar(name string, from, to *Node) *Member {
	bar := f.curveMember(name, f.Add("IfcEdge", from.vertex, to.vertex), to.At.Sub(from.At))
	f.Link(bar, from)
	f.Link(bar, to)
	return bar
}

// LooseBar adds a straight member with no links.
func (f *File) LooseBar(name string, from, to geom.Vec) *Member {
	return f.curveMember(name, f.Add("IfcEdge", f.Vertex(from), f.Vertex(to)), to.Sub(from))
}

// Arc adds a circular member from one node through a point to another, and links it to both.
func (f *File) Arc(name string, from *Node, through geom.Vec, to *Node) *Member {
	center, normal := circleThrough(from.At, through, to.At)
	radial := from.At.Sub(center)
	circle := f.Add("IfcCircle", f.Axes(center, normal, radial.Unit()), radial.Len())
	arc := f.curveMember(name, f.Add("IfcEdgeCurve", from.vertex, to.vertex, circle, Enum("T")), normal.Cross(radial))
	if f.isIFC4() {
		arc.Set(9, f.Direction(normal))
	}
	f.Link(arc, from)
	f.Link(arc, to)
	return arc
}

func (f *File) curveMember(name string, edge *Instance, direction geom.Vec) *Member {
	member := f.item("IfcStructuralCurveMember", name, f.Topology("Edge", edge), Enum("RIGID_JOINED_MEMBER"))
	return &Member{Instance: f.withAxis(member, direction)}
}

// withAxis gives a curve item the usual Axis: up, or along x for a column.
func (f *File) withAxis(item *Instance, direction geom.Vec) *Instance {
	if !f.isIFC4() {
		return item
	}
	if math.Abs(direction.Unit().Z) > 0.99 {
		return f.since4(item, f.Direction(P(1, 0, 0)))
	}
	return f.since4(item, f.Direction(P(0, 0, 1)))
}

// Slab adds a plane surface member, 0.2 m thick, and links it to its corners.
func (f *File) Slab(name string, corners ...*Node) *Member {
	boundary := make([]geom.Vec, len(corners))
	for i, corner := range corners {
		boundary[i] = corner.At
	}
	slab := f.LooseSlab(name, boundary)
	for _, corner := range corners {
		f.Link(slab, corner)
	}
	return slab
}

// LooseSlab adds a plane surface member, 0.2 m thick, with no links.
func (f *File) LooseSlab(name string, boundary []geom.Vec, holes ...[]geom.Vec) *Member {
	shape := f.Topology("Face", f.Face(boundary, holes...))
	return &Member{Instance: f.item("IfcStructuralSurfaceMember", name, shape, Enum("SHELL"), 0.2)}
}
