package frame_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

func TestOrphanPlaces(t *testing.T) {
	onPins := func(f *ifctest.File) {
		f.Bar("Bar", f.Support("A", ifctest.Pinned, 0, 0, 0), fixed(f, "B", 4, 0, 0))
	}
	runSketches(t, factsOf("orphan-place", "floating-part"), []sketch{
		{"alone", func(f *ifctest.File) { onPins(f); f.Node("O", 2, 0, 0.051) }, nil},
		{"near a member", func(f *ifctest.File) { onPins(f); f.Node("O", 2, 0, 0.05) }, []string{"orphan-place O Bar, cause near, gap 0.05, loss none"}},
		{"on a member", func(f *ifctest.File) { onPins(f); f.Node("O", 2, 0, 0) }, []string{"orphan-place O Bar, cause member, loss none"}},
		{"a spare copy", func(f *ifctest.File) {
			onPins(f)
			f.Support("O", ifctest.Roller, 0, 0, 0)
		}, []string{"orphan-place O A, cause connection, covered true, loss copy"}},
		{"a copy that holds more", func(f *ifctest.File) { onPins(f); fixed(f, "O", 0, 0, 0) }, []string{"orphan-place O A, cause connection, loss support"}},
		{"a copy that holds a skewed direction", func(f *ifctest.File) {
			f.Bar("Bar", f.Support("A", ifctest.Roller, 0, 0, 0), fixed(f, "B", 4, 0, 0))
			f.Support("O", ifctest.Roller, 0, 0, 0).Set(9, f.Axes(xyz(0, 0, 0), xyz(0, 1, 0), xyz(1, 0, 0)))
		}, []string{"orphan-place O A, cause connection, loss support"}},
		{"the only support", func(f *ifctest.File) {
			f.Bar("Bar", f.Node("A", 0, 0, 0), f.Node("B", 4, 0, 0))
			fixed(f, "O", 0, 0, 0)
		}, []string{"floating-part Bar, cause orphan-support, causeItems O A, number 1", "orphan-place O A, cause connection, floating 1, loss part"}},
		{"a bedding", func(f *ifctest.File) {
			heldSlab(f, square(0, 0, 0, 4))
			f.SurfaceConnection("Bed", square(0, 0, 0, 4)...)
		}, []string{"orphan-place Bed Slab, cause member, loss none"}},
		{"a copy of a curve connection", func(f *ifctest.File) {
			f.Link(heldSlab(f, square(0, 0, 0, 4)), f.CurveConnection("Edge", xyz(0, 0, 0), xyz(4, 0, 0)))
			f.CurveConnection("O", xyz(4, 0, 0), xyz(0, 0, 0))
		}, []string{"orphan-place O Edge, cause connection, loss none"}},
	})
}

func TestCoincidentNodes(t *testing.T) {
	runSketches(t, defects, []sketch{
		{"a sound grid", func(f *ifctest.File) { f.Grid(2, 2, 2) }, nil},
		{"exactly touching", func(f *ifctest.File) {
			post(f, "P", xyz(0, 0, 0), xyz(0, 0, 3))
			post(f, "Q", xyz(4, 0, 3), xyz(0.001, 0, 3))
		}, []string{"coincident-nodes P1 Q1, apart true, cause apart, linked 2"}},
		{"just too far apart", func(f *ifctest.File) {
			post(f, "P", xyz(0, 0, 0), xyz(0, 0, 3))
			post(f, "Q", xyz(4, 0, 3), xyz(0.0011, 0, 3))
		}, []string{"near-miss P Q, gap 0.0011"}},
		{"a chain of three", func(f *ifctest.File) {
			f.Node("A", 0, 0, 0)
			f.Node("C", 0.0016, 0, 0)
			fixed(f, "B", 0.0008, 0, 0)
		}, []string{"coincident-nodes A C B, cause unlinked, unlinkedSupports 1"}},
		{"the same member on both", func(f *ifctest.File) {
			p, _ := post(f, "P", xyz(0, 0, 0), xyz(0, 0, 3))
			f.Link(p, f.Node("Twin", 0, 0, 3))
		}, []string{"coincident-nodes P1 Twin, cause doubled, linked 2"}},
	})
}

