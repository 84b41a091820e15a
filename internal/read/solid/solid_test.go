package solid_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/read/source"
)

const pi = math.Pi

type solidCase struct {
	name, item string
	volume     float64
	box        [6]float64
}

func profileCases() []solidCase {
	section := func(name, profile string, area, x, y float64) solidCase {
		return solidCase{name, extruded(profile), 2 * area, [6]float64{-x / 2, -y / 2, 0, x / 2, y / 2, 2}}
	}
	const spandrel = 1 - pi/4
	square := "IfcPolyline((P(-1.,-1.),P(1.,-1.),P(1.,1.),P(-1.,1.),P(-1.,-1.)))"
	angle := profile("LShape", "1.,0.6,0.1,$,$,$")
	return []solidCase{
		section("rectangle", profile("Rectangle", "0.4,0.6"), 0.24, 0.4, 0.6),
		section("rounded", profile("RoundedRectangle", "0.4,0.6,0.2"), 0.24-4*spandrel*0.04, 0.4, 0.6),
		section("box", profile("RectangleHollow", "0.4,0.6,0.1,$,$"), 0.16, 0.4, 0.6),
		section("circle", profile("Circle", "0.5"), pi/4, 1, 1),
		section("tube", profile("CircleHollow", "0.5,0.1"), pi*0.09, 1, 1),
		section("ellipse", profile("Ellipse", "0.5,0.25"), pi/8, 1, 0.5),
		section("I", profile("IShape", "0.6,1.,0.1,0.1,0.1,$,$"), 0.2+4*spandrel*0.01, 0.6, 1),
		section("sloped I", profile("IShape", "0.6,1.,0.1,0.1,$,$,0.1"), 0.2-4*0.25*0.025*math.Tan(0.1), 0.6, 1),
		section("asymmetric I", profile("AsymmetricIShape", "0.6,1.,0.1,0.1,$,0.3,0.2,$,$,$,$,$"), 0.19, 0.6, 1),
		section("L", angle, 0.15, 0.6, 1),
		section("U", profile("UShape", "1.,0.4,0.1,0.2,$,$,$"), 0.22, 0.4, 1),
		section("C", profile("CShape", "1.,0.5,0.1,0.3,$"), 0.22, 0.5, 1),
		section("T", profile("TShape", "1.,0.6,0.1,0.2,$,$,$,$,$"), 0.2, 0.6, 1),
		section("Z", profile("ZShape", "1.,0.4,0.1,0.2,$,$"), 0.22, 0.7, 1),
		section("trapezium", profile("Trapezium", "1.,0.5,0.4,0.8"), 0.3, 1.3, 0.4),
		section("rail", profile("CraneRailFShape", "1.,0.6,$,0.3,0.2,0.2,0.1,0.2,$"), 0.12+0.04+0.1+0.04+0.06, 0.6, 1),
		section("voids", "IfcArbitraryProfileDefWithVoids(.AREA.,$,"+square+",(IfcCircle(IfcAxis2Placement2D(P(0.,0.),$),0.5)))", 4-pi/4, 2, 2),
		section("arcs", "IfcArbitraryClosedProfileDef(.AREA.,$,IfcIndexedPolyCurve(IfcCartesianPointList2D(((1.,-0.5),(0.,0.5),(-1.,-0.5))),"+
			"(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),$))", pi/2, 2, 1),
		section("centre line", "IfcCenterLineProfileDef(.AREA.,$,IfcPolyline((P(-1.,0.9),P(0.9,0.9),P(0.9,-1.))),0.2)", 0.76, 2, 2),
		section("mirrored", "IfcMirroredProfileDef(.AREA.,$,"+angle+",*,$)", 0.15, 0.6, 1),
		section("derived", "IfcDerivedProfileDef(.AREA.,$,"+angle+",IfcCartesianTransformationOperator2D(D(0.,1.),$,P(0.,0.),2.),$)", 0.6, 2, 1.2),
		section("composite", "IfcCompositeProfileDef(.AREA.,$,("+profile("Circle", "0.2")+","+profile("CircleHollow", "0.5,0.1")+"),$)", pi*0.13, 1, 1),
	}
}

