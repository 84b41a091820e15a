package ifc

import (
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

var connectionTypes = []string{"ATSTART", "ATEND", "ATPATH", "NOTDEFINED"}

func (m *mapper) mapJoints() {
	for _, index := range m.instances[decode.RoleJoint] {
		e := m.Open(int(index))
		relating, related, ok := m.readEnds(e, jointEnds)
		if !ok {
			continue
		}
		joint := topology.Joint{
			Identity:    m.identify(e),
			Relating:    topology.JointSide{Element: m.slots[relating], At: connectionType(e.Get("RelatingConnectionType"))},
			Related:     topology.JointSide{Element: m.slots[related], At: connectionType(e.Get("RelatedConnectionType"))},
			Description: m.describeRelationship(e, m.connectionGeometry(e, relating, related)),
		}
		var faults []string
		joint.Relating.Priorities, faults = priorities(e.Get("RelatingPriorities"), faults)
		joint.Related.Priorities, faults = priorities(e.Get("RelatedPriorities"), faults)
		if faults != nil {
			m.Add(decode.CodePriority, e.Index, fmt.Sprintf("%s, between %s and %s, has %s. A layer's priority must be a whole number "+
				"from 0 to 100. Correct the priorities, or clear them.",
				m.NameAt(e.Index), m.NameAt(relating), m.NameAt(related), decode.Enumerate(faults, "and")), e.Index, relating, related)
		}
		m.model.Joints = append(m.model.Joints, joint)
	}
}

// connectionType reads an IfcConnectionTypeEnum. Anything else is as good as NOTDEFINED.
func connectionType(f decode.Field) string {
	if at := f.Enum(); f.Expect(slices.Contains(connectionTypes, at), decode.Enumerate(connectionTypes, "or")) {
		return at
	}
	return "NOTDEFINED"
}

// priorities reads a list of priorities, and appends its first fault to faults.
func priorities(f decode.Field, faults []string) ([]int64, []string) {
	written := f.List()
	if !f.IsList() {
		return nil, faults
	}
	values, whole, inRange := make([]int64, written.Len()), true, true
	for i, value := range written.Values {
		n, ok := value.Int()
		if values[i], whole = n, whole && ok; inRange && (!ok || n < 0 || n > 100) {
			inRange, faults = false, append(faults, decode.QuoteValue(value)+" in "+f.Attribute.Name)
		}
	}
	if !whole {
		return nil, faults
	}
	return values, faults
}

// connectionGeometry reads where two elements meet: for a joint, the curves that cap their ends.
func (m *mapper) connectionGeometry(e *decode.Entity, relating, related int) topology.Attributes {
	kind, onRelating, onRelated := shape.ConnectionSides(e.Ref("ConnectionGeometry"))
	if kind == 0 {
		return nil
	}
	m.Tolerant = true // no rule reads these
	values := topology.Attributes{"geometryKind": kind.String()}
	if points := m.shapes.PlacedShape(onRelating, kind, m.frameAt(relating)).Points; points != nil {
		values["relatingGeometry"] = points
	}
	if points := m.shapes.PlacedShape(onRelated, kind, m.frameAt(related)).Points; points != nil {
		values["relatedGeometry"] = points
	}
	return values
}

// mapElementConnections maps each IfcRelConnectsElements that is not a joint.
func (m *mapper) mapElementConnections() {
	for _, index := range m.elementConnections {
		e := m.Open(index)
		realizing := m.itemsIn(e.Get("RealizingElements"))
		relating, related, ok := m.readEnds(e, jointEnds)
		if !ok {
			continue
		}
		identity := new(m.identify(e))
		m.model.Relations = append(m.model.Relations, topology.Relation{
			Identity: identity, Type: topology.ConnectsElement, From: m.IDAt(relating), To: m.IDAt(related),
			Description: m.describeRelationship(e, m.connectionGeometry(e, relating, related)),
		})
		for _, element := range realizing {
			for _, to := range slices.Compact([]int{relating, related}) {
				m.model.Relations = append(m.model.Relations, topology.Relation{
					Identity: identity, Type: topology.Realizes, From: m.IDAt(element), To: m.IDAt(to),
					Description: m.describeRelationship(e, nil),
				})
			}
		}
	}
}

// orientCenterlines turns round each axis that comes from a body if its joints say that it starts at the other end.
func (m *mapper) orientCenterlines() {
	elements, votes := m.model.Elements, map[int32]int{}
	vote := func(own, other topology.JointSide) {
		e, line := &elements[own.Element], geom.Polyline(elements[other.Element].Axis.Points)
		if !e.AxisDerived || len(line) == 0 || len(line) > shape.MaxChords || own.At != "ATSTART" && own.At != "ATEND" {
			return
		}
		if startsThere := line.Dist(e.Axis.Points[0]) < line.Dist(e.Axis.Points[1]); startsThere == (own.At == "ATSTART") {
			votes[own.Element]++
		} else {
			votes[own.Element]--
		}
	}
	for _, joint := range m.model.Joints {
		vote(joint.Relating, joint.Related)
		vote(joint.Related, joint.Relating)
	}
	for element, inFavour := range votes {
		if inFavour < 0 {
			slices.Reverse(elements[element].Axis.Points)
		}
	}
}
