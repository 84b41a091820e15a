package frame_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

func TestPartsAndSupportDistances(t *testing.T) {
	describe := func(d drawn) (lines []string) {
		for _, m := range d.Members {
			lines = append(lines, fmt.Sprint(m.Name, m.Reach))
		}
		for _, c := range d.Connections {
			lines = append(lines, fmt.Sprint(c.Name, c.Reach))
		}
		return append(lines, factsOf("part", "critical")(d)...)
	}
	runSketches(t, describe, []sketch{
		{"a portal with a canopy", func(f *ifctest.File) {
			f.LooseBar("Loose", xyz(0, 5, 0), xyz(4, 5, 0))
			f.Bar("Canopy", f.Portal().C, f.Node("Tip", 6, 0, 3))
			f.Node("Orphan", 9, 9, 9)
		}, []string{
			"Loose{2 -1}", "Left{1 1}", "Beam{1 3}", "Right{1 1}", "Canopy{1 3}", "A{1 0}", "B{1 2}", "C{1 2}", "D{1 0}", "Tip{1 4}", "Orphan{0 -1}",
			"critical C, members 1", "part Left, connections 5, members 4, number 1, supports 2", "part Loose, members 1, number 2",
		}},
		{"a varying member counts once", func(f *ifctest.File) {
			_, first, second := varying(f)
			f.Link(first, fixed(f, "A", 0, 0, 0))
			f.Link(second, f.Node("B", 4, 0, 0))
		}, []string{
			"Whole{1 1}", "First{1 1}", "Second{1 1}", "A{1 0}", "B{1 2}",
			"critical A, members 1", "part Whole, connections 2, members 1, number 1, supports 1",
		}},
	})
}

// supportedMembers counts the members that reach a support without passing the item with the given id.
func supportedMembers(m *topology.Model, without int64) (count int64) {
	reached := map[int64]bool{}
	for _, c := range m.Connections {
		reached[c.ID] = c.IsSupport() && c.ID != without
	}
	for range m.Links {
		for _, link := range m.Links {
			if a, b := m.Members[link.Member].ID, m.Connections[link.Connection].ID; a != without && b != without && (reached[a] || reached[b]) {
				reached[a], reached[b] = true, true
			}
		}
	}
	for _, member := range m.Members {
		if reached[member.ID] {
			count++
		}
	}
	return count
}

func TestCriticalAgreesWithRemovingEach(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		b := newBulk()
		for i := range 10 {
			b.node(xyz(float64(i), 0, 0), r.IntN(5) == 0)
		}
		for range 3 + r.IntN(10) {
			b.bar(r.Int32N(10), r.Int32N(10))
		}
		analysis.AsLinked(b.Model, analysis.Defaults())
		got := map[int64]int64{}
		for _, fact := range b.Facts {
			if fact.Kind == "critical" {
				got[fact.Items[0]], _ = fact.Values["members"].(int64)
			}
		}
		all := supportedMembers(b.Model, -1)
		for _, c := range b.Connections {
			if want := all - supportedMembers(b.Model, c.ID); got[c.ID] != want {
				t.Fatalf("connection %d of %v: got %d, want %d", c.ID, b.Links, got[c.ID], want)
			}
		}
		for _, m := range b.Members {
			if want := max(all-supportedMembers(b.Model, m.ID)-1, 0); got[m.ID] != want {
				t.Fatalf("member %d of %v: got %d, want %d", m.ID, b.Links, got[m.ID], want)
			}
		}
	}
}

func TestFloatingCauses(t *testing.T) {
	joist := func(x, y, z float64) func(*ifctest.File) {
		return func(f *ifctest.File) {
			f.Portal()
			f.Bar("Joist", f.Node("Near", x, y, z), f.Node("Far", x, 4, z))
		}
	}
	runSketches(t, factsOf("floating-part"), []sketch{
		{"none", joist(2, 1, 3), []string{"floating-part Joist, number 2"}},
		{"a twin node", joist(4, 0, 3), []string{"floating-part Joist, cause coincident-nodes, causeItems Near C, number 2"}},
		{"a contact", joist(2, 0, 3), []string{"floating-part Joist, cause unlinked-contact, causeItems Near Beam, number 2"}},
		{"a near miss", joist(2, 0.02, 3), []string{"floating-part Joist, cause near-miss, causeItems Joist Beam, number 2"}},
		{"a crossing", joist(2, -1, 3), []string{"floating-part Joist, cause crossing-members, causeItems Beam Joist, number 2"}},
		{"the one that leads to a support wins", func(f *ifctest.File) {
			joist(2, 0.02, 3)(f)
			f.Bar("Next", f.Node("Twin", 2, 4, 3), f.Node("", 2, 8, 3))
		}, []string{
			"floating-part Joist, cause near-miss, causeItems Joist Beam, number 2",
			"floating-part Next, cause coincident-nodes, causeItems Twin Far, number 3",
		}},
	})
}