func sweepCases() []solidCase {
	bar := profile("Rectangle", "0.2,0.4")
	aside := func(size string) string {
		return "IfcRectangleProfileDef(.AREA.,$,IfcAxis2Placement2D(P(2.,0.),$)," + size + ")"
	}
	axis := "IfcAxis1Placement(P(0.,0.,0.),D(0.,1.,0.))"
	bend := "IfcPolyline((P(0.,0.,0.),P(2.,0.,0.),P(2.,3.,0.)))"
	circle := "IfcCircle(" + at(0, 0, 0) + ",2.)"
	quarter := "IfcTrimmedCurve(" + circle + ",(P(2.,0.,0.)),(P(0.,2.,0.)),.T.,.CARTESIAN.)"
	return []solidCase{
		{"oblique", "IfcExtrudedAreaSolid(" + bar + "," + at(1, 0, 0) + ",D(3.,0.,4.),5.)", 0.32, [6]float64{0.9, -0.2, 0, 4.1, 0.2, 4}},
		{"tapered", "IfcExtrudedAreaSolidTapered(" + profile("Circle", "1.") + ",$,D(0.,0.,1.),3.," + profile("Circle", "0.5") + ")", 1.75 * pi, [6]float64{-1, -1, 0, 1, 1, 3}},
		{"revolved", "IfcRevolvedAreaSolid(" + aside("1.,1.") + ",$," + axis + ",1.5707963268)", pi, [6]float64{0, -0.5, -2.5, 2.5, 0.5, 0}},
		{"ring", "IfcRevolvedAreaSolid(" + aside("1.,1.") + ",$," + axis + ",6.2831853072)", 4 * pi, [6]float64{-2.5, -0.5, -2.5, 2.5, 0.5, 2.5}},
		{"revolved, tapered", "IfcRevolvedAreaSolidTapered(" + aside("1.,1.") + ",$," + axis + ",1.5707963268," + aside("1.,0.5") + ")", 0.75 * pi, [6]float64{0, -0.5, -2.5, 2.5, 0.5, 0}},
		{"disk", "IfcSweptDiskSolid(" + bend + ",0.2,0.1,0.,1.)", 5 * 0.03 * pi, [6]float64{0, -0.2, -0.2, 2.2, 3, 0.2}},
		{"part of a disk", "IfcSweptDiskSolid(" + bend + ",0.2,$,0.5,1.5)", 2.5 * 0.04 * pi, [6]float64{1, -0.2, -0.2, 2.2, 1.5, 0.2}},
		{"bent disk", "IfcSweptDiskSolidPolygonal(" + bend + ",0.2,$,$,$,0.5)", (4 + pi/4) * 0.04 * pi, [6]float64{0, -0.2, -0.2, 2.2, 3, 0.2}},
		{"hoop", "IfcSweptDiskSolid(" + circle + ",0.2,$,0.,6.283185307179586)", 4 * pi * 0.04 * pi, [6]float64{-2.2, -2.2, -0.2, 2.2, 2.2, 0.2}},
		{"fixed reference", "IfcFixedReferenceSweptAreaSolid(" + bar + ",$," + bend + ",$,$,D(0.,0.,1.))", 0.4, [6]float64{0, -0.2, -0.1, 2.2, 3, 0.1}},
		{"on a plane", "IfcSurfaceCurveSweptAreaSolid(" + bar + ",$," + quarter + ",$,$,IfcPlane(" + at(0, 0, 0) + "))", 0.08 * pi, [6]float64{0, 0, -0.1, 2.2, 2.2, 0.1}},
		{"on a cylinder", "IfcSurfaceCurveSweptAreaSolid(" + bar + ",$," + quarter + ",$,$,IfcCylindricalSurface(" + at(0, 0, 0) + ",2.))", 0.08 * pi, [6]float64{0, 0, -0.2, 2.1, 2.1, 0.2}},
		{"spine", "IfcSectionedSpine(IfcCompositeCurve((IfcCompositeCurveSegment(.CONTINUOUS.,.T.,IfcPolyline((P(0.,0.,0.),P(0.,0.,2.))))),.F.),(" +
			bar + "," + profile("Rectangle", "0.2,0.8") + "),(" + at(0, 0, 0) + "," + at(0, 0, 2) + "))", 0.24, [6]float64{-0.1, -0.4, 0, 0.1, 0.4, 2}},
	}
}

