package report

import (
	"io"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/golden"
	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

// careless is a sound frame whose export lost links: all is repairable but one warning and one info.
func careless() *Check {
	revision, report := tower(), found()
	revision.Verdict.AsRepaired, revision.Repairs = store.Stands, &store.Repairs{Edits: 9, JoinsParts: 2}
	for i := range report.Findings[:8] {
		report.Findings[i].Repairable = true
	}
	return NewCheck(revision, report, "error", nil)
}

func TestTextLeadsWithTheAnswer(t *testing.T) {
	c := careless()
	c.Path = "exports/Bob's tower.ifc"
	golden.Check(t, "repairable.txt", textOf(t, c, Style{}))
	if all := textOf(t, c, Style{All: true}); strings.Count(all, "[repairable]") != 8 {
		t.Errorf("not every repairable finding is listed:\n%s", all)
	}
}

func TestEveryFormatSaysWhatIsRepairable(t *testing.T) {
	marks := map[string]string{
		"check.json": `"repairable": true`, "check.csv": ",true", "junit.xml": "repairable: `loadpath repair`", "bcf.txt": "<Labels>repairable</Labels>",
	}
	for name, report := range formats(t, careless()) {
		if got := strings.Count(report, marks[name]); got != 8 {
			t.Errorf("%s has %q %d times, want 8", name, marks[name], got)
		}
	}
}

func TestRepairableFindingsCanBeAllowed(t *testing.T) {
	c := careless()
	if c.Summary.Failing != 8 {
		t.Errorf("%d findings fail the check, want all 8 errors", c.Summary.Failing)
	}
	if c.AllowRepairable(); c.Fails() || strings.Contains(written(t, c.JUnit), "<failure") {
		t.Errorf("it still fails: %+v", c.Summary)
	}
	c.Summary.FailOn = "warning"
	if c.AllowRepairable(); c.Summary.Failing != 1 {
		t.Errorf("%d findings fail the check, want the warning", c.Summary.Failing)
	}
}

func TestRepairText(t *testing.T) {
	r := &repair.Repair{
		Verdict: store.Verdict{AsLinked: store.Moves, AsRepaired: store.Stands},
		Edits: []repair.Edit{
			{Kind: "merge-nodes", Rule: "coincident-nodes", Items: []store.Item{node(1, "A"), node(2, hostile)}, Location: &[3]float64{4, 0, 3}, JoinsParts: true},
			{Kind: "add-link", Rule: "unlinked-contact", Items: []store.Item{bar(3, "Beam"), node(4, "")}, Location: &[3]float64{2, 0, 3}},
			{Kind: "add-link", Rule: "unlinked-contact", Items: []store.Item{bar(3, "Beam"), node(5, "E")}, Location: &[3]float64{1, 0, 3}},
		},
		Left: []repair.Doubt{{Reason: "their supports differ", Items: []store.Item{node(6, "Pin"), node(7, "Fix")}, Location: &[3]float64{}}},
	}
	golden.Check(t, "repair.txt", written(t, func(w io.Writer) error { return RepairText(w, r, "out.ifc", Style{}) }))
	golden.Check(t, "repair-dry-run.txt", written(t, func(w io.Writer) error { return RepairText(w, r, "", Style{All: true}) }))
}