func onSupports(a, b ifctest.Condition) func(*ifctest.File) {
	return func(f *ifctest.File) {
		top := f.Node("Top", 2, 0, 3)
		f.Bar("Left", f.Support("A", a, 0, 0, 0), top)
		f.Bar("Right", f.Support("B", b, 4, 0, 0), top)
	}
}

// in2D draws in a 2D model whose plane is xz, or is not given.
func in2D(kind ifctest.Enum, hasPlane bool, draw func(*ifctest.File)) func(*ifctest.File) {
	return func(f *ifctest.File) {
		model := f.Model("Model", kind)
		if hasPlane {
			model.Set(7, f.Axes(xyz(0, 0, 0), xyz(0, 1, 0), xyz(1, 0, 0)))
		}
		draw(f)
	}
}

func TestStability(t *testing.T) {
	pin, roller := ifctest.Pinned, ifctest.Roller
	threePins := func(y float64) func(*ifctest.File) {
		return func(f *ifctest.File) {
			top := f.Node("Top", 2, 0, 3)
			f.Bar("", f.Support("A", pin, 0, 0, 0), top)
			f.Bar("", f.Support("B", pin, 4, y, 0), top)
			f.Bar("", f.Support("C", pin, 80, 0, 0), top)
		}
	}
	onEdge := func(condition ifctest.Condition) func(*ifctest.File) {
		return func(f *ifctest.File) {
			edge := f.CurveConnection("Edge", xyz(0, 0, 0), xyz(4, 0, 0)).Set(8, f.Condition("IfcBoundaryEdgeCondition", condition))
			f.Link(f.LooseSlab("Slab", square(0, 0, 0, 4)), edge)
		}
	}
	onBed := func(sideways ifctest.Raw) func(*ifctest.File) {
		return func(f *ifctest.File) {
			condition := f.Add("IfcBoundaryFaceCondition", nil, sideways, sideways, ifctest.Raw("IFCMODULUSOFSUBGRADEREACTIONMEASURE(5.E7)"))
			f.Link(f.LooseSlab("Slab", square(0, 0, 0, 4)), f.SurfaceConnection("Bed", square(0, 0, 0, 4)...).Set(8, condition))
		}
	}
	loose := func(items string, freedoms int) []string {
		return []string{fmt.Sprintf("unstable-supports %s, freedoms %d, number 1", items, freedoms)}
	}
	runSketches(t, factsOf("unstable-supports"), []sketch{
		{"two pins", onSupports(pin, pin), loose("A B", 1)},
		{"two pins and a brace that is not joined", func(f *ifctest.File) {
			onSupports(pin, pin)(f)
			post(f, "P", xyz(1, 4, 0), xyz(1, 0, 1.5))
		}, []string{"unstable-supports A B, cause unlinked-contact, causeItems P1 Left, freedoms 1, number 1"}},
		{"a fork and a pin", onSupports(ifctest.Hinge, pin), nil},
		{"a spring against tipping", onSupports(ifctest.Condition{held, held, held, 1e6, free, free}, pin), nil},
		{"unknown against tipping", onSupports(ifctest.Condition{held, held, held, ifctest.Unknown, free, free}, pin), nil},
		{"two rollers", onSupports(roller, roller), loose("A B", 4)},
		{"three pins all but in line", threePins(0.0005), loose("A B C", 1)},
		{"three pins out of line", threePins(0.1), nil},
		{"a pin and a roller in a plane", in2D("IN_PLANE_LOADING_2D", true, onSupports(pin, roller)), nil},
		{"the same with no plane given", in2D("IN_PLANE_LOADING_2D", false, onSupports(pin, roller)), nil},
		{"two rollers in a plane", in2D("IN_PLANE_LOADING_2D", false, onSupports(roller, roller)), loose("A B", 1)},
		{"a grillage on two pins", in2D("OUT_PLANE_LOADING_2D", true, onSupports(pin, pin)), loose("A B", 1)},
		{"a skewed roller that aims at the pin", in2D("IN_PLANE_LOADING_2D", true, func(f *ifctest.File) {
			skewed := f.Support("B", roller, 4, 0, 3)
			skewed.Set(9, f.Axes(xyz(0, 0, 0), xyz(0.8, 0, 0.6), xyz(0, 1, 0)))
			f.Bar("Bar", f.Support("A", pin, 0, 0, 0), skewed)
		}), loose("B A", 1)},
		{"a hinged edge", onEdge(pin), loose("Edge", 1)},
		{"a clamped edge", onEdge(ifctest.Hinge), nil},
		{"a bedding", onBed("IFCBOOLEAN(.T.)"), nil},
		{"a bedding with no friction", onBed("IFCBOOLEAN(.F.)"), loose("Bed", 3)},
	})
}