func TestDuplicatesAndOverlaps(t *testing.T) {
	bar := func(f *ifctest.File, name string, from, to float64) { f.LooseBar(name, xyz(from, 0, 0), xyz(to, 0, 0)) }
	runSketches(t, factsOf("duplicate-member", "overlapping-members", "crossing-members"), []sketch{
		{"three copies and a neighbour", func(f *ifctest.File) {
			bar(f, "A", 0, 4)
			bar(f, "B", 4, 0)
			bar(f, "C", 0.0005, 4)
			bar(f, "Next", 4, 8)
		}, []string{"duplicate-member A B C"}},
		{"two diagonals with the same bounds", func(f *ifctest.File) {
			f.LooseBar("A", xyz(0, 0, 0), xyz(4, 0, 3))
			f.LooseBar("B", xyz(0, 0, 3), xyz(4, 0, 0))
		}, []string{"crossing-members A B"}},
		{"slabs", func(f *ifctest.File) {
			f.LooseSlab("A", square(0, 0, 0, 4))
			f.LooseSlab("B", []geom.Vec{xyz(4, 4, 0), xyz(4, 0, 0), xyz(0, 0, 0), xyz(0, 4, 0)})
			f.LooseSlab("Holed", square(0, 0, 0, 4), square(1, 1, 0, 1))
		}, []string{"duplicate-member A B", "overlapping-members A Holed, area 15"}},
		{"arcs and their chord", func(f *ifctest.File) {
			a, b := f.Node("a", -2, 0, 0), f.Node("b", 2, 0, 0)
			f.Arc("A", a, xyz(0, 0, 2), b)
			f.Arc("B", b, xyz(0, 0, 2), a)
			f.Arc("Low", a, xyz(0, 0, 1), b)
			f.Bar("Tie", a, b)
		}, []string{"duplicate-member A B"}},
		{"inside", func(f *ifctest.File) { bar(f, "A", 0, 4); bar(f, "B", 3, 1) }, []string{"overlapping-members A B, length 2"}},
		{"from one end", func(f *ifctest.File) { bar(f, "A", 0, 1); bar(f, "B", 0, 4) }, []string{"overlapping-members A B, length 1"}},
		{"staggered", func(f *ifctest.File) { bar(f, "A", 0, 4); bar(f, "B", 3.99, 8) }, []string{"overlapping-members A B, length 0.01"}},
		{"by no more than touching", func(f *ifctest.File) { bar(f, "A", 0, 4); bar(f, "B", 3.9995, 8) }, nil},
		{"a branch near an end", func(f *ifctest.File) { bar(f, "A", 0, 4); f.LooseBar("B", xyz(3.997, 0, 0), xyz(8, 0.7, 0)) }, nil},
		{"arcs of one circle", func(f *ifctest.File) {
			arch(f)
			f.Arc("Piece", f.Node("a", 0, 0, 2), xyz(1.2, 0, 1.6), f.Node("b", 0, 0, -2))
		}, []string{"overlapping-members Arch Piece, length 3.1415"}},
		{"an arc that leaves a bar at a tangent", func(f *ifctest.File) {
			bar(f, "A", -4, 4)
			f.Arc("Ramp", f.Node("a", 0, 0, 0), xyz(30, 0, 10), f.Node("b", 50, 0, 50))
		}, nil},
		{"a varying member and its parts", func(f *ifctest.File) { varying(f) }, nil},
	})
}

func TestContacts(t *testing.T) {
	beam := func(f *ifctest.File) *ifctest.Member {
		return f.Bar("Beam", fixed(f, "A", 0, 0, 3), fixed(f, "B", 4, 0, 3))
	}
	runSketches(t, defects, []sketch{
		{"on a bar", func(f *ifctest.File) { beam(f); post(f, "P", xyz(2, 0, 0), xyz(2, 0, 3)) }, []string{"unlinked-contact P1 Beam"}},
		{"linked", func(f *ifctest.File) {
			_, tip := post(f, "P", xyz(2, 0, 0), xyz(2, 0, 3))
			f.Link(beam(f), tip)
		}, nil},
		{"a coincident node explains it", func(f *ifctest.File) {
			post(f, "P", xyz(2, 0, 0), xyz(2, 0, 3))
			f.Link(beam(f), f.Node("M", 2, 0, 3))
		}, []string{"coincident-nodes P1 M, apart true, cause apart, linked 2"}},
		{"a duplicate explains it", func(f *ifctest.File) {
			beam(f)
			f.LooseBar("Copy", xyz(0, 0, 3), xyz(4, 0, 3))
		}, []string{"duplicate-member Beam Copy", "unconnected-member Copy"}},
		{"on an arc", func(f *ifctest.File) { arch(f); post(f, "P", xyz(1.2, 0, 0), xyz(1.2, 0, 1.6)) }, []string{"unlinked-contact P1 Arch"}},
		{"on a slab, but not in its hole", func(f *ifctest.File) {
			heldSlab(f, square(0, 0, 3, 6), square(2, 2, 3, 2))
			post(f, "P", xyz(1, 1, 0), xyz(1, 1, 3))
			post(f, "Q", xyz(3, 3, 0), xyz(3, 3, 3))
		}, []string{"unlinked-contact P1 Slab"}},
		{"on a slab with no link", func(f *ifctest.File) {
			f.LooseSlab("Slab", square(0, 0, 3, 6))
			post(f, "P", xyz(6, 1, 0), xyz(6, 1, 3))
		}, []string{"unconnected-member Slab, nodes 1", "unlinked-contact P1 Slab"}},
		{"an edge beam that is joined along a curve", func(f *ifctest.File) {
			edge := f.CurveConnection("Edge", xyz(0, 0, 3), xyz(4, 0, 3))
			f.Link(f.LooseSlab("Slab", square(0, 0, 3, 4)), edge)
			f.Link(beam(f), edge)
		}, nil},
		{"on a part of a varying member that is linked as a whole", func(f *ifctest.File) {
			whole, _, _ := varying(f)
			f.Link(whole, fixed(f, "A", 0, 0, 0))
		}, nil},
		{"an end with no node", func(f *ifctest.File) {
			beam(f)
			f.Link(f.LooseBar("P", xyz(2, 0, 0), xyz(2, 0, 3)), fixed(f, "P0", 2, 0, 0))
		}, []string{"crossing-members P Beam, atEnd true"}},
	})
}

