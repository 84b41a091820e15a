package main

import "github.com/loadpath/loadpath/internal/testkit/ifctest"

// plantFrameFaults makes the mistakes that examples/README.md lists, but for those of the ridge and the walls.
func (h *house) plantFrameFaults() {
	// The column stands on a node of its own, in the same place as its support.
	foot := h.node("Node A4/0", 0, h.at(3, 0, 0).At)
	h.members["Column A4/1"].Links[0].Set(6, foot)

	// Hinges that also release torsion, at both ends.
	for _, link := range h.members["Beam B1-B2/2"].Links {
		link.Release(ifctest.Pinned)
	}

	double := h.Bar("Beam A1-A2/2 copy", h.at(0, 0, 2), h.at(1, 0, 2))
	h.Section(beam.section, double)
	h.Reference(h.storeys[2], double)

	h.Group(h.Root("IfcGroup", "Phase 2", nil)).Set(3, "Phase 2 members")
}
