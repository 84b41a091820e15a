package report

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/golden"
	"github.com/loadpath/loadpath/store"
)

// unzipped lists the entries of a BCF file, one after another.
func unzipped(t *testing.T, c *Check) string {
	t.Helper()
	data := written(t, func(w io.Writer) error {
		return c.BCF(w, Background{Ends: map[int64][]string{40: {"1wallAwallAwallAwallAw", "1wallBwallBwallBwallBw"}}})
	})
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	var all strings.Builder
	for _, file := range archive.File {
		content, err := file.Open()
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&all, "== %s\n", file.Name)
		if _, err := io.CopyN(&all, content, 1<<20); !errors.Is(err, io.EOF) {
			t.Fatal(err)
		}
	}
	return all.String()
}

func formats(t *testing.T, c *Check) map[string]string {
	t.Helper()
	return map[string]string{
		"check.json": jsonOf(t, c), "check.csv": written(t, c.CSV), "junit.xml": written(t, c.JUnit), "bcf.txt": unzipped(t, c),
	}
}

func TestText(t *testing.T) {
	c := NewCheck(tower(), found(), "error", nil)
	golden.Check(t, "check.txt", textOf(t, c, Style{}))
	golden.Check(t, "check-all.txt", textOf(t, c, Style{All: true, Width: 60}))
}

func TestFormatsForPrograms(t *testing.T) {
	c := NewCheck(tower(), withRules(slices.Delete(found().Findings, 1, 7)), "error", nil)
	for name, got := range formats(t, c) {
		golden.Check(t, name, got)
	}
}

func TestNoFormatLetsAControlThrough(t *testing.T) {
	revision := tower()
	revision.Model, revision.File, revision.Schema, revision.Application, revision.Notes = hostile, hostile, hostile, hostile, []string{hostile}
	finding := store.Finding{Rule: hostile, Severity: "error", Message: hostile, Items: []store.Item{{ID: 1, GlobalID: new(hostile), Class: hostile, Name: new(hostile)}}}
	report := store.Report{
		Findings: slices.Repeat([]store.Finding{finding}, 9),
		Rules:    []store.RuleResult{{Rule: hostile, Summary: hostile, Status: store.Failed}, {Rule: hostile + "2", Status: store.Passed}},
	}
	gone := finding
	gone.Rule += "2"
	c := NewCheck(revision, report, "error", &Baseline{Model: hostile, Findings: []Finding{{Finding: gone}}})
	all := formats(t, c)
	all["text"], all["whole text"] = textOf(t, c, Style{}), textOf(t, c, Style{All: true})
	for name, got := range all {
		if strings.ContainsAny(got, "\x1b\u009b\u202e") || strings.Contains(got, "\n<b>") {
			t.Errorf("%s has a raw control character:\n%q", name, got)
		}
	}
}

func TestColorOnlyAddsColor(t *testing.T) {
	c := NewCheck(tower(), found(), "error", nil)
	colored := textOf(t, c, Style{Color: true})
	if !strings.Contains(colored, "\x1b[1;31m8 errors, 1 warning, 1 info.\x1b[0m") {
		t.Errorf("the verdict is not red:\n%q", colored)
	}
	if got, want := regexp.MustCompile("\x1b\\[[0-9;]+m").ReplaceAllString(colored, ""), textOf(t, c, Style{}); got != want {
		t.Errorf("less its colour, the text is\n%s\nwant\n%s", got, want)
	}
}

func TestFailOn(t *testing.T) {
	for level, want := range map[string]int{"error": 8, "warning": 9, "info": 10, Never: 0} {
		c := NewCheck(tower(), found(), level, nil)
		if failures := strings.Count(written(t, c.JUnit), "<failure "); c.Summary.Failing != want || failures != want {
			t.Errorf("%s: %d findings fail and JUnit has %d failures, want %d", level, c.Summary.Failing, failures, want)
		}
	}
}

func TestVerdictWithNoFindings(t *testing.T) {
	idle := store.Report{Rules: []store.RuleResult{{Rule: "joint-gap", Status: store.NotApplicable}}}
	for _, test := range []struct {
		counts store.Counts
		report store.Report
		want   string
	}{
		{store.Counts{Members: 1}, withRules(nil), "No findings."},
		{store.Counts{Joints: 1}, withRules(nil), "No findings."},
		{store.Counts{Elements: 9, Walls: 9}, withRules(nil), "The file has no analysis model and no joints, so its structure has not been checked."},
		{store.Counts{AnalysisModels: 1}, withRules(nil), "The file's analysis model is empty and it has no joints, so its structure has not been checked."},
		{store.Counts{Members: 1}, idle, "None of the chosen rules had anything to look at."},
	} {
		c := NewCheck(store.Revision{Counts: test.counts}, test.report, "error", nil)
		nothing := test.want != "No findings."
		if !strings.HasSuffix(textOf(t, c, Style{}), "\n"+test.want+"\n") || c.Summary.NothingToCheck != nothing {
			t.Errorf("%+v: the verdict is %q with %+v, want %q", test.counts, c.Outcome(), c.Summary, test.want)
		}
		if strings.Contains(written(t, c.JUnit), "something to check") != nothing {
			t.Errorf("%+v: JUnit is\n%s", test.counts, written(t, c.JUnit))
		}
	}
}

func guids(c *Check) (list []string) {
	for _, finding := range c.Findings {
		list = append(list, finding.GUID)
	}
	return list
}

func TestGUIDsFollowGlobalIDs(t *testing.T) {
	later, revision := found(), tower()
	revision.Model, revision.Number = "tower-v2", 1
	for _, finding := range later.Findings {
		slices.Reverse(finding.Items)
		for i := range finding.Items {
			finding.Items[i].ID += 1000
		}
	}
	later.Findings = later.Findings[1:]
	if got, want := guids(NewCheck(revision, later, "error", nil)), guids(NewCheck(tower(), found(), "error", nil))[1:]; !slices.Equal(got, want) {
		t.Errorf("after renumbering the GUIDs are %v, want %v", got, want)
	}
}

func TestEqualFindingsGetDifferentGUIDs(t *testing.T) {
	got := guids(NewCheck(tower(), withRules(slices.Repeat(found().Findings[:1], 3)), "error", nil))
	if slices.Sort(got); len(slices.Compact(got)) != 3 {
		t.Errorf("the GUIDs are %v", got)
	}
}

func TestCameraLooksAtTheSpot(t *testing.T) {
	spot := geom.Vec{X: 2_600_000.25, Y: -1_200_000, Z: 430}
	camera := cameraOn(spot)
	if miss := spot.Sub(camera.CameraViewPoint).Unit().Dist(camera.CameraDirection); miss > 1e-5 {
		t.Errorf("%+v misses by %g", camera, miss)
	}
	if up := camera.CameraUpVector; math.Abs(up.Dot(camera.CameraDirection)) > 1e-5 || up.Z < 0.9 {
		t.Errorf("%+v is not upright", camera)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestErrorsOfWritingAreReported(t *testing.T) {
	c, table, w := NewCheck(tower(), found(), "error", nil), store.Table{Columns: []string{"a"}}, fullDisk{}
	for i, err := range []error{
		c.Text(w, Style{}), c.CSV(w), c.JUnit(w), c.BCF(w, Background{}), JSON(w, c), TableText(w, table), TableCSV(w, table), DiffText(w, changes(), Style{}),
	} {
		if !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("writer %d returned %v", i, err)
		}
	}
}