func TestCrossings(t *testing.T) {
	runSketches(t, defects, []sketch{
		{"bracing", func(f *ifctest.File) {
			p := f.Portal()
			f.Bar("X1", p.A, p.C)
			f.Bar("X2", p.D, p.B)
		}, []string{"crossing-members X1 X2"}},
		{"bracing with a node", func(f *ifctest.File) {
			p, middle := f.Portal(), f.Node("M", 2, 0, 1.5)
			f.Link(f.Bar("X1", p.A, p.C), middle)
			f.Link(f.Bar("X2", p.D, p.B), middle)
		}, nil},
		{"passing 2 mm apart", func(f *ifctest.File) {
			post(f, "P", xyz(0, 0, 0), xyz(4, 0, 0))
			post(f, "Q", xyz(2, -2, 0.002), xyz(2, 2, 0.002))
		}, nil},
		{"2 mm from both ends", func(f *ifctest.File) {
			post(f, "P", xyz(-0.002, 0, 0), xyz(4, 0, 0))
			post(f, "Q", xyz(0, -0.002, 0), xyz(0, 4, 0))
		}, []string{"crossing-members P Q"}},
		{"twice through an arc", func(f *ifctest.File) { arch(f); post(f, "P", xyz(-3, 0, 1), xyz(3, 0, 1)) }, []string{"crossing-members Arch P"}},
		{"a bar over one of many joists", func(f *ifctest.File) {
			for i := range 40 {
				post(f, fmt.Sprint("J", i), xyz(float64(i), 0, 0), xyz(float64(i), 9, 0))
			}
			post(f, "P", xyz(6.5, 1, 0), xyz(7.5, 2, 0))
			post(f, "Askew", xyz(2.998, -1, 0), xyz(3.002, 10, 0))
		}, []string{"crossing-members J3 Askew", "crossing-members J7 P", "near-miss J3 Askew, gap 0.0016"}},
		{"the spokes of two hubs, and a bar", func(f *ifctest.File) {
			a, b := fixed(f, "A", 0, 0, 0), fixed(f, "B", 2, -2, 0)
			for i := range 40 {
				f.Bar("Up", a, f.Node("", 0, float64(i), 9))
				f.Bar("Down", b, f.Node("", 2, float64(i), -9))
			}
			f.Bar("S", a, f.Node("", 4, 0, 0))
			f.Bar("T", b, f.Node("", 2, 2, 0))
			post(f, "P", xyz(3, 0, -1), xyz(3, 0, 1))
		}, []string{"crossing-members S P", "crossing-members S T"}},
	})
}

