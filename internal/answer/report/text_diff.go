package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/store"
)

const (
	listedObjects    = 8 // of one kind to which the same happened
	listedProperties = 5 // of one object
)

// DiffText writes what changed between two revisions, for a person.
func DiffText(w io.Writer, d diff.Diff, style Style) error {
	p := newPage(w, style)
	p.line(p.paint(bold, Printable(d.From+" -> "+d.To)))
	for _, kind := range diff.Kinds {
		p.changes(kind, "removed", red, asChanges(d.Removed))
		p.changes(kind, "added", green, asChanges(d.Added))
		p.changes(kind, "moved", yellow, slices.DeleteFunc(slices.Clone(d.Changed), func(c diff.Change) bool { return !c.Moved }))
		p.changes(kind, "changed", yellow, slices.DeleteFunc(slices.Clone(d.Changed), func(c diff.Change) bool { return c.Moved }))
	}
	fresh, fixed := asFindings(d.Findings.New), asFindings(d.Findings.Fixed)
	if len(fresh) > 0 {
		p.line()
		p.line(p.paint(bold, "New findings"))
		for _, group := range groupByRule(fresh) {
			p.findings(group, "")
		}
	}
	if len(fixed) > 0 {
		p.fixed("Fixed findings", fixed)
	}
	p.unchecked(asFindings(d.Findings.Unchecked))
	p.tallies(d.Summary)
	p.line()
	if p.shortened {
		p.line(p.paint(faint, "Not everything is listed. Add --all to see it."))
	}
	p.paragraph("", bold, diffVerdict(d))
	return p.Flush()
}

func asChanges(objects []diff.Object) []diff.Change {
	changes := make([]diff.Change, len(objects))
	for i, object := range objects {
		changes[i].Object = object
	}
	return changes
}

func asFindings(found []store.Finding) []Finding {
	findings := make([]Finding, len(found))
	for i, finding := range found {
		findings[i].Finding = finding
	}
	return findings
}

func diffVerdict(d diff.Diff) string {
	moved := 0
	for _, tally := range d.Summary {
		moved += tally.Moved
	}
	verdict := fmt.Sprintf("%s added, %s removed, %s moved, %s changed.",
		number(len(d.Added)), number(len(d.Removed)), number(moved), number(len(d.Changed)-moved))
	switch {
	case len(d.Summary) == 0:
		verdict = "Neither revision has members, connections, walls or joints to compare."
	case len(d.Added)+len(d.Removed)+len(d.Changed) == 0:
		verdict = "No member, connection, link, wall or joint differs."
	}
	if found := d.Findings; len(found.New)+len(found.Fixed) > 0 {
		verdict += fmt.Sprintf(" Findings: %s new, %s fixed.", number(len(found.New)), number(len(found.Fixed)))
	}
	return verdict + lossWords(len(d.Findings.Unchecked), d.Lost)
}

func (p *page) tallies(tallies []diff.Tally) {
	if len(tallies) == 0 {
		return
	}
	rows := [][]string{{"", "added", "removed", "moved", "changed", "unchanged"}}
	for _, t := range tallies {
		rows = append(rows, []string{string(t.Kind) + "s", number(t.Added), number(t.Removed), number(t.Moved), number(t.Changed), number(t.Unchanged)})
	}
	p.line()
	for _, line := range columns(rows, false, true, true, true, true, true) {
		p.line("  ", line)
	}
}

func (p *page) changes(kind diff.Kind, what string, color ink, changes []diff.Change) {
	changes = slices.DeleteFunc(changes, func(c diff.Change) bool { return c.Kind != kind })
	if len(changes) == 0 {
		return
	}
	p.line()
	p.line(p.paint(bold+";"+color, count(len(changes), string(kind))+" "+what))
	shown := changes
	if most := p.limit(len(changes), listedObjects); most < len(changes) {
		shown = varied(changes, most)
	}
	rows := make([][]string, len(shown))
	for i, change := range shown {
		rows[i] = []string{fmt.Sprintf("#%d", change.ID), objectLabel(change.Object), objectPlace(change.Object)}
	}
	for i, line := range columns(rows) {
		p.line("  ", line)
		p.change(shown[i])
	}
	if len(shown) < len(changes) {
		p.line("  + ", number(len(changes)-len(shown)), " more")
		if names := propertyCounts(changes); names != "" {
			p.paragraph("  What differs: ", plain, names)
		}
	}
}

