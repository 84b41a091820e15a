package ifc

import (
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/schema"
)

// use is one of an item's inverse attributes.
type use struct {
	item    int
	inverse *schema.Inverse
}

// inverseKey names the inverses of one class that a reference in one attribute counts towards.
type inverseKey struct {
	target    *decode.Class
	attribute *decode.Attribute
}

// countUse records that a field refers to an item, if the schema bounds the number of such references.
func (m *mapper) countUse(f decode.Field, item int) {
	key := inverseKey{m.ClassAt(item), f.Attribute}
	inverses, known := m.inverses[key]
	if !known {
		for i := range key.target.Entity.Inverses {
			inverse := &key.target.Entity.Inverses[i]
			if inverse.Max != schema.Unbounded && inverse.Attribute == f.Attribute.Name && f.Owner.Is(inverse.Entity) {
				inverses = append(inverses, inverse)
			}
		}
		m.inverses[key] = inverses
	}
	for _, inverse := range inverses {
		m.uses[use{item, inverse}] = append(m.uses[use{item, inverse}], f.Owner.Index)
	}
}

// requiredInverses are those with a lower bound whose relationships are read. That of a connection is left to the
// rule orphan-connection.
var requiredInverses = []string{"IsGroupedBy", "AssignedToStructuralItem"}

func (m *mapper) checkInverses() {
	for u, holders := range m.uses {
		if len(holders) > u.inverse.Max {
			m.Add(decode.CodeCardinality, u.item, fmt.Sprintf("%s is in %d relationships where %s allows %s (%s): %s. Keep one, or merge them.",
				m.NameAt(u.item), len(holders), m.Schema.Version, decode.DescribeBounds(u.inverse.Bounds), u.inverse.Name,
				m.NamesAt(holders)), append([]int{u.item}, holders...)...)
		}
	}
	for _, role := range []decode.Role{decode.RoleAnalysisModel, decode.RoleObject} {
		for _, index := range m.instances[role] {
			m.checkRequiredInverses(int(index))
		}
	}
}

func (m *mapper) checkRequiredInverses(index int) {
	inverses := m.ClassAt(index).Entity.Inverses
	for i := range inverses {
		inverse := &inverses[i]
		if inverse.Min > 0 && slices.Contains(requiredInverses, inverse.Name) && m.uses[use{index, inverse}] == nil {
			m.Report(decode.CodeCardinality, index, inverse.Name, "has no %s, but %s requires one (%s). Add it, or remove the object.",
				inverse.Entity, m.Schema.Version, inverse.Name)
		}
	}
}
