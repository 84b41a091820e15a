package cypher

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestOnlyStatementsThatNeedTheirSourceHaveOne(t *testing.T) {
	const opening = "// name: x\n//\n// A count(of) it's UNION.\nMATCH (f:Fact {rev: $rev, kind: 'gap'})\n"
	for text, want := range map[string]Source{
		opening + "RETURN 'no count(here), nor UNION' AS message":                    {"Fact", "gap"},
		opening + "CALL (f) { UNWIND f.items AS i RETURN min(i) AS least } RETURN 1": {"Fact", "gap"},
		"MATCH (d:Diagnostic {rev: $rev, code: 'odd'}) RETURN d":                     {"Diagnostic", "odd"},

		opening + "WITH COUNT (f) AS n WHERE n = 0 RETURN n":                           {},
		opening + "RETURN '{', collect(f), '}'":                                        {},
		opening + "RETURN {all: collect(f)}":                                           {},
		opening + "RETURN 'http://x', sum(f.gap)":                                      {},
		opening + "RETURN f UNION MATCH (m:Member {rev: $rev}) RETURN m AS f":          {},
		"OPTIONAL MATCH (f:Fact {rev: $rev, kind: 'gap'}) RETURN f":                    {},
		"MATCH (f:Fact {rev: $rev}) WHERE f.kind IN ['gap', 'slip'] RETURN f":          {},
		"// MATCH (f:Fact {rev: $rev, kind: 'gap'})\nMATCH (m {rev: $rev}) RETURN m":   {},
		"CALL () { MATCH (f:Fact {rev: $rev, kind: 'gap'}) RETURN count(f) } RETURN 1": {},
	} {
		if got, ok := sourceOf(text); got != want || ok != (want != Source{}) {
			t.Errorf("got %v, want %v, for:\n%s", got, want, text)
		}
	}
}

func TestUsersRulesHaveNoSource(t *testing.T) {
	dir := t.TempDir()
	text := "// name: mine\n// summary: Mine.\n// severity: info\nMATCH (f:Fact {rev: $rev, kind: 'near-miss'}) RETURN 'x' AS message, f.items AS items"
	if err := os.WriteFile(filepath.Join(dir, "mine.cypher"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	catalog, err := Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	builtIn := catalog.rules["coincident-nodes"]
	if got, _ := builtIn.Source(); got != (Source{"Fact", "coincident-nodes"}) {
		t.Errorf("a built-in rule has the source %v", got)
	}
	builtIn.Text += " UNION RETURN 1"
	for _, rule := range []Rule{catalog.rules["mine"], builtIn} {
		if got, ok := rule.Source(); ok {
			t.Errorf("%s has the source %v", rule.Name, got)
		}
	}
}

func TestNeedsThatARevisionMeetsAreNotAsked(t *testing.T) {
	var rule Rule
	for _, line := range []string{"derivation 2, placed members", "derivation 2 WHERE revision.walls > 0", "placed members WHERE revision.walls > 0"} {
		if err := rule.addNeeds(line); err != nil {
			t.Fatal(err)
		}
	}
	if len(rule.Unchecked) != 2 || len(rule.UncheckedIfOlder) != 4 || slices.ContainsFunc(rule.Unchecked, func(e string) bool { return strings.Contains(e, "MATCH") }) {
		t.Errorf("any revision is asked %q, and an older one also %q", rule.Unchecked, rule.UncheckedIfOlder)
	}
}
