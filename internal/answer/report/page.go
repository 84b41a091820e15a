package report

import (
	"bufio"
	"cmp"
	"io"
	"strings"

	"github.com/loadpath/loadpath/cypher"
)

// Style says how text is laid out for a person.
type Style struct {
	Color bool
	Width int  // of the terminal; zero where there is none
	All   bool // list everything, however long
}

// Lines longer than this are hard to read, however wide the terminal is.
const narrowestPage, widestPage = 40, 100

// ink is the parameter of an ANSI escape sequence.
type ink string

const (
	plain  ink = ""
	bold   ink = "1"
	faint  ink = "2"
	red    ink = "31"
	green  ink = "32"
	yellow ink = "33"
	cyan   ink = "36"
)

func severityInk(severity cypher.Severity) ink {
	switch severity {
	case cypher.Error:
		return red
	case cypher.Warning:
		return yellow
	}
	return cyan
}

// page writes text that is already printable. Flush reports any error of writing.
type page struct {
	*bufio.Writer
	Style
	shortened bool // something was left out that All would show
}

func newPage(w io.Writer, style Style) *page {
	style.Width = min(max(cmp.Or(style.Width, widestPage), narrowestPage), widestPage)
	return &page{Writer: bufio.NewWriter(w), Style: style}
}

func (p *page) paint(color ink, s string) string {
	if !p.Color || color == plain || s == "" {
		return s
	}
	return "\x1b[" + string(color) + "m" + s + "\x1b[0m"
}

func (p *page) line(parts ...string) {
	_, _ = p.WriteString(strings.TrimRight(strings.Join(parts, ""), " ") + "\n")
}

// paragraph wraps body at spaces, with lead before its first line and as much space before the others.
func (p *page) paragraph(lead string, color ink, body string) {
	indent := width(lead)
	var words []string
	flush := func() {
		p.line(lead, p.paint(color, strings.Join(words, " ")))
		lead, words = strings.Repeat(" ", indent), nil
	}
	used := indent
	for word := range strings.SplitSeq(body, " ") {
		if len(words) > 0 && used+width(word) > p.Width {
			flush()
			used = indent
		}
		words, used = append(words, word), used+width(word)+1
	}
	flush()
}

// limit returns how many of n things to list. Leaving out just one would save no line.
func (p *page) limit(n, most int) int {
	if p.All || n <= most+1 {
		return n
	}
	p.shortened = true
	return most
}

// columns aligns rows, and closes up the columns that are empty throughout.
func columns(rows [][]string, right ...bool) []string {
	widths := columnWidths(rows)
	lines := make([]string, len(rows))
	for i, row := range rows {
		var cells []string
		var kept []int
		var sides []bool
		for c, cell := range row {
			if widths[c] > 0 {
				cells, kept, sides = append(cells, cell), append(kept, widths[c]), append(sides, c < len(right) && right[c])
			}
		}
		lines[i] = alignedRow(cells, kept, sides)
	}
	return lines
}
