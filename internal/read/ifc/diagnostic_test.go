package ifc_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func column(f *file) *ifctest.Member { return f.Bar("Bar", f.Node("A", 0, 0, 0), f.Node("B", 0, 0, 3)) }

func corner(f *file) *instance {
	return f.Joint("Joint", f.Wall("W1", 0, 0, 5, 0), ifctest.AtEnd, f.Wall("W2", 5, 0, 5, 4), ifctest.AtStart)
}

func group(f *file, name string) *instance { return f.Root("IfcGroup", name, nil) }

// The Placement of a sketch is shared, so its defects would be met once for each item.
var defects = []struct {
	name    string
	old     bool // IFC2X3
	plant   func(*file)
	want    string // the code and the items
	message string // a part of it
}{
	{"dangling end", false, func(f *file) { column(f).Links[0].Set(6, raw("#9999")) }, "broken-reference Bar-A", "#9999, which is not in the file"},
	{"end of the wrong class", false, func(f *file) { column(f).Links[0].Set(5, f.Project) }, "broken-reference Bar-A", "must be an IfcStructuralMember"},
	{"text for a reference", false, func(f *file) { column(f).Set(7, "shape") }, "broken-reference Bar", "has 'shape' where an IfcProductRepresentation"},
	{"shared placement gone", false, func(f *file) { column(f); f.Placement.Set(2, raw("#9999")) }, "broken-reference IfcLocalPlacement Model", "used by"},
	{"unset end", false, func(f *file) { corner(f).Set(7, nil) }, "missing-attribute Joint", "no RelatedElement, which IFC4 requires, so the relationship is lost"},
	{"unset Axis", false, func(f *file) { column(f).Set(9, nil) }, "missing-attribute Bar", "no Axis"},
	{"no owner history", true, func(f *file) { column(f).Set(2, nil) }, "missing-attribute Bar", "no OwnerHistory, which IFC2X3 requires"},
	{"empty set", false, func(f *file) { f.Root("IfcRelAggregates", "Rel", f.Project, list{}) }, "cardinality Rel", "RelatedObjects of"},
	{"no realizing element", false, func(f *file) {
		f.Root("IfcRelConnectsWithRealizingElements", "Rel", nil, f.Wall("W1", 0, 0, 1, 0), f.Wall("W2", 1, 0, 2, 0), list{}, nil)
	}, "cardinality Rel", "RealizingElements of"},
	{"empty set in a relationship that is not stored", false, func(f *file) {
		f.Root("IfcRelCoversBldgElements", "Rel", f.Wall("W1", 0, 0, 1, 0), list{})
	}, "cardinality Rel", "RelatedCoverings of"},
	{"empty LoadedBy", false, func(f *file) { f.Model("M", "LOADING_3D").Set(8, list{}) }, "cardinality M", "leave it unset"},
	{"two wholes", false, func(f *file) {
		bar := column(f)
		f.Aggregate(group(f, "G1"), bar)
		f.Aggregate(group(f, "G2"), bar)
	}, "cardinality Bar IfcRelAggregates IfcRelAggregates", "allows at most 1 (Decomposes)"},
	{"nested and aggregated", true, func(f *file) {
		bar := column(f)
		f.Aggregate(f.Project, bar)
		f.Root("IfcRelNests", "", f.Project, list{bar})
	}, "cardinality Bar IfcRelAggregates IfcRelNests", "IFC2X3 allows"},
	{"empty group", true, func(f *file) { group(f, "G") }, "cardinality G", "IsGroupedBy"},
	{"no topology", false, func(f *file) { column(f).Set(7, nil) }, "topology-representation Bar", "has no edge"},
	{"two vertices", false, func(f *file) {
		f.Node("A", 0, 0, 0).Set(7, f.Topology("Vertex", f.Vertex(p(0, 0, 0)), f.Vertex(p(1, 0, 0))))
	}, "topology-representation A", "has 2 items"},
	{"repeated GlobalId", false, func(f *file) { bar := column(f); bar.Links[1].Set(1, bar.GlobalID()) }, "duplicate-global-id Bar Bar-B", "share"},
	{"GlobalId out of range", false, func(f *file) { column(f).Set(1, strings.Repeat("4", 22)) }, "invalid-global-id Bar", "0 to 3"},
	{"priority too high", false, func(f *file) { corner(f).Set(8, list{101}).Set(9, list{0.5}) },
		"priority-range Joint W1 W2", "101 in RelatingPriorities and 0.5 in RelatedPriorities"},
	{"layer priority too high", false, func(f *file) {
		f.StyledWall("W", ifctest.WallStyle{Layers: []ifctest.Layer{{Material: "Brick", Thickness: 0.2, Priority: 900}}}, 0, 0, 1, 0)
	}, "priority-range IfcMaterialLayer W", "is 900"},
	{"constraint of bare points", false, func(f *file) {
		column(f).Links[0].Constrain(f.Add("IfcConnectionPointGeometry", f.Point(p(0, 0, 0)), nil))
	}, "eccentricity-form Bar A Bar-A", "an IfcCartesianPoint on the member and nothing on the connection"},
	{"unknown connection type", false, func(f *file) { corner(f).Set(10, enum("MIDDLE")) }, "malformed-instance Joint", "has .MIDDLE. where ATSTART"},
	{"abstract class", false, func(f *file) {
		bar := column(f)
		bar.Class, bar.Attributes = "IfcStructuralMember", bar.Attributes[:7]
	}, "malformed-instance Bar", "abstract"},
	{"too many attributes", false, func(f *file) { bar := column(f); bar.Attributes = append(bar.Attributes, nil) }, "malformed-instance Bar", "has 10 attributes"},
	{"unknown class", false, func(f *file) { f.Add("IfcGadget"); f.Add("IfcGadget") }, "malformed-instance IFCGADGET", "instances (2) were left out"},
	{"unreadable number", false, func(f *file) {
		f.Node("A", 0, 0, 0).Set(7, f.Topology("Vertex", f.Add("IfcVertexPoint", f.Add("IfcCartesianPoint", raw("(-1.#IND,0.,0.)")))))
	}, "malformed-instance IfcCartesianPoint", "The rest of it was read"},
	{"damaged record", false, func(f *file) {
		f.Node("A", 0, 0, 0).Set(7, f.Topology("Vertex", f.Add("IfcVertexPoint", f.Add("IfcCartesianPoint", raw("(0.,0.")))))
	}, "malformed-instance IfcCartesianPoint A", "It was left out"},
	{"huge coordinate", false, func(f *file) { f.Node("A", 1e300, 0, 0) }, "malformed-instance IfcCartesianPoint A", "too large"},
	{"direction of no length", false, func(f *file) { column(f).Set(9, f.Direction(p(0, 0, 0))) }, "malformed-instance IfcDirection Bar", "points nowhere"},
	{"long name", false, func(f *file) { f.Project.Set(3, strings.Repeat("n", 5000)) }, "malformed-instance " + strings.Repeat("n", 2045) + "…", "cut short"},
	{"placement cycle", false, func(f *file) { column(f); f.Placement.Set(1, f.Placement) }, "malformed-instance IfcLocalPlacement Model", "leads back"},
	{"edge cycle", false, func(f *file) {
		edge := f.Add("IfcOrientedEdge", raw("*"), raw("*"), nil, yes)
		barOf(f, edge.Set(3, edge))
	}, "malformed-instance IfcOrientedEdge Bar", "in terms of itself"},
	{"unit cycle", false, func(f *file) {
		unit := f.Add("IfcConversionBasedUnit", nil, enum("LENGTHUNIT"), "loop", nil)
		assign(f, unit.Set(4, f.Add("IfcMeasureWithUnit", 2.0, unit)))
	}, "malformed-instance IfcConversionBasedUnit Project", "in terms of itself"},
	{"model cycle", false, func(f *file) {
		a, b := f.Model("M1", "LOADING_3D"), f.Model("M2", "LOADING_3D")
		f.Aggregate(a, b)
		f.Aggregate(b, a)
	}, "malformed-instance M2", "a part of itself"},
	{"curved face", false, func(f *file) {
		face := f.Face(triangle).Set(2, f.Add("IfcCylindricalSurface", at(f, p(0, 0, 0)), 1.0))
		f.LooseSlab("Shell", triangle).Set(7, f.Topology("Face", face))
	}, "unsupported-geometry IfcCylindricalSurface Shell", "does not read"},
}

