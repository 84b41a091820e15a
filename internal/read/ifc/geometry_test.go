package ifc_test

import (
	"math"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

type (
	file     = ifctest.File
	instance = ifctest.Instance
)

const yes, no = enum("T"), enum("F")

var triangle = []geom.Vec{p(0, 0, 0), p(1, 0, 0), p(0, 1, 0)}

func pointsOf(f *file, points ...geom.Vec) (l list) {
	for _, point := range points {
		l = append(l, f.Point(point))
	}
	return l
}

func at(f *file, origin geom.Vec) *instance {
	return f.Add("IfcAxis2Placement3D", f.Point(origin), nil, nil)
}

func mapped(f *file, target *instance, items ...any) *instance {
	source := f.Add("IfcTopologyRepresentation", f.Context, "Reference", "Edge", list(items))
	return f.Add("IfcMappedItem", f.Add("IfcRepresentationMap", at(f, p(0, 0, 0)), source), target)
}

func shift(f *file, by geom.Vec) *instance {
	return f.Add("IfcCartesianTransformationOperator3D", nil, nil, f.Point(by), nil, nil)
}

func barOf(f *file, item *instance) {
	f.LooseBar("Bar", p(0, 0, 0), p(1, 0, 0)).Set(7, f.Topology("Edge", item))
}

type edgeCase struct {
	name       string
	edge       func(*file) *instance
	start, end geom.Vec
	length     float64
}

func edgeCases() []edgeCase {
	a, b := p(2, 0, 0), p(0, 2, 0)
	straight := func(f *file) *instance { return f.Add("IfcEdge", f.Vertex(a), f.Vertex(b)) }
	on := func(f *file, curve *instance, sense enum) *instance {
		return f.Add("IfcEdgeCurve", f.Vertex(a), f.Vertex(b), curve, sense)
	}
	circle := func(f *file) *instance { return f.Add("IfcCircle", at(f, p(0, 0, 0)), 2.0) }
	return []edgeCase{
		{"reversed", func(f *file) *instance { return f.Add("IfcOrientedEdge", raw("*"), raw("*"), straight(f), no) }, b, a, math.Sqrt(8)},
		{"on a line", func(f *file) *instance {
			return on(f, f.Add("IfcLine", f.Point(a), f.Add("IfcVector", f.Direction(p(-1, 1, 0)), 1.0)), yes)
		}, a, b, math.Sqrt(8)},
		{"on a circle", func(f *file) *instance { return on(f, circle(f), yes) }, a, b, math.Pi},
		{"against a circle", func(f *file) *instance { return on(f, circle(f), no) }, a, b, 3 * math.Pi},
		{"on a circle trimmed in degrees", func(f *file) *instance {
			from, to := list{raw("IFCPARAMETERVALUE(0.)")}, list{raw("IFCPARAMETERVALUE(90.)")}
			return on(f, f.Add("IfcTrimmedCurve", circle(f), from, to, yes, enum("PARAMETER")), yes)
		}, a, b, math.Pi},
		{"on part of a polyline", func(f *file) *instance {
			return on(f, f.Add("IfcPolyline", pointsOf(f, p(2, -5, 0), p(2, 2, 0), p(-5, 2, 0))), yes)
		}, a, b, 4},
		{"on an indexed arc", func(f *file) *instance {
			points := f.Add("IfcCartesianPointList2D", list{list{2.0, 0.0}, list{math.Sqrt2, math.Sqrt2}, list{0.0, 2.0}})
			return on(f, f.Add("IfcIndexedPolyCurve", points, list{raw("IFCARCINDEX((1,2,3))")}, no), yes)
		}, a, b, math.Pi},
		{"on a composite curve", func(f *file) *instance {
			segment := func(sense enum, from, to geom.Vec) *instance {
				return f.Add("IfcCompositeCurveSegment", enum("CONTINUOUS"), sense, f.Add("IfcPolyline", pointsOf(f, from, to)))
			}
			return on(f, f.Add("IfcCompositeCurve", list{segment(yes, a, p(2, 2, 0)), segment(no, b, p(2, 2, 0))}, no), yes)
		}, a, b, 4},
		{"on a rational spline", func(f *file) *instance {
			return on(f, f.Add("IfcRationalBSplineCurveWithKnots", 2, pointsOf(f, a, p(2, 2, 0), b), enum("UNSPECIFIED"), no, no,
				list{3, 3}, list{0.0, 1.0}, enum("UNSPECIFIED"), list{1.0, math.Sqrt2 / 2, 1.0}), yes)
		}, a, b, math.Pi},
		{"mapped, turned and scaled", func(f *file) *instance {
			return mapped(f, shift(f, p(0, 0, 5)).Set(1, f.Direction(p(0, 1, 0))).Set(4, 2.0), on(f, circle(f), yes))
		}, p(0, 4, 5), p(-4, 0, 5), 2 * math.Pi},
	}
}

func TestEdges(t *testing.T) {
	for _, c := range edgeCases() {
		f := ifctest.New()
		barOf(f, c.edge(f))
		shape := mapSound(t, f).Members[0].Shape
		same(t, c.name, []any{shape.Points[0], shape.Points[len(shape.Points)-1], math.Round(shape.Length() * 1e6)},
			[]any{c.start, c.end, math.Round(c.length * 1e6)})
	}
}

func TestWhichRepresentationPlacesAMember(t *testing.T) {
	f := ifctest.New()
	barOf(f, f.Add("IfcPolyline", pointsOf(f, p(0, 0, 0), p(7, 0, 0))))
	shapes := f.LooseBar("Drawn twice", p(0, 0, 0), p(2, 0, 0)).Attributes[6].(*instance)
	drawing := f.Add("IfcTopologyRepresentation", f.Context, "Axis", "Edge", list{f.Add("IfcEdge", f.Vertex(p(0, 0, 0)), f.Vertex(p(9, 0, 0)))})
	shapes.Set(3, append(list{drawing}, shapes.Attributes[2].(list)...))
	m := mapFile(t, f)
	same(t, "lengths", []float64{m.Members[0].Shape.Length(), m.Members[1].Shape.Length()}, []float64{7, 2})
	same(t, "diagnostics", diagnosed(m), []string{"topology-representation Bar"})
}

func TestFaces(t *testing.T) {
	a, b, c, d := p(0, 0, 0), p(4, 0, 0), p(4, 3, 0), p(0, 3, 0)
	bound := func(f *file, class string, corners ...geom.Vec) *instance {
		return f.Add(class, f.Add("IfcPolyLoop", pointsOf(f, corners...)), yes)
	}
	for _, test := range []struct {
		name           string
		bounds         func(*file) list
		corners, holes int
		area           float64
	}{
		{"a hole first, and no outer bound", func(f *file) list {
			return list{bound(f, "IfcFaceBound", p(1, 1, 0), p(1, 2, 0), p(2, 1, 0)), bound(f, "IfcFaceBound", a, b, c, d)}
		}, 4, 1, 11.5},
		{"a mesh", func(f *file) list {
			const outer = "IfcFaceOuterBound"
			return list{bound(f, outer, a, p(2, 0, 0), d), bound(f, outer, p(2, 0, 0), c, d), bound(f, outer, p(2, 0, 0), c, b)}
		}, 4, 0, 12},
	} {
		f := ifctest.New()
		plane := f.Add("IfcCurveBoundedPlane", f.Add("IfcPlane", at(f, a)), f.Add("IfcPolyline", pointsOf(f, a, b, c, d, a)), list{})
		f.LooseSlab("Slab", []geom.Vec{a, b, c}).Set(7, f.Topology("Face", f.Add("IfcFaceSurface", test.bounds(f), plane, no)))
		slab := mapSound(t, f).Members[0]
		same(t, test.name, []any{len(slab.Shape.Points), len(slab.Shape.Holes()), slab.Shape.Area(), slab.Axes.Z},
			[]any{test.corners, test.holes, test.area, p(0, 0, -1)})
	}
}

func TestGridPlacement(t *testing.T) {
	f := ifctest.New()
	axis := func(from, to geom.Vec) *instance {
		return f.Add("IfcGridAxis", nil, f.Add("IfcPolyline", pointsOf(f, from, to)), yes)
	}
	u, v := axis(p(0, 5, 0), p(1, 5, 0)), axis(p(3, 0, 0), p(3, 1, 0))
	f.Root("IfcGrid", "Grid", nil, f.Add("IfcLocalPlacement", nil, at(f, p(100, 0, 0))), nil, list{u}, list{v}, nil, nil)
	f.Node("A", 0, 0, 0).Set(6, f.Add("IfcGridPlacement", f.Add("IfcVirtualGridIntersection", list{u, v}, list{0.5, 0.25, 2.0}), nil))
	same(t, "position", mapSound(t, f).Connections[0].Shape.Points, []geom.Vec{p(102.75, 5.5, 2)})
}

func TestStoreyElevationIsInTheWorld(t *testing.T) {
	f := ifctest.New()
	f.Place(p(0, 0, 100), p(0, 0, 1), p(1, 0, 0))
	f.Building().Set(6, f.Placement)
	f.Storey("Placed", 3).Set(10, 103.0)
	f.Storey("Unplaced", 3).Set(6, nil)
	f.Storey("At the building's origin", 0).Set(10, 3.0)
	m := mapSound(t, f)
	for _, name := range []string{"Placed", "Unplaced", "At the building's origin"} {
		same(t, name, flat(named(t, m.Objects, name).Description)["elevation"], 103.0)
	}
}

func span(low, high float64) *topology.Span { return &topology.Span{Min: low, Max: high} }

func extruded(f *file, plan ...geom.Vec) *instance {
	outline := f.Add("IfcArbitraryClosedProfileDef", enum("AREA"), nil, f.Add("IfcPolyline", pointsOf(f, append(plan, plan[0])...)))
	return f.Add("IfcExtrudedAreaSolid", outline, nil, f.Direction(p(0, 0, 1)), 3.0)
}

// bareWall has no material, and an axis only if it is given points.
func bareWall(f *file, name string, body *instance, axis ...geom.Vec) *instance {
	shapes := list{f.Add("IfcShapeRepresentation", f.Context, "Body", "SweptSolid", list{body})}
	if axis != nil {
		shapes = append(shapes, f.Add("IfcShapeRepresentation", f.Context, "Axis", "Curve2D", list{f.Add("IfcPolyline", pointsOf(f, axis...))}))
	}
	return f.Root("IfcWall", name, nil, f.Placement, f.Add("IfcProductDefinitionShape", nil, nil, shapes), nil, nil)
}

type measures struct {
	Axis           []geom.Vec
	Derived        bool
	Sides, Heights *topology.Span
}

type wallCase struct {
	name string
	wall func(*file)
	want measures
}

func wallCases() []wallCase {
	mitred := []geom.Vec{p(0, 0, 0), p(5, 0, 0), p(4.7, 0.3, 0), p(0.3, 0.3, 0)}
	alongX := []geom.Vec{p(0, 0, 0), p(5, 0, 0)}
	return []wallCase{
		{"layers off the axis", func(f *file) { f.StyledWall("W", ifctest.WallStyle{Offset: -0.1}, 0, 0, 5, 0) },
			measures{alongX, false, span(-0.2, 0), span(0, 3)}},
		{"no layers", func(f *file) { bareWall(f, "W", extruded(f, mitred...), alongX...) }, measures{alongX, false, span(0, 0.3), span(0, 3)}},
		{"cut down", func(f *file) {
			above := f.Add("IfcHalfSpaceSolid", f.Add("IfcPlane", at(f, p(0, 0, 2))), no)
			bareWall(f, "W", f.Add("IfcBooleanClippingResult", enum("DIFFERENCE"), extruded(f, mitred...), above), alongX...)
		}, measures{alongX, false, span(0, 0.3), span(0, 2)}},
		{"no axis", func(f *file) { bareWall(f, "W", extruded(f, mitred...)) },
			measures{[]geom.Vec{p(0, 0.15, 0), p(5, 0.15, 0)}, true, span(-0.15, 0.15), span(0, 3)}},
		{"no axis, triangles along y", func(f *file) {
			var corners list
			for _, z := range []float64{1, 4} {
				corners = append(corners, list{0.0, 0.0, z}, list{0.2, 0.0, z}, list{0.2, 5.0, z}, list{0.0, 5.0, z})
			}
			faces := raw("((1,3,2),(1,4,3),(5,6,7),(5,7,8),(1,2,6),(1,6,5),(2,3,7),(2,7,6),(3,4,8),(3,8,7),(4,1,5),(4,5,8))")
			bareWall(f, "W", f.Add("IfcTriangulatedFaceSet", f.Add("IfcCartesianPointList3D", corners), nil, yes, faces, nil))
		}, measures{[]geom.Vec{p(0.1, 0, 1), p(0.1, 5, 1)}, true, span(-0.1, 0.1), span(0, 3)}},
		{"no axis, and a return", func(f *file) {
			bareWall(f, "W", extruded(f, p(0, 0, 0), p(5, 0, 0), p(5, 0.8, 0), p(4.8, 0.8, 0), p(4.8, 0.2, 0), p(0, 0.2, 0)))
		}, measures{Heights: span(0, 3)}},
	}
}

func TestWallBodies(t *testing.T) {
	for _, c := range wallCases() {
		f := ifctest.New()
		c.wall(f)
		w := mapSound(t, f).Elements[0]
		same(t, c.name, measures{w.Axis.Points, w.AxisDerived, w.Sides, w.Heights}, c.want)
		if c.want.Sides != nil {
			same(t, c.name, *w.Thickness, c.want.Sides.Max-c.want.Sides.Min)
		}
	}
}

func TestJointsSayWhereAWallWithNoAxisStarts(t *testing.T) {
	f := ifctest.New()
	bare := bareWall(f, "Bare", extruded(f, p(0, -0.1, 0), p(5, -0.1, 0), p(5, 0.1, 0), p(0, 0.1, 0)))
	f.Joint("Corner", bare, ifctest.AtStart, f.Wall("East", 5, 0, 5, 4), ifctest.AtStart)
	same(t, "axis", mapSound(t, f).Elements[0].Axis.Points, []geom.Vec{p(5, 0, 0), p(0, 0, 0)})
}

func TestJoint(t *testing.T) {
	m := mapSound(t, ifctest.Everything())
	j := m.Joints[0]
	same(t, "sides", []topology.JointSide{j.Relating, j.Related}, []topology.JointSide{
		{Element: 0, At: "ATEND", Priorities: []int64{70, 20}}, {Element: 1, At: "ATSTART", Priorities: []int64{50, 5}},
	})
	same(t, "end caps", flat(j.Description), attrs{
		"geometryKind": "curve", "relatingGeometry": []geom.Vec{p(15.1, -0.1, 0), p(14.9, 0.1, 0)},
		"relatedGeometry": []geom.Vec{p(15.1, -0.1, 0), p(14.9, 0.1, 0)},
	})
	same(t, "layers", m.Elements[0].Layers, []topology.Layer{
		{Material: "Brick", Thickness: 0.1, Priority: new(int64(60))}, {Material: "Wool", Thickness: 0.1, Priority: new(int64(10))},
	})
	same(t, "curved wall", named(t, m.Elements, "Apse").Axis.Length(), math.Pi)
}
