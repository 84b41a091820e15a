package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	listedFindings = 5  // of one rule
	listedCauses   = 10 // of one rule, where its findings have that many different ones
	listedItems    = 4  // of one finding
)

// groupByRule keeps the order in which the rules first occur, which is that of their gravest findings.
func groupByRule(findings []Finding) [][]Finding {
	return groupBy(findings, func(f Finding) string { return f.Rule })
}

func groupBy[T any](values []T, key func(T) string) (groups [][]T) {
	index := map[string]int{}
	for _, value := range values {
		k := key(value)
		if _, ok := index[k]; !ok {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], value)
	}
	return groups
}

// particulars are what differs between messages of one cause: quotations, classes, words with a digit, and plurals.
var particulars = regexp.MustCompile(`\s'[^']*'|\s?\bIfc\w+|\s?\S*\d\S*|s\b`)

// cause is what a finding's message says once its names and numbers are taken out.
func cause(f Finding) string {
	var names []string
	for _, item := range f.Items[:min(len(f.Items), listedItems)] {
		if item.Name != nil {
			names = append(names, *item.Name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	message := f.Message
	for _, name := range names {
		message = replaceWord(message, name, "0")
	}
	return string(f.Severity) + particulars.ReplaceAllString(" "+message, "")
}

// replaceWord leaves word alone inside longer words: a member named "a" is not in "has".
func replaceWord(s, word, with string) string {
	for _, after := range []string{" ", ",", ".", ":"} {
		s = strings.ReplaceAll(" "+s, " "+word+after, " "+with+after)[1:]
	}
	return strings.ReplaceAll(s, "'"+word+"'", with)
}

// findings lists one rule's findings. Of a long list it shows one for each cause, so that the one lost support is not
// hidden behind fifty spare copies.
func (p *page) findings(findings []Finding, summary string) {
	p.line()
	p.line(p.paint(bold, Printable(findings[0].Rule)), "  ", p.paint(severityInk(findings[0].Severity), tally(findings).inWords()))
	if summary != "" {
		p.paragraph("", faint, Printable(summary))
	}
	mixed := findings[0].Severity != findings[len(findings)-1].Severity
	if p.All || len(findings) <= listedFindings {
		for _, finding := range findings {
			p.finding(finding, mixed)
		}
		return
	}
	causes := groupBy(findings, cause)
	causes = causes[:min(len(causes), listedCauses)]
	rest := len(findings)
	p.shortened = p.shortened || len(causes) < len(findings)
	for _, alike := range causes {
		p.finding(alike[0], mixed)
		if rest -= len(alike); len(alike) > 1 {
			p.paragraph("    + ", plain, moreLikeThis(alike[1:]))
		}
	}
	if rest > 0 {
		p.line()
		p.line("  + ", number(rest), " more")
	}
}

func moreLikeThis(findings []Finding) string {
	const named = 6
	var names []string
	for _, finding := range findings[:min(len(findings), named)] {
		if len(finding.Items) > 0 {
			names = append(names, itemLabel(finding.Items[0]))
		}
	}
	more := number(len(findings)) + " more like this"
	if len(names) == 0 {
		return more
	}
	if names = slices.Compact(names); len(findings) > named {
		names = append(names, "...")
	}
	return more + ": " + strings.Join(names, ", ")
}

func (p *page) finding(f Finding, withSeverity bool) {
	message := Printable(f.Message)
	if withSeverity {
		message = fmt.Sprintf("[%s] %s", f.Severity, message)
	}
	if f.Repairable {
		message = "[repairable] " + message
	}
	if f.Known {
		message = "[known] " + message
	}
	p.line()
	p.paragraph("  - ", plain, message)
	if where := whereabouts(f.Finding); where != "" {
		p.line("      ", where)
	}
	rows := make([][]string, p.limit(len(f.Items), listedItems))
	for i := range rows {
		rows[i] = itemCells(f.Items[i])
	}
	for _, line := range columns(rows) {
		p.line("      ", p.paint(faint, line))
	}
	if rest := len(f.Items) - len(rows); rest > 0 {
		p.line("      ", p.paint(faint, "and "+count(rest, "more item")))
	}
}

func (p *page) fixed(heading string, findings []Finding) { p.briefly(heading, green, findings) }

// briefly lists findings that need no more than a name.
func (p *page) briefly(heading string, color ink, findings []Finding) {
	p.line()
	p.line(p.paint(bold, heading), "  ", p.paint(color, tally(findings).inWords()))
	var rows [][]string
	for _, group := range groupByRule(findings) {
		shown := p.limit(len(group), listedFindings)
		for _, finding := range group[:shown] {
			rows = append(rows, []string{Printable(finding.Rule), subject(finding.Finding), whereabouts(finding.Finding)})
		}
		if shown < len(group) {
			rows = append(rows, []string{Printable(group[0].Rule), "and " + number(len(group)-shown) + " more"})
		}
	}
	for _, line := range columns(rows) {
		p.line("  ", line)
	}
}
