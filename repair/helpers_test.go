package repair_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

var p = ifctest.P

// outcome is a repair, its file, and the analysed models of the two files.
type outcome struct {
	*repair.Repair
	text          []byte
	before, after *topology.Model
}

func run(t *testing.T, data []byte, options repair.Options) (*repair.Repair, []byte) {
	t.Helper()
	r, err := repair.Reader(bytes.NewReader(data), "test.ifc", options)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := r.Write(&out); err != nil {
		t.Fatal(err)
	}
	return r, out.Bytes()
}

func analyze(t *testing.T, data []byte) *topology.Model {
	t.Helper()
	document, err := source.Decode(data, source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := ifc.Map(document, ifc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	analysis.Plan(m, analysis.Defaults(), nil).Mark()
	return m
}

// mend repairs a file, and holds the result to what is promised of every repair.
func mend(t *testing.T, data []byte) outcome {
	t.Helper()
	o := outcome{before: analyze(t, data)}
	o.Repair, o.text = run(t, data, repair.Options{})
	o.after = analyze(t, o.text)

	if _, again := run(t, data, repair.Options{}); !bytes.Equal(again, o.text) {
		t.Error("the same input gave another output")
	}
	if second, text := run(t, o.text, repair.Options{}); len(second.Edits) > 0 || !bytes.Equal(text, o.text) {
		t.Errorf("a second repair makes the edits %q", edits(second))
	}
	if written := store.Stability(o.after.Verdict.Stability.String()); written != o.Verdict.AsRepaired {
		t.Errorf("the verdict as repaired is %s, and that of the written file %s", o.Verdict.AsRepaired, written)
	}
	if announced, found := faults(o.before), faults(o.after); !maps.Equal(announced, found) {
		t.Errorf("the faults left to an engineer are\n%v\nand the written file has\n%v", announced, found)
	}
	for i, member := range o.before.Members {
		if !slices.Equal(member.Shape.Points, o.after.Members[i].Shape.Points) || member.RepairedPart != o.after.Members[i].Part {
			t.Errorf("member #%d has moved, or is not in the part that was foreseen", member.ID)
		}
	}
	return o
}

// faults counts, by kind, those that are not marked as mended.
func faults(m *topology.Model) map[string]int {
	counts := map[string]int{}
	for _, fact := range m.Facts {
		if fact.Values["repair"] != "mends" && !slices.Contains([]string{"part", "critical", "wall-run", "orphan-place", "not-checked"}, fact.Kind) {
			counts[fact.Kind]++
		}
	}
	for _, d := range m.Diagnostics {
		if !d.IsMended {
			counts[d.Code]++
		}
	}
	isLinked := make([]bool, len(m.Connections))
	for _, link := range m.Links {
		isLinked[link.Connection] = true
	}
	for i, c := range m.Connections {
		if !isLinked[i] && c.Mending == 0 {
			counts["orphan-connection"]++
		}
	}
	for _, j := range m.Joints {
		if (j.Relating.At == "NOTDEFINED" || j.Related.At == "NOTDEFINED") && j.Mending == 0 {
			counts["undefined-joint"]++
		}
	}
	return counts
}

func names(items []store.Item) string {
	words := make([]string, len(items))
	for i, item := range items {
		if words[i] = "new"; item.Name != nil {
			words[i] = *item.Name
		}
	}
	return strings.Join(words, " ")
}

// edits gives each as "kind names (rule)", sorted.
func edits(r *repair.Repair) (lines []string) {
	for _, edit := range r.Edits {
		line := fmt.Sprintf("%s %s (%s)", edit.Kind, names(edit.Items), edit.Rule)
		if edit.JoinsParts {
			line += " joins parts"
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

func (o outcome) wantEdits(t *testing.T, want ...string) {
	t.Helper()
	if got := edits(o.Repair); !slices.Equal(got, want) {
		t.Errorf("edits:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func (o outcome) wantVerdict(t *testing.T, asLinked, asRepaired store.Stability) {
	t.Helper()
	if v := o.Verdict; v.AsLinked != asLinked || v.AsRepaired != asRepaired {
		t.Errorf("the verdict is %s as linked and %s as repaired, want %s and %s", v.AsLinked, v.AsRepaired, asLinked, asRepaired)
	}
}

// fact returns the one fact of a kind that is not mended.
func (o outcome) fact(t *testing.T, kind string) topology.Fact {
	t.Helper()
	found := slices.DeleteFunc(slices.Clone(o.before.Facts), func(f topology.Fact) bool { return f.Kind != kind || f.Values["repair"] == "mends" })
	if len(found) != 1 {
		t.Fatalf("%d facts of the kind %s are left, want one", len(found), kind)
	}
	return found[0]
}

// portal adds two fixed columns and a beam in the plane y = 0, from x on, and returns the heads of the columns.
func portal(f *ifctest.File, name string, x float64) (left, right *ifctest.Node) {
	left, right = f.Node(name+"B", x, 0, 3), f.Node(name+"C", x+4, 0, 3)
	f.Bar(name+"Left", f.Support(name+"A", ifctest.Fixed, x, 0, 0), left)
	f.Bar(name+"Right", f.Support(name+"D", ifctest.Fixed, x+4, 0, 0), right)
	f.Bar(name+"Beam", left, right)
	return left, right
}

func inBothSchemas(t *testing.T, test func(*testing.T, *ifctest.File)) {
	t.Helper()
	t.Run("IFC4", func(t *testing.T) { test(t, ifctest.New()) })
	t.Run("IFC2X3", func(t *testing.T) { test(t, ifctest.NewIFC2X3()) })
}
