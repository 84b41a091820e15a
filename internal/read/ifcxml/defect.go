package ifcxml

import (
	"fmt"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/step"
)

// defect is a step.Problem whose instance has no number yet.
type defect struct {
	node    *node // nil outside any instance
	line    int
	message string
	skipped bool
	repeats int
}

func (c *converter) report(d defect) {
	if len(c.defects) >= step.MaxProblems {
		c.fail(d.line, fmt.Errorf("%w: it has more than %d defects", step.ErrDamaged, step.MaxProblems))
		return
	}
	c.defects = append(c.defects, d)
}

func (c *converter) reportAt(at place, what string) {
	c.report(defect{node: at.node, line: at.line, message: at.slot.name + " " + what})
}

func (c *converter) reportValue(at place, found, wanted string) {
	c.reportAt(at, fmt.Sprintf("holds %.40q, which is not %s", found, wanted))
}

// leaveUnread reports a name that the schema does not have. An exporter repeats
// such a name on every instance, so only the first is reported, with a count.
func (c *converter) leaveUnread(n *node, owner, name string, line int) {
	key := [2]string{owner, name}
	if at, seen := c.unread[key]; seen && at < len(c.defects) {
		c.defects[at].repeats++
		return
	}
	c.unread[key] = len(c.defects)
	c.report(defect{node: n, line: line, skipped: n == nil, message: fmt.Sprintf("%.40q is not part of %s and was not read", name, owner)})
}

func (c *converter) note(text string) {
	if !slices.Contains(c.notes, text) {
		c.notes = append(c.notes, text)
	}
}

func (d defect) problem() step.Problem {
	p := step.Problem{Line: d.line, ID: step.NoID, Message: d.message, Skipped: d.skipped}
	if d.node != nil {
		p.ID, p.Type = d.node.number, strings.ToUpper(d.node.class)
	}
	if d.repeats > 0 {
		p.Message += fmt.Sprintf(" (%d times in all)", d.repeats+1)
	}
	return p
}
