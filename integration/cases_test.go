package integration

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

const casesFolder = "../testdata/cases"

// smallCase is an entry of either cases.json.
type smallCase struct {
	File     string
	Refused  string                // a pattern for the error, if the file must be refused
	Findings map[string][][]string // by rule: for each finding, names that its items include
	Only     bool                  // no other rule has a warning or an error
	Cypher   [][2]any              // statements, each with its rows
}

func readCases(t *testing.T) (cases []smallCase) {
	t.Helper()
	if err := json.Unmarshal(readCaseFile(t, "cases.json"), &cases); err != nil {
		t.Fatal(err)
	}
	return cases
}

func readCaseFile(t *testing.T, name string) []byte {
	t.Helper()
	return must(os.ReadFile(filepath.Join(casesFolder, name)))(t)
}

func TestCases(t *testing.T) {
	t.Parallel()
	for _, c := range readCases(t) {
		t.Run(c.File, func(t *testing.T) {
			t.Parallel()
			data := readCaseFile(t, c.File)
			if c.Refused != "" {
				wantRefusal(t, data, c.Refused)
				return
			}
			revision := loadBytes(t, data)
			wantCaseFindings(t, findings(t, revision), c)
			for _, check := range c.Cypher {
				wantCaseRows(t, revision, check)
			}
		})
	}
}

// coordinates matches the statements of cases whose rows change when the model is moved.
var coordinates = regexp.MustCompile(`\.location|\.eccentricity`)

func TestCasesTurnedMovedRenumberedAndInOtherUnits(t *testing.T) {
	t.Parallel()
	units := []float64{0.001, 0.0254, 0.3048}
	for i, c := range readCases(t) {
		if c.Refused != "" {
			continue
		}
		t.Run(c.File, func(t *testing.T) {
			t.Parallel()
			data := ifctest.Move(readCaseFile(t, c.File), ifctest.P(2.6e6, -5.4e6, 300), ifctest.P(-1, 2, 2).Unit(), ifctest.P(2, 2, -1).Unit())
			data = ifctest.Reorder(ifctest.Renumber(ifctest.ChangeUnit(data, units[i%len(units)]), uint64(i)), uint64(i))
			revision := loadBytes(t, data)
			wantCaseFindings(t, findings(t, revision), c)
			for _, check := range c.Cypher {
				if !coordinates.MatchString(check[0].(string)) {
					wantCaseRows(t, revision, check)
				}
			}
		})
	}
}

func wantRefusal(t *testing.T, data []byte, pattern string) {
	t.Helper()
	_, err := ingest.Reader(t.Context(), testStore(t), bytes.NewReader(data), "case.ifc", harness.ModelName(t), ingest.Options{})
	if refusal, ok := errors.AsType[*ingest.InputError](err); !ok || !regexp.MustCompile(pattern).MatchString(refusal.Cause) {
		t.Errorf("got %v, want a refusal that matches %s", err, pattern)
	}
}

func wantCaseFindings(t *testing.T, found []store.Finding, c smallCase) {
	t.Helper()
	for rule, groups := range c.Findings {
		for _, group := range groups {
			i := slices.IndexFunc(found, func(f store.Finding) bool {
				names := namesInFinding(f)
				return f.Rule == rule && !slices.ContainsFunc(group, func(name string) bool { return !slices.Contains(names, name) })
			})
			if i < 0 {
				t.Errorf("no %s finding names %q", rule, group)
				continue
			}
			found = slices.Delete(found, i, i+1)
		}
	}
	for _, f := range found {
		if f.Rule == "floating-element" || f.Rule == "unsupported-element" {
			continue // the cases of walls have no slabs under their upper storeys
		}
		if _, listed := c.Findings[f.Rule]; listed || c.Only && f.Severity != cypher.Info {
			t.Errorf("unexpected %s on %q: %s", f.Rule, namesInFinding(f), f.Message)
		}
	}
}

func wantCaseRows(t *testing.T, revision store.Revision, check [2]any) {
	t.Helper()
	text, err := json.Marshal(rows(t, revision, check[0].(string)))
	var got any
	if err := errors.Join(err, json.Unmarshal(text, &got)); err != nil {
		t.Fatal(err)
	}
	if !sameCaseValue(got, check[1]) {
		t.Errorf("%s\ngot  %v\nwant %v", check[0], got, check[1])
	}
}

// sameCaseValue compares JSON values, and numbers to a tenth of a millimetre.
func sameCaseValue(got, want any) bool {
	switch want := want.(type) {
	case []any:
		list, ok := got.([]any)
		return ok && slices.EqualFunc(list, want, sameCaseValue)
	case float64:
		number, ok := got.(float64)
		return ok && math.Abs(number-want) <= 1e-4
	}
	return got == want
}

// A new rule needs a file that it fires on: an entry of cases.json, or of schemaFixtures or wallFixtures.
func TestEveryRuleHasAFailingFixture(t *testing.T) {
	fires := map[string]bool{}
	for _, c := range readCases(t) {
		for rule, groups := range c.Findings {
			fires[rule] = fires[rule] || len(groups) > 0
		}
	}
	for _, rule := range physicalRules {
		fires[rule] = true // in TestRulesOfPhysicalFrames
	}
	for _, fixture := range slices.Concat(schemaFixtures, wallFixtures) {
		fires[fixture.rule] = true
	}
	for _, c := range readFaults(t) {
		for _, entry := range c.Names {
			first, _, _ := strings.Cut(entry[0].(string), "|")
			fires[first] = true
		}
	}
	for _, rule := range must(builtIn())(t).Rules() {
		if !fires[rule.Name] {
			t.Errorf("%s has no failing fixture", rule.Name)
		}
		delete(fires, rule.Name)
	}
	if len(fires) > 0 {
		t.Errorf("fixtures name rules that do not exist: %q", slices.Sorted(maps.Keys(fires)))
	}
}
