package integration

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// canopy is a portal with a hinged beam, a cantilever that carries a roof, a bar adrift and an orphan.
func canopy() (*ifctest.File, ifctest.Portal) {
	f := ifctest.New()
	p := f.Portal()
	p.D.Set(8, f.Condition("IfcBoundaryNodeCondition", ifctest.Condition{ifctest.Rigid, ifctest.Rigid, 5e6, ifctest.Free, ifctest.Free, ifctest.Unknown}))
	p.Beam.Links[1].Release(ifctest.Hinge)
	tip := f.Node("Tip", 6, 0, 3)
	arm := f.Bar("Arm", p.C, tip)
	roof := f.LooseSlab("Roof", []geom.Vec{ifctest.P(6, 0, 3.25), ifctest.P(8, 0, 3.25), ifctest.P(8, 3, 3.25), ifctest.P(6, 3, 3.25)})
	f.Link(roof, tip).Eccentric(ifctest.P(6, 0, 3.25), tip.At)
	f.Bar("Adrift", f.Node("E", 0, 9, 1), f.Node("Beam", 2, 9, 1))
	f.Node("Orphan", 0, 20, 7)

	f.Section(ifctest.Section{Profile: "HEA 200", Material: "S355", Width: 0.2, Depth: 0.2}, p.Left, p.Right)
	f.Section(ifctest.Section{Profile: "IPE 300", Material: "S355", Width: 0.15, Depth: 0.3}, p.Beam, arm)
	f.Material("C30/37", roof)

	ground, first := f.Storey("Ground", 0), f.Storey("First", 3)
	girder, post, door := f.Root("IfcBeam", "Girder", nil, nil, nil, nil, nil), f.Root("IfcColumn", "Post", nil, nil, nil, nil, nil),
		f.Root("IfcFurniture", "Desk", nil, nil, nil, nil, nil)
	f.Contain(ground, girder, post, door)
	f.Idealise(p.Beam, girder)
	f.Reference(first, p.Right)
	return f, p
}

// rowsAsText writes the named columns of each row.
func rowsAsText(t *testing.T, table store.Table, columns string) (lines []string) {
	t.Helper()
	for _, row := range table.Rows {
		var cells []string
		for column := range strings.FieldsSeq(columns) {
			at := slices.Index(table.Columns, column)
			if at < 0 {
				t.Fatalf("no column %s among %v", column, table.Columns)
			}
			cells = append(cells, strings.ReplaceAll(fmt.Sprint(row[at]), "<nil>", "-"))
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return lines
}

func TestFrameQueries(t *testing.T) {
	f, p := canopy()
	revision := loadBytes(t, f.Bytes())
	type params = map[string]any
	for _, c := range []struct {
		query   string
		params  params
		columns string
		want    []string
	}{
		{"member-connections", params{"member": "Beam"}, "name at released support location", []string{"B start [] false [0 0 3]", "C end [ry rz] false [4 0 3]"}},
		{"member-connections", params{"member": p.Left.GlobalID()}, "name support link", []string{
			fmt.Sprint("A true ", p.Left.Links[0].ID), fmt.Sprint("B false ", p.Left.Links[1].ID),
		}},
		{"connection-members", params{"connection": p.C.ID}, "name at released", []string{"Beam end [ry rz]", "Right end []", "Arm start []"}},
		{"connection-members", params{"connection": "Beam"}, "name at", []string{"Adrift end"}},
		{"connection-members", params{"connection": "Tip"}, "name eccentricity", []string{"Arm -", "Roof [0 0 0.25]"}},
		{"neighbors", params{"item": "Left"}, "name depth", []string{"A 1", "B 1"}},
		{"neighbors", params{"item": "Left", "depth": 3}, "name depth", []string{"A 1", "B 1", "Beam 2", "C 3"}},
		{"neighbors", params{"item": "Left", "depth": 5}, "name depth", []string{"A 1", "B 1", "Beam 2", "C 3", "Right 4", "Arm 4", "D 5", "Tip 5"}},
		{"shortest-path", params{"from": "Tip", "to": "D"}, "step name", []string{"0 Tip", "1 Arm", "2 C", "3 Right", "4 D"}},
		{"shortest-path", params{"from": "A", "to": "Left"}, "name via", []string{"A -", fmt.Sprint("Left ", p.Left.Links[0].ID)}},
		{"shortest-path", params{"from": "A", "to": "A"}, "name", []string{"A"}},
		{"shortest-path", params{"from": "A", "to": "E"}, "name", nil},
		{"load-path", params{"item": "Roof"}, "step name support", []string{"0 Roof false", "1 Tip false", "2 Arm false", "3 C false", "4 Right false", "5 D true"}},
		{"load-path", params{"item": "A"}, "name", []string{"A"}},
		{"load-path", params{"item": "Adrift"}, "name", nil},
		{"parts", nil, "part members connections supports name", []string{"1 5 5 2 Left", "2 1 2 0 Adrift"}},
		{"critical", nil, "name unsupported", []string{"C 2", "Tip 1", "Arm 1"}},
		{"supports", nil, "name links ux uy uz rx ry rz", []string{"A 1 rigid rigid rigid rigid rigid rigid", "D 1 rigid rigid 5e+06 free free -"}},
		{"releases", nil, "memberName connectionName at ux rx ry rz", []string{"Beam C end rigid rigid free free"}},
		{"eccentric-links", nil, "memberName connectionName offset eccentricity", []string{"Roof Tip 0.25 [0 0 0.25]"}},
		{"eccentric-links", params{"min": 0.3}, "link", nil},
		{"valence", params{"min": 2}, "name members", []string{"C 3", "B 2", "Tip 2"}},
		{"valence", params{"max": 0}, "name members", []string{"Orphan 0"}},
		{"in-box", params{"from": "5,1,4", "to": "3,-1,2"}, "name", []string{"C", "Beam", "Right", "Arm"}},
		{"in-box", params{"from": "4,0,3", "to": "6,0,3", "match": "inside"}, "name", []string{"C", "Tip", "Arm"}},
		{"on-storey", params{"storey": "Ground"}, "name basis", []string{
			"A height", "D height", "Left height", "Beam element", "E height", "Beam height", "Adrift height", "Girder declared", "Post declared", "Desk declared",
		}},
		{"on-storey", params{"storey": "First"}, "name basis", []string{"B height", "C height", "Right declared", "Tip height", "Arm height", "Roof height", "Orphan height"}},
		{"quantities", nil, "kind profile material thickness members length area unmeasured", []string{
			"curve HEA 200 S355 - 2 6 - 0", "curve IPE 300 S355 - 2 6 - 0", "curve - - - 1 2 - 0", "surface - C30/37 0.2 1 - 6 0",
		}},
		{"elements-without-member", nil, "class name", []string{"IfcColumn Post"}},
		{"elements-without-member", params{"all": true}, "name", []string{"Post", "Desk"}},
		{"members-without-element", nil, "name", []string{"Left", "Right", "Arm", "Roof", "Adrift"}},
		{"orphan-connections", nil, "name support location", []string{"Orphan false [0 20 7]"}},
		{"cardinality-violations", nil, "name rule", []string{"Orphan orphan-connection"}},
	} {
		got := rowsAsText(t, queryTable(t, revision, c.query, c.params), c.columns)
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s %v:\n%s", c.query, c.params, diff)
		}
	}

	for _, c := range []struct {
		query, param, ref string
		kind              error
		want              string
	}{
		{"neighbors", "item", "Beam", store.ErrInvalid, `"Beam" fits several items`},
		{"neighbors", "item", "Nothing", store.ErrNotFound, `name "Nothing"`},
		{"member-connections", "member", "A", store.ErrInvalid, `"A" is an IfcStructuralPointConnection`},
	} {
		query := must(must(builtIn())(t).Query(c.query))(t)
		_, err := testStore(t).Query(t.Context(), revision, query, params{c.param: c.ref}, store.Limits{})
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s of %s: got %v, want %s", c.query, c.ref, err, c.want)
		}
	}
}

