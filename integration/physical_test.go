package integration

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/answer/lookup"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

var (
	physicalRules = []string{"contact-not-modeled", "duplicate-element", "floating-element", "unsupported-element"}
	square        = ifctest.Section{Profile: "200x200", Material: "Concrete", Width: 0.2, Depth: 0.2}
)

// heap has more contacts than are searched for.
func heap() *ifctest.File {
	f := ifctest.New()
	for range 600 {
		f.Prism("IfcBeam", "Copy", square, ifctest.P(0, 0, 0), ifctest.P(1, 0, 0))
	}
	return f
}

// faultyBay has one fault for each rule of physical frames.
func faultyBay() *ifctest.File {
	f, p := ifctest.New(), ifctest.P
	f.Floor("Raft", []geom.Vec{p(-1, -1, -0.1), p(7, -1, -0.1), p(7, 1, -0.1), p(-1, 1, -0.1)})
	left := f.Prism("IfcColumn", "Left", square, p(0, 0, 0), p(0, 0, 3))
	f.Prism("IfcColumn", "Right", square, p(6, 0, 0.25), p(6, 0, 3))
	beam := f.Prism("IfcBeam", "Beam", square, p(0, 0, 3.1), p(6, 0, 3.1))
	f.Prism("IfcMember", "Post", square, p(3, 0, 3.2), p(3, 0, 4))
	f.Prism("IfcMember", "Post copy", square, p(3, 0, 4), p(3, 0, 3.2))
	f.Prism("IfcBeam", "Loose", square, p(1, 0, 3.42), p(2, 0, 3.42))
	f.Idealise(f.Bar("Left bar", f.Node("A", 0, 0, 0), f.Node("B", 0, 0, 2.9)), left)
	f.Idealise(f.Bar("Beam bar", f.Node("C", 0, 0, 3.1), f.Node("D", 6, 0, 3.1)), beam)
	return f
}

func physicalResults(t *testing.T, revision store.Revision) []store.RuleResult {
	t.Helper()
	rules := must(must(builtIn())(t).Select(cypher.Selection{Only: physicalRules}))(t)
	return must(testStore(t).Check(t.Context(), revision, rules))(t).Rules
}

func TestRulesOfPhysicalFrames(t *testing.T) {
	t.Parallel()
	var got []string
	for _, f := range findings(t, loadBytes(t, faultyBay().Bytes()), physicalRules...) {
		got = append(got, strings.Join(namesInFinding(f), ", ")+": "+f.Message)
	}
	want := []string{
		"Beam bar, Left bar, Beam, Left: Elements 'Beam' and 'Left' touch, but no chain of links joins their members 'Beam bar' and 'Left bar'.",
		"Post, Post copy: Elements 'Post' and 'Post copy' have the same body",
		"Loose: 'Loose' touches nothing that reaches a foundation or the ground. The nearest is 'Beam', 120.0 mm away.",
		"Right: Nothing is under or around the foot of 'Right'. The nearest is 'Raft', 250.0 mm away.",
	}
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestQueriesOfContacts(t *testing.T) {
	t.Parallel()
	revision := loadBytes(t, faultyBay().Bytes())
	for _, c := range []struct{ query, element, want string }{
		{"touches", "Beam", "Left Right Post Post copy"},
		{"touches", "Loose", ""},
		{"rests-on", "Beam", "Left Right"},
		{"carries", "Beam", "Post Post copy"},
		{"ground-path", "Post", "Post Beam Left Raft"},
		{"ground-path", "Right", "Right Beam Left Raft"},
		{"ground-path", "Loose", ""},
		{"loses-ground", "Left", "Right Beam Post Post copy"},
		{"loses-ground", "Post", ""},
	} {
		table := queryTable(t, revision, c.query, map[string]any{"element": c.element})
		var names []string
		for _, row := range table.Rows {
			names = append(names, fmt.Sprint(row[slices.Index(table.Columns, "name")]))
		}
		if got := strings.Join(names, " "); got != c.want {
			t.Errorf("%s of %s: got %q, want %q", c.query, c.element, got, c.want)
		}
	}
}

func TestALookUpListsContacts(t *testing.T) {
	t.Parallel()
	revision := loadBytes(t, faultyBay().Bytes())
	response, err := http.Get(viewerServer(t, api.Options{}) + "v1/models/" + revision.Model + "/items/Left")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	var detail lookup.Detail
	if err := json.NewDecoder(response.Body).Decode(&detail); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, c := range detail.Contacts {
		got = append(got, fmt.Sprintf("%s %s, gap %g at height %.1f", c.Relation, *c.Element.Name, c.Gap, math.Abs(c.Location[2])))
	}
	if want := []string{"rests on Raft, gap 0 at height 0.0", "carries Beam, gap 0 at height 3.0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWithoutContactsNothingPasses(t *testing.T) {
	t.Parallel()
	st, data := testStore(t), faultyBay().Bytes()
	off := must(ingest.Reader(t.Context(), st, bytes.NewReader(data), "test.ifc", harness.ModelName(t), ingest.Options{SkipContacts: true}))(t)
	revision := must(st.Revision(t.Context(), off.Model, 0))(t)
	for _, result := range physicalResults(t, revision) {
		if result.Status != store.NotChecked || !strings.Contains(result.Reason, "switched off") {
			t.Errorf("got %+v", result)
		}
	}
	touches := must(must(builtIn())(t).Query("touches"))(t)
	if _, err := st.Query(t.Context(), revision, touches, map[string]any{"element": "Beam"}, store.Limits{}); !errors.Is(err, store.ErrInvalid) {
		t.Errorf("the query gave %v", err)
	}
	if again := loadAs(t, st, off.Model, data); again.Number != 2 || again.Counts.Contacts != 6 {
		t.Errorf("loading with contacts gave %s with %+v", again, again.Counts)
	}
}

func TestUnreadBodiesAreCountedAndListed(t *testing.T) {
	t.Parallel()
	f := ifctest.New()
	f.Prism("IfcColumn", "Post", square, ifctest.P(0, 0, 0), ifctest.P(0, 0, 3))
	f.Prism("IfcBeam", "Flat", ifctest.Section{Profile: "none", Material: "Concrete", Depth: 0.2}, ifctest.P(0, 0, 3), ifctest.P(4, 0, 3))
	revision := loadBytes(t, f.Bytes())
	for _, result := range physicalResults(t, revision)[1:] {
		if result.Status != store.NotChecked || !strings.Contains(result.Reason, "for 1 element.") {
			t.Errorf("got %+v", result)
		}
	}
	if listed := queryRows(t, revision, "bodiless", nil); len(listed) != 1 || listed[0][3] != "Flat" {
		t.Errorf("bodiless gave %v", listed)
	}
}

func TestViewerShowsBodiesContactsAndGaps(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	servedAndFromDisk(t, loadFile(t, "../examples/shed.ifc"), func(t *testing.T, address string) {
		page := b.Open(t, address)
		page.Expect("#legend", "Bodies")
		if picture := page.Picture(); len(picture.Of("body")) == 0 {
			t.Error("no body is drawn")
		}
		page.Press("j")
		if picture := page.Picture(); len(picture.Of("traced")) == 0 {
			t.Error("what the purlin misses is not lit")
		}
		page.Click("#search", "")
		page.Press("Purlin 3/2")
		page.Click("button.item", "Purlin 3/2")
		page.Expect("#contacts li", "Rafter A2", "Rafter A3")
		page.Click("#show-path", "Path to ground")
		page.Expect("#trace li", "Purlin 3/2", "Rafter A2", "Column A2", "Pad A2")
	})
}
