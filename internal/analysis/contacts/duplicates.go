package contacts

import (
	"strings"

	"github.com/loadpath/loadpath/internal/topology"
)

// findDuplicates adds a fact for each cluster of load-bearing elements of one class that have the same body.
func findDuplicates(m *topology.Model, touch float64) {
	first := map[int32]int32{} // for a copy, the element that it repeats
	copies := map[int32][]int64{}
	var originals []int32
	for _, c := range m.Physical.Contacts {
		original, other := min(c.From, c.To), max(c.From, c.To)
		_, isCopy := first[original]
		if _, known := first[other]; known || isCopy || c.Gap > touch || !same(&m.Elements[original], &m.Elements[other], touch) {
			continue
		}
		if copies[original] == nil {
			originals, copies[original] = append(originals, original), []int64{m.Elements[original].ID}
		}
		first[other], copies[original] = original, append(copies[original], m.Elements[other].ID)
	}
	for _, original := range originals {
		center := m.Elements[original].Body.Solid.Box.Center()
		m.Facts = append(m.Facts, topology.Fact{Kind: "duplicate-element", Items: copies[original], Location: &center})
	}
}

func same(a, b *topology.Element, touch float64) bool {
	return a.Body.Bearing && b.Body.Bearing && plainClass(a) == plainClass(b) && a.Body.Solid.Matches(b.Body.Solid, touch)
}

func plainClass(e *topology.Element) string {
	return strings.TrimSuffix(strings.TrimSuffix(e.Class, "StandardCase"), "ElementedCase")
}
