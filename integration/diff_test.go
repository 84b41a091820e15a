package integration

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

const (
	faultyHouse = "../examples/house.ifc"
	mendedHouse = "../examples/house-fixed.ifc"
)

func everyRule(t *testing.T) []cypher.Rule {
	t.Helper()
	return must(builtIn())(t).Rules()
}

// reexported says the same with other ids, GlobalIds, order and units.
func reexported(data []byte) []byte {
	return ifctest.RenewGlobalIDs(ifctest.Reorder(ifctest.Renumber(ifctest.ChangeUnit(data, 0.3048), 5), 6))
}

func diffOf(t *testing.T, from, to store.Revision, ignore ...string) diff.Diff {
	t.Helper()
	return must(diff.Revisions(t.Context(), testStore(t), from, to, everyRule(t), ignore...))(t)
}

func diffLines(d diff.Diff) (lines []string) {
	name := func(o diff.Object) string {
		if len(o.Ends) > 0 {
			return fmt.Sprintf("%s %s/%s", o.Kind, *o.Ends[0].Name, *o.Ends[1].Name)
		}
		return fmt.Sprintf("%s %s", o.Kind, *o.Name)
	}
	for _, o := range d.Removed {
		lines = append(lines, "- "+name(o))
	}
	for _, o := range d.Added {
		lines = append(lines, "+ "+name(o))
	}
	for _, c := range d.Changed {
		line := "~ " + name(c.Object)
		if c.Moved {
			line += fmt.Sprintf(" by %.3f", c.Distance)
		}
		for _, p := range c.Properties {
			line += fmt.Sprintf(", %s %.7v to %.7v", p.Name, p.From, p.To)
		}
		lines = append(lines, line)
	}
	for _, f := range d.Findings.New {
		lines = append(lines, "new "+f.Rule)
	}
	for _, f := range d.Findings.Fixed {
		lines = append(lines, "fixed "+f.Rule)
	}
	return lines
}

func TestDiffOfAnEditedFrame(t *testing.T) {
	build := func(edited bool) []byte {
		f := ifctest.New()
		f.Grid(2, 2, 1)
		top, foot, thickness := 3.0, ifctest.Fixed, 0.2
		if edited {
			top, foot, thickness = 3.5, ifctest.Pinned, 0.25
		}
		a, b := f.Support("A", ifctest.Fixed, 20, 0, 0), f.Node("B", 20, 0, top)
		c, d := f.Node("C", 24, 0, 3), f.Support("D", foot, 24, 0, 0)
		f.Bar("Left", a, b)
		f.Bar("Beam", b, c)
		f.Bar("Right", d, c)
		style := ifctest.WallStyle{Height: 3, Layers: []ifctest.Layer{{Material: "Brick", Thickness: thickness}}}
		long, short := f.Wall("Long", 0, 20, 8, 20), f.StyledWall("Short", style, 4, 20, 4, 24)
		if edited {
			f.Joint("T", short, ifctest.AtStart, long, ifctest.AtPath)
			f.Bar("Brace", a, c)
		} else {
			f.Node("Stray", 30, 0, 0)
		}
		f.Joint("L", long, ifctest.AtEnd, f.Wall("End", 8, 20, 8, 24), ifctest.AtStart)
		return f.Bytes()
	}
	before := loadBytes(t, build(false))
	want := []string{
		"- connection Stray",
		"+ member Brace", "+ link Brace/A", "+ link Brace/C", "+ joint Short/Long",
		"~ member Left by 0.500, length 3 to 3.5",
		"~ member Beam by 0.500, length 4 to 4.031129",
		"~ connection B by 0.500",
		"~ connection D, rx rigid to free, ry rigid to free, rz rigid to free",
		"~ wall Short, layerThicknesses [0.2] to [0.25], sides [-0.1 0.1] to [-0.125 0.125], thickness 0.2 to 0.25",
		"fixed orphan-connection", "fixed missing-joint",
	}
	for name, data := range map[string][]byte{"the same GlobalIds": build(true), "new GlobalIds": ifctest.RenewGlobalIDs(build(true))} {
		if d := cmp.Diff(want, diffLines(diffOf(t, before, loadBytes(t, data), "localZ"))); d != "" {
			t.Errorf("with %s (-want +got):\n%s", name, d)
		}
	}
}

