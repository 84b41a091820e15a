package integration

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

const faultsFolder = "../testdata/faults"

// fault is a small file that is easy to answer wrongly.
type fault struct {
	File      string
	Verdict   string
	Exit      *int
	Names     [][2]any // a pattern for rules, and names that their findings include
	NotPassed []string
	NeverSays string
	Cypher    [][2]any
}

func readFaults(t *testing.T) (faults []fault) {
	t.Helper()
	if err := json.Unmarshal(readFault(t, "cases.json"), &faults); err != nil {
		t.Fatal(err)
	}
	return faults
}

func readFault(t *testing.T, name string) []byte {
	t.Helper()
	return must(os.ReadFile(filepath.Join(faultsFolder, name)))(t)
}

func checkAll(t *testing.T, revision store.Revision) store.Report {
	t.Helper()
	return must(testStore(t).Check(t.Context(), revision, must(builtIn())(t).Rules()))(t)
}

func resultOf(report store.Report, rule string) store.RuleResult {
	return report.Rules[slices.IndexFunc(report.Rules, func(r store.RuleResult) bool { return r.Rule == rule })]
}

func TestFaults(t *testing.T) {
	t.Parallel()
	for _, c := range readFaults(t) {
		t.Run(c.File, func(t *testing.T) {
			t.Parallel()
			revision := loadBytes(t, readFault(t, c.File))
			c.want(t, checkAll(t, revision))
			for _, check := range c.Cypher {
				wantCaseRows(t, revision, check)
			}
		})
	}
}

func (c fault) want(t *testing.T, report store.Report) {
	t.Helper()
	if got := string(report.Verdict.AsLinked); c.Verdict != "" && got != c.Verdict {
		t.Errorf("the verdict is %s, want %s", got, c.Verdict)
	}
	fails := slices.ContainsFunc(report.Findings, func(f store.Finding) bool { return f.Severity == cypher.Error })
	if c.Exit != nil && fails != (*c.Exit == 1) {
		t.Errorf("want the exit status %d of %+v", *c.Exit, report.Findings)
	}
	for _, entry := range c.Names {
		rules := regexp.MustCompile(entry[0].(string))
		for _, name := range stringsOf(entry[1]) {
			if !slices.ContainsFunc(report.Findings, func(f store.Finding) bool {
				return rules.MatchString(f.Rule) && slices.Contains(namesInFinding(f), name)
			}) {
				t.Errorf("no %s finding names %s", rules, name)
			}
		}
	}
	for _, rule := range c.NotPassed {
		if result := resultOf(report, rule); result.Status != store.NotChecked || result.Reason == "" {
			t.Errorf("got %+v", result)
		}
	}
	for _, f := range report.Findings {
		if c.NeverSays != "" && strings.Contains(f.Message, c.NeverSays) {
			t.Errorf("%s says %q", f.Rule, f.Message)
		}
	}
}