func constructionCases(s sketch) []solidCase {
	cube := block(0, 0, 0, 2)
	less := func(a, b string) string { return "IfcBooleanResult(.DIFFERENCE.," + a + "," + b + ")" }
	plane := "IfcPlane(IfcAxis2Placement3D(P(0.,0.,1.5),$,$))"
	notch := "IfcPolyline((P(1.,1.),P(3.,1.),P(3.,2.),P(1.,2.),P(1.,1.)))"
	whole := [6]float64{0, 0, 0, 2, 2, 2}
	return []solidCase{
		{"cylinder", "IfcRightCircularCylinder(" + at(0, 0, 0) + ",2.,1.)", 2 * pi, [6]float64{-1, -1, 0, 1, 1, 2}},
		{"cone", "IfcRightCircularCone(" + at(0, 0, 0) + ",3.,1.)", pi, [6]float64{-1, -1, 0, 1, 1, 3}},
		{"pyramid", "IfcRectangularPyramid(" + at(0, 0, 0) + ",1.,2.,3.)", 2, [6]float64{0, 0, 0, 1, 2, 3}},
		{"sphere", "IfcCsgSolid(IfcSphere(" + at(0, 0, 0) + ",0.5))", pi / 6, [6]float64{-0.5, -0.5, -0.5, 0.5, 0.5, 0.5}},
		{"top cut off", less(cube, "IfcHalfSpaceSolid("+plane+",.F.)"), 6, [6]float64{0, 0, 0, 2, 2, 1.5}},
		{"bottom cut off", less(cube, "IfcHalfSpaceSolid("+plane+",.T.)"), 2, [6]float64{0, 0, 1.5, 2, 2, 2}},
		{"cut aslant", less(cube, "IfcHalfSpaceSolid(IfcPlane(IfcAxis2Placement3D(P(1.,0.,0.),D(1.,1.,1.),$)),.F.)"), 1.0 / 6, [6]float64{0, 0, 0, 1, 1, 1}},
		{"bounded cut", less(cube, "IfcPolygonalBoundedHalfSpace("+plane+",.F.,"+at(0, 0, 9)+","+notch+")"), 7.5, whole},
		{"flush cuts", less(less(cube, block(0, 0, 0, 1)), block(1, 0, 0, 1)), 6, whole},
		{"cut that only touches", less(cube, block(2, 0, 0, 2)), 8, whole},
		{"drilled", less(cube, "IfcRightCircularCylinder("+at(1, 1, -1)+",4.,0.5)"), 8 - pi/2, whole},
		{"common part", "IfcBooleanResult(.INTERSECTION.," + cube + "," + block(1, 1, 1, 2) + ")", 1, [6]float64{1, 1, 1, 2, 2, 2}},
		{"union", "IfcBooleanResult(.UNION.," + cube + "," + block(2, 0, 0, 1) + ")", 9, [6]float64{0, 0, 0, 3, 2, 2}},
		{"mapped, mirrored and stretched", s.mapped(s.mapped(cube, "IfcCartesianTransformationOperator3D($,$,P(1.,0.,0.),0.5,$)"),
			"IfcCartesianTransformationOperator3DnonUniform($,D(0.,-1.,0.),P(0.,0.,5.),1.,$,2.,3.)"), 6, [6]float64{1, -2, 5, 2, 0, 8}},
	}
}

