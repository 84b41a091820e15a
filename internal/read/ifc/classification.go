package ifc

import (
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/topology"
)

// classification is one entry of a classification system.
type classification struct {
	system, code, name string
	alone              topology.Attributes // for the items that have no other
}

// classified returns an item's classifications, and those of its type in systems that it has none in.
func (m *mapper) classified(own, inherited []int32) topology.Attributes {
	if len(own)+len(inherited) == 0 || !m.Spend(len(own)+len(inherited)) {
		return nil
	}
	var all []classification
	overridden := map[string]bool{}
	for i, index := range slices.Concat(own, inherited) {
		c := m.classification(int(index))
		if i < len(own) {
			overridden[c.system] = c.system != ""
		} else if overridden[c.system] {
			continue
		}
		all = append(all, c)
	}
	if len(all) == 1 {
		return all[0].alone
	}
	return classificationAttributes(all...)
}

func classificationAttributes(all ...classification) topology.Attributes {
	var systems, codes, names []string
	for _, c := range all {
		systems, codes, names = append(systems, c.system), append(codes, c.code), append(names, c.name)
	}
	return topology.Attributes{"classificationSystems": systems, "classificationCodes": codes, "classificationNames": names}
}

func (m *mapper) classification(index int) classification {
	c, known := m.classifications[index]
	if known {
		return c
	}
	e := m.Load(index)
	if e.Is("IfcClassificationReference") {
		c.code, c.name = e.Either("Identification", "ItemReference").Text(), e.Get("Name").Text()
	}
	var facets []string
	for facet := range e.Get("NotationFacets").Entities() {
		facets = append(facets, facet.Get("NotationValue").Text())
	}
	c.code += strings.Join(facets, " ")
	c.system = m.classificationSystem(e)
	c.alone = classificationAttributes(c)
	m.classifications[index] = c
	return c
}

func (m *mapper) classificationSystem(e *decode.Entity) string {
	if e.Is("IfcClassification") {
		return e.Get("Name").Text()
	}
	if !m.Enter(e) {
		return ""
	}
	defer m.Leave(e)
	return m.classificationSystem(e.Ref("ReferencedSource"))
}
