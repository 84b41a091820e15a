package ifc_test

import (
	"math"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

var (
	rigid = topology.Restraint{State: topology.Rigid}
	free  = topology.Restraint{State: topology.Free}
)

func spring(stiffness float64) topology.Restraint {
	return topology.Restraint{State: topology.Spring, Stiffness: stiffness}
}

func axes(x, z geom.Vec) *geom.Axes { return &geom.Axes{X: x, Y: z.Cross(x), Z: z} }

func siUnit(f *ifctest.File, kind enum, prefix any, name enum) *ifctest.Instance {
	return f.Add("IfcSIUnit", raw("*"), kind, prefix, name)
}

func assign(f *ifctest.File, units ...any) { f.Units.Set(1, list(units)) }

func TestMembers(t *testing.T) {
	m := mapSound(t, ifctest.Everything())
	beam := named(t, m.Members, "Beam")
	same(t, "beam", []any{beam.Class, beam.Kind, beam.PredefinedType, beam.Shape.Points, beam.Axes, beam.Models}, []any{
		"IfcStructuralCurveMember", topology.Curve, "RIGID_JOINED_MEMBER", []geom.Vec{p(0, 0, 3), p(4, 0, 3)}, axes(p(1, 0, 0), p(0, 0, 1)), []int32{1},
	})
	arch := named(t, m.Members, "Arch")
	same(t, "arch", []any{arch.Shape.Length(), arch.Axes.X, arch.Shape.Detail.EndTangent}, []any{2 * math.Pi, p(0, 0, 1), p(0, 0, -1)})
	slab := named(t, m.Members, "Slab")
	same(t, "slab", []any{slab.Kind, slab.Shape.Area(), *slab.Thickness, slab.Axes}, []any{topology.Surface, 15.0, 0.2, axes(p(1, 0, 0), p(0, 0, 1))})
	same(t, "whole", named(t, m.Members, "Haunch").Whole.Name, "Haunched")

	frame := named(t, m.AnalysisModels, "Frame")
	same(t, "model", []any{frame.PredefinedType, frame.Plane.Z, frame.Parent.Name}, []any{"IN_PLANE_LOADING_2D", p(0, -1, 0), "Tower"})
}

func TestConnectionsAndLinks(t *testing.T) {
	m := mapSound(t, ifctest.Everything())
	springs := &topology.Condition{Name: "Springs", Restraints: [7]topology.Restraint{
		spring(2e3), spring(2e3), spring(2e3), spring(3e3), spring(3e3), spring(3e3), spring(4e3),
	}}
	skew := axes(p(0, 1, 0), p(0, 0, 1))
	d := named(t, m.Connections, "D")
	same(t, "D", []any{d.Condition, d.Axes, d.ConditionAxes}, []any{springs, (*geom.Axes)(nil), skew})
	same(t, "Bed", named(t, m.Connections, "Bed").Condition.Restraints, [7]topology.Restraint{free, rigid, spring(5e3)})
	same(t, "Edge", named(t, m.Connections, "Edge").ConditionAxes, axes(p(0, -1, 0), p(0, 0, 1)))

	same(t, "release", named(t, m.Links, "Beam-B").Detail, &topology.LinkDetail{Release: springs, ConditionAxes: skew})
	same(t, "supported length", flat(named(t, m.Links, "Beam-B").Description)["supportedLength"], 0.15)
	same(t, "slippage", flat(named(t, m.Links, "Right-C").Description),
		attrs{"additionalConditionName": "Slot", "slippageX": 0.01, "slippageY": 0.02, "slippageZ": 0.03})
	same(t, "failure", flat(named(t, m.Links, "Beam-C").Description), attrs{
		"additionalConditionName": "Fuse", "tensionFailureX": 1e3, "tensionFailureY": 2e3, "tensionFailureZ": 3e3,
		"compressionFailureX": 4e3, "compressionFailureY": 5e3, "compressionFailureZ": 6e3,
	})
	same(t, "eccentric", named(t, m.Links, "Strut-C").Detail, &topology.LinkDetail{
		Eccentric: true, Constraint: topology.Point, Offset: new(p(0, 0, 0.2)),
		OnMember: topology.Shape{Points: []geom.Vec{p(4, 0, 3.2)}}, OnConnection: topology.Shape{Points: []geom.Vec{p(4, 0, 3)}},
	})
	same(t, "plain", named(t, m.Links, "Left-A").Detail, (*topology.LinkDetail)(nil))
}

func TestEachSideOfAConstraintIsInItsOwnPlacement(t *testing.T) {
	f := ifctest.New()
	slab := f.LooseSlab("Slab", []geom.Vec{p(0, 0, 0), p(1, 0, 0), p(0, 1, 0)})
	slab.Set(6, f.Add("IfcLocalPlacement", nil, f.Axes(p(0, 0, 0.1), p(0, 0, 1), p(1, 0, 0))))
	edge := f.Add("IfcEdge", f.Vertex(p(0, 0, 0)), f.Vertex(p(1, 0, 0)))
	f.Link(slab, f.CurveConnection("Edge", p(0, 0, 0), p(1, 0, 0))).Constrain(f.Add("IfcConnectionCurveGeometry", edge, edge))
	face := f.Face([]geom.Vec{p(0, 0, 0), p(1, 0, 0), p(0, 1, 0)})
	f.Link(slab, f.SurfaceConnection("Bed", p(0, 0, 0), p(1, 0, 0), p(0, 1, 0))).Constrain(f.Add("IfcConnectionSurfaceGeometry", face, face))
	m := mapSound(t, f)
	for i, kind := range []topology.Kind{topology.Curve, topology.Surface} {
		d := m.Links[i].Detail
		same(t, kind.String(), []any{d.Constraint, d.OnMember.Points[1], d.OnConnection.Points[1]}, []any{kind, p(1, 0, 0.1), p(1, 0, 0)})
	}
}

func TestStiffnessEncodings(t *testing.T) {
	axisVM := func() *ifctest.File {
		f := ifctest.NewIFC2X3()
		f.Project.Attributes[1].(*ifctest.Instance).Attributes[1].(*ifctest.Instance).Set(3, "AxisVM 12")
		return f
	}
	for _, c := range []struct {
		name    string
		file    func() *ifctest.File
		written any
		want    topology.Restraint
		notes   int
	}{
		{"IFC2X3 -1", ifctest.NewIFC2X3, -1.0, rigid, 0},
		{"IFC2X3 0", ifctest.NewIFC2X3, 0.0, free, 0},
		{"IFC2X3 1e10", ifctest.NewIFC2X3, 1e10, spring(1e10), 0},
		{"AxisVM 1e10", axisVM, 1e10, rigid, 1},
		{"unset", ifctest.New, nil, topology.Restraint{}, 0},
		{"true", ifctest.New, raw("IFCBOOLEAN(.T.)"), rigid, 0},
		{"false", ifctest.New, raw("IFCBOOLEAN(.F.)"), free, 0},
		{"typed 0", ifctest.New, raw("IFCLINEARSTIFFNESSMEASURE(0.)"), free, 0},
		{"typed -1", ifctest.New, raw("IFCLINEARSTIFFNESSMEASURE(-1.)"), spring(-1), 1},
		{"IFC4 bare -1", ifctest.New, -1.0, rigid, 1},
	} {
		f := c.file()
		f.Node("A", 0, 0, 0).Set(8, f.Add("IfcBoundaryNodeCondition", nil, c.written, nil, nil, nil, nil, nil))
		m := mapSound(t, f)
		same(t, c.name, []any{m.Connections[0].Condition.Restraints[0], len(m.Notes)}, []any{c.want, c.notes})
	}
}

func TestUnits(t *testing.T) {
	converted := func(f *ifctest.File, kind enum, amount float64, base any) *ifctest.Instance {
		return f.Add("IfcConversionBasedUnit", nil, kind, "unit", f.Add("IfcMeasureWithUnit", amount, base))
	}
	for _, c := range []struct {
		name                    string
		units                   func(f *ifctest.File) list
		length, linear, angular float64
		notes                   []string
	}{
		{"pounds, inches and degrees", func(f *ifctest.File) list {
			inch := converted(f, "LENGTHUNIT", 25.4, siUnit(f, "LENGTHUNIT", enum("MILLI"), "METRE"))
			pound := f.Add("IfcDerivedUnitElement", converted(f, "FORCEUNIT", 4.5, siUnit(f, "FORCEUNIT", nil, "NEWTON")), 1)
			degree := converted(f, "PLANEANGLEUNIT", 0.0175, siUnit(f, "PLANEANGLEUNIT", nil, "RADIAN"))
			return list{
				inch, f.Add("IfcDerivedUnit", list{pound, f.Add("IfcDerivedUnitElement", inch, -1)}, enum("LINEARSTIFFNESSUNIT"), nil),
				f.Add("IfcDerivedUnit", list{pound, f.Add("IfcDerivedUnitElement", inch, 1), f.Add("IfcDerivedUnitElement", degree, -1)},
					enum("ROTATIONALSTIFFNESSUNIT"), nil),
			}
		}, 0.0254, 4.5 / 0.0254, 4.5 * 0.0254 / 0.0175, nil},
		{"no derived units", func(f *ifctest.File) list {
			return list{siUnit(f, "LENGTHUNIT", enum("CENTI"), "METRE"), siUnit(f, "FORCEUNIT", enum("KILO"), "NEWTON")}
		}, 0.01, 1e5, 10, []string{
			"the project assigns no LINEARSTIFFNESSUNIT or ROTATIONALSTIFFNESSUNIT; such values were read in its units of force and length",
		}},
		{"no length unit", func(f *ifctest.File) list { return list{siUnit(f, "TIMEUNIT", nil, "SECOND")} },
			1, 1, 1, []string{"the file gives no usable length unit; lengths were read as metres"}},
	} {
		f := ifctest.New()
		assign(f, c.units(f)...)
		f.Support("A", ifctest.Condition{1, 1, 1, 1, 1, 1}, 1, 0, 0)
		m := mapSound(t, f)
		a := m.Connections[0]
		same(t, c.name, []any{a.Shape.Points[0].X, a.Condition.Restraints[0].Stiffness, a.Condition.Restraints[3].Stiffness, m.Notes},
			[]any{c.length, c.linear, c.angular, c.notes})
	}
}

func TestLocalAxes(t *testing.T) {
	quarter := raw("IFCPLANEANGLEMEASURE(1.5707963267948966)")
	for _, c := range []struct {
		name        string
		end         geom.Vec
		orientation any
		want        *geom.Axes
	}{
		{"unknown", p(1, 0, 0), nil, nil},
		{"direction", p(1, 0, 0), p(1, 1, 0), axes(p(1, 0, 0), p(0, 1, 0))},
		{"beam at no angle", p(0, 1, 0), raw("IFCPLANEANGLEMEASURE(0.)"), axes(p(0, 1, 0), p(0, 0, 1))},
		{"beam turned", p(1, 0, 0), quarter, axes(p(1, 0, 0), p(0, -1, 0))},
		{"column turned", p(0, 0, 1), quarter, axes(p(0, 0, 1), p(0, 1, 0))},
	} {
		f := ifctest.NewIFC2X3()
		if direction, ok := c.orientation.(geom.Vec); ok {
			c.orientation = f.Direction(direction)
		}
		properties := f.Add("IfcGeneralProfileProperties", "HEA 200", nil, nil, nil, nil, nil, nil)
		f.Root("IfcRelAssociatesProfileProperties", "", list{f.LooseBar("Bar", p(0, 0, 0), c.end)}, properties, nil, c.orientation)
		bar := mapSound(t, f).Members[0]
		same(t, c.name, []any{bar.Axes, flat(bar.Description)["profile"]}, []any{c.want, "HEA 200"})
	}

	f := ifctest.New()
	f.LooseBar("Bar", p(0, 0, 0), p(1, 0, 0)).Set(9, f.Direction(p(-1, 0, 0)))
	bar := mapSound(t, f).Members[0]
	same(t, "parallel", []any{bar.AxisParallel, bar.Axes}, []any{true, (*geom.Axes)(nil)})
}

func TestItemsTakeTheirModelAndItsPlacement(t *testing.T) {
	f := ifctest.New()
	f.Place(p(10, 0, 0), p(0, 0, -1), p(1, 0, 0))
	first := f.Model("First", "LOADING_3D")
	f.Aggregate(first, f.Model("Sub-model", "LOADING_3D").Set(10, nil))
	f.Node("Inherits", 1, 2, 3).Set(6, nil)
	f.Model("Second", "LOADING_3D")
	shared := f.Node("Shared", 0, 0, 0)
	inner, outer := f.Root("IfcGroup", "Inner", nil), f.Root("IfcGroup", "Outer", nil)
	f.Group(inner, shared, outer)
	f.Group(outer, inner)
	f.Group(first, outer)
	m := mapSound(t, f)
	same(t, "position", m.Connections[0].Shape.Points, []geom.Vec{p(11, -2, -3)})
	same(t, "models", [][]int32{m.Connections[0].Models, m.Connections[1].Models}, [][]int32{{1}, {0, 2}})
}

func TestRelations(t *testing.T) {
	got := map[string]bool{}
	for _, edge := range edges(mapSound(t, ifctest.Everything())) {
		got[edge] = true
	}
	for _, edge := range []string{
		"Beam IN_GROUP Frame", "Dead IN_GROUP ULS", "Frame PART_OF Tower", "Tie NESTED_IN South", "Frame DECLARED_IN Project",
		"Beam TYPED_BY Runway type", "East DEFINED_BY South", "South CONTAINED_IN Ground", "Beam REFERENCED_IN First",
		"Beam POSITIONED_BY Chainage", "Hoist ACTS_ON Beam", "Beam IDEALISES Steel beam", "Beam ASSIGNED_TO Erection",
		"South CONNECTS_ELEMENT Bare", "Tie REALIZES South", "Tie REALIZES Bare", "Frame LOADED_BY Dead", "Frame HAS_RESULTS Results",
		"Results RESULT_OF Dead", "Frame SERVICES Building",
	} {
		if !got[edge] {
			t.Errorf("no edge %q", edge)
		}
	}
}

func TestAMemberIdealisesItsElementHoweverThatIsWritten(t *testing.T) {
	old, reversed := ifctest.NewIFC2X3(), ifctest.New()
	old.Idealise(old.LooseBar("Bar", p(0, 0, 0), p(1, 0, 0)), old.Wall("Wall", 0, 0, 1, 0))
	bar := reversed.LooseBar("Bar", p(0, 0, 0), p(1, 0, 0))
	reversed.Root("IfcRelAssignsToProduct", "", list{reversed.Wall("Wall", 0, 0, 1, 0)}, nil, bar)
	for _, f := range []*ifctest.File{old, reversed} {
		same(t, "edges", edges(mapSound(t, f)), []string{"Bar IN_GROUP Model", "Bar IDEALISES Wall"})
	}
}