func TestMotionsInWords(t *testing.T) {
	for want, draw := range map[string]func(*ifctest.File){
		"turn about the line along X through (0, 0, 0)": onSupports(ifctest.Pinned, ifctest.Pinned),
		"slide along X": in2D("IN_PLANE_LOADING_2D", true, onSupports(ifctest.Roller, ifctest.Roller)),
		"slide in any direction square to Z, and turn about axes square to Y": onSupports(ifctest.Roller, ifctest.Roller),
		"turn about any axis": onSupports(ifctest.Pinned, ifctest.Condition{}),
		"turn about the line along (0.6, -0.8, 0) through (-3, 4, 2)": func(f *ifctest.File) {
			f.Bar("Bar", f.Support("A", ifctest.Pinned, 0, 0, 2), f.Support("B", ifctest.Pinned, -3, 4, 2))
		},
	} {
		f := ifctest.New()
		draw(f)
		facts := analyzeSketch(t, f, topology.DefaultTolerances()).Facts
		i := slices.IndexFunc(facts, func(fact topology.Fact) bool { return fact.Kind == "unstable-supports" })
		if i < 0 || facts[i].Values["motion"] != want {
			t.Errorf("got %v, want %q", facts[max(i, 0)], want)
		}
	}
}

func TestMechanisms(t *testing.T) {
	without := func(freedoms ...int) ifctest.Condition {
		condition := ifctest.Fixed
		for _, i := range freedoms {
			condition[i] = free
		}
		return condition
	}
	release := func(m *ifctest.Member, start, end ifctest.Condition) *ifctest.Member {
		m.Links[0].Release(start)
		m.Links[1].Release(end)
		return m
	}
	beam := func(start, end ifctest.Condition) func(*ifctest.File) {
		return func(f *ifctest.File) { release(f.Portal().Beam, start, end) }
	}
	released := func(text string) []string { return []string{"release-mechanism " + text} }
	pin := ifctest.Pinned
	runSketches(t, factsOf("release-mechanism"), []sketch{
		{"torsion", beam(pin, pin), released("Beam, released [torsion]")},
		{"torsion at one end", beam(pin, ifctest.Hinge), nil},
		{"a torsion spring", beam(pin, ifctest.Condition{held, held, held, 1e3}), nil},
		{"unknown torsion", beam(pin, ifctest.Condition{held, held, held, ifctest.Unknown}), nil},
		{"a rigid link at midspan", func(f *ifctest.File) { f.Link(release(f.Portal().Beam, pin, pin), f.Node("M", 2, 0, 3)) }, nil},
		{"a truss bar", func(f *ifctest.File) { release(f.Portal().Beam, pin, pin).Set(8, ifctest.Enum("PIN_JOINED_MEMBER")) }, nil},
		{"axial force and a shear", beam(without(0, 2), without(0, 2)), released("Beam, released [axial force shear along z]")},
		{"a different shear at each end", beam(without(1), without(2)), nil},
		{"the same shear under skewed axes", func(f *ifctest.File) {
			release(f.Portal().Beam, without(1), without(2)).Links[1].Set(10, f.Axes(xyz(0, 0, 0), xyz(0, 1, 0), xyz(1, 0, 0)))
		}, released("Beam, released [shear along y]")},
		{"no Axis", func(f *ifctest.File) { release(f.Portal().Beam, without(1), without(1)).Set(9, nil) }, released("Beam, released [shear along y]")},
		{"torsion in a plane frame", in2D("IN_PLANE_LOADING_2D", true, beam(without(1, 3), without(1, 3))), nil},
		{"axial force in a plane frame", in2D("IN_PLANE_LOADING_2D", false, beam(without(0), without(0))), released("Beam, released [axial force]")},
		{"an arch on ball joints", func(f *ifctest.File) { release(arch(f), pin, pin) }, released("Arch, released [torsion]")},
		{"an arch that bending holds", func(f *ifctest.File) { release(arch(f), without(3), without(3)) }, nil},
		{"a slab on a slide", func(f *ifctest.File) {
			heldSlab(f, square(0, 0, 0, 4)).Links[0].Release(without(0))
		}, released("Slab, released [force in one direction]")},
	})
}
