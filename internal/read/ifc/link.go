package ifc

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/topology"
)

const eccentricLink = "IfcRelConnectsWithEccentricity"

// end is one side of a relationship between two items.
type end struct {
	attribute string
	role      role
}

var (
	linkEnds  = [2]end{{"RelatingStructuralMember", roleMember}, {"RelatedStructuralConnection", roleConnection}}
	jointEnds = [2]end{{"RelatingElement", roleElement}, {"RelatedElement", roleElement}}
)

// readEnds returns the indexes of a relationship's two items.
func (m *mapper) readEnds(e *entity, ends [2]end) (from, to int, ok bool) {
	var indexes [2]int
	ok = true
	for i, end := range ends {
		f := e.get(end.attribute)
		index, found := f.target()
		if found && m.classAt(index).role != end.role {
			m.reportReference(f)
			found = false
		}
		if !found && !f.isSet() && f.attribute != nil {
			m.reportMissing(e, f.attribute) // also where it is * or the record is too short
		}
		indexes[i], ok = index, ok && found
	}
	return indexes[0], indexes[1], ok
}

func (m *mapper) mapLinks() {
	links := make([]topology.Link, 0, len(m.instances[roleLink]))
	for _, index := range m.instances[roleLink] {
		e := m.open(int(index))
		if member, connection, ok := m.readEnds(e, linkEnds); ok {
			links = append(links, topology.Link{
				Identity: m.identify(e), Member: m.slots[member], Connection: m.slots[connection],
				Detail: m.linkDetail(e, member, connection), Description: m.describeRelationship(e, m.additionalConditions(e)),
			})
		}
	}
	m.model.Links = links
}

func (m *mapper) linkDetail(e *entity, member, connection int) *topology.LinkDetail {
	release, eccentric := m.condition(e.get("AppliedCondition")), e.class.name == eccentricLink
	var axes *geom.Axes
	if system := e.ref("ConditionCoordinateSystem"); system != nil {
		if skew, ok := m.placementAxes(system); ok {
			axes = m.unlessWorld(skew)
		}
	}
	if release == nil && axes == nil && !eccentric {
		return nil
	}
	detail := &topology.LinkDetail{Release: release, ConditionAxes: axes, Eccentric: eccentric}
	if constraint := e.ref("ConnectionConstraint"); constraint != nil {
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

func (m *mapper) readConstraint(e *entity, detail *topology.LinkDetail, member, connection int) {
	defects := m.defects
	kind, onMember, onConnection := connectionSides(e)
	sound := m.defects == defects
	detail.Constraint = kind
	detail.OnMember = m.placedShape(onMember, kind, m.frameAt(member))
	detail.OnConnection = m.placedShape(onConnection, kind, m.frameAt(connection))
	if x, y, z := e.get("EccentricityInX"), e.get("EccentricityInY"), e.get("EccentricityInZ"); x.isSet() || y.isSet() || z.isSet() {
		if offset := (geom.Vec{X: x.lengthOrZero(), Y: y.lengthOrZero(), Z: z.lengthOrZero()}); inRange(offset) {
			detail.Offset = &offset
		} else {
			e.malformed("has an eccentricity too large to be real, so it was not used")
		}
	}

	form := constraintForm[kind]
	applies := sound && m.schema.Version >= schema.IFC4 && kind != 0 && kind == m.model.Connections[m.slots[connection]].Kind
	if applies && (!onMember.is(form.class) || !onConnection.is(form.class)) {
		m.add(codeEccentric, m.subject, fmt.Sprintf("The eccentric link #%d between %s and %s gives %s on the member and %s on the "+
			"connection, where %s asks for %s. The offset was taken from the coordinates; other programs may read it differently.",
			m.idAt(m.subject), m.nameAt(member), m.nameAt(connection), classOrNothing(onMember), classOrNothing(onConnection),
			m.schema.Version, form.words), member, connection, m.subject)
	}
}

func classOrNothing(e *entity) string {
	if e == nil {
		return "nothing"
	}
	return "an " + e.class.name
}

// additionalConditions reads a link's slippage or failure.
func (m *mapper) additionalConditions(link *entity) topology.Attributes {
	index, ok := link.get("AdditionalConditions").target()
	if !ok {
		return nil
	}
	return m.cached(index, func(e *entity, values topology.Attributes) {
		putText(values, "additionalConditionName", e.get("Name").text())
		m.putMeasures(values, e)
	})
}
