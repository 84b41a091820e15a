package report

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/loadpath/loadpath/internal/testkit/golden"
	"github.com/loadpath/loadpath/store"
)

func readBack(t *testing.T, content string) (*Baseline, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "baseline.json")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return ReadBaseline(path)
}

func baselineOf(t *testing.T, c *Check) *Baseline {
	t.Helper()
	baseline, err := readBack(t, jsonOf(t, c))
	if err != nil {
		t.Fatal(err)
	}
	return baseline
}

func TestBaseline(t *testing.T) {
	all := found().Findings
	baseline := baselineOf(t, NewCheck(tower(), withRules(slices.Delete(slices.Clone(all), 7, 8)), "error", nil))
	c := NewCheck(tower(), withRules(all[1:]), "error", baseline)
	if c.Summary.Failing != 1 {
		t.Errorf("%d findings fail, want the new one", c.Summary.Failing)
	}
	golden.Check(t, "baseline.txt", textOf(t, c, Style{}))

	// A report that was made with a baseline can be the next one.
	if next := NewCheck(tower(), withRules(all[1:]), "info", baselineOf(t, c)); next.Outcome() != "No new findings; 9 known, 0 fixed." || next.Summary.Failing != 0 {
		t.Errorf("the next run says %q, with %+v", next.Outcome(), next.Summary)
	}
}

func TestBaselineHandsOnGUIDs(t *testing.T) {
	first, renewed := NewCheck(tower(), found(), "error", nil), found()
	for _, finding := range renewed.Findings {
		for i, item := range finding.Items {
			finding.Items[i].GlobalID = new("2" + (*item.GlobalID)[1:])
		}
	}
	if got := guids(NewCheck(tower(), renewed, "error", baselineOf(t, first))); !slices.Equal(got, guids(first)) {
		t.Errorf("the GUIDs are %v, want %v", got, guids(first))
	}
}

func TestRuleThatDidNotRunFixesNothing(t *testing.T) {
	report := store.Report{Rules: []store.RuleResult{{Rule: "undefined-joint", Status: store.Passed}}}
	fixed := NewCheck(tower(), report, "error", baselineOf(t, NewCheck(tower(), found(), "error", nil))).Baseline.Fixed
	if len(fixed) != 1 || fixed[0].Rule != "undefined-joint" {
		t.Errorf("fixed: %+v", fixed)
	}
}

func TestBaselineAsPowerShellSavesIt(t *testing.T) {
	content, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(jsonOf(t, NewCheck(tower(), found(), "error", nil)))
	if baseline, err := readBack(t, content); err != nil || len(baseline.Findings) != 10 {
		t.Errorf("got %+v, %v", baseline, err)
	}
}

func TestBaselineGUIDIsNoPath(t *testing.T) {
	baseline, err := readBack(t, `{"findings": [{"rule": "a", "severity": "error", "guid": "../../x"}]}`)
	if err != nil || baseline.Findings[0].GUID != "" {
		t.Errorf("got %+v, %v", baseline, err)
	}
}

func TestBadBaselines(t *testing.T) {
	for content, want := range map[string]string{
		"":                                      "unexpected end",
		"tower@1\n  File":                       "invalid character",
		`{"results": []}`:                       "no list of findings",
		`{"findings": {"new": []}}`:             "cannot unmarshal object",
		`{"findings": [{"severity": "error"}]}`: "finding 1 names no rule",
		`{"findings": [{"rule": "a"}]}`:         "is not a severity",
	} {
		if _, err := readBack(t, content); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "baseline.json is not a report") {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}
