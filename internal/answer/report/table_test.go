package report

import (
	"encoding/json"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/loadpath/loadpath/internal/testkit/golden"
	"github.com/loadpath/loadpath/store"
)

func TestPrintable(t *testing.T) {
	for raw, want := range map[string]string{
		"Träger 梁 قوس \ufffd \\n": "Träger 梁 قوس \ufffd \\n",
		"a\r\n\tb":                `a\r\n\tb`,
		"\x00\x1b[2J\x7f":         `\x00\x1b[2J\x7f`,
		"\u0085\u009b":            `\u0085\u009b`,
		"\u202e\u2066\u200f":      `\u202e\u2066\u200f`,
		"\u2028\uffff":            `\u2028\uffff`,
		"\x9b\xff\ufffd":          `\x9b\xff` + "\ufffd",
	} {
		if got := Printable(raw); got != want {
			t.Errorf("Printable(%q) = %q, want %q", raw, got, want)
		}
	}
}

func TestJSONIsSafeAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		name := rapid.String().Draw(r, "start") + hostile + rapid.String().Draw(r, "end")
		text := strings.TrimSuffix(jsonOf(t, name), "\n")
		var back string
		if err := json.Unmarshal([]byte(text), &back); err != nil || back != name || !utf8.ValidString(text) || Printable(text) != text {
			r.Errorf("%q became %q: %v", name, text, err)
		}
	})
}

func TestCSVCells(t *testing.T) {
	for _, test := range []struct {
		value any
		want  string
	}{
		{"=1+1", "'=1+1"}, {"+3.00", "'+3.00"}, {"-A1", "'-A1"}, {"@SUM(A1)", "'@SUM(A1)"}, {"  =1", "'  =1"}, {"＝1", "'＝1"},
		{"-2+3", "'-2+3"}, {"\t=1", `\t=1`}, {"a=b", "a=b"}, {"", ""}, {"a;=1", "a;'=1"}, {"a; b", "a; b"},
		{"-1.5", "-1.5"}, {-1.5, "-1.5"}, {-2e-9, "-2e-9"}, {int64(-7), "-7"}, {2600000.123456789, "2600000.123456789"},
		{nil, ""}, {true, "true"}, {[]any{-1.0, "=x"}, `[-1,"=x"]`},
	} {
		if got := csvCell(test.value); got != test.want {
			t.Errorf("%#v is written %q, want %q", test.value, got, test.want)
		}
	}
}

func TestTables(t *testing.T) {
	table := store.Table{Columns: []string{"name", "length", "at", "=more\x1b"}, Rows: [][]any{
		{"大梁一", 12.3456789, []any{0.1 + 0.2, -1e-17, 2600000.5}, map[string]any{"b": nil, "a": "x"}},
		{"Tra\u0308ger", int64(-4), nil, true},
		{hostile, 2.5e-7, []any{}, nil},
	}}
	golden.Check(t, "table.txt", written(t, func(w io.Writer) error { return TableText(w, table) }))
	golden.Check(t, "table.csv", written(t, func(w io.Writer) error { return TableCSV(w, table) }))
}