func brepCases() []solidCase {
	corners := []string{"P(0.,0.,0.)", "P(3.,0.,0.)", "P(0.,3.,0.)", "P(0.,0.,3.)"}
	shell := func(p []string) string {
		var faces []string
		for _, f := range [][3]int{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}} {
			faces = append(faces, "IfcFace((IfcFaceOuterBound(IfcPolyLoop(("+p[f[0]]+","+p[f[1]]+","+p[f[2]]+")),.T.)))")
		}
		return "IfcClosedShell((" + strings.Join(faces, ",") + "))"
	}
	void := shell([]string{"P(.1,.1,.1)", "P(1.1,.1,.1)", "P(.1,1.1,.1)", "P(.1,.1,1.1)"})
	tetrahedron := [6]float64{0, 0, 0, 3, 3, 3}
	tube := "IfcCartesianPointList3D(((0.,0.,0.),(3.,0.,0.),(0.,3.,0.),(.5,.5,0.),(1.5,.5,0.),(.5,1.5,0.)," +
		"(0.,0.,1.),(3.,0.,1.),(0.,3.,1.),(.5,.5,1.),(1.5,.5,1.),(.5,1.5,1.)))"
	faces := "IfcIndexedPolygonalFaceWithVoids((1,3,2),((4,5,6))),IfcIndexedPolygonalFaceWithVoids((7,8,9),((10,12,11)))"
	for _, side := range []string{"1,2,8,7", "2,3,9,8", "3,1,7,9", "5,4,10,11", "6,5,11,12", "4,6,12,10"} {
		faces += ",IfcIndexedPolygonalFace((" + side + "))"
	}
	return []solidCase{
		{"faceted", "IfcFacetedBrep(" + shell(corners) + ")", 4.5, tetrahedron},
		{"faceted, with a void", "IfcFacetedBrepWithVoids(" + shell(corners) + ",(" + void + "))", 4.5 - 1.0/6, tetrahedron},
		{"surface model", "IfcShellBasedSurfaceModel((" + shell(corners) + "))", 4.5, tetrahedron},
		{"triangulated", "IfcTriangulatedFaceSet(IfcCartesianPointList3D(((9.,9.,9.),(0.,0.,0.),(3.,0.,0.),(0.,3.,0.),(0.,0.,3.))),$,.T.," +
			"((1,3,2),(1,2,4),(2,3,4),(1,4,3)),(2,3,4,5))", 4.5, tetrahedron},
		{"polygonal", "IfcPolygonalFaceSet(" + tube + ",.T.,(" + faces + "),$)", 4, [6]float64{0, 0, 0, 3, 3, 1}},
	}
}

func advancedCases() []solidCase {
	edge := func(from, to, curve string) string {
		return "IfcEdgeCurve(IfcVertexPoint(" + from + "),IfcVertexPoint(" + to + ")," + curve + ",.T.)"
	}
	along := func(edge string) string { return "IfcOrientedEdge(*,*," + edge + ",.T.)" }
	against := func(edge string) string { return "IfcOrientedEdge(*,*," + edge + ",.F.)" }
	face := func(surface string, loops ...string) string {
		for i, loop := range loops {
			loops[i] = "IfcFaceBound(IfcEdgeLoop((" + loop + ")),.T.)"
		}
		return "IfcAdvancedFace((" + strings.Join(loops, ",") + ")," + surface + ",.T.)"
	}
	brep := func(faces ...string) string {
		return "IfcAdvancedBrep(IfcClosedShell((" + strings.Join(faces, ",") + ")))"
	}
	line := func(a, b string) string { return edge(a, b, "IfcPolyline(("+a+","+b+"))") }
	circle := func(z float64) string { return "IfcCircle(" + at(0, 0, z) + ",1.)" }
	plane := func(z float64) string { return "IfcPlane(" + at(0, 0, z) + ")" }
	low, high, tip := point(1, 0, 0), point(1, 0, 2), point(0, 0, 3)
	bottom, top, seam := edge(low, low, circle(0)), edge(high, high, circle(2)), line(low, high)
	floor, lid := face(plane(0), against(bottom)), face(plane(2), along(top))
	seamed := along(bottom) + "," + along(seam) + "," + against(top) + "," + against(seam)
	cylinder, can := "IfcCylindricalSurface("+at(0, 0, 0)+",1.)", [6]float64{-1, -1, 0, 1, 1, 2}
	curve := func(curve string) string { return "IfcArbitraryOpenProfileDef(.CURVE.,$," + curve + ")" }
	round := "IfcTrimmedCurve(IfcCircle(IfcAxis2Placement2D(P(0.,0.),$),1.),(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(6.283185307179586)),.T.,.PARAMETER.)"
	cone := "IfcSurfaceOfRevolution(" + curve("IfcPolyline(("+low+","+tip+"))") + ",$,IfcAxis1Placement(P(0.,0.,0.),$))"

	var net, weights []string
	for i, p := range [][2]float64{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}} {
		net = append(net, "("+point(p[0], p[1], 0)+","+point(p[0], p[1], 2)+")")
		weights = append(weights, [...]string{"(1.,1.)", "(0.70710678,0.70710678)"}[i%2])
	}
	spline := "IfcRationalBSplineSurfaceWithKnots(2,1,(" + strings.Join(net, ",") + "),.UNSPECIFIED.,.T.,.F.,.F.,(3,2,2,2,3),(2,2)," +
		"(0.,1.,2.,3.,4.),(0.,1.),.UNSPECIFIED.,(" + strings.Join(weights, ",") + "))"

	start := "IfcAxis2Placement3D(P(2.,0.,0.),D(0.,1.,0.),D(1.,0.,0.))"
	end := "IfcAxis2Placement3D(P(0.,2.,0.),D(-1.,0.,0.),D(0.,1.,0.))"
	inlet := edge("P(2.5,0.,0.)", "P(2.5,0.,0.)", "IfcCircle("+start+",0.5)")
	outlet := edge("P(0.,2.5,0.)", "P(0.,2.5,0.)", "IfcCircle("+end+",0.5)")
	return []solidCase{
		{"cylinder with a seam", brep(floor, lid, face(cylinder, seamed)), 2 * pi, can},
		{"cylinder with no seam", brep(floor, lid, face(cylinder, along(bottom), against(top))), 2 * pi, can},
		{"extruded surface", brep(floor, lid, face("IfcSurfaceOfLinearExtrusion("+curve(round)+",$,D(0.,0.,1.),2.)", seamed)), 2 * pi, can},
		{"spline surface", brep(floor, lid, face(spline, seamed)), 2 * pi, can},
		{"revolved surface", brep(floor, face(cone, along(bottom)+","+along(line(low, tip))+","+against(line(low, tip)))), pi, [6]float64{-1, -1, 0, 1, 1, 3}},
		{"dome", brep(floor, face("IfcSphericalSurface("+at(0, 0, 0)+",1.)", along(bottom))), 2 * pi / 3, [6]float64{-1, -1, 0, 1, 1, 1}},
		{"elbow", brep(face("IfcPlane("+start+")", against(inlet)), face("IfcPlane("+end+")", along(outlet)),
			face("IfcToroidalSurface("+at(0, 0, 0)+",2.,0.5)", along(inlet), against(outlet))), pi * pi / 4, [6]float64{0, 0, -0.5, 2.5, 2.5, 0.5}},
	}
}

