package walls_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	atStart    = ifctest.AtStart
	atEnd      = ifctest.AtEnd
	atPath     = ifctest.AtPath
	notDefined = ifctest.NotDefined
)

// wallPlan is a sketch of walls, with what analysis must say of it.
type wallPlan struct {
	name string
	draw func(f *ifctest.File)
	want []string
}

func analyzeWallPlan(tb testing.TB, f *ifctest.File) *topology.Model {
	tb.Helper()
	document, err := source.Decode(f.Bytes(), source.Limits{})
	if err != nil {
		tb.Fatal(err)
	}
	model, err := ifc.Map(document, ifc.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	for _, diagnostic := range model.Diagnostics {
		tb.Errorf("the sketch is not sound: %s", diagnostic.Message)
	}
	analysis.AsLinked(model, analysis.Defaults())
	return model
}

// wallPose is a place for a sketch in the world.
type wallPose struct {
	origin geom.Vec
	geom.Axes
}

// plan gives a point in the sketch's own coordinates, to the millimetre.
func (p wallPose) plan(point *geom.Vec) string {
	v := point.Sub(p.origin)
	round := func(x float64) float64 { return math.Round(x*1000)/1000 + 0 }
	return fmt.Sprintf("(%g %g %g)", round(v.Dot(p.X)), round(v.Dot(p.Y)), round(v.Dot(p.Z)))
}

// runWallPlans holds each plan to its answer as drawn, and again far away, turned and tilted.
func runWallPlans(t *testing.T, plans []wallPlan, describe func(*topology.Model, wallPose) []string) {
	x, z := ifctest.P(2, 2, -1).Unit(), ifctest.P(-1, 2, 2).Unit()
	poses := []wallPose{{geom.Vec{}, geom.WorldAxes()}, {ifctest.P(2.6e6, -5.4e6, 300), geom.Axes{X: x, Y: z.Cross(x), Z: z}}}
	for _, plan := range plans {
		t.Run(plan.name, func(t *testing.T) {
			for _, pose := range poses {
				f := ifctest.New()
				plan.draw(f)
				f.Place(pose.origin, pose.Z, pose.X)
				if got := describe(analyzeWallPlan(t, f), pose); !slices.Equal(got, plan.want) {
					t.Errorf("at %v:\ngot  %q\nwant %q", pose.origin, got, plan.want)
				}
			}
		})
	}
}

func describeJoints(m *topology.Model, pose wallPose) (lines []string) {
	for _, joint := range m.Joints {
		line := joint.Shape
		if joint.ShapeDerived {
			line += " derived"
		}
		if joint.Angle != nil {
			line += fmt.Sprintf(" %.1f° %s %s %s", *joint.Angle*180/math.Pi, joint.Relating.MeetsAt, joint.Related.MeetsAt, pose.plan(joint.Location))
		}
		lines = append(lines, line)
	}
	return lines
}

func wallNames(m *topology.Model, fact topology.Fact) []string {
	var names []string
	for _, id := range fact.Items {
		names = append(names, m.Elements[slices.IndexFunc(m.Elements, func(e topology.Element) bool { return e.ID == id })].Name)
	}
	return names
}

func wallOf(thickness, offset float64) ifctest.WallStyle {
	return ifctest.WallStyle{Layers: []ifctest.Layer{{Material: "Masonry", Thickness: thickness, Priority: -1}}, Offset: offset}
}

// joinedTo draws a wall along x from 0 to 5, and joins it to one along the given points.
func joinedTo(at, otherAt ifctest.Enum, xy ...float64) func(*ifctest.File) {
	return joinedToStyled(ifctest.WallStyle{}, at, otherAt, xy...)
}

func joinedToStyled(style ifctest.WallStyle, at, otherAt ifctest.Enum, xy ...float64) func(*ifctest.File) {
	return func(f *ifctest.File) {
		f.Joint("", f.Wall("A", 0, 0, 5, 0), at, f.StyledWall("B", style, xy...), otherAt)
	}
}

func joinedToShapeless(at ifctest.Enum) func(*ifctest.File) {
	return func(f *ifctest.File) {
		f.Joint("", f.Wall("A", 0, 0, 5, 0), at, f.Wall("B", 5, 0, 9, 0).Set(7, nil), atStart)
	}
}

func TestJointShapes(t *testing.T) {
	var plain ifctest.WallStyle
	runWallPlans(t, []wallPlan{
		{"corner", joinedTo(atEnd, atStart, 5, 0, 5, 4), []string{"L 90.0° ATEND ATSTART (5 0 0)"}},
		{"sharp corner", joinedTo(atEnd, atEnd, 1, 4, 5, 0), []string{"L 45.0° ATEND ATEND (5 0 0)"}},
		{"in line", joinedTo(atEnd, atStart, 5, 0, 9, 0), []string{"straight 180.0° ATEND ATSTART (5 0 0)"}},
		{"kink under a degree", joinedTo(atEnd, atStart, 5, 0, 15, 0.157), []string{"straight 179.1° ATEND ATSTART (5 0 0)"}},
		{"kink over a degree", joinedTo(atEnd, atStart, 5, 0, 15, 0.192), []string{"L 178.9° ATEND ATSTART (5 0 0)"}},
		{"stem that stops at the face", joinedTo(atPath, atStart, 2, 0.1, 2, 4), []string{"T 90.0° ATPATH ATSTART (2 0 0)"}},
		{"skew stem that stops at the face", joinedTo(atPath, atEnd, 5, 3, 2.1, 0.1), []string{"T 45.0° ATPATH ATEND (2 0 0)"}},
		{"crossing", joinedTo(atPath, atPath, 2, -2, 2, 2), []string{"X 90.0° ATPATH ATPATH (2 0 0)"}},
		{"declared types win", joinedTo(atEnd, atStart, 2, 0, 2, 4), []string{"L 90.0° ATPATH ATSTART (2 0 0)"}},
		{"the last leg of a bent wall counts", joinedTo(atEnd, atEnd, 8, 3, 8, 0, 5, 0), []string{"straight 180.0° ATEND ATEND (5 0 0)"}},
		{"on a plinth", joinedToStyled(ifctest.WallStyle{Base: 0.5}, atEnd, atStart, 5, 0, 5, 4), []string{"L 90.0° ATEND ATSTART (5 0 0.5)"}},
		{"beam on a wall", joinedToStyled(ifctest.WallStyle{Class: "IfcBeam", Base: 3}, atEnd, atStart, 5, 0, 9, 0), []string{"straight 180.0° ATEND ATSTART (5 0 3)"}},
		{"axis from the body", joinedToStyled(ifctest.WallStyle{NoAxis: true}, atEnd, atStart, 5, 0, 9, 0), []string{"straight 180.0° ATEND ATSTART (5 0 0)"}},
		{"no geometry", joinedToShapeless(atEnd), []string{"L"}},

		{"derived T", joinedTo(notDefined, notDefined, 2, 4, 2, 0.1), []string{"T derived 90.0° ATPATH ATEND (2 0 0)"}},
		{"derived butt corner", joinedTo(notDefined, notDefined, 4.9, 0.1, 4.9, 4), []string{"L derived 90.0° ATEND ATSTART (4.9 0 0)"}},
		{"derived T with a short nib", joinedTo(notDefined, notDefined, 4.7, 0.1, 4.7, 4), []string{"T derived 90.0° ATPATH ATSTART (4.7 0 0)"}},
		{"derived X", joinedTo(notDefined, notDefined, 2, -2, 2, 2), []string{"X derived 90.0° ATPATH ATPATH (2 0 0)"}},
		{"one side declared", joinedTo(atEnd, notDefined, 9, 0, 5, 0), []string{"straight derived 180.0° ATEND ATEND (5 0 0)"}},
		{"undefined and far apart", joinedTo(notDefined, notDefined, 2, 3, 2, 7), []string{"unknown 90.0° ATPATH ATSTART (2 1.5 0)"}},
		{"undefined and side by side", joinedTo(notDefined, notDefined, 2, 0.2, 5, 0.25), []string{"unknown 1.0° ATPATH ATSTART (2 0.1 0)"}},
		{"undefined with no geometry", joinedToShapeless(notDefined), []string{"unknown"}},

		{"arc that leaves on a tangent", func(f *ifctest.File) {
			f.Joint("", f.Wall("A", 0, 0, 5, 0), atEnd, f.CurvedWall("B", plain, 5, 1, 1, -math.Pi/2, 0), atStart)
		}, []string{"straight 180.0° ATEND ATSTART (5 0 0)"}},
		{"radial wall on an arc", func(f *ifctest.File) {
			f.Joint("", f.CurvedWall("A", plain, 0, 0, 5, 0, 2), notDefined, f.Wall("B", 0, 0, 3, 4), notDefined)
		}, []string{"T derived 90.0° ATPATH ATEND (3 4 0)"}},
		{"bay joined at both ends", func(f *ifctest.File) {
			a, b := f.Wall("A", 0, 0, 5, 0), f.CurvedWall("B", plain, 2.5, 0, 1.5, 0, math.Pi)
			f.Joint("", a, atPath, b, atEnd)
			f.Joint("", b, atStart, a, atPath)
		}, []string{"T 90.0° ATPATH ATEND (1 0 0)", "T 90.0° ATSTART ATPATH (4 0 0)"}},
		{"beams", func(f *ifctest.File) {
			beam := ifctest.WallStyle{Class: "IfcBeam", Height: 0.4}
			f.Joint("", f.StyledWall("A", beam, 0, 0, 5, 0), notDefined, f.StyledWall("B", beam, 2, 0, 2, 4), notDefined)
		}, []string{"T derived 90.0° ATPATH ATSTART (2 0 0)"}},
	}, describeJoints)
}

func TestEffectivePriorities(t *testing.T) {
	style := ifctest.WallStyle{Layers: []ifctest.Layer{{Material: "Brick", Thickness: 0.1, Priority: 60}, {Material: "Plaster", Thickness: 0.01, Priority: -1}}}
	for _, test := range []struct {
		declared ifctest.List
		want     []int64
	}{
		{ifctest.List{}, []int64{60, -1}},
		{ifctest.List{0, 100}, []int64{0, 100}},
		{ifctest.List{5}, []int64{60, -1}},
	} {
		f := ifctest.New()
		f.Joint("", f.StyledWall("A", style, 0, 0, 5, 0), atEnd, f.StyledWall("B", style, 5, 0, 5, 4), atStart).Set(9, test.declared)
		joint := analyzeWallPlan(t, f).Joints[0]
		if !slices.Equal(joint.Related.EffectivePriorities, test.want) || !slices.Equal(joint.Relating.EffectivePriorities, []int64{60, -1}) {
			t.Errorf("%v gives %v, and %v on the other side", test.declared, joint.Related.EffectivePriorities, joint.Relating.EffectivePriorities)
		}
	}
}

func TestWallRuns(t *testing.T) {
	runWallPlans(t, []wallPlan{
		{"a room, whichever way its walls point", func(f *ifctest.File) {
			a, c, b, d := f.Wall("A", 0, 0, 5, 0), f.Wall("C", 0, 4, 5, 4), f.Wall("B", 5, 0, 5, 4), f.Wall("D", 0, 0, 0, 4)
			f.Joint("", c, atEnd, b, atEnd)
			f.Joint("", a, atStart, d, atStart)
			f.Joint("", a, atEnd, b, atStart)
			f.Joint("", c, atStart, d, atEnd)
		}, []string{"A B C D: 18.000 m, closed true, group 1"}},
		{"straight on at a fork", func(f *ifctest.File) {
			b, side, a := f.Wall("B", 5, 0, 9, 0), f.Wall("Side", 5, 0, 5, 4), f.Wall("A", 0, 0, 5, 0)
			f.Joint("", a, atEnd, side, atStart)
			f.Joint("", a, atEnd, b, atStart)
		}, []string{"A B: 9.000 m, closed false, group 1", "Side: 4.000 m, closed false, group 1"}},
		{"a round wall", func(f *ifctest.File) {
			ring := f.CurvedWall("Ring", ifctest.WallStyle{}, 0, 0, 1, 0, 2*math.Pi)
			f.Joint("", ring, atEnd, ring, atStart)
		}, []string{"Ring: 6.283 m, closed true, group 1"}},
	}, func(m *topology.Model, _ wallPose) (lines []string) {
		for _, fact := range m.Facts {
			lines = append(lines, fmt.Sprintf("%s: %.3f m, closed %v, group %v",
				strings.Join(wallNames(m, fact), " "), fact.Values["length"], fact.Values["closed"], fact.Values["group"]))
		}
		return lines
	})
}