func TestNoPositionGathersItemsByWhatIsToBlame(t *testing.T) {
	t.Parallel()
	s := newSoundSketch(ifctest.New())
	point := s.Add("IfcCartesianPoint", ifctest.Raw("(5.0.0,0.,0.)"))
	cycle := s.Add("IfcLocalPlacement", nil, s.Axes(ifctest.P(0, 0, 0), ifctest.P(0, 0, 1), ifctest.P(1, 0, 0)))
	point.ID, cycle.Set(1, cycle).ID = 901, 902
	for _, node := range []*ifctest.Node{s.B, s.C} {
		node.Set(7, s.Topology("Vertex", s.Add("IfcVertexPoint", point)))
	}
	s.Left.Set(6, cycle)
	s.w3.Set(6, s.Add("IfcLocalPlacement", cycle, cycle.Attributes[1]))
	s.Beam.Set(7, nil)
	s.w2.Set(6, nil)
	s.Wall("Unjoined", 9, 9, 12, 9).Set(6, nil)

	var got []string
	for _, f := range findings(t, loadBytes(t, s.Bytes()), "no-position", "joint-gap", "joint-type-mismatch", "missing-joint", "link-gap") {
		got = append(got, regexp.MustCompile(`, so no check .*?:| on line \d+|\. [^.]*\.$`).ReplaceAllString(f.Message, ""))
	}
	slices.Sort(got)
	want := []string{
		"'B' and 'C' have no position their geometry cannot be read (see #901)",
		"'Beam' has no position the file does not give it one vertex, edge or face",
		"'Left' and 'W3' have no position their placement is damaged, missing or circular (see #902)",
		"'W2' has no position its ObjectPlacement is unset",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestWhatCouldNotBeReadIsNotPassed(t *testing.T) {
	t.Parallel()
	s := newSoundSketch(ifctest.New())
	s.Beam.Links[0].Release(ifctest.Hinge)
	s.LooseBar("Loose", ifctest.P(9, 9, 9), ifctest.P(9, 9, 12))
	s.Wall("Blob", 9, 9, 12, 9)
	for _, c := range []struct{ old, new, rule, reason string }{
		{"IFCBOOLEAN(.F.)", "1.#IND", "release-mechanism", "A support or release could not be read: 'Beam'."},
		{"'Loose',", "'Loose',(", "duplicate-member", "A member could not be read."},
		{"'Beam-C',", "'Beam-C',(", "link-gap", "A link could not be read."},
		{"'Tee',", "'Tee',(", "joint-gap", "A joint could not be read."},
		{"'Blob',", "'Blob',(", "missing-joint", "A wall could not be read."},
	} {
		data := bytes.Replace(s.Bytes(), []byte(c.old), []byte(c.new), 1)
		report := checkAll(t, loadBytes(t, data))
		if got := resultOf(report, c.rule); got.Status != store.NotChecked || got.Reason != c.reason {
			t.Errorf("%s: got %+v", c.new, got)
		}
		if (report.Verdict.Reason == "") != strings.Contains(c.rule, "joint") {
			t.Errorf("%s: the verdict is %+v", c.new, report.Verdict)
		}
	}
}

func TestMembersInNoModelAreToldThatTheyHaveNoSupport(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	model := f.Model("Gone", "LOADING_3D")
	f.Bar("Beam", f.Node("A", 0, 0, 0), f.Node("B", 4, 0, 0))
	model.Class, model.Attributes = "IfcGroup", model.Attributes[:5]
	found := findings(t, loadBytes(t, f.Bytes()), "no-supports")
	if len(found) != 1 || !strings.HasPrefix(found[0].Message, "The file has no support") || !slices.Equal(namesInFinding(found[0]), []string{"Beam"}) {
		t.Errorf("got %+v", found)
	}
}

func TestLoadPathCrossesNoLinkThatIsFree(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	f.Bar("Beam", f.Support("Low", ifctest.Fixed, 0, 0, 0), f.Support("High", ifctest.Fixed, 4, 0, 1)).Links[0].Release(ifctest.Condition{})
	if path := queryRows(t, loadBytes(t, f.Bytes()), "load-path", map[string]any{"item": "Beam"}); len(path) != 2 || path[1][4] != "High" {
		t.Errorf("got %v", path)
	}
}

// The properties that an earlier release did not store are taken off a revision, which leaves what that one left.
func TestARevisionOfTheFirstDerivationKeepsItsAnswersAndClaimsNoMore(t *testing.T) {
	t.Parallel()
	revision := loadBytes(t, changedPortal(func(f *ifctest.File, p ifctest.Portal) {
		frameRules["orphan-connection"].failing(f, p)
		frameRules["coincident-nodes"].failing(f, p)
		p.Beam.Links[0].Release(ifctest.Condition{})
	}))
	messages := func() (all []string) {
		for _, f := range findings(t, revision, "orphan-connection", "coincident-nodes") {
			all = append(all, f.Message)
		}
		return all
	}
	want := messages()
	for _, text := range []string{
		"MATCH (r:Revision {rev: $rev}) REMOVE r.derivation, r.unplacedMembers, r.unplacedConnections",
		"MATCH (f:Fact {rev: $rev, kind: 'orphan-place'}) REMOVE f.loss",
		"MATCH (f:Fact {rev: $rev, kind: 'coincident-nodes'}) REMOVE f.cause",
		"MATCH (f:Fact {rev: $rev, kind: 'no-position'}) DELETE f",
	} {
		must(graphdb.Of(testStore(t)).Exec(t.Context(), text, graphdb.Params{"rev": revision.Rev}))(t)
	}
	revision = must(testStore(t).Revision(t.Context(), revision.Model, 0))(t)
	if got := messages(); !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	report := checkAll(t, revision)
	for rule, reason := range map[string]string{
		"no-position": "An earlier release", "negative-stiffness": "An earlier release", "unstable-supports": "An earlier release",
		"link-gap": "Not every member and connection has a position.",
	} {
		if got := resultOf(report, rule); got.Status != store.NotChecked || !strings.HasPrefix(got.Reason, reason) {
			t.Errorf("got %+v", got)
		}
	}
	if got := resultOf(report, "duplicate-member"); got.Status != store.Passed {
		t.Errorf("got %+v", got)
	}
}

func TestViewerSaysWhatWasNotChecked(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	f.Joint("Corner", f.Wall("W1", 0, 0, 5, 0), ifctest.AtEnd, f.Wall("W2", 5, 0, 5, 4).Set(7, nil), ifctest.AtStart)
	page := browser.Start(t).Open(t, reportPage(t, loadBytes(t, f.Bytes())))
	page.Click("#not-checked summary", "not checked")
	page.Expect("#side", "Joined walls have no known axis: 'W2'. This holds back joint-gap, joint-type-mismatch.", "could not be checked")
}
