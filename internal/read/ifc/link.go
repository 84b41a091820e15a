package ifc

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

const eccentricLink = "IfcRelConnectsWithEccentricity"

// end is one side of a relationship between two items.
type end struct {
	attribute string
	role      decode.Role
}

var (
	linkEnds  = [2]end{{"RelatingStructuralMember", decode.RoleMember}, {"RelatedStructuralConnection", decode.RoleConnection}}
	jointEnds = [2]end{{"RelatingElement", decode.RoleElement}, {"RelatedElement", decode.RoleElement}}
)

// readEnds returns the indexes of a relationship's two items.
func (m *mapper) readEnds(e *decode.Entity, ends [2]end) (from, to int, ok bool) {
	var indexes [2]int
	ok = true
	for i, end := range ends {
		f := e.Get(end.attribute)
		index, found := f.Target()
		if found && m.ClassAt(index).Role != end.role {
			m.ReportReference(f)
			found = false
		}
		if !found && !f.IsSet() && f.Attribute != nil {
			m.ReportMissing(e, f.Attribute) // also where it is * or the record is too short
		}
		indexes[i], ok = index, ok && found
	}
	return indexes[0], indexes[1], ok
}

func (m *mapper) mapLinks() {
	links := make([]topology.Link, 0, len(m.instances[decode.RoleLink]))
	for _, index := range m.instances[decode.RoleLink] {
		e := m.Open(int(index))
		if member, connection, ok := m.readEnds(e, linkEnds); ok {
			links = append(links, topology.Link{
				Identity: m.identify(e), Member: m.slots[member], Connection: m.slots[connection],
				Detail: m.linkDetail(e, member, connection), Description: m.describeRelationship(e, m.additionalConditions(e)),
			})
		}
	}
	m.model.Links = links
}

func (m *mapper) linkDetail(e *decode.Entity, member, connection int) *topology.LinkDetail {
	var release *topology.Condition
	var axes *geom.Axes
	m.readHolding(member, func() {
		release = m.condition(e.Get("AppliedCondition"))
		if system := e.Ref("ConditionCoordinateSystem"); system != nil {
			if skew, ok := m.shapes.PlacementAxes(system); ok {
				axes = m.unlessWorld(skew)
			}
		}
	})
	eccentric := e.Class.Name == eccentricLink
	if release == nil && axes == nil && !eccentric {
		return nil
	}
	detail := &topology.LinkDetail{Release: release, ConditionAxes: axes, Eccentric: eccentric}
	if constraint := e.Ref("ConnectionConstraint"); constraint != nil {
		m.readConstraint(constraint, detail, member, connection)
	}
	return detail
}

// constraintForm gives what IFC4 asks of both sides of an eccentric link's constraint.
var constraintForm = [...]struct{ class, words string }{
	topology.Point:   {"IfcVertexPoint", "two vertex points"},
	topology.Curve:   {"IfcEdge", "two edges"},
	topology.Surface: {"IfcFaceSurface", "two face surfaces"},
}

func (m *mapper) readConstraint(e *decode.Entity, detail *topology.LinkDetail, member, connection int) {
	defects := m.Defects
	kind, onMember, onConnection := shape.ConnectionSides(e)
	sound := m.Defects == defects
	detail.Constraint = kind
	detail.OnMember = m.shapes.PlacedShape(onMember, kind, m.frameAt(member))
	detail.OnConnection = m.shapes.PlacedShape(onConnection, kind, m.frameAt(connection))
	if x, y, z := e.Get("EccentricityInX"), e.Get("EccentricityInY"), e.Get("EccentricityInZ"); x.IsSet() || y.IsSet() || z.IsSet() {
		if offset := (geom.Vec{X: x.LengthOrZero(), Y: y.LengthOrZero(), Z: z.LengthOrZero()}); shape.InRange(offset) {
			detail.Offset = &offset
		} else {
			e.Malformed("has an eccentricity too large to be real, so it was not used")
		}
	}

	form := constraintForm[kind]
	applies := sound && m.Schema.Version >= schema.IFC4 && kind != 0 && kind == m.model.Connections[m.slots[connection]].Kind
	if applies && (!onMember.Is(form.class) || !onConnection.Is(form.class)) {
		m.Add(decode.CodeEccentric, m.Subject, fmt.Sprintf("The eccentric link #%d between %s and %s gives %s on the member and %s on the "+
			"connection, where %s asks for %s. The offset was taken from the coordinates; other programs may read it differently.",
			m.IDAt(m.Subject), m.NameAt(member), m.NameAt(connection), classOrNothing(onMember), classOrNothing(onConnection),
			m.Schema.Version, form.words), member, connection, m.Subject)
	}
}

func classOrNothing(e *decode.Entity) string {
	if e == nil {
		return "nothing"
	}
	return "an " + e.Class.Name
}

// additionalConditions reads a link's slippage or failure.
func (m *mapper) additionalConditions(link *decode.Entity) topology.Attributes {
	index, ok := link.Get("AdditionalConditions").Target()
	if !ok {
		return nil
	}
	return m.cached(index, func(e *decode.Entity, values topology.Attributes) {
		putText(values, "additionalConditionName", e.Get("Name").Text())
		m.putMeasures(values, e)
	})
}
