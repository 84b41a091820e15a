package report

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/loadpath/loadpath/store"
)

func text(s *string) string {
	if s == nil {
		return ""
	}
	return *s
}

func number(n int) string { return humanize.Comma(int64(n)) }

// count takes a noun whose plural ends in s.
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return number(n) + " " + noun
}

// inWords lists the severities that occur: "2 errors, 1 warning".
func (s Summary) inWords() string {
	var parts []string
	if s.Errors > 0 {
		parts = append(parts, count(s.Errors, "error"))
	}
	if s.Warnings > 0 {
		parts = append(parts, count(s.Warnings, "warning"))
	}
	if s.Infos > 0 {
		parts = append(parts, number(s.Infos)+" info")
	}
	return strings.Join(parts, ", ")
}

// position is to the millimetre.
func position(p [3]float64) string {
	return fmt.Sprintf("(%s, %s, %s) m", decimals(p[0], 3), decimals(p[1], 3), decimals(p[2], 3))
}

func distance(metres float64) string {
	if metres < 1 {
		return decimals(metres*1000, 1) + " mm"
	}
	return decimals(metres, 3) + " m"
}

// whereabouts is where a finding is in the building and in the file, or "".
func whereabouts(f store.Finding) string {
	var parts []string
	if f.Location != nil {
		parts = append(parts, "at "+position(*f.Location))
	}
	if f.Line > 0 {
		parts = append(parts, fmt.Sprintf("line %d of the file", f.Line))
	}
	return strings.Join(parts, ", ")
}

// itemLabel is the shortest way to name an item.
func itemLabel(item store.Item) string {
	if name := strings.TrimSpace(text(item.Name)); name != "" {
		return Printable(name)
	}
	return fmt.Sprintf("#%d", item.ID)
}

func itemCells(item store.Item) []string {
	return []string{fmt.Sprintf("#%d", item.ID), Printable(text(item.GlobalID)), Printable(item.Class), Printable(text(item.Name))}
}

// subject names a finding's first few items.
func subject(f store.Finding) string {
	const named = 3
	var labels []string
	for _, item := range f.Items[:min(len(f.Items), named)] {
		labels = append(labels, itemLabel(item))
	}
	if len(f.Items) > named {
		return fmt.Sprintf("%s and %s more", strings.Join(labels, ", "), number(len(f.Items)-named))
	}
	return strings.Join(labels, ", ")
}

// details is a finding as plain lines, for the formats that have a field of free text.
func details(f store.Finding) string {
	const listed = 50
	lines := []string{Printable(f.Message)}
	if where := whereabouts(f); where != "" {
		lines = append(lines, where)
	}
	if f.Repairable {
		lines = append(lines, "repairable: `loadpath repair` mends it")
	}
	for _, item := range f.Items[:min(len(f.Items), listed)] {
		lines = append(lines, strings.Join(strings.Fields(strings.Join(itemCells(item), " ")), " "))
	}
	if len(f.Items) > listed {
		lines = append(lines, "and "+count(len(f.Items)-listed, "more item"))
	}
	return strings.Join(lines, "\n")
}
