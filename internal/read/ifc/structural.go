package ifc

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

func (m *mapper) mapMembers() {
	indexes := m.instances[roleMember]
	members := make([]topology.Member, len(indexes))
	m.itemFrames[roleMember] = make([]*frame, len(indexes))
	wholes, _ := m.hierarchy(roleMember, func(index int) bool { return isVarying(m.classAt(index)) }, m.parts)
	for slot, index := range indexes {
		m.mapMember(m.open(int(index)), &members[slot])
		if whole := wholes[slot]; whole >= 0 {
			members[slot].Whole = &members[whole]
		}
	}
	m.model.Members = members
}

func isVarying(c *class) bool {
	return c.name == "IfcStructuralCurveMemberVarying" || c.name == "IfcStructuralSurfaceMemberVarying"
}

// kindOf returns the kind that a structural item's class gives it: none, if that is abstract.
func kindOf(e *entity) topology.Kind {
	switch e.class.name {
	case "IfcStructuralPointConnection":
		return topology.Point
	case "IfcStructuralCurveMember", "IfcStructuralCurveMemberVarying", "IfcStructuralCurveConnection":
		return topology.Curve
	case "IfcStructuralSurfaceMember", "IfcStructuralSurfaceMemberVarying", "IfcStructuralSurfaceConnection":
		return topology.Surface
	}
	return 0
}

func (m *mapper) mapMember(e *entity, member *topology.Member) {
	member.Identity, member.Models = m.identify(e), m.modelsOf(e)
	member.PredefinedType = e.get("PredefinedType").enum()
	at := m.structuralFrame(e, member.Models)
	m.itemFrames[roleMember][m.slots[e.index]] = at

	// A varying member may leave its topology to its parts.
	g := m.referenceTopology(e, kindOf(e), at, isVarying(e.class) && len(m.parts[e.index]) > 0)
	if g.kind == topology.Point {
		m.report(codeTopology, e.index, "", "has only a vertex, where a member needs an edge or a face. Export it with one.")
		g = geometry{}
	}
	member.Kind, member.Shape, member.Axes = g.kind, g.shape, m.share(g.plane)
	switch g.kind {
	case topology.Curve:
		member.Axes, member.AxisParallel = m.curveAxes(g.shape, m.memberAxis(e, g.shape, at), at)
	case topology.Surface:
		if thickness := e.get("Thickness").size(); thickness > 0 {
			member.Thickness = new(thickness)
		} else if layers := m.materialOf(e.index).layers; layers.totalThickness() > 0 {
			member.Thickness = &layers.thickness
		}
	}
	member.Description = m.describe(e, nil)
}

// memberAxis returns the direction of a curve member's z axis in its own system, or the zero vector.
// IFC2X3 has no Axis, but can give with the profile a direction, or an angle: from x for a column, else from z.
func (m *mapper) memberAxis(e *entity, shape topology.Shape, at *frame) geom.Vec {
	if axis := e.get("Axis"); axis.attribute != nil {
		direction, _ := m.direction(axis, geom.Vec{})
		return direction
	}
	p := m.profileOf(e.index)
	if p.angle == nil || len(shape.Points) == 0 {
		return p.orientation
	}
	x := at.inverse().axes.Apply(startTangent(shape))
	upright, ok := axesAlong(x, geom.Vec{Z: 1})
	if !ok || math.Hypot(x.X, x.Y) < plumbSine {
		upright, _ = axesAlong(x, geom.Vec{X: 1})
	}
	sin, cos := math.Sincos(*p.angle)
	return upright.Apply(geom.Vec{Y: -sin, Z: cos})
}

// plumbSine is how far a member may lean and still count as a column.
const plumbSine = 1e-3

// curveAxes returns the local axes at the start of a curve, and whether there are none because z runs along it.
func (m *mapper) curveAxes(shape topology.Shape, z geom.Vec, at *frame) (axes *geom.Axes, parallel bool) {
	x := startTangent(shape)
	if x.IsZero() || z.IsZero() {
		return nil, false
	}
	local, ok := axesAlong(x, at.axes.Apply(z))
	if !ok {
		return nil, true
	}
	return m.share(&local), false
}

// share returns equal axes that other items may have too.
func (m *mapper) share(axes *geom.Axes) *geom.Axes {
	if axes == nil {
		return nil
	}
	shared, known := m.sharedAxes[*axes]
	if !known {
		if shared = new(*axes); len(m.sharedAxes) < maxShared {
			m.sharedAxes[*axes] = shared
		}
	}
	return shared
}

// unlessWorld is share, but gives nil for the axes of the world.
func (m *mapper) unlessWorld(axes geom.Axes) *geom.Axes {
	if axes == geom.WorldAxes() {
		return nil
	}
	return m.share(&axes)
}

func (m *mapper) mapConnections() {
	indexes := m.instances[roleConnection]
	m.model.Connections = make([]topology.Connection, len(indexes))
	m.itemFrames[roleConnection] = make([]*frame, len(indexes))
	for slot, index := range indexes {
		m.mapConnection(m.open(int(index)), &m.model.Connections[slot])
	}
}

func (m *mapper) mapConnection(e *entity, c *topology.Connection) {
	c.Identity, c.Models = m.identify(e), m.modelsOf(e)
	c.Condition = m.condition(e.get("AppliedCondition"))
	at := m.structuralFrame(e, c.Models)
	m.itemFrames[roleConnection][m.slots[e.index]] = at
	g := m.referenceTopology(e, kindOf(e), at, false)
	c.Kind, c.Shape, c.Description = g.kind, g.shape, m.describe(e, nil)
	if at == nil {
		return
	}

	own := g.plane
	if g.kind == topology.Curve {
		axis := e.either("Axis", "AxisDirection")
		z, _ := m.direction(axis, geom.Vec{})
		var parallel bool
		if own, parallel = m.curveAxes(g.shape, z, at); parallel {
			axis.malformed("runs along the connection, so its local axes are unknown and its placement's were used")
		}
	}
	axes := at.axes
	if own != nil {
		axes = *own
	}
	c.Axes = m.unlessWorld(axes)
	c.ConditionAxes = c.Axes
	if skew, ok := m.placementAxes(e.ref("ConditionCoordinateSystem")); ok {
		c.ConditionAxes = m.unlessWorld(axes.Compose(skew))
	}
}