func catalogue() (sketch, []solidCase) {
	s := newSketch()
	cases := slices.Concat(profileCases(), sweepCases(), constructionCases(s), brepCases(), advancedCases())
	for _, c := range cases {
		s.beam(c.name, c.item)
	}
	return s, cases
}

func TestSolidsHaveTheirVolumeAndBounds(t *testing.T) {
	s, cases := catalogue()
	m := s.read(t)
	for _, d := range m.Diagnostics {
		t.Error(d.Message)
	}
	for i, c := range cases {
		body := m.Elements[i].Body.Solid
		if body == nil {
			continue
		}
		if got := measure(body); math.Abs(got-c.volume) > 0.005*c.volume {
			t.Errorf("%s: the volume is %.5f, want %.5f", c.name, got, c.volume)
		}
		low, high := geom.Vec{X: c.box[0], Y: c.box[1], Z: c.box[2]}, geom.Vec{X: c.box[3], Y: c.box[4], Z: c.box[5]}
		if body.Box.Min.Dist(low) > 0.001 || body.Box.Max.Dist(high) > 0.001 {
			t.Errorf("%s: the bounds are %.4f, want %v", c.name, body.Box, c.box)
		}
	}
}

func TestSectionsFaceTheWayThatTheSchemaDraws(t *testing.T) {
	s, cases := catalogue()
	m := s.read(t)
	for name, inside := range map[string]geom.Vec{
		"L": {X: -0.25, Y: -0.45}, "mirrored": {X: 0.25, Y: -0.45}, "U": {X: -0.15, Y: 0.2}, "C": {X: -0.2, Y: 0.1}, "T": {X: 0.25, Y: 0.45},
		"Z": {X: 0.3, Y: -0.45}, "asymmetric I": {X: 0.25, Y: -0.45}, "trapezium": {X: -0.6, Y: -0.19},
	} {
		piece := m.Elements[slices.IndexFunc(cases, func(c solidCase) bool { return c.name == name })].Body.Solid.Pieces[0]
		image := geom.Vec{X: -inside.X, Y: -inside.Y, Z: 1}
		if name == "Z" {
			image.X = inside.X
		}
		if inside.Z = 1; !piece.Encloses(inside) || piece.Encloses(image) && name != "trapezium" {
			t.Errorf("%s should hold %v and not %v", name, inside, image)
		}
	}
}

