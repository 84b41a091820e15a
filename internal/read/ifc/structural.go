package ifc

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

func (m *mapper) mapMembers() {
	indexes := m.instances[decode.RoleMember]
	members := make([]topology.Member, len(indexes))
	m.itemFrames[decode.RoleMember] = make([]*shape.Frame, len(indexes))
	wholes, _ := m.hierarchy(decode.RoleMember, func(index int) bool { return isVarying(m.ClassAt(index)) }, m.parts)
	for slot, index := range indexes {
		m.mapMember(m.Open(int(index)), &members[slot])
		if whole := wholes[slot]; whole >= 0 {
			members[slot].Whole = &members[whole]
		}
	}
	m.model.Members = members
}

func isVarying(c *decode.Class) bool {
	return c.Name == "IfcStructuralCurveMemberVarying" || c.Name == "IfcStructuralSurfaceMemberVarying"
}

// kindOf returns the kind that a structural item's class gives it: none, if that is abstract.
func kindOf(e *decode.Entity) topology.Kind {
	switch e.Class.Name {
	case "IfcStructuralPointConnection":
		return topology.Point
	case "IfcStructuralCurveMember", "IfcStructuralCurveMemberVarying", "IfcStructuralCurveConnection":
		return topology.Curve
	case "IfcStructuralSurfaceMember", "IfcStructuralSurfaceMemberVarying", "IfcStructuralSurfaceConnection":
		return topology.Surface
	}
	return 0
}

func (m *mapper) mapMember(e *decode.Entity, member *topology.Member) {
	member.Identity, member.Models = m.identify(e), m.modelsOf(e)
	kind := e.Get("PredefinedType") // which can make the member a bar; an unset one hides nothing
	m.readHolding(e.Index, func() { member.PredefinedType = kind.Enum() })
	// A varying member may leave its topology to its parts.
	at, g := m.placeItem(e, member.Models, isVarying(e.Class) && len(m.parts[e.Index]) > 0)
	member.Kind, member.Shape, member.Axes = g.Kind, g.Shape, m.share(g.Plane)
	switch g.Kind {
	case topology.Curve:
		member.Axes, member.AxisParallel = m.curveAxes(g.Shape, m.memberAxis(e, g.Shape, at), at)
	case topology.Surface:
		if thickness := e.Get("Thickness").Size(); thickness > 0 {
			member.Thickness = new(thickness)
		} else if layers := m.materialOf(e.Index).layers; layers.totalThickness() > 0 {
			member.Thickness = &layers.thickness
		}
	}
	member.Description = m.describe(e, nil)
}

// memberAxis returns the direction of a curve member's z axis in its own system, or the zero vector.
// IFC2X3 has no Axis, but can give with the profile a direction, or an angle: from x for a column, else from z.
func (m *mapper) memberAxis(e *decode.Entity, curve topology.Shape, at *shape.Frame) geom.Vec {
	if axis := e.Get("Axis"); axis.Attribute != nil {
		direction, _ := m.shapes.Direction(axis, geom.Vec{})
		return direction
	}
	p := m.profileOf(e.Index)
	if p.angle == nil || len(curve.Points) == 0 {
		return p.orientation
	}
	x := at.Inverse().Axes.Apply(shape.StartTangent(curve))
	upright, ok := shape.AxesAlong(x, geom.Vec{Z: 1})
	if !ok || math.Hypot(x.X, x.Y) < shape.PlumbSine {
		upright, _ = shape.AxesAlong(x, geom.Vec{X: 1})
	}
	sin, cos := math.Sincos(*p.angle)
	return upright.Apply(geom.Vec{Y: -sin, Z: cos})
}

// curveAxes returns the local axes at the start of a curve, and whether there are none because z runs along it.
func (m *mapper) curveAxes(curve topology.Shape, z geom.Vec, at *shape.Frame) (axes *geom.Axes, parallel bool) {
	x := shape.StartTangent(curve)
	if x.IsZero() || z.IsZero() {
		return nil, false
	}
	local, ok := shape.AxesAlong(x, at.Axes.Apply(z))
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
		if shared = new(*axes); len(m.sharedAxes) < decode.MaxShared {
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
	indexes := m.instances[decode.RoleConnection]
	m.model.Connections = make([]topology.Connection, len(indexes))
	m.itemFrames[decode.RoleConnection] = make([]*shape.Frame, len(indexes))
	for slot, index := range indexes {
		m.mapConnection(m.Open(int(index)), &m.model.Connections[slot])
	}
}

func (m *mapper) mapConnection(e *decode.Entity, c *topology.Connection) {
	c.Identity, c.Models = m.identify(e), m.modelsOf(e)
	m.readHolding(e.Index, func() { c.Condition = m.condition(e.Get("AppliedCondition")) })
	at, g := m.placeItem(e, c.Models, false)
	c.Kind, c.Shape, c.Description = g.Kind, g.Shape, m.describe(e, nil)
	if at == nil {
		return
	}

	own := g.Plane
	if g.Kind == topology.Curve {
		axis := e.Either("Axis", "AxisDirection")
		z, _ := m.shapes.Direction(axis, geom.Vec{})
		var parallel bool
		if own, parallel = m.curveAxes(g.Shape, z, at); parallel {
			axis.Malformed("runs along the connection, so its local axes are unknown and its placement's were used")
		}
	}
	axes := at.Axes
	if own != nil {
		axes = *own
	}
	c.Axes = m.unlessWorld(axes)
	c.ConditionAxes = c.Axes
	m.readHolding(e.Index, func() {
		if skew, ok := m.shapes.PlacementAxes(e.Ref("ConditionCoordinateSystem")); ok {
			c.ConditionAxes = m.unlessWorld(axes.Compose(skew))
		}
	})
}
