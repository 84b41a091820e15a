package integration

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

func operators(plan neo4j.Plan) []string {
	name, _, _ := strings.Cut(plan.Operator(), "@")
	names := []string{name}
	for _, child := range plan.Children() {
		names = append(names, operators(child)...)
	}
	return names
}

// A scan reads every stored model, so a small one would get slower as the store grows.
func TestNoTemplateScansTheStore(t *testing.T) {
	revision := loadFile(t, "../examples/house.ifc")
	catalog := must(builtIn())(t)
	templates := catalog.Queries()
	for _, rule := range catalog.Rules() {
		templates = append(templates, rule.Template)
	}
	for _, template := range templates {
		params := graphdb.Params{"rev": revision.Rev}
		for _, p := range template.Params {
			params[p.Name] = map[string]any{"item": 1, "point": graphdb.Point(0, 0, 0)}[p.Type]
			if !p.Required {
				params[p.Name] = p.Default
			}
		}
		query := graphdb.Query{Text: "EXPLAIN " + template.Text, Params: params}
		used := operators(must(graphdb.Of(testStore(t)).Stream(t.Context(), query, nil))(t).Summary.Plan())
		if at := slices.IndexFunc(used, func(name string) bool { return strings.HasSuffix(name, "Scan") }); at >= 0 {
			t.Errorf("%s uses %s", template.Name, used[at])
		}
		if template.Name == "neighbors" && slices.Contains(used, "VarLengthExpand(All)") {
			t.Errorf("neighbors lists every path, where it should visit each item once: %v", used)
		}
	}
}

func TestTheManualShowsTheExampleRule(t *testing.T) {
	rule, page := must(os.ReadFile("../examples/rules/long-member.cypher"))(t), must(os.ReadFile("../docs/templates.md"))(t)
	if !strings.Contains(string(page), string(rule)) {
		t.Error("docs/templates.md does not show examples/rules/long-member.cypher as it is")
	}
}

// Check leaves out a rule whose source is absent. This runs them all the same, and holds Check to what they find.
func TestRulesThatAreLeftOutWouldFindNothing(t *testing.T) {
	rules, leftOut := must(builtIn())(t).Rules(), 0
	everyRule := slices.Clone(rules)
	for i := range everyRule {
		if _, ok := everyRule[i].Source(); ok {
			everyRule[i].Text += "\n"
			leftOut++
		}
	}
	if leftOut < len(rules)/2 {
		t.Errorf("only %d of %d rules can be left out, so a first check will be slow", leftOut, len(rules))
	}
	for _, revision := range []store.Revision{loadFile(t, "../examples/house.ifc"), loadBytes(t, portalWith())} {
		got, want := must(testStore(t).Check(t.Context(), revision, rules))(t), must(testStore(t).Check(t.Context(), revision, everyRule))(t)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got  %+v\nwant %+v", got, want)
		}
	}
}
