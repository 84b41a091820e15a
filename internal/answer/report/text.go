package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/store"
)

// Text writes the report for a person: the verdict, what needs an engineer, and what repair mends. The counts come
// last, where a terminal leaves them in view.
func (c *Check) Text(w io.Writer, style Style) error {
	p := newPage(w, style)
	c.writeAnswer(p)
	if p.All {
		c.writeFindings(p, c.Findings)
	} else {
		c.writeFindings(p, c.fresh())
	}
	c.writeFixed(p)
	p.line()
	c.writeContents(p)
	c.writeRules(p)
	p.line()
	c.writeOutcome(p)
	return p.Flush()
}

func (c *Check) fresh() []Finding {
	return slices.DeleteFunc(slices.Clone(c.Findings), func(f Finding) bool { return f.Known })
}

func field(name string) string { return fmt.Sprintf("  %-10s", name) }

func (c *Check) writeContents(p *page) {
	p.line(p.paint(bold, Printable(c.String())))
	origin := c.File + ", " + c.Schema
	if c.Application != "" {
		origin += ", from " + c.Application
	}
	p.paragraph(field("File"), plain, Printable(origin))
	p.paragraph(field("Frame"), plain, frameContents(c.Counts))
	if c.Counts.Elements > 0 {
		p.paragraph(field("Physical"), plain, physicalContents(c.Counts))
	}
	p.paragraph(field("Tolerance"), plain, fmt.Sprintf("touching within %s, near within %s", distance(c.Tolerances.Touch), distance(c.Tolerances.Near)))
	for _, note := range c.Notes {
		p.paragraph(field("Note"), plain, Printable(note))
	}
}

func frameContents(n store.Counts) string {
	if n.Members+n.Connections+n.AnalysisModels == 0 {
		return "no analysis model"
	}
	contents := fmt.Sprintf("%s, %s (%s), %s",
		count(n.Members, "member"), count(n.Connections, "connection"), count(n.Supports, "support"), count(n.Links, "link"))
	if n.EccentricLinks > 0 {
		contents += fmt.Sprintf(" (%s eccentric)", number(n.EccentricLinks))
	}
	if n.AnalysisModels != 1 {
		contents += ", " + count(n.AnalysisModels, "analysis model")
	}
	return contents
}

func physicalContents(n store.Counts) string {
	contents := fmt.Sprintf("%s (%s), %s", count(n.Elements, "element"), count(n.Walls, "wall"), count(n.Joints, "joint"))
	if n.Contacts > 0 {
		contents += ", " + count(n.Contacts, "contact")
	}
	return contents
}

func (c *Check) writeFixed(p *page) {
	if c.Baseline != nil && len(c.Baseline.Fixed) > 0 {
		p.fixed("Fixed since the baseline", c.Baseline.Fixed)
	}
	if c.Baseline != nil {
		p.unchecked(c.Baseline.Unchecked)
	}
}

// writeRules counts the rules of each status. Those that could not look are always named, with the reason.
func (c *Check) writeRules(p *page) {
	var parts []string
	for _, outcome := range []struct {
		status store.RuleStatus
		words  string
	}{{store.Failed, "with findings"}, {store.Passed, "passed"}, {store.NotApplicable, "with nothing to look at"}, {store.NotChecked, "not checked"}} {
		names := c.rulesThat(outcome.status)
		if len(names) == 0 {
			continue
		}
		part := number(len(names)) + " " + outcome.words
		if p.All || len(c.Rules) <= listedFindings {
			part += " (" + strings.Join(names, ", ") + ")"
		}
		parts = append(parts, part)
	}
	p.paragraph(field("Rules"), plain, Printable(strings.Join(parts, ", ")))
	for _, spot := range c.blindSpots() {
		p.line()
		p.paragraph("  ", plain, Printable(spot.reason+" This holds back "+strings.Join(spot.rules, ", ")+"."))
	}
}

func (c *Check) writeOutcome(p *page) {
	if p.shortened || !p.All && c.Baseline != nil && c.Baseline.Known > 0 {
		p.paragraph("", faint, "Not everything is listed. Add --all to see it, and --only RULE for one rule.")
	}
	if c.Summary.NothingToCheck && c.holdsNoTopology() {
		p.paragraph("", faint, "To have a frame checked, export the structural analysis model, which most programs offer apart from the physical one.")
	}
	color := green
	switch {
	case c.Fails():
		color = red
	case c.Summary.NothingToCheck || c.Summary.NotChecked > 0 || len(c.fresh())+len(c.Losses()) > 0:
		color = yellow
	}
	p.paragraph("", bold+";"+color, c.Outcome())
}

// Outcome is the outcome in a sentence or two.
func (c *Check) Outcome() string {
	found := tally(c.fresh()).inWords()
	var verdict string
	switch b := c.Baseline; {
	case b != nil && found == "":
		verdict = fmt.Sprintf("No new findings; %s known, %s fixed.", number(b.Known), number(len(b.Fixed)))
	case b != nil:
		verdict = fmt.Sprintf("New: %s; %s known, %s fixed.", found, number(b.Known), number(len(b.Fixed)))
	case found != "":
		verdict = found + "."
	case !c.Summary.NothingToCheck:
		verdict = "No findings."
	}
	if c.Baseline != nil {
		verdict += lossWords(len(c.Baseline.Unchecked), c.Baseline.Lost)
	}
	return strings.TrimSpace(strings.TrimSpace(verdict+" "+c.whyNothingToCheck()) + " " + c.whatWasNotChecked())
}
