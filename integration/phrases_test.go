package integration

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

func TestPhrasesNameItemsAlike(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	for i, name := range []string{" A ", "", "  ", "D", "E"} {
		f.Node(name, float64(i), 0, 0).ID = int64(901 + i)
	}
	got := rows(t, loadBytes(t, f.Bytes()), `MATCH (c:Item {rev: $rev, id: 903})
		RETURN loadpath.name(c), loadpath.nameOf(901), loadpath.nameOf(null), loadpath.names([904]), loadpath.names([902, 901]),
		       loadpath.names(range(901, 905)), loadpath.numbers([1, 2]), loadpath.length(0.0125), loadpath.count(2, 'wall')`)
	want := []any{"#903", "'A'", nil, "'D'", "#902 and 'A'", "'A', #902, #903, 'D' and 1 more", "#1, #2", "12.5 mm", "2 walls"}
	if diff := cmp.Diff(want, got[0]); diff != "" {
		t.Error(diff)
	}
}

func TestARuleThatCannotLookHasNotPassed(t *testing.T) {
	t.Parallel()
	const blind = "// unchecked: 'It is dark.'\n"
	cases := map[string]struct {
		header, where string
		want          store.RuleStatus
		reason        string
	}{
		"sees":      {"// unchecked: null\n", "false", store.Passed, ""},
		"blind":     {blind + blind, "false", store.NotChecked, "It is dark."},
		"finds":     {blind, "true", store.Failed, "It is dark."},
		"idle":      {blind + "// applies: revision.walls > 0\n", "false", store.NotApplicable, ""},
		"undecided": {blind + "// applies: revision.encoding > 0\n", "false", store.NotChecked, "It is dark."},
	}
	dir := t.TempDir()
	var names []string
	for name, c := range cases {
		text := "// name: " + name + "\n// summary: x\n// severity: info\n" + c.header +
			"MATCH (m:Member {rev: $rev}) WHERE " + c.where + " RETURN loadpath.name(m) AS message, [m] AS items"
		if err := os.WriteFile(filepath.Join(dir, name+".cypher"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		names = append(names, name)
	}
	f := ifctest.New()
	f.Portal()
	rules := must(must(cypher.Load(dir))(t).Select(cypher.Selection{Only: names}))(t)
	for _, got := range must(testStore(t).Check(t.Context(), loadBytes(t, f.Bytes()), rules))(t).Rules {
		if c := cases[got.Rule]; got.Status != c.want || got.Reason != c.reason {
			t.Errorf("%s is %s: %q", got.Rule, got.Status, got.Reason)
		}
	}
}