func TestOneDefectGivesOneDiagnostic(t *testing.T) {
	for _, c := range defects {
		t.Run(c.name, func(t *testing.T) {
			f := ifctest.New()
			if c.old {
				f = ifctest.NewIFC2X3()
			}
			c.plant(f)
			m := mapFile(t, f)
			if same(t, "diagnostics", diagnosed(m), []string{c.want}); t.Failed() {
				return
			}
			d := m.Diagnostics[0]
			if !strings.Contains(d.Message, c.message) {
				t.Errorf("%q does not say %q", d.Message, c.message)
			}
			holder := d.Items[0]
			if d.Code == "duplicate-global-id" || d.Code == "eccentricity-form" {
				holder = d.Items[len(d.Items)-1]
			}
			if line := bytes.Split(f.Bytes(), []byte("\n"))[d.Line-1]; !bytes.HasPrefix(line, fmt.Appendf(nil, "#%d=", holder.ID)) {
				t.Errorf("line %d is %s, not #%d", d.Line, line, holder.ID)
			}
		})
	}
}

func TestWhatIsLegalGivesNoDiagnostic(t *testing.T) {
	f := ifctest.New()
	bar := column(f)
	f.Aggregate(f.Project, bar, bar)
	f.Root("IfcRelNests", "", f.Project, list{bar})
	group(f, "Empty")
	bar.Links[0].Constrain(nil) // the rule eccentricity-constraint reads this from the graph
	whole := f.LooseBar("Varying", p(0, 0, 0), p(1, 0, 0)).Set(7, nil)
	whole.Class = "IfcStructuralCurveMemberVarying"
	f.Aggregate(whole, f.LooseBar("Part", p(0, 0, 0), p(1, 0, 0)))
	mapSound(t, f)

	old := ifctest.NewIFC2X3()
	column(old).Links[0].Constrain(old.Add("IfcConnectionPointGeometry", old.Point(p(0, 0, 0)), nil))
	mapSound(t, old)
}

