package integration

import (
	"bytes"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

// carelessExport has a finding for each kind of edit, a fault that they hide, and faults that they leave.
func carelessExport() *ifctest.File {
	f, p := ifctest.New(), ifctest.P
	portal := f.Portal()
	f.Bar("Swing", f.Node("Hinge", 1, 0, 3), f.Node("Seat", 1, 2, 3)).Links[0].Release(ifctest.Hinge)
	f.Bar("Arm", f.Node("Twin", 4, 0, 3), f.Node("Tip", 6, 0, 3))
	f.LooseBar("Post", p(2, 0, 3), p(2, 0, 5))
	f.Node("Spare", 0, 0, 3).Set(1, "not a GlobalId")
	f.Node("Middle", 0, 0, 1)
	f.Link(portal.Beam, portal.B)
	f.Support("Pin", ifctest.Pinned, 0, 0, 0)
	f.Bar("Drifter", f.Node("Near", 3, 0, 3.2), f.Node("Far", 3, 0, 5))

	south, east, north := f.Wall("South", 10, 0, 18, 0), f.Wall("East", 18, 0, 18, 6), f.Wall("North", 18, 6, 10, 6)
	f.Wall("Inner", 14, 0, 14, 3)
	f.Joint("First", south, ifctest.AtEnd, east, ifctest.AtStart).Set(8, ifctest.List{1, 2})
	f.Joint("Again", south, ifctest.AtEnd, east, ifctest.AtStart).Set(8, ifctest.List{1, 2})
	f.Joint("Swapped", east, ifctest.AtStart, north, ifctest.AtEnd)
	f.Joint("Vague", north, ifctest.NotDefined, f.Wall("West", 10, 6, 10, 3), ifctest.NotDefined)
	return f
}

func repairedText(t *testing.T, revision store.Revision) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := must(repair.Revision(t.Context(), testStore(t), revision, repair.Options{}))(t).Write(&text); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

func TestAFindingIsRepairableExactlyIfRepairEndsIt(t *testing.T) {
	t.Parallel()
	count := func(findings []store.Finding, repairable bool) map[string]int {
		counts := map[string]int{}
		for _, finding := range findings {
			if finding.Repairable == repairable {
				counts[finding.Rule]++
			}
		}
		return counts
	}
	revision := loadBytes(t, carelessExport().Bytes())
	before, after := findings(t, revision), findings(t, loadBytes(t, repairedText(t, revision)))
	if announced, found := count(before, false), count(after, false); !maps.Equal(announced, found) || len(count(after, true)) > 0 {
		t.Errorf("left to an engineer: %v\nthe repaired file has %v, and as repairable %v", announced, found, count(after, true))
	}
	for _, rule := range slices.Concat(repair.Rules(), []string{"floating-part", "invalid-global-id", "priority-layer-count"}) {
		if count(before, true)[rule] == 0 && rule != "crossing-members" {
			t.Errorf("no finding of %s is repairable", rule)
		}
	}
	for rule, words := range map[string]string{
		"mechanism":        "This shows once the model is repaired.",
		"floating-part":    "'Drifter' ends 200.0 mm from 'Beam'",
		"coincident-nodes": "Repair leaves them, since their supports differ.",
	} {
		if !slices.ContainsFunc(before, func(f store.Finding) bool {
			return f.Rule == rule && !f.Repairable && strings.Contains(f.Message, words)
		}) {
			t.Errorf("no finding of %s that needs an engineer says %q: %+v", rule, words, findings(t, revision, rule))
		}
	}
	if !slices.ContainsFunc(before, func(f store.Finding) bool { return f.Repairable && strings.Contains(f.Message, "It lacks 1 link") }) {
		t.Errorf("no floating part names its missing link: %+v", findings(t, revision, "floating-part"))
	}
}

// A rule that drops the column would call the exporter's faults the engineer's. Bodies are never edited.
func TestRulesOnFactsPassRepairOn(t *testing.T) {
	t.Parallel()
	ofBodies := []string{"floating-element", "unsupported-element", "duplicate-element", "contact-not-modeled"}
	for _, rule := range must(cypher.Load())(t).Rules() {
		readsFacts := strings.Contains(rule.Text, "(f:Fact") || strings.Contains(rule.Text, "(d:Diagnostic")
		if readsFacts && !slices.Contains(ofBodies, rule.Name) && !strings.Contains(rule.Text, ".repair AS repair") {
			t.Errorf("%s does not return the column repair", rule.Name)
		}
	}
}

func TestAPIRepairs(t *testing.T) {
	t.Parallel()
	revision := loadBytes(t, carelessExport().Bytes())
	model := startAPI(t, testStore(t), api.Options{}).model(revision.Model)
	file := model.get("/repaired").want(http.StatusOK).hasHeader("Content-Type", "application/x-step")
	if !bytes.Equal(file.body, repairedText(t, revision)) || !strings.HasSuffix(file.Header.Get("Content-Disposition"), "-repaired.ifc") {
		t.Errorf("the reply is not the repaired file, by name: %v", file.Header)
	}
	model.get("/repaired", "If-None-Match: "+file.Header.Get("ETag")).want(http.StatusNotModified)
	model.get("/repair?only=missing-joint").want(http.StatusOK).has("edits/*/kind", []string{"add-joint"}).has("verdict/asRepaired", "moves")
	model.get("/repaired?skip=near-miss").wantProblem(http.StatusUnprocessableEntity, "no edit goes by")
	model.get("/repaired?revision=2").wantProblem(http.StatusNotFound, "no revision 2")
	model.get("/findings?rule=orphan-connection&repairable=false").want(http.StatusOK).has("total", 1).has("items/0/items/0/name", "Pin")
	model.get("/findings?rule=orphan-connection&repairable=true").want(http.StatusOK).has("total", 2).has("answer", revision.Verdict.Sentence())
}

func TestViewerKeepsWhatRepairMendsQuiet(t *testing.T) {
	t.Parallel()
	f := strayPortal()
	f.Node("Middle", 0, 0, 1.5)
	revision, b := loadBytes(t, f.Bytes()), browser.Start(t)
	servedAndFromDisk(t, revision, func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.Expect("#answer", "It stands", "1 error needs an engineer.", "Repair mends 1 finding.")
		page.Expect("#severities", "1 error", "1 repairable")
		page.Click("#view-front", "")
		shown := page.Picture()
		if loud := shown.Of("error").Box(); loud.Empty() || loud.Min.X < shown.Of("support").Box().Max.X {
			t.Errorf("errors are marked at %v, which is not the stray node alone", loud)
		}
		page.Click("#severities .repairable", "")
		if before, after := len(shown.Of("repairable")), len(page.Picture().Of("repairable")); after >= before {
			t.Errorf("the quiet layer had %d pixels, and has %d once it is switched off", before, after)
		}
		if groups := page.Texts("#finding-groups summary"); len(groups) != 1 {
			t.Errorf("the groups are %q, want only the error", groups)
		}

		if strings.HasPrefix(address, "file:") {
			page.Expect("#answer code", "loadpath repair")
			return
		}
		browser.Eval[bool](page, `!!(HTMLAnchorElement.prototype.click = function () { window.saved = this.download; })`)
		browser.Eval[bool](page, `!!(URL.createObjectURL = (file) => { file.text().then((text) => document.body.append(window.saved, " ", text)); return ""; })`)
		page.Click("#download-repaired", "")
		page.Expect("body", "-repaired.ifc ISO-10303-21;", "Added by loadpath repair")
	})
}
