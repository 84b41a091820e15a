package frame_test

import (
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func describeLinks(d drawn) (lines []string) {
	for _, link := range d.Links {
		line := link.Name + " " + link.At.String()
		if detail := link.Detail; detail != nil && detail.Eccentricity != nil {
			line += " " + d.vector(*detail.Eccentricity)
		}
		if detail := link.Detail; detail != nil && detail.WorldAxes != nil {
			line += " x" + d.vector(detail.WorldAxes.X) + " z" + d.vector(detail.WorldAxes.Z)
		}
		lines = append(lines, line)
	}
	return append(lines, factsOf("link-gap", "duplicate-link")(d)...)
}

func TestLinkPlaces(t *testing.T) {
	bar := func(f *ifctest.File) *ifctest.Member { return f.LooseBar("Bar", xyz(0, 0, 0), xyz(4, 0, 0)) }
	runSketches(t, describeLinks, []sketch{
		{"ends and middle", func(f *ifctest.File) {
			b := bar(f)
			f.Link(b, f.Node("A", 0.001, 0, 0))
			f.Link(b, f.Node("B", 0.002, 0, 0))
			f.Link(b, f.Node("C", 4, 0, 0.001))
		}, []string{"Bar-A start", "Bar-B along", "Bar-C end"}},
		{"gaps", func(f *ifctest.File) {
			b := bar(f)
			f.Link(b, f.Node("A", 2, 0, 0.0011))
			f.Link(b, f.Node("B", 4.2, 0, 0))
		}, []string{"Bar-A along", "Bar-B end", "link-gap Bar A, gap 0.0011", "link-gap Bar B, gap 0.2"}},
		{"linked three times", func(f *ifctest.File) {
			b, a := bar(f), f.Node("A", 0, 0, 0)
			for range 3 {
				f.Link(b, a)
			}
		}, []string{"Bar-A start", "Bar-A start", "Bar-A start", "duplicate-link Bar A, links Bar-A Bar-A Bar-A"}},
		{"curve connections", func(f *ifctest.File) {
			b := bar(f)
			f.Link(b, f.CurveConnection("Under", xyz(0, 0, 0), xyz(1, 0, 0)))
			f.Link(b, f.CurveConnection("Across", xyz(4, -1, 0), xyz(4, 1, 0)))
			f.Link(b, f.CurveConnection("Beside", xyz(0, 0.3, 0), xyz(4, 0.3, 0)))
		}, []string{"Bar-Under along", "Bar-Across end", "Bar-Beside along", "link-gap Bar Beside, gap 0.3"}},
		{"a slab with a hole", func(f *ifctest.File) {
			slab := f.LooseSlab("Slab", square(0, 0, 0, 6), square(2, 2, 0, 2))
			f.Link(slab, f.Node("Inside", 1, 1, 0))
			f.Link(slab, f.Node("Hole", 3, 3, 0))
			f.Link(slab, f.CurveConnection("Through", xyz(1, 5, -1), xyz(1, 5, 1)))
			f.Link(slab, f.SurfaceConnection("Bed", square(-1, -1, 0, 8)...))
			f.Link(slab, f.SurfaceConnection("Low", square(0.5, 0.5, -0.1, 1)...))
		}, []string{
			"Slab-Inside along", "Slab-Hole along", "Slab-Through along", "Slab-Bed along", "Slab-Low along",
			"link-gap Slab Hole, gap 1", "link-gap Slab Low, gap 0.1",
		}},
		{"a warped slab", func(f *ifctest.File) {
			boundary := square(0, 0, 0, 4)
			boundary[2].Z = 0.4
			f.Link(f.LooseSlab("Slab", boundary), f.Node("Middle", 2, 2, 0.1))
		}, []string{"Slab-Middle along"}},
		{"an arc", func(f *ifctest.File) {
			a := arch(f)
			f.Link(a, f.Node("On", 1.2, 0, 1.6))
			f.Link(a, f.Node("Below", 0, 0, 1.9))
		}, []string{"Arch-A start", "Arch-B end", "Arch-On along", "Arch-Below along", "link-gap Arch Below, gap 0.1"}},
		{"a varying member with no geometry of its own", func(f *ifctest.File) {
			whole, first, second := varying(f)
			whole.Set(7, nil)
			step := f.Node("Step", 1, 0, 0)
			f.Link(whole, f.Node("A", 0, 0, 0))
			f.Link(whole, step)
			f.Link(whole, f.Node("B", 4, 0, 0))
			f.Link(first, step)
			f.Link(second, step)
		}, []string{"Whole-A start", "Whole-Step along", "Whole-B end", "First-Step end", "Second-Step start"}},
		{"no geometry", func(f *ifctest.File) {
			f.Link(bar(f), f.Node("A", 9, 9, 9).Set(7, nil))
		}, []string{"Bar-A "}},
	})
}

func TestEccentricity(t *testing.T) {
	link := func(f *ifctest.File, x, y, z float64) *ifctest.Link {
		return f.Link(f.LooseBar("Bar", xyz(0, 0, 0), xyz(4, 0, 0)), f.Node("N", x, y, z))
	}
	runSketches(t, describeLinks, []sketch{
		{"two vertices", func(f *ifctest.File) {
			link(f, 3.9, 0, -0.2).Eccentric(xyz(4, 0, 0), xyz(3.9, 0, -0.2))
		}, []string{"Bar-N end (0.1 0 0.2)"}},
		{"two points that lie on neither side", func(f *ifctest.File) {
			link(f, 4.15, 0, 0).Eccentric(xyz(-0.15, 0, 0), xyz(0, 0, 0))
		}, []string{"Bar-N end (-0.15 0 0)"}},
		{"the documented sign", func(f *ifctest.File) { offset(f, link(f, 3.9, 0, -0.2), 0.1, 0.2) }, []string{"Bar-N end (0.1 0 0.2)"}},
		{"the other sign", func(f *ifctest.File) { offset(f, link(f, 3.9, 0, -0.2), -0.1, -0.2) }, []string{"Bar-N end (0.1 0 0.2)"}},
		{"at midspan", func(f *ifctest.File) { offset(f, link(f, 2, 0, -0.2), -0.1, -0.2) }, []string{"Bar-N along (0.1 0 0.2)"}},
		{"zero, with the member's side at its other end", func(f *ifctest.File) { offset(f, link(f, 4, 0, 0), 0, 0) }, []string{"Bar-N end (0 0 0)"}},
		{"zero across a gap", func(f *ifctest.File) {
			offset(f, link(f, 4, 0, 0.2), 0, 0)
		}, []string{"Bar-N end (0 0 -0.2)", "link-gap Bar N, eccentric true, gap 0.2"}},
		{"no constraint", func(f *ifctest.File) { link(f, 0, 0.3, 0).Constrain(nil) }, []string{"Bar-N start (0 -0.3 0)"}},
		{"a downstand", func(f *ifctest.File) {
			edge := func(z float64) *ifctest.Instance {
				return f.Add("IfcEdge", f.Vertex(xyz(0, 0, z)), f.Vertex(xyz(4, 0, z)))
			}
			f.Link(f.LooseBar("Bar", xyz(0, 0, -0.3), xyz(4, 0, -0.3)), f.CurveConnection("Edge", xyz(0, 0, 0), xyz(4, 0, 0))).
				Constrain(f.Add("IfcConnectionCurveGeometry", edge(-0.3), edge(0)))
		}, []string{"Bar-Edge along (0 0 -0.3)"}},
	})
}

func TestReleaseAxes(t *testing.T) {
	runSketches(t, describeLinks, []sketch{
		{"the member's, or skewed against them", func(f *ifctest.File) {
			bar := f.Bar("Bar", f.Node("A", 0, 0, 0), f.Node("B", 0, 4, 0))
			bar.Links[0].Release(ifctest.Hinge)
			bar.Links[1].Release(ifctest.Hinge).Set(10, f.Axes(xyz(0, 0, 0), xyz(1, 0, 0), xyz(0, 1, 0)))
		}, []string{"Bar-A start x(0 1 0) z(0 0 1)", "Bar-B end x(-1 0 0) z(0 1 0)"}},
		{"the member's, repeated in the model's coordinates", func(f *ifctest.File) {
			for _, link := range f.Bar("Bar", f.Node("A", 0, 0, 0), f.Node("B", 0, 0, 3)).Links {
				link.Release(ifctest.Hinge).Set(10, f.Axes(xyz(0, 0, 0), xyz(1, 0, 0), xyz(0, 0, 1)))
			}
		}, []string{"Bar-A start x(0 0 1) z(1 0 0)", "Bar-B end x(0 0 1) z(1 0 0)"}},
		{"the same numbers on one link alone", func(f *ifctest.File) {
			f.Bar("Bar", f.Node("A", 0, 0, 0), f.Node("B", 0, 0, 3)).Links[0].Set(10, f.Axes(xyz(0, 0, 0), xyz(1, 0, 0), xyz(0, 0, 1)))
		}, []string{"Bar-A start x(1 0 0) z(0 0 1)", "Bar-B end"}},
		{"carried along an arc", func(f *ifctest.File) {
			for _, link := range arch(f).Links {
				link.Release(ifctest.Hinge)
			}
		}, []string{"Arch-A start x(0 0 1) z(0 1 0)", "Arch-B end x(0 0 -1) z(0 1 0)"}},
	})
}
