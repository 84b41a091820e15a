package report

import (
	"encoding/csv"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/loadpath/loadpath/store"
)

// CSVWriter writes rows that are safe to open in a spreadsheet.
type CSVWriter struct {
	csv   *csv.Writer
	cells []string
}

// NewCSVWriter starts a CSV file with its header.
func NewCSVWriter(w io.Writer, columns []string) (*CSVWriter, error) {
	c := &CSVWriter{csv: csv.NewWriter(w)}
	for _, column := range columns {
		c.cells = append(c.cells, csvText(column))
	}
	return c, c.csv.Write(c.cells)
}

// Write adds a row. Numbers keep every digit, null is an empty cell, and lists and maps are JSON.
func (c *CSVWriter) Write(row ...any) error {
	c.cells = c.cells[:0]
	for _, value := range row {
		c.cells = append(c.cells, csvCell(value))
	}
	return c.csv.Write(c.cells)
}

// Flush ends the file.
func (c *CSVWriter) Flush() error {
	c.csv.Flush()
	return c.csv.Error()
}

// TableCSV writes the answer to a query as CSV.
func TableCSV(w io.Writer, table store.Table) error {
	out, err := NewCSVWriter(w, table.Columns)
	if err != nil {
		return err
	}
	for _, row := range table.Rows {
		if err := out.Write(row...); err != nil {
			return err
		}
	}
	return out.Flush()
}

func csvCell(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return csvText(v)
	case int64:
		return strconv.FormatInt(v, 10)
	}
	var text strings.Builder
	if err := JSONLine(&text, value); err != nil {
		return csvText(cellText(value))
	}
	return guardSemicolons(strings.TrimSuffix(text.String(), "\n"))
}

var formulaAfterSemicolon = regexp.MustCompile(`;([\s"]*[-=+@])`)

// guardSemicolons is for the spreadsheets of much of Europe, which start a new cell at each semicolon.
func guardSemicolons(s string) string {
	if !strings.Contains(s, ";") {
		return s
	}
	return formulaAfterSemicolon.ReplaceAllString(s, ";'$1")
}

var negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?([eE][-+]?\d+)?$`)

// csvText puts an apostrophe before what a spreadsheet would take for a formula. East Asian editions also take the
// full-width signs.
func csvText(s string) string {
	s = guardSemicolons(Printable(s))
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s, unicode.IsSpace))
	if strings.ContainsRune("=+-@＝＋－＠", first) && !negativeNumber.MatchString(s) {
		return "'" + s
	}
	return s
}
