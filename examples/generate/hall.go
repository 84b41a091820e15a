package main

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// buildHall writes four portal frames on pins, with hinged beams between them and no bracing, so that it folds along its length.
func buildHall() []byte {
	const span, eaves, ridge, spacing = 9.0, 4.0, 5.5, 4.5
	f := ifctest.New()
	f.Project.Set(3, "Example hall")
	var before []*ifctest.Node
	for i := range frames {
		y, name := float64(i)*spacing, func(what string) string { return fmt.Sprintf("%s%d", what, i+1) }
		tops := []*ifctest.Node{f.Node(name("Eaves A"), 0, y, eaves), f.Node(name("Apex "), span/2, y, ridge), f.Node(name("Eaves B"), span, y, eaves)}
		for side, row := range []string{"A", "B"} {
			top := tops[2*side]
			f.Section(column.section, f.Bar(name("Column "+row), f.Support(name("Support "+row), ifctest.Pinned, top.At.X, y, 0), top))
			f.Section(beam.section, f.Bar(name("Rafter "+row), top, tops[1]))
		}
		for j, from := range before {
			tie := f.Bar(fmt.Sprintf("%s%d-%d", []string{"Beam A", "Ridge ", "Beam B"}[j], i, i+1), from, tops[j])
			f.Section(beam.section, tie)
			for _, link := range tie.Links {
				link.Release(ifctest.Hinge)
			}
		}
		before = tops
	}
	return f.Bytes()
}