func TestAFileOfAnotherReleaseIsReadByIt(t *testing.T) {
	f := ifctest.New()
	column(f)
	data := bytes.Replace(f.Bytes(), []byte("'IFC4'"), []byte("'IFC2X3'"), 1)
	m := mapBytes(t, data, ifc.Options{})
	same(t, "axes", m.Members[0].Axes, axes(p(0, 0, 1), p(1, 0, 0)))
	same(t, "malformed", len(slices.DeleteFunc(diagnosed(m), func(d string) bool { return !strings.HasPrefix(d, "malformed") })), 1)
}

func TestChainsEndAtTheLimit(t *testing.T) {
	for length, want := range map[int][]string{10: nil, 11: {"malformed-instance IfcLocalPlacement A"}} {
		f := ifctest.New()
		var placement any
		for range length {
			placement = f.Add("IfcLocalPlacement", placement, at(f, p(1, 0, 0)))
		}
		f.Node("A", 0, 0, 0).Set(6, placement)
		m := mapBytes(t, f.Bytes(), ifc.Options{MaxChain: 10})
		same(t, "diagnostics", diagnosed(m), want)
		same(t, "has a position", len(m.Connections[0].Shape.Points) == 1, want == nil)
	}
}

// Each of these would describe 2^60 things.
func TestDoublingEnds(t *testing.T) {
	for name, plant := range map[string]func(*file){
		"mapped items": func(f *file) {
			item := f.Add("IfcEdge", f.Vertex(p(0, 0, 0)), f.Vertex(p(1, 0, 0)))
			for range 60 {
				item = mapped(f, shift(f, p(0, 0, 0)), item, item)
			}
			barOf(f, item)
		},
		"complex properties": func(f *file) {
			property := f.Add("IfcPropertySingleValue", "Leaf", nil, raw("IFCINTEGER(1)"), nil)
			for range 60 {
				property = f.Add("IfcComplexProperty", "P", nil, "use", list{property, property})
			}
			f.Root("IfcRelDefinesByProperties", "", list{f.LooseBar("Bar", p(0, 0, 0), p(1, 0, 0))}, f.Root("IfcPropertySet", "Set", list{property}))
		},
	} {
		f := ifctest.New()
		plant(f)
		f.Bar("Later", f.Node("A", 0, 0, 0), f.Node("B", 0, 0, 3))
		m := mapFile(t, f)
		same(t, name, diagnosed(m), []string{"malformed-instance Bar"})
		same(t, name, named(t, m.Members, "Later").Shape.Length(), 3.0)
	}
}

func TestSharingDoesNotMultiplyWhatIsStored(t *testing.T) {
	f := ifctest.New()
	var nodes []ifctest.Ref
	for range 500 {
		nodes = append(nodes, f.Node("A", 0, 0, 0))
	}
	const size = 1 << 20
	f.Properties("Set", map[string]raw{"Text": raw("IFCTEXT('" + strings.Repeat("x", size) + "')")}, nodes...)
	doc, err := source.Decode(f.Bytes(), source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	m, _ := ifc.Map(doc, ifc.Options{})
	kept := 0
	for _, c := range m.Connections {
		kept += len(c.Description)
	}
	if kept == 0 || kept > 300 || kept+len(m.Diagnostics) != len(nodes) {
		t.Errorf("%d items keep the text, and %d diagnostics say that one does not", kept, len(m.Diagnostics))
	}
}

func TestAFileWithNoIFCEntityIsRefused(t *testing.T) {
	doc, err := source.Decode([]byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=PART(1);ENDSEC;END-ISO-10303-21;"), source.Limits{})
	if err == nil {
		_, err = ifc.Map(doc, ifc.Options{})
	}
	if refusal, ok := errors.AsType[*source.Error](err); !ok || refusal.Code != source.NotIFC {
		t.Errorf("got %v", err)
	}
}
