package cypher

import (
	"os"
	"strings"
	"testing"
)

func TestExpandWritesOutCallsAndNothingElse(t *testing.T) {
	for statement, want := range map[string]string{
		"loadpath.times(n)":                           "(CASE n WHEN 2 THEN 'twice' ELSE n + ' times' END)",
		"loadpath.times (f([1, 2], ')') + 1)":         "(CASE (f([1, 2], ')') + 1) WHEN 2 THEN 'twice' ELSE (f([1, 2], ')') + 1) + ' times' END)",
		"loadpath.count($noun, '$number, _x')":        "(($noun) + ' ' + ('$number, _x') + CASE ($noun) WHEN 1 THEN '' ELSE 's' END)",
		`'it\'s loadpath.a(' + "loadpath.b(" // it's`: "",
		"`loadpath.a(` /* loadpath.b(\n*/":            "",
		"my.loadpath.a(1) + loadpath.name":            "",
	} {
		if want == "" {
			want = statement
		}
		if got, err := Expand(statement); got != want || err != nil {
			t.Errorf("%s\ngot  %s, %v\nwant %s", statement, got, err, want)
		}
	}
}

func TestExpandRefusesABadCall(t *testing.T) {
	for statement, want := range map[string]string{
		"loadpath.nome(m)":  `no phrase is named "nome"`,
		"loadpath.name()":   "write loadpath.name(item)",
		"loadpath.count(1)": "write loadpath.count(number, noun)",
		"loadpath.name(m":   "is never closed",
		strings.Repeat("loadpath.length(", 40) + "1" + strings.Repeat(")", 40): "nested more than 16 deep",
	} {
		_, err := Expand(statement)
		wantError(t, err, want)
	}
}

func TestEveryPhraseIsInTheManualAndKeepsTheLineNumbers(t *testing.T) {
	page, err := os.ReadFile("../docs/templates.md")
	if err != nil {
		t.Fatal(err)
	}
	for name, p := range phrases() {
		call := phrasePrefix + name + "(" + strings.Join(p.params, ", ") + ")"
		if !strings.Contains(string(page), "`"+call+"`") {
			t.Errorf("docs/templates.md lacks %s", call)
		}
		if got, err := Expand(call); err != nil || strings.Contains(got, "\n") {
			t.Errorf("%s gives %q, %v", call, got, err)
		}
	}
	for name := range needs() {
		if !strings.Contains(string(page), "`"+name+"`") {
			t.Errorf("docs/templates.md lacks the need %s", name)
		}
	}
}
