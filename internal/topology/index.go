package topology

import "sort"

// MemberIndex returns the position in Members of the one with an id, or -1.
func (m *Model) MemberIndex(id int64) int32 {
	return indexOf(len(m.Members), id, func(i int) int64 { return m.Members[i].ID })
}

// ConnectionIndex is MemberIndex for Connections.
func (m *Model) ConnectionIndex(id int64) int32 {
	return indexOf(len(m.Connections), id, func(i int) int64 { return m.Connections[i].ID })
}

// ElementIndex is MemberIndex for Elements.
func (m *Model) ElementIndex(id int64) int32 {
	return indexOf(len(m.Elements), id, func(i int) int64 { return m.Elements[i].ID })
}

// JointIndex is MemberIndex for Joints.
func (m *Model) JointIndex(id int64) int32 {
	return indexOf(len(m.Joints), id, func(i int) int64 { return m.Joints[i].ID })
}

func indexOf(count int, id int64, idAt func(int) int64) int32 {
	if i := sort.Search(count, func(i int) bool { return idAt(i) >= id }); i < count && idAt(i) == id {
		return int32(i)
	}
	return -1
}
