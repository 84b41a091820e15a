package ifc

import (
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/topology"
)

var connectionTypes = []string{"ATSTART", "ATEND", "ATPATH", "NOTDEFINED"}

func (m *mapper) mapJoints() {
	for _, index := range m.instances[roleJoint] {
		e := m.open(int(index))
		relating, related, ok := m.readEnds(e, jointEnds)
		if !ok {
			continue
		}
		joint := topology.Joint{
			Identity:    m.identify(e),
			Relating:    topology.JointSide{Element: m.slots[relating], At: connectionType(e.get("RelatingConnectionType"))},
			Related:     topology.JointSide{Element: m.slots[related], At: connectionType(e.get("RelatedConnectionType"))},
			Description: m.describeRelationship(e, m.connectionGeometry(e, relating, related)),
		}
		var faults []string
		joint.Relating.Priorities, faults = priorities(e.get("RelatingPriorities"), faults)
		joint.Related.Priorities, faults = priorities(e.get("RelatedPriorities"), faults)
		if faults != nil {
			m.add(codePriority, e.index, fmt.Sprintf("%s, between %s and %s, has %s. A layer's priority must be a whole number "+
				"from 0 to 100. Correct the priorities, or clear them.",
				m.nameAt(e.index), m.nameAt(relating), m.nameAt(related), enumerate(faults, "and")), e.index, relating, related)
		}
		m.model.Joints = append(m.model.Joints, joint)
	}
}

// connectionType reads an IfcConnectionTypeEnum. Anything else is as good as NOTDEFINED.
func connectionType(f field) string {
	if at := f.enum(); f.expect(slices.Contains(connectionTypes, at), enumerate(connectionTypes, "or")) {
		return at
	}
	return "NOTDEFINED"
}

// priorities reads a list of priorities, and appends its first fault to faults.
func priorities(f field, faults []string) ([]int64, []string) {
	written := f.list()
	if !f.isList() {
		return nil, faults
	}
	values, whole, inRange := make([]int64, written.len()), true, true
	for i, value := range written.values {
		n, ok := value.Int()
		if values[i], whole = n, whole && ok; inRange && (!ok || n < 0 || n > 100) {
			inRange, faults = false, append(faults, quoteValue(value)+" in "+f.attribute.Name)
		}
	}
	if !whole {
		return nil, faults
	}
	return values, faults
}

// connectionGeometry reads where two elements meet: for a joint, the curves that cap their ends.
func (m *mapper) connectionGeometry(e *entity, relating, related int) topology.Attributes {
	kind, onRelating, onRelated := connectionSides(e.ref("ConnectionGeometry"))
	if kind == 0 {
		return nil
	}
	m.tolerant = true // no rule reads these
	values := topology.Attributes{"geometryKind": kind.String()}
	if points := m.placedShape(onRelating, kind, m.frameAt(relating)).Points; points != nil {
		values["relatingGeometry"] = points
	}
	if points := m.placedShape(onRelated, kind, m.frameAt(related)).Points; points != nil {
		values["relatedGeometry"] = points
	}
	return values
}

// mapElementConnections maps each IfcRelConnectsElements that is not a joint.
func (m *mapper) mapElementConnections() {
	for _, index := range m.elementConnections {
		e := m.open(index)
		realizing := m.itemsIn(e.get("RealizingElements"))
		relating, related, ok := m.readEnds(e, jointEnds)
		if !ok {
			continue
		}
		identity := new(m.identify(e))
		m.model.Relations = append(m.model.Relations, topology.Relation{
			Identity: identity, Type: topology.ConnectsElement, From: m.idAt(relating), To: m.idAt(related),
			Description: m.describeRelationship(e, m.connectionGeometry(e, relating, related)),
		})
		for _, element := range realizing {
			for _, to := range slices.Compact([]int{relating, related}) {
				m.model.Relations = append(m.model.Relations, topology.Relation{
					Identity: identity, Type: topology.Realizes, From: m.idAt(element), To: m.idAt(to),
					Description: m.describeRelationship(e, nil),
				})
			}
		}
	}
}
