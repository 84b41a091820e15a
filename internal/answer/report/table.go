package report

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/loadpath/loadpath/store"
)

// widestColumn keeps one long cell from pushing every other row off the screen. The cell itself is never cut.
const widestColumn = 60

// TableText writes a table in aligned columns under their names. Numbers are set to the right and rounded for
// reading; null is an empty cell.
func TableText(w io.Writer, table store.Table) error {
	numeric := make([]bool, len(table.Columns))
	header := make([]string, len(table.Columns))
	for i, column := range table.Columns {
		header[i], numeric[i] = Printable(column), numericColumn(table.Rows, i)
	}
	lines := [][]string{header}
	for _, row := range table.Rows {
		cells := make([]string, len(row))
		for i, value := range row {
			if value != nil {
				cells[i] = cellText(value)
			}
		}
		lines = append(lines, cells)
	}
	widths := columnWidths(lines)
	rule := make([]string, len(header))
	for i := range rule {
		rule[i] = strings.Repeat("-", widths[i])
	}
	out := bufio.NewWriter(w)
	for _, cells := range slices.Insert(lines, 1, rule) {
		_, _ = out.WriteString(alignedRow(cells, widths, numeric) + "\n") // Flush reports the error
	}
	return out.Flush()
}

func numericColumn(rows [][]any, column int) (numeric bool) {
	for _, row := range rows {
		switch row[column].(type) {
		case nil:
		case int, int64, float64:
			numeric = true
		default:
			return false
		}
	}
	return numeric
}

func columnWidths(rows [][]string) []int {
	var widths []int
	for _, cells := range rows {
		for i, cell := range cells {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], min(width(cell), widestColumn))
		}
	}
	return widths
}

func alignedRow(cells []string, widths []int, right []bool) string {
	padded := make([]string, len(cells))
	for i, cell := range cells {
		gap := strings.Repeat(" ", max(widths[i]-width(cell), 0))
		if i < len(right) && right[i] {
			padded[i] = gap + cell
		} else {
			padded[i] = cell + gap
		}
	}
	return strings.TrimRight(strings.Join(padded, "  "), " ")
}

// cellWidths ignores the locale, so that the same table comes out everywhere.
var cellWidths = &runewidth.Condition{StrictEmojiNeutral: true}

func width(s string) int { return cellWidths.StringWidth(s) }

// cellText is a value of the graph as a person reads it.
func cellText(value any) string {
	switch v := value.(type) {
	case nil:
		return "null"
	case string:
		return Printable(v)
	case float64:
		return numberText(v)
	case []byte:
		return fmt.Sprintf("(%d bytes)", len(v))
	case []any:
		parts := make([]string, len(v))
		for i, element := range v {
			parts[i] = cellText(element)
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		var parts []string
		for _, key := range slices.Sorted(maps.Keys(v)) {
			parts = append(parts, Printable(key)+": "+cellText(v[key]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return Printable(fmt.Sprint(value))
}

// numberText keeps six decimals, which is a micrometre, and hides the rounding noise that placements leave around zero.
func numberText(v float64) string {
	const noise, small, large = 1e-12, 1e-3, 1e15
	switch size := math.Abs(v); {
	case size < noise:
		return "0"
	case size < small || size >= large:
		return strconv.FormatFloat(v, 'g', 4, 64)
	}
	return decimals(v, 6)
}

// decimals rounds to some places, and drops the zeros at the end.
func decimals(v float64, places int) string {
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v, 'f', places, 64), "0"), ".")
	if text == "-0" {
		return "0"
	}
	return text
}
