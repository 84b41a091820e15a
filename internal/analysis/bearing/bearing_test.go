package bearing_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

var cases = []struct {
	name string
	draw func(s sketch)
	want string
}{
	{"a frame with no foundations", sketch.portal, ""},
	{"one storey, high up", func(s sketch) {
		s.post("Column", "A", 0, 30, 33)
		s.post("Column", "B", 6, 30, 33)
	}, ""},
	{"a lifted beam", func(s sketch) { s.portal(); s.beam("Loose", 1, 3, 3.5) }, "floating Loose, 0.2 from Girder"},
	{"a beam off to the side, low down", func(s sketch) { s.portal(); s.beam("Loose", 9.1, 12, 0.2) }, "floating Loose, 3 from Right"},
	{"a lifted storey, larger than the one below", func(s sketch) {
		s.box("Slab", "Ground", -1, -1, -0.4, 7, 1, -0.2)
		s.portal()
	}, "floating Left Right Girder, 0.2 from Ground"},
	{"columns as proxies", func(s sketch) {
		s.post("BuildingElementProxy", "A", 0, 0, 3)
		s.post("Column", "B", 20, 0, 3)
		s.beam("Beam", 0, 2, 3)
	}, ""},
	{"a floating proxy", func(s sketch) { s.portal(); s.post("BuildingElementProxy", "Lamp", 3, 2, 2.5) }, ""},
	{"a beam that stops short", func(s sketch) { s.portal(); s.beam("Tie", 0.12, 5.88, 2) }, ""},
	{"a beam that stops well short", func(s sketch) { s.portal(); s.beam("Tie", 0.2, 5.7, 2) }, "floating Tie, 0.1 from Left"},
	{"a beam cut back to the outline of an H", func(s sketch) {
		h := ifctest.Section{Profile: "H", Material: "Steel", Width: 0.4, Depth: 0.4, Web: 0.02, Flange: 0.02}
		s.Prism("IfcColumn", "Column", h, ifctest.P(0, 0, 0), ifctest.P(0, 0, 3))
		s.beam("Beam", 0.213, 3, 2)
	}, ""},
	{"a beam on a fin plate", func(s sketch) {
		s.portal()
		s.beam("Tie", 0.2, 5.7, 2)
		s.box("DiscreteAccessory", "Fin", 0.1, 0.1, 2, 0.3, 0.11, 2.2)
	}, ""},
	{"a beam on hangers", func(s sketch) { s.portal(); s.post("Column", "Hanger", 3, 2, 3); s.beam("Rail", 2, 4, 1.7) }, ""},
	{"a beam under a beam", func(s sketch) { s.portal(); s.beam("Rail", 2, 4, 2.7) }, ""},
	{"a beam under nothing but its slab", func(s sketch) {
		s.post("Column", "A", 0, 0, 3.3)
		s.box("Slab", "Deck", -1, -1, 3.3, 7, 1, 3.5)
		s.beam("Beam", 0.4, 5, 3)
	}, "unsupported Beam, 0.3 from A"},
	{"a ground beam uphill", func(s sketch) {
		s.portal()
		s.beam("Strip", 10, 14, 1)
		s.box("Wall", "Abutment", 10, -0.1, 1.2, 14, 0.1, 3)
		s.beam("Link", 6.1, 11, 3)
	}, ""},
	{"a column above its footing", func(s sketch) {
		s.portal()
		s.post("Column", "Short", 3, 0.2, 3)
		s.box("Footing", "Pad", 2.5, -0.5, -0.5, 3.5, 0.5, 0)
	}, "unsupported Short, 0.2 from Pad"},
	{"a column and its base plate above the footing", func(s sketch) {
		s.portal()
		s.post("Column", "Short", 3, 0.2, 3)
		s.box("Plate", "Base", 2.8, -0.2, 0.18, 3.2, 0.2, 0.2)
		s.box("Footing", "Pad", 2.5, -0.5, -0.5, 3.5, 0.5, 0)
	}, "unsupported Short, 0.2 from Pad"},
	{"a column shorter than the rest", func(s sketch) { s.portal(); s.post("Column", "Short", 2, 0.4, 3) }, "unsupported Short, 1.8 from Left"},
	{"a column that lacks the footing of the rest", func(s sketch) {
		s.portal()
		s.post("Column", "Bare", 2, 0, 3)
		s.box("Footing", "A", -0.5, -0.5, -0.5, 0.5, 0.5, 0)
		s.box("Footing", "B", 5.5, -0.5, -0.5, 6.5, 0.5, 0)
	}, "unsupported Bare, 1.4 from A"},
	{"a terrace of columns", func(s sketch) {
		s.portal()
		for x := range 3 {
			s.post("Column", "Uphill", float64(2+x), 1.5, 3)
		}
	}, ""},
	{"a second building uphill", func(s sketch) {
		s.portal()
		s.post("Column", "A", 30, 4, 7)
		s.beam("B", 30, 33, 7)
	}, ""},
	{"a stray far below", func(s sketch) {
		s.portal()
		for x := range 9 {
			s.beam("Joist", 0.6*float64(x), 0.6*float64(x)+0.5, 3.3)
		}
		s.beam("Stray", 0, 6, -50)
	}, ""},
	{"marked as not load-bearing", func(s sketch) { s.portal(); s.mark("F", s.beam("Trim", 1, 3, 5)) }, ""},
	{"everything so marked", func(s sketch) {
		s.mark("F", s.post("Column", "A", 0, 0, 3), s.beam("B", 0, 3, 3), s.beam("Loose", 1, 3, 3.5))
	}, "floating Loose, 0.2 from B"},
	{"a part of a stair", func(s sketch) {
		s.portal()
		s.Aggregate(s.Root("IfcStair", "Stair", nil, nil, nil, nil, nil), s.box("Slab", "Landing", 2, 0, 1.5, 3, 1, 1.7))
	}, ""},
	{"a wall of layers", func(s sketch) {
		s.portal()
		s.Aggregate(s.Root("IfcWall", "Wall", nil, s.Placement, nil, nil, nil), s.box("BuildingElementPart", "Leaf", 1, -0.1, 3.4, 4, 0.1, 5))
	}, "floating Wall, 0.1 from Girder"},
	{"on a body that cannot be read", func(s sketch) {
		s.portal()
		spoil(s.post("Column", "Odd", 3, 3.3, 5))
		s.beam("Held", 2, 4, 5)
		s.beam("Loose", 40, 44, 3)
	}, "floating Loose, 33.9 from Right"},
	{"with a body of unknown place", func(s sketch) {
		s.portal()
		s.post("Column", "Lost", 3, 3.3, 5).Set(6, ifctest.Raw("#99999"))
		s.beam("Held", 2, 4, 5)
	}, "floating Held, 1.7 from Girder, doubtful true"},
	{"the beams of a frame whose columns are elsewhere", func(s sketch) {
		for level := range 4 {
			s.beam("B", 0, 6, 3*float64(level))
		}
	}, "floating B B B, groups 3"},
	{"copies", func(s sketch) {
		s.portal()
		s.post("Column", "Copy", 0.0005, 0, 3)
		s.post("Column", "Third", 0, 0, 3)
		s.post("Column", "Shifted", 6.01, 0, 3)
		s.post("Member", "Other class", 6, 0, 3)
	}, "duplicate Left Copy Third"},
	{"crossed braces, whose boxes are equal", func(s sketch) {
		rod := ifctest.Section{Profile: "Rod", Material: "Steel", Width: 0.05, Depth: 0.05}
		s.Prism("IfcMember", "Up", rod, ifctest.P(0, 0, 0), ifctest.P(6, 0, 3))
		s.Prism("IfcMember", "Down", rod, ifctest.P(0, 0, 3), ifctest.P(6, 0, 0))
	}, ""},
}