// wantSameAfterReexport holds both diff and the pairing that a baseline uses, which has no graph to go by.
func wantSameAfterReexport(t *testing.T, path string) {
	t.Helper()
	data := must(os.ReadFile(path))(t)
	before, after := loadBytes(t, data), loadBytes(t, reexported(data))
	d := diffOf(t, before, after)
	if len(d.Summary) == 0 || len(d.Added)+len(d.Removed)+len(d.Changed)+len(d.Findings.New)+len(d.Findings.Fixed) > 0 {
		t.Errorf("diff: %+v, %d new and %d fixed findings; first %+v", d.Summary, len(d.Findings.New), len(d.Findings.Fixed), d.Changed[:min(len(d.Changed), 1)])
	}
	for _, finding := range diff.Findings(findings(t, before), findings(t, after), before.Tolerances.Touch).Changes().New {
		t.Errorf("a baseline would not know %s: %s", finding.Rule, finding.Message)
	}
}

func TestReexportChangesNothing(t *testing.T) {
	wantSameAfterReexport(t, faultyHouse)
	for name := range strings.FieldsSeq("two-models supports-unlinked floating no-supports same-global-id joint-twice overlap two-pins") {
		t.Run(name, func(t *testing.T) { wantSameAfterReexport(t, filepath.Join("../testdata/cases", name+".ifc")) })
	}
}

func TestCorpusReexportChangesNothing(t *testing.T) {
	for name := range strings.FieldsSeq("sa-etabs17-building02-ifc4 sa-axisvm11-roof-truss-ifc2x3 wall-revit2014-4walls-ifc2x3") {
		t.Run(name, func(t *testing.T) { wantSameAfterReexport(t, filepath.Join(harness.Corpus(t), name+".ifc")) })
	}
}

func TestCorpusDiffs(t *testing.T) {
	for _, test := range []struct {
		from, to string
		ignore   []string
		want     []diff.Tally
	}{
		{"sa-etabs17-building01-ifc2x3", "sa-etabs17-building01-ifc4", []string{"cardinalPoint"}, []diff.Tally{
			{Kind: diff.Member, Unchanged: 45}, {Kind: diff.Connection, Unchanged: 40}, {Kind: diff.Link, Unchanged: 120},
		}},
		{"wall-revit2011-duplex-ifc2x3", "wall-revit2011-duplex-solibri-optimized-ifc2x3", nil, []diff.Tally{
			{Kind: diff.Wall, Unchanged: 57}, {Kind: diff.Joint, Unchanged: 82},
		}},
		// The re-export has other property sets, and drops the four joints that the first file has twice.
		{"wall-revit2011-duplex-ifc2x3", "wall-revit2018-duplex-reexport-ifc2x3", []string{"*.*", "classification*", "typeName", "description"}, []diff.Tally{
			{Kind: diff.Wall, Unchanged: 57}, {Kind: diff.Joint, Removed: 4, Unchanged: 78},
		}},
	} {
		load := func(name string) store.Revision { return loadFile(t, filepath.Join(harness.Corpus(t), name+".ifc")) }
		if d := cmp.Diff(test.want, diffOf(t, load(test.from), load(test.to), test.ignore...).Summary); d != "" {
			t.Errorf("%s (-want +got):\n%s", test.to, d)
		}
	}
}

func TestDiffCommand(t *testing.T) {
	model := harness.ModelName(t)
	loadAs(t, testStore(t), model, must(os.ReadFile(faultyHouse))(t))
	wantBadCall(t, "nothing to compare it with", "diff", model)
	loadAs(t, testStore(t), model, must(os.ReadFile(mendedHouse))(t))
	wantBadCall(t, "no revision 3", "diff", model+"@1", model+"@3")
	wantBadCall(t, "loadpath ingest", "diff", faultyHouse, mendedHouse)

	if text := runLoadpath(t, 0, "diff", model); !strings.Contains(text, "length: 3.97 -> 4\n") || !strings.HasSuffix(text, "Findings: 0 new, 8 fixed.\n") {
		t.Errorf("the text is\n%s", text)
	}
	back := fromJSON[diff.Diff](t, runLoadpath(t, 0, "diff", model, model+"@1", "--format", "json", "--only", "near-miss"))
	if len(back.Findings.New) != 1 || back.Findings.Fixed == nil || len(back.Added) == 0 || *back.Added[0].Name != "Beam A1-A2/2 copy" {
		t.Errorf("backwards, the diff is %+v", back)
	}
}