func TestPathsCrossAVaryingMember(t *testing.T) {
	f := ifctest.New()
	foot, top := f.Support("Foot", ifctest.Fixed, 0, 0, 0), f.Node("Top", 0, 0, 6)
	lower, upper := f.LooseBar("Lower", foot.At, ifctest.P(0, 0, 3)), f.LooseBar("Upper", ifctest.P(0, 0, 3), top.At)
	whole := f.LooseBar("Mast", foot.At, top.At)
	whole.Class = "IfcStructuralCurveMemberVarying"
	f.Aggregate(whole, lower, upper)
	f.Link(lower, foot)
	f.Link(upper, top)
	revision := loadBytes(t, f.Bytes())
	for _, c := range []struct {
		query  string
		params map[string]any
		want   []string
	}{
		{"load-path", map[string]any{"item": "Top"}, []string{"Top", "Upper", "Foot"}},
		{"shortest-path", map[string]any{"from": "Top", "to": "Foot"}, []string{"Top", "Upper", "Mast", "Lower", "Foot"}},
		{"member-connections", map[string]any{"member": "Mast"}, []string{"Foot", "Top"}},
	} {
		if diff := cmp.Diff(c.want, rowsAsText(t, queryTable(t, revision, c.query, c.params), "name")); diff != "" {
			t.Errorf("%s:\n%s", c.query, diff)
		}
	}
	if got := rowsAsText(t, queryTable(t, revision, "quantities", nil), "members length"); !slices.Equal(got, []string{"2 6"}) {
		t.Errorf("quantities: %v", got)
	}
}

func TestLoadPathOfALongChain(t *testing.T) {
	const bars = 1500
	f := ifctest.New()
	node := f.Support("Foot", ifctest.Fixed, 0, 0, 0)
	for i := 1; i <= bars; i++ {
		next := f.Node(fmt.Sprint("N", i), 0, 0, float64(i))
		f.Bar(fmt.Sprint("M", i), node, next)
		node = next
	}
	names := rowsAsText(t, queryTable(t, loadBytes(t, f.Bytes()), "load-path", map[string]any{"item": node.ID}), "name")
	if len(names) != 2*bars+1 || names[len(names)-1] != "Foot" {
		t.Errorf("got %d steps", len(names))
	}
}
