package main

import (
	"fmt"
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// buildShed writes a steel shed as most files have one: bodies, and no analysis model. One purlin is above its rafters.
func buildShed() []byte {
	const (
		bays, bay, span = 3, 5.0, 10.0
		eaves, ridge    = 4.0, 5.5
		lift            = 0.08
	)
	f, p := ifctest.New(), ifctest.P
	storey := f.Storey("Ground floor", 0)
	add := func(class, name string, section ifctest.Section, from, to geom.Vec) {
		f.Contain(storey, f.Prism(class, name, section, from, to))
	}
	for frame := range bays + 1 {
		x := bay * float64(frame)
		for side, y := range []float64{0, span} {
			name := fmt.Sprintf("%c%d", 'A'+side, frame+1)
			add("IfcFooting", "Pad "+name, pad, p(x, y, -0.5), p(x, y, 0))
			add("IfcColumn", "Column "+name, column.section, p(x, y, 0), p(x, y, eaves))
			add("IfcBeam", "Rafter "+name, beam.section, p(x, y, eaves), p(x, span/2, ridge))
		}
	}
	slope := math.Atan2(ridge-eaves, span/2)
	seat := beam.section.Depth/2/math.Cos(slope) + purlin.section.Depth/2 + purlin.section.Width/2*math.Tan(slope) // from the rafter's axis to the purlin's
	for row, y := range []float64{0.5, 2.5, 4.5, 5.5, 7.5, 9.5} {
		for i := range bays {
			z := ridge - math.Abs(y-span/2)*math.Tan(slope) + seat
			if row == 1 && i == 1 {
				z += lift
			}
			const setback = 0.05 // short of the frame's axis, so that purlins in line are not in contact
			add("IfcBeam", fmt.Sprintf("Purlin %d/%d", row+1, i+1), purlin.section, p(bay*float64(i)+setback, y, z), p(bay*float64(i+1)-setback, y, z))
		}
	}
	return f.Bytes()
}
