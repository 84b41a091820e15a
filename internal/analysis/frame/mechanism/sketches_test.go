package mechanism_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

const fixed, ball, pin, hinge = "TTTTTT", "TTTFFF", "TTTTFF", "TTTTFT"

func support(f *ifctest.File, name, letters string, x, y, z float64) *ifctest.Node {
	return f.Support(name, condition(letters), x, y, z)
}

// portal adds two columns and a beam, with the same release at both its ends.
func portal(f *ifctest.File, foot, beam string) (a, b, c *ifctest.Node) {
	a, b, c = support(f, "A", foot, 0, 0, 0), f.Node("B", 0, 0, 4), f.Node("C", 6, 0, 4)
	f.Bar("Left", a, b)
	f.Bar("Right", support(f, "D", foot, 6, 0, 0), c)
	released(f.Bar("Beam", b, c), beam, beam)
	return a, b, c
}

func arch(f *ifctest.File, rise float64) {
	crown := f.Node("M", 5, 0, rise)
	released(f.Bar("West", support(f, "A", hinge, 0, 0, 0), crown), "", hinge)
	f.Bar("East", crown, support(f, "B", hinge, 10, 0, 0))
}

func namesOf(m *topology.Model, ids []int64) string {
	names := map[int64]string{}
	for _, item := range m.Members {
		names[item.ID] = item.Name
	}
	for _, item := range m.Connections {
		names[item.ID] = item.Name
	}
	for _, item := range m.Links {
		names[item.ID] = item.Name
	}
	var words []string
	for _, id := range ids {
		words = append(words, names[id])
	}
	return strings.Join(words, " ")
}

