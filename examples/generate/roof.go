package main

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// roofLines run along the house, from the south eaves over the ridge to the north eaves.
var roofLines = []string{"South eaves", "South purlin", "Ridge", "North purlin", "North eaves"}

const ridge = 2

func (h *house) roofNode(frame, line int) *ifctest.Node {
	if line == 0 || line == len(roofLines)-1 {
		return h.at(frame, line/2, 2)
	}
	rise := roofRise * float64(min(line, len(roofLines)-1-line)) / ridge
	return h.node(fmt.Sprintf("%s node %d", roofLines[line], frame+1), 2, ifctest.P(float64(frame)*bay, float64(line)*bay/2, 2*storeyHeight+rise))
}

// roof puts a king-post truss on each frame, with purlins between them and wind braces in the end bays.
func (h *house) roof() {
	for frame := range frames {
		for line := 1; line < len(roofLines); line++ {
			h.bar(fmt.Sprintf("Rafter %d.%d", frame+1, line), rafter, 2, h.roofNode(frame, line-1), h.roofNode(frame, line))
		}
		for line, name := range []string{"South strut", "King post", "North strut"} {
			hinge(h.bar(fmt.Sprint(name, " ", frame+1), strut, 2, h.at(frame, 1, 2), h.roofNode(frame, line+1)))
			if frame > 0 {
				h.purlin(frame, line+1)
			}
		}
	}
	for _, end := range [][2]int{{0, 1}, {frames - 1, frames - 2}} {
		gable, inner := end[0], end[1]
		for n, lines := range [][2]int{{0, 1}, {2, 1}, {2, 3}, {4, 3}} {
			hinge(h.bar(fmt.Sprintf("Wind brace %d.%d", gable+1, n+1), strut, 2, h.roofNode(gable, lines[0]), h.roofNode(inner, lines[1])))
		}
	}
}

func (h *house) purlin(frame, line int) {
	from, to := h.roofNode(frame-1, line), h.roofNode(frame, line)
	if h.faulty && frame == 2 && line == ridge {
		to = h.node("Ridge end", 2, to.At.Sub(ifctest.P(0.03, 0, 0))) // a missed snap
	}
	h.bar(fmt.Sprintf("%s %d-%d", roofLines[line], frame, frame+1), purlin, 2, from, to)
}