// varied shows each set of changed properties once, so that one new profile is not hidden behind a thousand new names.
func varied(changes []diff.Change, most int) (shown []diff.Change) {
	groups := groupBy(changes, func(c diff.Change) string { return strings.Join(topics(c), "\x00") })
	slices.SortStableFunc(groups, func(a, b []diff.Change) int { return ownProperties(b[0]) - ownProperties(a[0]) })
	for _, group := range groups[:min(len(groups), most)] {
		shown = append(shown, group[:min(len(group), max(most/2/len(groups), 1))]...)
	}
	return shown
}

// topics are the names of the changed properties, with one name for all those of a property set.
func topics(c diff.Change) []string {
	names := make([]string, len(c.Properties))
	for i, property := range c.Properties {
		names[i] = property.Name
		if set, _, ok := strings.Cut(property.Name, "."); ok {
			names[i] = set + ".*"
		}
	}
	return slices.Compact(names)
}

// inSet is 1 for a property of a property set, which matters less to the structure than the item's own, else 0.
func inSet(name string) int { return min(strings.Count(name, "."), 1) }

func ownProperties(c diff.Change) (own int) {
	for _, property := range c.Properties {
		own += 1 - inSet(property.Name)
	}
	return own
}

// propertyCounts says in how many objects each property, or each property set, changed.
func propertyCounts(changes []diff.Change) string {
	const named = 12
	var names []string
	for _, change := range changes {
		names = append(names, topics(change)...)
	}
	groups := groupBy(names, func(name string) string { return name })
	slices.SortStableFunc(groups, func(a, b []string) int { return cmp.Or(inSet(a[0])-inSet(b[0]), len(b)-len(a)) })
	var parts []string
	for _, group := range groups[:min(len(groups), named)] {
		parts = append(parts, fmt.Sprintf("%s (%s)", Printable(group[0]), number(len(group))))
	}
	if len(groups) > named {
		parts = append(parts, "and "+number(len(groups)-named)+" more")
	}
	return strings.Join(parts, ", ")
}

func (p *page) change(c diff.Change) {
	const indent = "      "
	if c.Moved {
		p.paragraph(indent, faint, fmt.Sprintf("by %s; was %s", distance(c.Distance), objectPlace(c.Before)))
	}
	shown := p.limit(len(c.Properties), listedProperties)
	properties := slices.SortedStableFunc(slices.Values(c.Properties), func(a, b diff.PropertyChange) int {
		return inSet(a.Name) - inSet(b.Name)
	})
	for _, property := range properties[:shown] {
		p.paragraph(indent, faint, fmt.Sprintf("%s: %s -> %s", Printable(property.Name), valueText(property.From), valueText(property.To)))
	}
	if shown < len(c.Properties) {
		p.line(indent, p.paint(faint, "and "+number(len(c.Properties)-shown)+" more"))
	}
}

func valueText(value any) string {
	switch value {
	case nil:
		return "(unset)"
	case "":
		return `""`
	}
	return cellText(value)
}

// objectLabel names a link or joint by its ends, since its own name seldom says anything.
func objectLabel(o diff.Object) string {
	if len(o.Ends) == 2 {
		return itemLabel(o.Ends[0]) + " to " + itemLabel(o.Ends[1])
	}
	return Printable(text(o.Name))
}

func objectPlace(o diff.Object) string {
	switch {
	case o.Location == nil:
		return ""
	case len(o.Points) > 1 && !o.Surface:
		return strings.TrimSuffix(position(o.Points[0]), " m") + " to " + position(o.Points[len(o.Points)-1])
	}
	return "at " + position(*o.Location)
}