// describe gives the verdict, and a line for each fact about stability. Items that may come in any order are sorted.
func describe(m *topology.Model, withWords bool) []string {
	sorted := func(ids []int64) string { return strings.Join(slices.Sorted(strings.FieldsSeq(namesOf(m, ids))), " ") }
	var lines []string
	for _, fact := range append(stabilityFacts(m), factsOf(m, "free-node-rotation")...) {
		line := strings.TrimSpace(fact.Kind + " " + sorted(fact.Items))
		if fact.Kind == "mechanism" && withWords {
			line += fmt.Sprintf(": %v", fact.Values["motion"])
			for _, key := range []string{"links", "supports", "causeItems"} {
				if ids, _ := fact.Values[key].([]int64); len(ids) > 0 {
					line += "; " + key + " " + sorted(ids)
				}
			}
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return append([]string{fmt.Sprint(m.Verdict.Stability, " ", m.Verdict.Mechanisms)}, lines...)
}

type sketch struct {
	name string
	draw func(f *ifctest.File)
	want []string
}

var sketches = []sketch{
	{"nothing", func(*ifctest.File) {}, []string{"none 0"}},
	{"a portal on hinges", func(f *ifctest.File) { portal(f, hinge, "") }, []string{"stands 0"}},
	{"a portal with four hinges", func(f *ifctest.File) { portal(f, hinge, hinge) },
		[]string{"moves 1", "mechanism Beam Left Right: sway along X; links Beam-B Beam-C; supports A D"}},
	{"springs hold it", func(f *ifctest.File) { portal(f, "TTTTST", hinge) }, []string{"stands 0"}},
	{"one cable holds it", func(f *ifctest.File) {
		a, _, c := portal(f, hinge, hinge)
		f.Bar("Cable", a, c).Set(8, ifctest.Enum("CABLE"))
	}, []string{"stands 0"}},
	{"its brace is not linked", func(f *ifctest.File) {
		a, _, _ := portal(f, hinge, hinge)
		f.Bar("Brace", a, f.Node("E", 6, 0, 2))
	}, []string{"moves 1", "mechanism Beam Brace Left Right: sway along X; links Beam-B Beam-C; supports A D; causeItems E Right"}},
	{"three hinges in line, to within rounding", func(f *ifctest.File) { arch(f, 0.001) },
		[]string{"moves 1", "mechanism East West: fold along Z; links West-M; supports A B"}},
	{"a flat arch", func(f *ifctest.File) { arch(f, 0.01) }, []string{"stands 0"}},
	{"two cantilevers on hinges are two findings", func(f *ifctest.File) {
		_, b, c := portal(f, fixed, "")
		released(f.Bar("West", b, f.Node("W", -2, 0, 4)), hinge)
		released(f.Bar("East", c, f.Node("E", 8, 0, 4)), "TTTTTF")
	}, []string{"moves 2", "mechanism East: turn about the line along Z through (6, 0, 4); links East-C",
		"mechanism West: turn about the line along Y through (0, 0, 4); links West-B"}},
	{"two beams spin together", func(f *ifctest.File) {
		middle := f.Node("M", 3, 0, 0)
		released(f.Bar("West", support(f, "A", fixed, 0, 0, 0), middle), ball)
		released(f.Bar("East", middle, support(f, "B", fixed, 6, 0, 0)), "", ball)
	}, []string{"moves 1", "mechanism East West: spin about the line along X through (4.5, 0, 0); links East-B West-A"}},
	{"a spinning beam is not reported twice", func(f *ifctest.File) { portal(f, fixed, ball) }, []string{"moves 1", "release-mechanism Beam"}},
	{"nor does it hide a sway", func(f *ifctest.File) { portal(f, hinge, ball) },
		[]string{"moves 2", "mechanism Beam Left Right: sway along X; links Beam-B Beam-C; supports A D", "release-mechanism Beam"}},
	{"a part that tips is not reported twice", func(f *ifctest.File) { portal(f, ball, "") }, []string{"moves 1", "unstable-supports A D"}},
	{"nor does it hide a hinge", func(f *ifctest.File) {
		_, _, c := portal(f, ball, "")
		released(f.Bar("Canopy", c, f.Node("E", 8, 0, 4)), hinge)
	}, []string{"moves 2", "mechanism Canopy: turn about the line along Y through (6, 0, 4); links Canopy-C", "unstable-supports A D"}},
	{"a floating part counts its hinges", func(f *ifctest.File) {
		portal(f, fixed, "")
		middle := f.Node("M", 3, 2, 0)
		released(f.Bar("West", f.Node("W", 0, 2, 0), middle), "", hinge)
		f.Bar("East", middle, f.Node("E", 6, 2, 0))
	}, []string{"moves 7", "floating-part East West"}},
	{"a loose cable has no spin", func(f *ifctest.File) {
		portal(f, fixed, "")
		asBar(f.LooseBar("Loose", xyz(0, 2, 0), xyz(3, 4, 1)))
	}, []string{"moves 5", "unconnected-member Loose"}},
	{"no supports", func(f *ifctest.File) { f.Bar("Beam", f.Node("A", 0, 0, 0), f.Node("B", 4, 0, 0)) }, []string{"unsupported 6", "no-supports"}},
	{"a tripod's nodes turn", func(f *ifctest.File) {
		top := f.Node("T", 0, 0, 3)
		for i, p := range []geom.Vec{xyz(3, 0, 0), xyz(-2, 3, 0), xyz(-2, -3, 0)} {
			asBar(f.Bar(fmt.Sprint("Leg", i), support(f, fmt.Sprint("F", i), fixed, p.X, p.Y, p.Z), top))
		}
	}, []string{"stands 0", "free-node-rotation T"}},
	{"two bars swing as one", func(f *ifctest.File) {
		top := f.Node("T", 2, 0, 3)
		asBar(f.Bar("West", support(f, "A", fixed, 0, 0, 0), top))
		asBar(f.Bar("East", support(f, "B", fixed, 4, 0, 0), top))
	}, []string{"moves 1", "free-node-rotation T", "mechanism East West: turn about the line along X through (2, 0, 0)"}},
	{"a bar between two pins", func(f *ifctest.File) {
		asBar(f.Bar("Tie", support(f, "A", ball, 0, 0, 0), support(f, "B", ball, 4, 0, 0)))
	}, []string{"stands 0", "free-node-rotation A B"}},
	{"a wall on a line hinge", func(f *ifctest.File) {
		edge := f.CurveConnection("Foot", xyz(0, 0, 0), xyz(4, 0, 0)).Set(8, f.Condition("IfcBoundaryEdgeCondition", condition(fixed)))
		f.Link(f.LooseSlab("Wall", []geom.Vec{xyz(0, 0, 0), xyz(4, 0, 0), xyz(2, 0, 3)}), edge).Release(condition(ball))
	}, []string{"moves 1", "mechanism Wall: turn about the line along X through (2, 0, 0); links Wall-Foot"}},
	{"an arc on ball joints swings", func(f *ifctest.File) {
		_, b, c := portal(f, fixed, "")
		released(f.Arc("Bow", b, xyz(3, 0, 5), c), ball, ball)
	}, []string{"moves 1", "release-mechanism Bow"}},
	{"a varying member is one body", func(f *ifctest.File) {
		whole := f.LooseBar("Whole", xyz(0, 0, 0), xyz(4, 0, 0))
		whole.Class = "IfcStructuralCurveMemberVarying"
		first := f.LooseBar("First", xyz(0, 0, 0), xyz(1, 0, 0))
		f.Aggregate(whole, first, f.LooseBar("Second", xyz(1, 0, 0), xyz(4, 0, 0)))
		f.Link(first, support(f, "A", fixed, 0, 0, 0)).Release(condition(hinge))
	}, []string{"moves 1", "mechanism Whole: turn about the line along Y through (0, 0, 0); links First-A"}},
	{"a plane model with no plane", func(f *ifctest.File) {
		f.Model("Plane", "IN_PLANE_LOADING_2D")
		portal(f, ball, "")
	}, []string{"stands 0"}},
	{"a grillage folds out of its plane", func(f *ifctest.File) {
		f.Model("Deck", "OUT_PLANE_LOADING_2D").Set(7, f.Axes(geom.Vec{}, xyz(0, 0, 1), xyz(1, 0, 0)))
		middle := f.Node("M", 3, 0, 0)
		released(f.Bar("West", support(f, "A", "FFTTFF", 0, 0, 0), middle), "", pin)
		f.Bar("East", middle, support(f, "B", "FFTTFF", 6, 0, 0))
	}, []string{"moves 1", "mechanism East West: fold along Z; links West-M; supports A B"}},
}

func TestSketches(t *testing.T) {
	for _, s := range sketches {
		t.Run(s.name, func(t *testing.T) {
			f := ifctest.New()
			s.draw(f)
			plain := analyze(t, f.Bytes())
			for _, m := range []*topology.Model{plain, analyze(t, shuffled(f.Bytes(), 1)), analyze(t, shuffled(f.Bytes(), 2))} {
				if got := describe(m, true); !slices.Equal(got, s.want) {
					t.Errorf("got  %q\nwant %q", got, s.want)
				}
			}
			if got, want := describe(analyze(t, disguised(f.Bytes(), 3)), false), describe(plain, false); !slices.Equal(got, want) {
				t.Errorf("in disguise:\ngot  %q\nwant %q", got, want)
			}
		})
	}
}

func TestASwayIsReadyToDraw(t *testing.T) {
	f := ifctest.New()
	portal(f, hinge, hinge)
	m := analyze(t, f.Bytes())
	fact := factsOf(m, "mechanism")[0]
	if lead := namesOf(m, fact.Items[:1]); lead != "Beam" || *fact.Location != xyz(3, 0, 4) || fact.Values["bracing"] != "along X at (3, 0, 4)" {
		t.Errorf("%s moves most, at %v; brace it %v", lead, *fact.Location, fact.Values["bracing"])
	}
	// The beam goes a metre along X, and each column turns about its foot.
	turns := map[string][]float64{"Beam": {1, 0, 0, 0, 0, 0}, "Left": {1, 0, -0.75, 0, 0.25, 0}, "Right": {1, 0, 0.75, 0, 0.25, 0}}
	for i, name := range strings.Fields(namesOf(m, fact.Items)) {
		if got := fact.Values["shape"].([]float64)[6*i:][:6]; !slices.Equal(got, turns[name]) {
			t.Errorf("%s moves by %v, want %v", name, got, turns[name])
		}
	}
	if got := strings.Join(moving(m), " "); got != "B Beam C Left Right" {
		t.Errorf("these move: %s", got)
	}
}
