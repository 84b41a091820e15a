package integration

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

func rulesNamed(t *testing.T, names ...string) []cypher.Rule {
	t.Helper()
	return must(must(builtIn())(t).Select(cypher.Selection{Only: names}))(t)
}

// againstBaseline checks the later revision with a report of the earlier one.
func againstBaseline(t *testing.T, before, after store.Revision, rules []cypher.Rule) *report.Check {
	t.Helper()
	st := testStore(t)
	first := report.NewCheck(before, must(st.Check(t.Context(), before, rules))(t), "info", nil)
	baseline := &report.Baseline{Counts: first.Counts, Findings: first.Findings}
	must(0, baseline.Trace(t.Context(), st, after))(t)
	return report.NewCheck(after, must(st.Check(t.Context(), after, rules))(t), "info", baseline)
}

func TestFindingsOfItemsWithNoGlobalIDOutliveRenumbering(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	f.Portal()
	for range 3 { // an abstract load, which has no GlobalId, on an action that has one
		f.Root("IfcStructuralPointAction", "Dead load", nil, nil, nil, f.Add("IfcStructuralLoad", nil), ifctest.Enum("GLOBAL_COORDS"), nil)
	}
	st, rules := testStore(t), rulesNamed(t, "malformed-instance")
	before := loadBytes(t, f.Bytes())
	after := loadAs(t, st, before.Model, ifctest.Reorder(ifctest.Renumber(f.Bytes(), 1), 2))

	if c := againstBaseline(t, before, after, rules); c.Baseline.Known != 3 || c.Baseline.New+len(c.Baseline.Fixed) > 0 {
		t.Errorf("against a baseline: %s", c.Outcome())
	}
	if found := must(diff.Revisions(t.Context(), st, before, after, rules))(t).Findings; len(found.New)+len(found.Fixed) > 0 {
		t.Errorf("in a diff: %+v", found)
	}
	var want []string
	for _, finding := range report.NewCheck(before, must(st.Check(t.Context(), before, rules))(t), "info", nil).Findings {
		want = append(want, finding.GUID)
	}
	served := startAPI(t, st, api.Options{Rules: rules}).model(after.Model).get("/findings").want(http.StatusOK)
	if got := stringsOf(served.at("items/*/guid")); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the API gives the GUIDs %v after renumbering, and the report gave %v", got, want)
	}
}

func TestWhatWentWithMuchElseIsNotFixed(t *testing.T) {
	t.Parallel()
	posts := func(count int, shortOnes ...int) []byte {
		f := ifctest.New()
		for i := range count {
			height := 3.0
			if slices.Contains(shortOnes, i) {
				height = 0.0001
			}
			f.LooseBar(fmt.Sprint("Post ", i), ifctest.P(float64(i), 0, 0), ifctest.P(float64(i), 0, height))
		}
		return f.Bytes()
	}
	st, rules := testStore(t), rulesNamed(t, "short-member")
	before := loadBytes(t, posts(12, 0, 11))
	after := loadAs(t, st, before.Model, posts(4))
	named := func(found store.Finding) string { return *found.Items[0].Name }

	c := againstBaseline(t, before, after, rules)
	if b := c.Baseline; len(b.Fixed) != 1 || named(b.Fixed[0].Finding) != "Post 0" || len(b.Unchecked) != 1 || c.Fails() ||
		!strings.Contains(c.Outcome(), "Much has gone: of 12 members, 4 left.") {
		t.Errorf("against a baseline: %s %+v", c.Outcome(), b)
	}
	d := must(diff.Revisions(t.Context(), st, before, after, rules))(t)
	if len(d.Findings.Fixed) != 1 || named(d.Findings.Fixed[0]) != "Post 0" || len(d.Findings.Unchecked) != 1 || len(d.Lost) != 1 || diff.Failing(d.Lost) {
		t.Errorf("in a diff: %+v, %+v", d.Findings, d.Lost)
	}
}
