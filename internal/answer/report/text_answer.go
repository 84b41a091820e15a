package report

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

// sorting is findings by who deals with them.
type sorting struct {
	engineer, repairable, information []Finding
}

func sortOut(findings []Finding) (s sorting) {
	for _, f := range findings {
		switch {
		case f.Repairable:
			s.repairable = append(s.repairable, f)
		case f.Severity.AtLeast(cypher.Warning):
			s.engineer = append(s.engineer, f)
		default:
			s.information = append(s.information, f)
		}
	}
	return s
}

// collapses are the rules that say why a frame does not stand. Among findings of one severity they are the worst.
var collapses = []string{"no-supports", "floating-part", "unstable-supports", "mechanism", "release-mechanism", "unconnected-member"}

func worstFirst(findings []Finding) [][]Finding {
	groups := groupByRule(findings)
	rank := func(group []Finding) int {
		if group[0].Severity != cypher.Error {
			return len(collapses) + 1
		}
		if i := slices.Index(collapses, group[0].Rule); i >= 0 {
			return i
		}
		return len(collapses)
	}
	slices.SortStableFunc(groups, func(a, b []Finding) int { return rank(a) - rank(b) })
	return groups
}

func verdictInk(v store.Verdict) ink {
	switch v.AsRepaired {
	case store.Stands:
		return green
	case store.Moves, store.Unsupported:
		return red
	}
	return yellow
}

// writeAnswer gives the verdict, and says how much is left for an engineer.
func (c *Check) writeAnswer(p *page) {
	p.paragraph("", bold+";"+verdictInk(c.Verdict), Printable(c.Verdict.Sentence()))
	left := tally(sortOut(c.Findings).engineer)
	switch found := left.inWords(); {
	case c.Repairs == nil && found != "":
		p.paragraph("", plain, "An earlier release stored this revision, so what repair would mend is not told apart. Load its file again for that.")
	case left.Errors+left.Warnings == 1:
		p.paragraph("", bold, found+" needs an engineer.")
	case found != "":
		p.paragraph("", bold, strings.Replace(found, ", ", " and ", 1)+" need an engineer.")
	case c.Summary.Repairable > 0:
		p.paragraph("", bold, "No finding needs an engineer.")
	}
	if unchecked := c.whatWasNotChecked(); unchecked != "" {
		p.paragraph("", yellow, unchecked)
	}
}

func (c *Check) writeFindings(p *page, findings []Finding) {
	summaries := map[string]string{}
	for _, rule := range c.Rules {
		summaries[rule.Rule] = rule.Summary
	}
	inFull := func(groups [][]Finding) {
		for _, group := range groups {
			p.findings(group, summaries[group[0].Rule])
		}
	}
	sorted := sortOut(findings)
	inFull(worstFirst(sorted.engineer))
	if len(sorted.repairable) > 0 {
		c.writeRepairable(p, sorted.repairable, summaries)
		if p.All {
			inFull(worstFirst(sorted.repairable))
		}
	}
	if len(sorted.information) > 0 {
		p.line()
		p.line(p.paint(bold, "For information"))
		if p.All || len(sorted.information) <= listedFindings || len(sorted.information) == len(findings) {
			inFull(groupByRule(sorted.information))
		} else {
			p.ruleLines(groupByRule(sorted.information), summaries)
		}
	}
}

func (c *Check) writeRepairable(p *page, findings []Finding, summaries map[string]string) {
	p.line()
	p.line(p.paint(bold, "Repair mends "+count(len(findings), "finding")), "  ", p.paint(faint, tally(findings).inWords()))
	groups := groupByRule(findings)
	slices.SortStableFunc(groups, func(a, b []Finding) int { return len(b) - len(a) })
	p.ruleLines(groups, summaries)
	if c.Repairs != nil && c.Repairs.JoinsParts > 0 {
		p.paragraph("  ", yellow, fmt.Sprintf("In %s it joins parts that each stand alone. Its summary lists them.", count(c.Repairs.JoinsParts, "place")))
	}
	p.line("  Run: ", p.paint(bold, Printable(c.repairCommand())))
}

// ruleLines gives each rule's findings one line.
func (p *page) ruleLines(groups [][]Finding, summaries map[string]string) {
	rows := make([][]string, len(groups))
	for i, group := range groups {
		rows[i] = []string{number(len(group)), Printable(group[0].Rule)}
	}
	lines, widest := columns(rows, true), 0
	for _, line := range lines {
		widest = max(widest, width(line))
	}
	for i, line := range lines {
		p.paragraph("  "+line+strings.Repeat(" ", widest-width(line)+2), faint, Printable(summaries[groups[i][0].Rule]))
	}
	p.shortened = p.shortened || !p.All
}

func (c *Check) repairCommand() string {
	target := c.Path
	switch {
	case target != "":
	case c.HasSource:
		target = c.String()
	default:
		target = c.File
	}
	name := strings.TrimSuffix(c.File, ".gz")
	output := strings.TrimSuffix(name, path.Ext(name)) + "-repaired.ifc"
	if strings.HasPrefix(target, "-") {
		return "loadpath repair --output=" + shellWord(output) + " -- " + shellWord(target)
	}
	return "loadpath repair " + shellWord(target) + " --output " + shellWord(output)
}

var plainWord = regexp.MustCompile(`^[\pL\pN_@%+=:,./-]+$`)

// shellWord quotes a name so that the command can be pasted, whatever the name holds.
func shellWord(s string) string {
	if plainWord.MatchString(s) {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