func TestPrismsOfOneSectionShareAMesh(t *testing.T) {
	s := newSketch()
	s.beam("Short", extruded(profile("Circle", "0.5")))
	s.beam("Long", "IfcExtrudedAreaSolid(IfcCircleProfileDef(.AREA.,'Other',$,0.5),$,D(0.,1.,1.),7.)")
	meshOf := func(g *mesh.Group) *mesh.Mesh { return g.Pieces[0].Mesh }
	if m := s.read(t); meshOf(m.Elements[0].Body.Solid) != meshOf(m.Elements[1].Body.Solid) {
		t.Error("each has a mesh of its own")
	}
}

func TestAPlateWithManyHolesHasThemAll(t *testing.T) {
	const holes = 64
	s, plate := newSketch(), block(0, 0, 0, 1)
	for i := range holes {
		drill := "IfcRightCircularCylinder(" + at(0.1+0.11*float64(i%8), 0.1+0.11*float64(i/8), -1) + ",3.,0.02)"
		plate = string(s.add("IfcBooleanResult(.DIFFERENCE.," + plate + "," + drill + ")"))
	}
	s.beam("Plate", plate)
	m := s.read(t)
	if len(m.Diagnostics)+len(m.Notes) > 0 {
		t.Fatal(m.Diagnostics, m.Notes)
	}
	if drilled, want := 1-measure(m.Elements[0].Body.Solid), holes*pi*0.02*0.02; math.Abs(drilled-want) > 0.05*want {
		t.Errorf("%v was drilled out, want %v", drilled, want)
	}
}

func TestWhatCannotBeReadIsOneDiagnosticForEachCause(t *testing.T) {
	shift := "IfcCartesianTransformationOperator3D($,$,P(1.,0.,0.),$,$)"
	for want, item := range map[string]func(s sketch) string{
		"IfcPlane #":               func(sketch) string { return block(0, 0, 0, 1) + ",IfcPlane(" + at(0, 0, 0) + ")" },
		"IfcRectangleProfileDef #": func(sketch) string { return extruded(profile("Rectangle", "0.,1.")) },
		"is damaged":               func(sketch) string { return "IfcFacetedBrep(#99999)" },
		"IfcCsgSolid #": func(s sketch) string {
			loop := s.Add("IfcCsgSolid", nil)
			return fmt.Sprint("#", loop.Set(1, loop).ID)
		},
		"out of all proportion": func(s sketch) string {
			item := block(0, 0, 0, 1)
			for range 60 {
				item = string(s.add(s.mapped(item+","+item, shift)))
			}
			return item
		},
	} {
		s := newSketch()
		broken := item(s)
		s.beam("First", broken)
		s.beam("Second", broken)
		s.beam("Sound", block(0, 0, 0, 1))
		m := s.read(t)
		if len(m.Diagnostics) != 1 || !strings.Contains(m.Diagnostics[0].Message, want) || len(m.Diagnostics[0].Items) != 2 {
			t.Errorf("%s: got %+v", want, m.Diagnostics)
		}
		if first, sound := m.Elements[0].Body, m.Elements[2].Body; first.Solid != nil || !first.Unread || sound.Solid == nil {
			t.Errorf("%s: the bodies are %+v and %+v", want, first, sound)
		}
	}
}

// Numbers and references of the catalogue are replaced by ones that they cannot be.
func TestWrongValuesGiveFiniteBodiesOrNone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	value := regexp.MustCompile(`-?\d*\.\d*|#\d+`)
	odd := []string{"0.", "-1.", "1.E300", "1.E-300", "1.E11", "$", "()", "#1", "'x'"}
	_, cases := catalogue()
	for _, c := range cases {
		s := newSketch()
		s.beam(c.name, c.item)
		s.beam("Neighbour", block(0, 0, 0, 1))
		text := s.Bytes()
		places := value.FindAllIndex(text, -1)
		for range 12 {
			place := places[len(places)/4+random.IntN(len(places)*3/4)]
			document, err := source.Decode(slices.Concat(text[:place[0]], []byte(odd[random.IntN(len(odd))]), text[place[1]:]), source.Limits{})
			if err != nil {
				continue
			}
			m, err := ifc.Map(document, ifc.Options{Bodies: true})
			if err != nil || len(m.Elements) == 0 || m.Elements[0].Body == nil {
				continue
			}
			analysis.Run(m, analysis.Defaults())
			if body := m.Elements[0].Body.Solid; body != nil && !shape.InRange(body.Box.Min.Scale(0.3), body.Box.Max.Scale(0.3)) {
				t.Errorf("%s has the bounds %v", c.name, body.Box)
			}
		}
	}
}
