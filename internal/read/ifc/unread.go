package ifc

import (
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

// noteUnplaced records why an item has no position, by the last defect that reading it met.
func (m *mapper) noteUnplaced(e *decode.Entity, cause string) {
	id, damage := m.IDAt(e.Index), topology.Damage{Cause: cause}
	if m.Culprit.ID != id {
		damage.Instance, damage.Line = m.Culprit.ID, m.Culprit.Line
	}
	if m.model.Unread.Positions == nil {
		m.model.Unread.Positions = map[int64]topology.Damage{}
	}
	m.model.Unread.Positions[id] = damage
}

// placeItem reads the placement and the topology of a member or connection.
func (m *mapper) placeItem(e *decode.Entity, models []int32, topologyIsOptional bool) (*shape.Frame, shape.Geometry) {
	m.Culprit = decode.Culprit{}
	at := m.structuralFrame(e, models)
	m.itemFrames[e.Class.Role][m.slots[e.Index]] = at
	if at == nil {
		m.noteUnplaced(e, topology.BadPlacement)
	}
	m.Culprit = decode.Culprit{}
	g := m.referenceTopology(e, kindOf(e), at, topologyIsOptional)
	if g.Kind == topology.Point && e.Class.Role == decode.RoleMember {
		m.Report(decode.CodeTopology, e.Index, "", "has only a vertex, where a member needs an edge or a face. Export it with one.")
		g = shape.Geometry{}
	}
	switch {
	case at == nil || len(g.Shape.Points) > 0:
	case m.Culprit.Line == 0 || m.Culprit.Code == decode.CodeTopology:
		m.noteUnplaced(e, topology.NoTopology)
	default:
		m.noteUnplaced(e, topology.BadGeometry)
	}
	return at, g
}

// placeElement reads an element's placement. With none, a wall that was taken to stand at the origin would have its
// joints blamed for that.
func (m *mapper) placeElement(e *decode.Entity) *shape.Frame {
	m.Culprit = decode.Culprit{}
	placement := e.Get("ObjectPlacement")
	at, cause := m.shapes.Placement(placement), topology.BadPlacement
	if !placement.IsSet() && m.mayJoin(e.Index) {
		at, cause = nil, topology.NoPlacement
	}
	if at == nil {
		m.noteUnplacedWall(e, cause)
	}
	m.Culprit = decode.Culprit{}
	return at
}

func (m *mapper) noteUnplacedWall(e *decode.Entity, cause string) {
	if m.joined.Has(e.Index) && e.Is("IfcWall") {
		m.noteUnplaced(e, cause)
	}
}

// readHolding runs what reads a connection's support or a member's releases, and notes the item if that meets a defect.
func (m *mapper) readHolding(item int, read func()) {
	defects := m.Defects
	if read(); m.Defects > defects {
		m.model.Unread.Conditions = append(m.model.Unread.Conditions, m.IDAt(item))
	}
}

// countUnread counts the records that were left out, and the joints that lack an end.
func (m *mapper) countUnread() {
	unread := &m.model.Unread
	unread.Joints = len(m.instances[decode.RoleJoint]) - len(m.model.Joints)
	counts := map[string]*int{
		"IfcStructuralMember": &unread.Members, "IfcStructuralConnection": &unread.Connections, "IfcWall": &unread.Walls,
		"IfcRelConnectsStructuralMember": &unread.Links, "IfcRelConnectsPathElements": &unread.Joints,
	}
	for _, problem := range m.File.Problems {
		if entity := m.Schema.Find(problem.Type); problem.Skipped && entity != nil {
			for class, count := range counts {
				if entity.IsA(class) {
					*count++
				}
			}
		}
	}
}
