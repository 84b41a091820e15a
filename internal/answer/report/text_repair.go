package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

// editWords gives, for each kind of edit, what it is counted as and what happens to that.
var editWords = map[string]struct{ noun, verb string }{
	"add-link": {"link", "added"}, "add-node": {"node", "added"}, "merge-nodes": {"node", "merged"},
	"remove-copy": {"spare connection", "removed"}, "remove-link": {"repeated link", "removed"},
	"add-joint": {"joint", "added"}, "remove-joint": {"repeated joint", "removed"}, "set-joint-types": {"joint", "given the right types"},
}

// RepairText sums up a repair for a person. Written says where the file went, and is empty if it went nowhere.
// With All, each edit is listed.
func RepairText(w io.Writer, r *repair.Repair, written string, style Style) error {
	p := newPage(w, style)
	if r.Verdict.AsLinked != store.NoFrame {
		p.paragraph("", bold+";"+verdictInk(r.Verdict), Printable(r.Verdict.Sentence()))
		p.line()
	}
	if len(r.Edits) > 0 {
		p.editCounts(r.Edits)
	}
	if p.All && len(r.Edits) > 0 {
		p.edits("Each edit", r.Edits)
	}
	if joining := slices.DeleteFunc(slices.Clone(r.Edits), func(e repair.Edit) bool { return !e.JoinsParts }); len(joining) > 0 {
		p.edits(fmt.Sprintf("Check %s where parts that each stand alone are joined", count(len(joining), "place")), joining)
	}
	p.doubts(r.Left)
	if p.shortened {
		p.paragraph("", faint, "Not everything is listed. Add --dry-run to see it.")
	}
	p.paragraph("", bold, Printable(repairOutcome(r, written)))
	return p.Flush()
}

func repairOutcome(r *repair.Repair, written string) string {
	switch edits := count(len(r.Edits), "edit"); {
	case written == "" && len(r.Edits) == 0:
		return "There is nothing to repair."
	case written == "":
		return edits + " to make. Nothing was written."
	case len(r.Edits) == 0:
		return "There is nothing to repair. The model was written unchanged to " + written + "."
	default:
		return "The model was written with " + edits + " to " + written + "."
	}
}

func (p *page) editCounts(edits []repair.Edit) {
	groups := groupBy(edits, func(e repair.Edit) string { return e.Kind + " " + e.Rule })
	slices.SortStableFunc(groups, func(a, b []repair.Edit) int { return len(b) - len(a) })
	rows := make([][]string, len(groups))
	for i, group := range groups {
		words := editWords[group[0].Kind]
		amount, noun, _ := strings.Cut(count(len(group), words.noun), " ")
		rows[i] = []string{amount, noun + " " + words.verb, group[0].Rule}
	}
	p.section("Edits", rows, true)
}

func (p *page) edits(heading string, edits []repair.Edit) {
	p.section(heading, p.firstRows(len(edits), func(i int) []string {
		return []string{edits[i].Kind, place(edits[i].Location), numbered(edits[i].Items)}
	}), false)
}

func (p *page) doubts(doubts []repair.Doubt) {
	for _, alike := range groupBy(doubts, func(d repair.Doubt) string { return d.Reason }) {
		p.section("Left to an engineer, since "+alike[0].Reason, p.firstRows(len(alike), func(i int) []string {
			return []string{place(alike[i].Location), numbered(alike[i].Items)}
		}), false)
	}
}

// firstRows returns as many of so many rows as are listed, and one that counts the rest.
func (p *page) firstRows(total int, row func(i int) []string) (rows [][]string) {
	for i := range p.limit(total, listedFindings) {
		rows = append(rows, row(i))
	}
	if rest := total - len(rows); rest > 0 {
		rows = append(rows, []string{"+ " + number(rest) + " more"})
	}
	return rows
}

// section is a heading, aligned rows and a blank line. The first column may be of numbers.
func (p *page) section(heading string, rows [][]string, startsWithNumber bool) {
	p.paragraph("", bold, heading)
	for _, line := range columns(rows, startsWithNumber) {
		p.line("  ", line)
	}
	p.line()
}

func place(location *[3]float64) string {
	if location == nil {
		return ""
	}
	return position(*location)
}

// numbered names items with their numbers, by which a text diff of the two files finds them.
func numbered(items []store.Item) string {
	var labels []string
	for _, item := range items[:min(len(items), 2*listedItems)] {
		label := fmt.Sprintf("#%d", item.ID)
		if name := text(item.Name); name != "" {
			label += " '" + Printable(name) + "'"
		}
		labels = append(labels, label)
	}
	if rest := len(items) - len(labels); rest > 0 {
		labels = append(labels, number(rest)+" more")
	}
	return strings.Join(labels, ", ")
}
