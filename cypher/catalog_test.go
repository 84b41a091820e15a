package cypher

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const longMember = `// name: long-member
// summary: A member is longer than the works can deliver.
// severity: warning
// applies: revision.curveMembers > 0
// param: limit float = 12 | In metres.
//
// Split it.
MATCH (m:Member {rev: $rev}) WHERE m.length > $limit
RETURN 'Too long.' AS message, [m] AS items
`

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func TestBuiltInTemplatesAreNamedAsTheirFiles(t *testing.T) {
	catalog, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	for _, rule := range catalog.Rules() {
		if _, err := builtIn.ReadFile("rules/" + rule.Name + ".cypher"); err != nil {
			t.Error(err)
		}
		if rule.Description == "" {
			t.Errorf("rule %s has no explanation", rule.Name)
		}
	}
	for _, query := range catalog.Queries() {
		if _, err := builtIn.ReadFile("queries/" + query.Name + ".cypher"); err != nil {
			t.Error(err)
		}
	}
}

func TestLoadReadsAUsersRuleHoweverItWasSaved(t *testing.T) {
	want := Rule{
		Template: Template{
			Name: "long-member", Summary: "A member is longer than the works can deliver.", Description: "Split it.", Text: longMember,
			Params: []Param{{Name: "limit", Type: "float", Description: "In metres.", Default: 12.0}},
		},
		Severity: Warning, Applies: "revision.curveMembers > 0",
	}
	for name, text := range map[string]string{
		"plain.cypher":           longMember,
		"deep/er/WINDOWS.CYPHER": "\uFEFF" + strings.ReplaceAll(longMember, "\n", "\r\n"),
	} {
		catalog, err := Load(folderWith(t, map[string]string{name: text, "notes.txt": "x", "._plain.cypher": "\x00"}))
		if err != nil {
			t.Fatal(err)
		}
		got, err := catalog.Rule("long-member")
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestLoadRefusesABadTemplate(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"long-member", "Long Member", "in lower case with hyphens"},
		{"long-member", "cardinality", "the name cardinality is taken"},
		{"// summary: A member is longer than the works can deliver.\n", "", "needs a line `// summary"},
		{"severity: warning", "severity: fatal", `x.cypher:3: "fatal" is not a severity`},
		{"severity: warning", "severty: warning", "x.cypher:3: expected name, summary"},
		{"// severity: warning\n", "", "a rule needs a line `// severity"},
		{"float = 12", "float", "needs a default"},
		{"float = 12", "float = twelve", "x.cypher:5: parameter limit must be a number"},
		{"float = 12", "decimal = 12", "the type of limit must be"},
		{"float = 12", "int(9..1) = 12", "int(MIN..MAX)"},
		{"limit float", "rev float", "$rev is always bound"},
		{" | In metres.", "", "NAME TYPE [= DEFAULT] | description"},
		{"applies: revision.curveMembers > 0", "needs: daylight", `x.cypher:4: no need is named "daylight"`},
		{"'Too long.'", "loadpath.nome(m)", `x.cypher: no phrase is named "nome"`},
		{" {rev: $rev}", "", "would read every stored model"},
	} {
		_, err := Load(folderWith(t, map[string]string{"x.cypher": strings.Replace(longMember, c.old, c.new, 1)}))
		wantError(t, err, c.want)
	}
	_, err := Load(t.TempDir())
	wantError(t, err, "holds no .cypher file")
	_, err = Load(filepath.Join(t.TempDir(), "missing"))
	wantError(t, err, "is not a folder")
}

func TestBind(t *testing.T) {
	parsed, err := parse("x", `// name: x
// summary: x
// param: item item(Member, Wall) | x
// param: depth int(1..5) = 2 | x
// param: shape enum(T, straight) = null | x
// param: at point = 0,0,0 | x
// param: all bool = false | x
RETURN $rev`)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]string{"Member", "Wall"}, parsed.Params[0].Labels); diff != "" {
		t.Error(diff)
	}
	want := map[string]any{"item": "12", "depth": int64(5), "shape": "T", "at": [3]float64{1, -2.5, 3}, "all": true}
	for _, values := range []map[string]any{
		{"item": "12", "depth": "5", "shape": "t", "at": "1, -2.5, 3", "all": "true"},
		{"item": 12.0, "depth": 5.0, "shape": "T", "at": []any{1.0, -2.5, 3.0}, "all": true},
	} {
		got, err := parsed.Bind(values)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%v: %v\n%s", values, err, diff)
		}
	}
	defaults, _ := parsed.Bind(map[string]any{"item": "a"})
	if diff := cmp.Diff(map[string]any{"item": "a", "depth": int64(2), "shape": nil, "at": [3]float64{}, "all": false}, defaults); diff != "" {
		t.Error(diff)
	}
	for _, c := range []struct {
		name  string
		value any
		want  string
	}{
		{"item", nil, "x needs the parameter item"},
		{"depth", "6", "a whole number from 1 to 5"},
		{"depth", 1.5, "a whole number from 1 to 5"},
		{"shape", "L", "one of T, straight"},
		{"at", "1,5,2,5,3", "three numbers"},
		{"at", "NaN,0,0", "three numbers"},
		{"all", "maybe", "true or false"},
		{"dept", "1", `no parameter "dept": it takes item, depth`},
	} {
		values := map[string]any{"item": "a"}
		values[c.name] = c.value
		_, err := parsed.Bind(values)
		wantError(t, err, c.want)
	}
}

func TestSelect(t *testing.T) {
	catalog, err := Load(folderWith(t, map[string]string{"x.cypher": longMember}))
	if err != nil {
		t.Fatal(err)
	}
	rules, err := catalog.Select(Selection{
		Only: []string{"long-member", "cardinality"}, Skip: []string{"cardinality"},
		Severities: map[string]string{"long-member": "ERROR"}, Params: map[string]string{"long-member.limit": "18"},
	})
	if err != nil || len(rules) != 1 || rules[0].Severity != Error || !rules[0].FixedSeverity || rules[0].Params[0].Default != 18.0 {
		t.Errorf("got %+v, %v", rules, err)
	}
	if rule, _ := catalog.Rule("long-member"); rule.Severity != Warning || rule.Params[0].Default != 12.0 {
		t.Errorf("Select changed the catalogue: %+v", rule)
	}
	for want, selection := range map[string]Selection{
		`no rule is named "cardinalty"`: {Skip: []string{"cardinalty"}},
		`"loud" is not a severity`:      {Severities: map[string]string{"cardinality": "loud"}},
		"RULE.PARAMETER":                {Params: map[string]string{"limit": "1"}},
		"must be a number":              {Params: map[string]string{"long-member.limit": "1,5"}},
		"no rule is left":               {Only: []string{"cardinality"}, Skip: []string{"cardinality"}},
	} {
		_, err := catalog.Select(selection)
		wantError(t, err, want)
	}
}
