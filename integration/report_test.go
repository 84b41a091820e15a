package integration

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// runLoadpath runs loadpath to its end, and returns its standard output.
func runLoadpath(t *testing.T, status int, args ...string) string {
	t.Helper()
	return startLoadpath(t, harness.Neo4j(t), args...).wantExit(t, status)
}

func wantBadCall(t *testing.T, cause string, args ...string) {
	t.Helper()
	p := startLoadpath(t, harness.Neo4j(t), args...)
	if out := p.wantExit(t, 2); out != "" || !strings.Contains(p.errOut.String(), cause) {
		t.Errorf("%v wrote %q and said %q, want only %q", args, out, &p.errOut, cause)
	}
}

func fromJSON[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return value
}

func TestCheckSettings(t *testing.T) {
	model := loadFile(t, faultyHouse).Model
	for _, test := range []struct {
		flags   string
		status  int
		verdict string
	}{
		{"", 1, "4 errors, 4 warnings."},
		{"--fail-on never", 0, "4 errors, 4 warnings."},
		{"--only near-miss,missing-joint", 0, "2 warnings."},
		{"--only near-miss --fail-on warning", 1, "1 warning."},
		{"--only near-miss --severity near-miss=error", 1, "1 error."},
		{"--only near-miss --severity near-miss=info --fail-on warning", 0, "1 info."},
		{"--skip cardinality,duplicate-member --skip orphan-connection,release-mechanism", 0, "4 warnings."},
		{"--only short-member", 0, "No findings."},
		{"--only short-member --rule-param short-member.limit=99", 0, "warnings."},
	} {
		text := runLoadpath(t, test.status, append([]string{"check", model}, strings.Fields(test.flags)...)...)
		if !strings.HasSuffix(text, test.verdict+"\n") || strings.Contains(text, "\x1b") {
			t.Errorf("with %q the report is\n%s\nwant it plain, and to end in %q", test.flags, text, test.verdict)
		}
	}
}

func TestCheckRefusesBadCallsBeforeLoading(t *testing.T) {
	model, dir := harness.ModelName(t), t.TempDir()
	path := filepath.Join(dir, "house.ifc")
	if err := os.WriteFile(path, must(os.ReadFile(faultyHouse))(t), 0o600); err != nil {
		t.Fatal(err)
	}
	for cause, flags := range map[string][]string{
		"near-mis":        {"--skip", "near-mis"},
		"not a severity":  {"--severity", "near-miss=fatal"},
		"no parameter":    {"--rule-param", "short-member.size=1"},
		"choose one of":   {"--fail-on", "always"},
		"is not a report": {"--baseline", path},
		"would overwrite": {"--output", path},
		"is a folder":     {"--output", dir},
		"report.json":     {"--output", filepath.Join(dir, "missing", "report.json")},
	} {
		wantBadCall(t, cause, append([]string{"check", path, "--model", model}, flags...)...)
	}
	wantBadCall(t, "no model", "check", model)
}

func TestBaselineFailsOnlyOnNewFindings(t *testing.T) {
	frame := func(strays ...float64) string {
		f := ifctest.New()
		f.Portal()
		for _, x := range strays {
			f.Node("Stray", x, 5, 0)
		}
		data := f.Bytes()
		if len(strays) != 2 {
			data = reexported(data)
		}
		return loadBytes(t, data).Model
	}
	baseline := filepath.Join(t.TempDir(), "accepted.json")
	if out := runLoadpath(t, 1, "check", frame(1, 2), "--output", baseline); out != "" {
		t.Errorf("standard output has %q", out)
	}
	if text := runLoadpath(t, 0, "check", frame(2), "--baseline", baseline); !strings.HasSuffix(text, "No new findings; 1 known, 1 fixed.\n") {
		t.Errorf("the report is\n%s", text)
	}
	checked := fromJSON[report.Check](t, runLoadpath(t, 1, "check", frame(3, 2, 1), "--baseline", baseline, "--format", "json"))
	for _, finding := range checked.Findings {
		if isNew := finding.Location[0] > 2.5; finding.Known == isNew {
			t.Errorf("the finding at %v has known = %v", *finding.Location, finding.Known)
		}
	}
	if len(checked.Findings) != 3 || checked.Summary.Failing != 1 {
		t.Errorf("the summary is %+v", checked.Summary)
	}
}

func TestFileWithNoTopologyDoesNotPass(t *testing.T) {
	f := ifctest.New()
	f.Wall("Alone", 0, 0, 5, 0)
	if text := runLoadpath(t, 0, "check", loadBytes(t, f.Bytes()).Model); !strings.HasSuffix(text, "\nThe file has no analysis model and no joints, so its structure has not been checked.\n") {
		t.Errorf("the report is\n%s", text)
	}
}

func TestBCFSelectsTheWallsOfAJoint(t *testing.T) {
	f := ifctest.New()
	a, b := f.Wall("A", 0, 0, 5, 0), f.Wall("B", 5, 0, 5, 4)
	joint := f.Joint("Corner", a, "NOTDEFINED", b, ifctest.AtStart)
	path := filepath.Join(t.TempDir(), "issues.bcf")
	runLoadpath(t, 0, "check", loadBytes(t, f.Bytes()).Model, "--only", "undefined-joint", "--output", path)

	archive := must(zip.OpenReader(path))(t)
	defer archive.Close()
	views := must(fs.Glob(archive, "*/viewpoint.bcfv"))(t)
	if len(views) != 1 {
		t.Fatalf("the viewpoints are %v", views)
	}
	view := string(must(fs.ReadFile(archive, views[0]))(t))
	if !strings.Contains(view, a.GlobalID()) || !strings.Contains(view, b.GlobalID()) || strings.Contains(view, joint.GlobalID()) {
		t.Errorf("the viewpoint is\n%s", view)
	}
}

func TestBCFTopicsKeepTheirDateOverLoadsAndPruning(t *testing.T) {
	t.Parallel()
	st, first := testStore(t), loadBytes(t, portalWith("Stray"))
	second := loadAs(t, st, first.Model, portalWith("Stray", "Another"))
	must(0, st.DeleteRevisions(t.Context(), must(st.Revision(t.Context(), first.Model, 1))(t)))(t)
	date := must(report.NewCheck(second, store.Report{}, "error", nil).Background(t.Context(), st))(t).FirstLoad
	if date.IsZero() || date.After(first.LoadedAt) {
		t.Errorf("topics are dated %v, and the first load was at %v", date, first.LoadedAt)
	}
}
