package bearing

import (
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/topology"
)

// widestSection, in metres, is the largest column whose outline is taken for that of a rolled section.
const widestSection = 1.0

// addCutBacks ties each beam to the columns whose outline it reaches without touching them. Revit stops a beam just
// outside the rectangle around a column, which in the hollow of an H is far from any steel, and draws no connection.
func (b *building) addCutBacks() {
	for _, column := range b.bodies {
		box := b.box(column)
		if b.body(column).Role != topology.Column || max(box.Max.X-box.Min.X, box.Max.Y-box.Min.Y) > widestSection {
			continue
		}
		touching := map[int32]bool{}
		for _, c := range b.contacts[column] {
			touching[across(c, column)] = true
		}
		outline := mesh.NewGroup([]mesh.Placed{mesh.Block(box)})
		b.search(box.Grow(b.near), func(beam int32) {
			if role := b.body(beam).Role; touching[beam] || role != topology.Beam && role != topology.Brace {
				return
			}
			if gap, ok := b.body(beam).Solid.Gap(outline, b.near, &b.budget); ok && gap.A.Z <= box.Max.Z {
				b.add(&topology.Contact{From: beam, To: column, Rests: true})
			}
		})
	}
}
