package docs

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/cypher"
)

var update = flag.Bool("update", false, "rewrite the generated pages")

const rulesIntro = `# Rules

` + "`loadpath check`" + ` runs these. One defect gives one finding for each rule, which names the items to mend, where they are and what
to do. A rule with nothing to look at is *not applicable*, and one that could not look at everything is *not checked*. Neither has *passed*.

A *link* is an IfcRelConnectsStructuralMember or its subtype, and a *joint* an IfcRelConnectsPathElements. Connectivity is what
the links say. *Touching* is within 1 mm and *near* within 50 mm, unless ` + "`--touch` and `--near`" + ` say otherwise.
[Reports](reports.md) tells how to choose rules and severities, [Facts](facts.md) what the geometry assumes, and
[Your own rules and queries](templates.md) how to add more.
`

const queriesIntro = `# Queries

    loadpath query load-path --model house --param item='Ridge 1-2'

An *item* is given by its id (` + "`12` or `'#12'`" + `), else its GlobalId, else its name; write ` + "`name:12`" + ` for a name that looks like an
id. One that fits several items is refused with their ids. A *point* is ` + "`x,y,z`" + `. Values are SI and in world coordinates.
` + "`--format`" + ` is text, json or csv, and ` + "`--show`" + ` prints a query's Cypher. The [API](api.md) runs the same queries, and
[Your own rules and queries](templates.md) tells how to add more.
`

func TestReferenceIsGeneratedFromTheTemplates(t *testing.T) {
	catalog, err := cypher.Load()
	if err != nil {
		t.Fatal(err)
	}
	var rules, queries page
	for _, rule := range catalog.Rules() {
		rules.add("rules", rule.Template, string(rule.Severity))
	}
	for _, query := range catalog.Queries() {
		queries.add("queries", query, paramNames(query))
	}
	for file, want := range map[string]string{
		"rules.md":   rules.text(rulesIntro, "| Rule | Severity | Fires when |"),
		"queries.md": queries.text(queriesIntro, "| Query | Parameters | Answer |"),
	} {
		if *update {
			if err := os.WriteFile(file, []byte(want), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		got, _ := os.ReadFile(file)
		if diff := cmp.Diff(want, string(got)); diff != "" {
			t.Errorf("%s is out of date; run `make docs`\n%s", file, diff)
		}
	}
}

type page struct{ index, entries strings.Builder }

func (p *page) add(folder string, t cypher.Template, column string) {
	fmt.Fprintf(&p.index, "| [`%s`](#%[1]s) | %s | %s |\n", t.Name, column, t.Summary)
	fmt.Fprintf(&p.entries, "\n## %s\n\n%s ([Cypher](../cypher/%s/%[1]s.cypher))\n", t.Name, t.Summary, folder)
	if t.Description != "" {
		fmt.Fprintf(&p.entries, "\n%s\n", t.Description)
	}
	if len(t.Params) > 0 {
		p.entries.WriteString("\n| Parameter | Type | Default | Meaning |\n|---|---|---|---|\n")
	}
	for _, param := range t.Params {
		fmt.Fprintf(&p.entries, "| `%s` | %s | %s | %s |\n", param.Name, typeOf(param), defaultOf(param), param.Description)
	}
}

func (p *page) text(intro, header string) string {
	return "<!-- Generated from the templates' headers by `make docs`. -->\n" +
		intro + "\n" + header + "\n|---|---|---|\n" + p.index.String() + p.entries.String()
}

func paramNames(t cypher.Template) string {
	names := make([]string, len(t.Params))
	for i, p := range t.Params {
		names[i] = "`" + p.Name + "`"
	}
	return strings.Join(names, ", ")
}

func typeOf(p cypher.Param) string {
	switch {
	case p.Choices != nil:
		return "`" + strings.Join(p.Choices, "`, `") + "`"
	case p.Labels != nil:
		return "item: " + strings.Join(p.Labels, " or ")
	case p.Min != nil:
		return fmt.Sprintf("%d to %d", *p.Min, *p.Max)
	}
	return p.Type
}

func defaultOf(p cypher.Param) string {
	switch {
	case p.Required:
		return "required"
	case p.Default == nil:
		return "none"
	}
	return fmt.Sprint(p.Default)
}
