package ifc_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

func corpus(t *testing.T) string {
	t.Helper()
	folder := os.Getenv("LOADPATH_CORPUS")
	if folder == "" {
		t.Skip("LOADPATH_CORPUS is not set")
	}
	return folder
}

func read(t testing.TB, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func mapCorpus(t *testing.T, name string) *topology.Model {
	t.Helper()
	return mapBytes(t, read(t, corpus(t), name), ifc.Options{})
}

// expected is what IfcOpenShell reads in a file.
type expected struct {
	Counts            struct{ Members, Connections, Links, Joints int }
	Orphans, Supports []int64
	Links             [][3]int64
	Points            map[int64][][3]float64
	Names             map[int64]*string
	Joints            []expectedJoint
}

type expectedJoint struct {
	ID, Relating, Related        int64
	RelatingAt, RelatedAt, Shape string
}

func TestCorpusMatchesIfcOpenShell(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(corpus(t), "*.ifc*"))
	compared := 0
	for _, path := range files {
		name := filepath.Base(path)
		if strings.HasPrefix(name, "wall-blis") { // IFC 2.0
			continue
		}
		t.Run(name, func(t *testing.T) {
			m := mapCorpus(t, name)
			if data, err := os.ReadFile(filepath.Join(corpus(t), "..", "expected", name+".json")); err == nil {
				var want expected
				if err := json.Unmarshal(data, &want); err != nil {
					t.Fatal(err)
				}
				compared++
				compareWithExpected(t, m, want)
			}
		})
	}
	if compared == 0 {
		t.Error("no file of the corpus has expected values")
	}
}

func compareWithExpected(t *testing.T, m *topology.Model, want expected) {
	analysis.Run(m, analysis.Defaults())
	got := expected{Orphans: orphans(m), Points: map[int64][][3]float64{}, Names: map[int64]*string{}}
	got.Counts.Members, got.Counts.Connections, got.Counts.Links, got.Counts.Joints = len(m.Members), len(m.Connections), len(m.Links), len(m.Joints)
	addPoints := func(id int64, points []geom.Vec) {
		if len(points) > 2 {
			points = []geom.Vec{points[0], points[len(points)-1]}
		}
		for _, v := range points {
			if want.Points[id] != nil {
				got.Points[id] = append(got.Points[id], [3]float64{v.X, v.Y, v.Z})
			}
		}
	}
	for _, member := range m.Members {
		addPoints(member.ID, member.Shape.Points)
	}
	for _, c := range m.Connections {
		if addPoints(c.ID, c.Shape.Points); c.IsSupport() {
			got.Supports = append(got.Supports, c.ID)
		}
	}
	for _, l := range m.Links {
		got.Links = append(got.Links, [3]int64{l.ID, m.Members[l.Member].ID, m.Connections[l.Connection].ID})
	}
	for i, j := range m.Joints {
		if i < len(want.Joints) && want.Joints[i].Shape == "" {
			j.Shape = ""
		}
		got.Joints = append(got.Joints, expectedJoint{
			j.ID, m.Elements[j.Relating.Element].ID, m.Elements[j.Related.Element].ID, j.Relating.At, j.Related.At, j.Shape,
		})
	}
	items := identities(m)
	for id := range want.Names {
		if got.Names[id] = new(items[id].Name); want.Names[id] == nil {
			want.Names[id] = new("")
		}
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-4), cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestTwinsGiveTheSameModel(t *testing.T) {
	want := essenceOf(mapCorpus(t, "wall-revit2014-4walls-ifc2x3.ifc"), unmoved, false)
	for _, twin := range []string{"xml-revit2014-4walls-ifc2x3.ifcxml", "zip-revit2014-4walls-ifc2x3.ifczip"} {
		sameEssence(t, essenceOf(mapCorpus(t, twin), unmoved, false), want)
	}
}

func TestBothEncodingsOfOneModelAgree(t *testing.T) {
	type held struct {
		Conditions map[string]*topology.Condition
		Axes       map[string]*geom.Axes
	}
	summarize := func(name string) held {
		m, h := mapCorpus(t, name), held{map[string]*topology.Condition{}, map[string]*geom.Axes{}}
		for _, c := range m.Connections {
			h.Conditions[c.Name] = c.Condition
		}
		for _, l := range m.Links {
			key := m.Members[l.Member].Class + m.Members[l.Member].Name + "-" + m.Connections[l.Connection].Name
			if h.Conditions[key] = nil; l.Detail != nil {
				h.Conditions[key] = l.Detail.Release
			}
		}
		for _, member := range m.Members {
			h.Axes[member.Class+member.Name] = member.Axes
		}
		return h
	}
	same(t, "IFC2X3 against IFC4", summarize("sa-etabs17-building01-ifc2x3.ifc"), summarize("sa-etabs17-building01-ifc4.ifc"))
}

func TestRewritingRealFilesChangesNothing(t *testing.T) {
	for _, name := range []string{
		"sa-axisvm12-slab-on-columns-ifc2x3.ifc", "sa-blenderbim-homemaker-with-walls-ifc4.ifc", "sa-bsi-portal-ifc4x3add2.ifc",
		"sa-etabs17-building01-ifc4.ifc", "sa-rfem6-structure-ifc4.ifc", "wall-microstation-triforma-ifc2x3.ifc", "wall-revit2022-cpm-ifc2x3.ifc",
	} {
		t.Run(name, func(t *testing.T) {
			data := read(t, corpus(t), name)
			rewritten := ifctest.Reorder(ifctest.Renumber(ifctest.ChangeUnit(data, 0.3048), 1), 2)
			sameEssence(t, essenceOf(mapBytes(t, rewritten, ifc.Options{}), unmoved, false), essenceOf(mapCorpus(t, name), unmoved, false))
		})
	}
}

// Each count was confirmed from the file's own text. Any other diagnostic in these files is a false alarm.
func TestCorpusDiagnostics(t *testing.T) {
	for name, want := range map[string]map[string]int{
		"sa-axisvm11-roof-truss-ifc2x3.ifc":          {"malformed-instance": 8},
		"sa-axisvm12-slab-on-columns-ifc2x3.ifc":     {},
		"sa-blenderbim-cantilever-ifc4.ifc":          {"missing-attribute": 1},
		"sa-bsi-portal-ifc4x3add2.ifc":               {},
		"sa-bsi-portal-relabelled-ifc2x3.ifc":        {"malformed-instance": 1},
		"sa-etabs17-building01-ifc2x3.ifc":           {"cardinality": 2},
		"sa-etabs17-building02-ifc4.ifc":             {"eccentricity-form": 117},
		"sa-webifc-writer-nonconforming-ifc4.ifc":    {"invalid-global-id": 12, "broken-reference": 3},
		"elem-kit-road-ifc4x3rc2.ifc":                {},
		"wall-allplan2014-rebar-ifc2x3.ifc":          {"priority-range": 4},
		"wall-archicad14-duplicate-guids-ifc2x3.ifc": {"duplicate-global-id": 3, "invalid-global-id": 1},
		"wall-archicad20-fzk-haus-ifc4.ifc":          {},
		"wall-revit2011-duplex-ifc2x3.ifc":           {},
		"wall-adt-fzk-haus-ifc2x.ifc":                {},
	} {
		got := map[string]int{}
		for _, d := range mapCorpus(t, name).Diagnostics {
			got[d.Code]++
		}
		same(t, name, got, want)
	}
}