func TestNearMisses(t *testing.T) {
	column := func(f *ifctest.File) *ifctest.Member {
		return f.Bar("Column", fixed(f, "A", 0, 0, 0), fixed(f, "B", 0, 0, 6))
	}
	runSketches(t, factsOf("near-miss"), []sketch{
		{"short of a column", func(f *ifctest.File) { column(f); post(f, "P", xyz(4, 0, 3), xyz(0.05, 0, 3)) }, []string{"near-miss P Column, gap 0.05"}},
		{"a cantilever", func(f *ifctest.File) { column(f); post(f, "P", xyz(4, 0, 3), xyz(0.051, 0, 3)) }, nil},
		{"a supported end", func(f *ifctest.File) { column(f); post(f, "P", xyz(0.02, 0, 3), xyz(4, 0, 3)) }, nil},
		{"an end that holds another member", func(f *ifctest.File) {
			column(f)
			_, tip := post(f, "P", xyz(4, 0, 3), xyz(0.02, 0, 3))
			f.Bar("Q", tip, f.Node("", 4, 4, 3))
		}, nil},
		{"an overhang", func(f *ifctest.File) {
			p, _ := post(f, "P", xyz(4, 0, 3), xyz(-0.02, 0, 3))
			node := f.Node("M", 0, 0, 3)
			f.Link(p, node)
			f.Link(column(f), node)
		}, nil},
		{"an eccentric end", func(f *ifctest.File) {
			column(f)
			offset(f, f.Link(f.LooseBar("P", xyz(4, 0, 3), xyz(0.02, 0, 3)), fixed(f, "S", 0.02, 0, 2.8)), 0, 0.2)
		}, nil},
		{"the nearer of two", func(f *ifctest.File) {
			column(f)
			f.Bar("Far", fixed(f, "", 0.01, 0.04, 0), fixed(f, "", 0.01, 0.04, 6))
			f.LooseBar("P", xyz(4, 0, 3), xyz(0.01, 0, 3))
		}, []string{"near-miss P Column, gap 0.01"}},
		{"under a slab", func(f *ifctest.File) {
			heldSlab(f, square(0, 0, 3, 6))
			post(f, "P", xyz(1, 1, 0), xyz(1, 1, 2.97))
		}, []string{"near-miss P Slab, gap 0.03"}},
		{"in a slab, short of a column", func(f *ifctest.File) {
			heldSlab(f, square(-3, -3, 3, 9))
			column(f)
			post(f, "P", xyz(4, 0, 3), xyz(0.02, 0, 3))
		}, []string{"near-miss P Column, gap 0.02"}},
		{"on a beam, close to its column", func(f *ifctest.File) {
			f.Portal()
			post(f, "P", xyz(0.03, 4, 3), xyz(0.03, 0, 3))
		}, nil},
		{"short of an arc", func(f *ifctest.File) { arch(f); post(f, "P", xyz(0, 0, 4), xyz(0, 0, 2.02)) }, []string{"near-miss P Arch, gap 0.02"}},
		{"a slab that juts out past its wall", func(f *ifctest.File) {
			f.LooseSlab("Wall", []geom.Vec{xyz(0, -1, 0), xyz(0, 5, 0), xyz(0, 5, 3), xyz(0, -1, 3)})
			f.LooseSlab("Slab", square(-0.015, 0, 3, 4))
		}, nil},
		{"a slab's corner", func(f *ifctest.File) { column(f); f.LooseSlab("Slab", square(0.03, 0, 3, 4)) }, []string{"near-miss Slab Column, gap 0.03"}},
	})
}

func TestModelsAreComparedApart(t *testing.T) {
	bar := func(f *ifctest.File, name string) *ifctest.Member {
		return f.LooseBar(name, xyz(0, 0, 0), xyz(4, 0, 0))
	}
	runSketches(t, factsOf("duplicate-member", "coincident-nodes", "no-supports", "floating-part"), []sketch{
		{"two in one place", func(f *ifctest.File) {
			f.Portal()
			f.Model("Second", "LOADING_3D")
			f.Portal()
		}, nil},
		{"one has no support", func(f *ifctest.File) {
			f.Portal()
			f.Model("Second", "LOADING_3D")
			f.Bar("Bar", f.Node("", 0, 0, 0), f.Node("", 0, 0, 3))
		}, []string{"no-supports Second, members 1"}},
		{"sub-models are one", func(f *ifctest.File) {
			top := f.Model("Top", "LOADING_3D")
			f.Aggregate(top, f.Model("East", "LOADING_3D"))
			bar(f, "A")
			f.Aggregate(top, f.Model("West", "LOADING_3D"))
			bar(f, "B")
		}, []string{"duplicate-member A B", "no-supports Top, members 2"}},
		{"a pair that is in both", func(f *ifctest.File) {
			a, b := bar(f, "A"), bar(f, "B")
			f.Group(f.Model("Second", "LOADING_3D"), a, b)
		}, []string{"duplicate-member A B", "no-supports Model, members 2", "no-supports Second, members 2"}},
	})
}

func TestTolerancesAreSettings(t *testing.T) {
	f := ifctest.New()
	post(f, "P", xyz(0, 0, 0), xyz(0, 0, 3))
	post(f, "Q", xyz(4, 0, 3), xyz(0.08, 0, 3))
	for tolerances, want := range map[topology.Tolerances][]string{
		topology.DefaultTolerances(): nil,
		{Touch: 0.001, Near: 0.1}:    {"near-miss P Q, gap 0.08"},
		{Touch: 0.1, Near: 0.2}:      {"coincident-nodes P1 Q1, apart true, cause apart, linked 2"},
	} {
		if got := defects(drawn{Model: analyzeSketch(t, f, tolerances)}); !slices.Equal(got, want) {
			t.Errorf("%v: got %q, want %q", tolerances, got, want)
		}
	}
}