func TestWhatIsBlamed(t *testing.T) {
	for _, c := range cases {
		s := sketch{ifctest.New()}
		c.draw(s)
		if got := strings.Join(faults(analyze(t, s.Bytes()), false), "; "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestWhatRestsOnWhat(t *testing.T) {
	s := sketch{ifctest.New()}
	s.post("Column", "Column", 0, 0, 3.3)
	s.beam("Girder", 0.1, 6, 3)
	s.box("Beam", "Joist", 3, 0.1, 3.1, 3.1, 4, 3.3)
	s.beam("Splice", 6, 9, 3)
	s.box("Slab", "Deck", 2, 2, 3.2, 4, 5, 3.3)
	s.box("Wall", "Parapet", 2, 4.8, 3.2, 4, 5, 4.3)
	m := analyze(t, s.Bytes())
	var got []string
	for _, c := range m.Physical.Contacts {
		got = append(got, m.Elements[c.From].Name+map[bool]string{true: " on ", false: " beside "}[c.Rests]+m.Elements[c.To].Name)
	}
	if want := []string{"Girder on Column", "Joist on Girder", "Girder beside Splice", "Deck on Joist", "Parapet on Deck"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDependentsAreThoseThatLoseTheGround(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 20 {
		s := sketch{ifctest.New()}
		for cell := range 64 {
			if x, z := float64(cell%8), float64(cell/8); random.IntN(9) < 4 {
				s.box("Member", "Brick", x, 0, z, x+1, 1, z+1)
			}
		}
		m := analyze(t, s.Bytes())
		all := reached(m, -1)
		for gone, e := range m.Elements {
			rest, own := reached(m, int32(gone)), e.Body.Chain
			for i, other := range m.Elements {
				chain := other.Body.Chain
				ranked := own != nil && chain != nil && own.Rank < chain.Rank && chain.Rank <= own.Rank+own.Dependents
				if loses := all[i] && !rest[i] && i != gone; ranked != loses || all[i] != (chain != nil) {
					t.Fatalf("without %d, %d loses the ground: %t, but their chains are %v and %v", gone, i, loses, own, chain)
				}
			}
		}
	}
}

func reached(m *topology.Model, without int32) []bool {
	found := make([]bool, len(m.Elements))
	for i, e := range m.Elements {
		found[i] = e.Body.Chain != nil && e.Body.Chain.Steps == 0 && int32(i) != without
	}
	for range m.Elements {
		for _, c := range m.Physical.Contacts {
			if c.From != without && c.To != without && found[c.From] != found[c.To] {
				found[c.From], found[c.To] = true, true
			}
		}
	}
	return found
}
