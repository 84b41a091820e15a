package integration

import (
	"bytes"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// swayingPortal has four hinges. No part of it is held before the whole is factored.
func swayingPortal(isBraced bool) []byte {
	f := ifctest.New()
	hinge := ifctest.Fixed
	hinge[4] = ifctest.Free
	a, b, c := f.Support("A", hinge, 0, 0, 0), f.Node("B", 0, 0, 4), f.Node("C", 6, 0, 4)
	f.Bar("Left", a, b)
	f.Bar("Right", f.Support("D", hinge, 6, 0, 0), c)
	for _, link := range f.Bar("Beam", b, c).Links {
		link.Release(hinge)
	}
	if isBraced {
		f.Bar("Brace", a, c).Set(8, ifctest.Enum("TENSION_MEMBER"))
	}
	return f.Bytes()
}

func mechanismResult(t *testing.T, st *store.Store, revision store.Revision) store.RuleResult {
	t.Helper()
	rules := must(must(builtIn())(t).Select(cypher.Selection{Only: []string{"mechanism"}}))(t)
	report := must(st.Check(t.Context(), revision, rules))(t)
	if report.Verdict != revision.Verdict {
		t.Errorf("the report says %+v, and its revision %+v", report.Verdict, revision.Verdict)
	}
	return report.Rules[0]
}

func TestAMechanismInAnEngineersWords(t *testing.T) {
	t.Parallel()
	revision := loadBytes(t, swayingPortal(false))
	if v := revision.Verdict; v.AsLinked != store.Moves || v.Mechanisms != 1 {
		t.Errorf("the verdict is %+v", v)
	}
	var messages []string
	for _, finding := range findings(t, revision) {
		messages = append(messages, finding.Message)
	}
	want := []string{"Members 'Beam', 'Right' and 'Left' can sway along X without strain. " +
		"It is allowed by the release of 'Beam' at 'B' (ry) and 'Beam' at 'C' (ry); by what is free at support 'D' (ry) and 'A' (ry). " +
		"To hold it, brace 'Beam' along X at (3, 0, 4), or make the joint at 'B' rigid."}
	if diff := cmp.Diff(want, messages); diff != "" {
		t.Error(diff)
	}
	moving := rows(t, revision, "MATCH (i:Item {rev: $rev}) WHERE i.id IS NOT NULL AND i.moves RETURN i.name ORDER BY i.name")
	if diff := cmp.Diff([][]any{{"B"}, {"Beam"}, {"C"}, {"Left"}, {"Right"}}, moving); diff != "" {
		t.Error(diff)
	}

	braced := loadBytes(t, swayingPortal(true))
	if result := mechanismResult(t, testStore(t), braced); braced.Verdict.AsLinked != store.Stands || result.Status != store.Passed {
		t.Errorf("with a brace: %+v and %+v", braced.Verdict, result)
	}
}

func TestPastItsBudgetTheVerdictIsUnknownUntilItIsRaised(t *testing.T) {
	t.Parallel()
	st, model := testStore(t), harness.ModelName(t)
	must(ingest.Reader(t.Context(), st, bytes.NewReader(swayingPortal(false)), "test.ifc", model, ingest.Options{VerdictBudget: 1e-9}))(t)
	starved := must(st.Revision(t.Context(), model, 0))(t)
	result := mechanismResult(t, st, starved)
	if starved.Verdict.AsLinked != store.UnknownStability || result.Status != store.NotChecked || !strings.Contains(result.Reason, "--verdict-budget") {
		t.Errorf("got %+v and %+v", starved.Verdict, result)
	}
	if again := loadAs(t, st, model, swayingPortal(false)); again.Number != 2 || again.Verdict.AsLinked != store.Moves {
		t.Errorf("the same file with the default budget is %s: %+v", again, again.Verdict)
	}
}

// wantNoVerdict holds a revision from before verdicts to saying so.
func wantNoVerdict(t *testing.T, st *store.Store, revision store.Revision) {
	t.Helper()
	result := mechanismResult(t, st, revision)
	if v := revision.Verdict; v.AsLinked != store.UnknownStability || !strings.Contains(v.Reason, "Load its file again") || result.Status != store.NotChecked {
		t.Errorf("%s: %+v and %+v", revision, v, result)
	}
}
