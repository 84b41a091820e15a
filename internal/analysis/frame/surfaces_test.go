package frame_test

import (
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// ring takes x and y in turn.
func ring(xy ...float64) (corners []geom.Vec) {
	for pair := range slices.Chunk(xy, 2) {
		corners = append(corners, xyz(pair[0], pair[1], 0))
	}
	return corners
}

func twoSlabs(a, b []geom.Vec, holesOfA ...[]geom.Vec) func(*ifctest.File) {
	return func(f *ifctest.File) {
		f.LooseSlab("A", a, holesOfA...)
		f.LooseSlab("B", b)
	}
}

func warped(corners []geom.Vec, lift float64) []geom.Vec {
	corners[2].Z += lift
	return corners
}

func TestSurfacesThatOverlap(t *testing.T) {
	runSketches(t, factsOf("overlapping-members", "not-checked"), []sketch{
		{"at a corner", twoSlabs(square(0, 0, 0, 4), square(3, 2, 0, 4)), []string{"overlapping-members A B, area 2"}},
		{"one inside, the other way round", twoSlabs(square(0, 0, 0, 4), ring(1, 1, 1, 2, 2, 2, 2, 1)), []string{"overlapping-members A B, area 1"}},
		{"a cross, with no corner inside", twoSlabs(ring(0, 1, 5, 1, 5, 2, 0, 2), ring(2, -1, 3, -1, 3, 9, 2, 9)), []string{"overlapping-members A B, area 1"}},
		{"round a hole", twoSlabs(square(0, 0, 0, 6), square(1, 1, 0, 3), square(2, 2, 0, 1)), []string{"overlapping-members A B, area 8"}},
		{"a strip of 5 mm", twoSlabs(square(0, 0, 0, 4), square(3.995, 0, 0, 4)), []string{"overlapping-members A B, area 0.02"}},
		{"a strip that rounding explains", twoSlabs(square(0, 0, 0, 4), square(3.999, 0, 0, 4)), nil},
		{"in a hole", twoSlabs(square(0, 0, 0, 6), square(2, 2, 0, 1), square(2, 2, 0, 1)), nil},
		{"in the notch of an L", twoSlabs(ring(0, 0, 4, 0, 4, 2, 2, 2, 2, 4, 0, 4), square(2, 2, 0, 2)), nil},
		{"10 mm above", twoSlabs(square(0, 0, 0, 4), square(1, 1, 0.01, 4)), nil},
		{"through it at a slight angle", twoSlabs(square(0, 0, 0, 4), []geom.Vec{xyz(1, 1, -0.02), xyz(3, 1, 0.02), xyz(3, 3, 0.02), xyz(1, 3, -0.02)}), nil},
		{"too bent to tell", twoSlabs(warped(square(0, 0, 0, 8), 0.4), square(1, 1, 0.02, 2)), []string{
			"not-checked A B, reason Some surfaces are too bent or too intricate to tell whether they overlap, rules [overlapping-members]",
		}},
	})
}

func TestDegenerateSurfaces(t *testing.T) {
	slab := func(boundary []geom.Vec, holes ...[]geom.Vec) func(*ifctest.File) {
		return func(f *ifctest.File) {
			// The plane of a face is not read from its outline, which may have none.
			face := f.Face(square(0, 0, 0, 1))
			bounds := ifctest.List{}
			for i, corners := range append([][]geom.Vec{boundary}, holes...) {
				points := ifctest.List{}
				for _, corner := range corners {
					points = append(points, f.Point(corner))
				}
				class := map[bool]string{true: "IfcFaceOuterBound", false: "IfcFaceBound"}[i == 0]
				bounds = append(bounds, f.Add(class, f.Add("IfcPolyLoop", points), ifctest.Enum("T")))
			}
			f.LooseSlab("S", square(0, 0, 0, 1)).Set(7, f.Topology("Face", face.Set(1, bounds)))
		}
	}
	crossing, noArea := []string{"degenerate-surface S, cause crossing"}, []string{"degenerate-surface S, cause no-area"}
	runSketches(t, factsOf("degenerate-surface", "no-position"), []sketch{
		{"a bow tie whose halves cancel", slab(ring(0, 0, 4, 4, 4, 0, 0, 4)), crossing},
		{"a lopsided bow tie", slab(ring(0, 0, 9, 1, 9, 0, 0, 4)), crossing},
		{"a bow tie out of plane", slab(warped(ring(0, 0, 4, 4, 4, 0, 0, 4), 0.05)), crossing},
		{"a crossing at a corner", slab(ring(0, 0, 2, 2, 4, 4, 4, 0, 2, 2, 0, 4)), crossing},
		{"a star", slab(ring(0, 0, 4, 3, -1, 3, 3, 0, 1.5, 5)), crossing},
		{"a hole that is a bow tie", slab(square(0, 0, 0, 9), ring(1, 1, 2, 2, 2, 1, 1, 2)), crossing},
		{"corners in a line", slab(ring(0, 0, 2, 0, 5, 0)), noArea},
		{"a sliver", slab(ring(0, 0, 5, 0, 5, 0.0004, 0, 0.0004)), noArea},
		{"there and back", slab(ring(0, 0, 4, 0, 4, 4, 4, 0)), noArea},
		{"all hole", slab(square(0, 0, 0, 4), square(0, 0, 0, 4)), noArea},
		{"an L", slab(ring(0, 0, 4, 0, 4, 2, 2, 2, 2, 4, 0, 4)), nil},
		{"a strip of 10 mm", slab(ring(0, 0, 5, 0, 5, 0.01, 0, 0.01)), nil},
		{"a cut to a hole", slab(ring(0, 0, 6, 0, 6, 6, 0, 6, 0, 0, 2, 2, 2, 4, 4, 4, 4, 2, 2, 2)), nil},
		{"a saddle", slab(warped(square(0, 0, 0, 4), 3)), nil},
	})
}

func TestCurveAndSurfaceConnectionsOnAMember(t *testing.T) {
	// wallTop adds a wall under a line, with a connection along its top.
	wallTop := func(f *ifctest.File, from, to geom.Vec) *ifctest.Member {
		down := xyz(0, 0, -3)
		wall, top := f.LooseSlab("Wall", []geom.Vec{from, to, to.Add(down), from.Add(down)}), f.CurveConnection("Top", from, to)
		f.Link(wall, top)
		return wall
	}
	underSlab := func(from, to geom.Vec) func(*ifctest.File) {
		return func(f *ifctest.File) {
			f.LooseSlab("Slab", square(0, 0, 0, 6), square(2, 2, 0, 2))
			wallTop(f, from, to)
		}
	}
	found := []string{"unlinked-contact Top Slab, dimension curve"}
	runSketches(t, factsOf("unlinked-contact", "not-checked"), []sketch{
		{"along an edge", underSlab(xyz(0, 0, 0), xyz(6, 0, 0)), found},
		{"across it, and beyond", underSlab(xyz(-5, 3, 0), xyz(11, 3, 0)), found},
		{"half on it", underSlab(xyz(5, 1, 0), xyz(9, 1, 0)), found},
		{"overshooting on to it", underSlab(xyz(5.99, 1, 0), xyz(9, 1, 0)), nil},
		{"inside its hole", underSlab(xyz(2, 3, 0), xyz(4, 3, 0)), nil},
		{"piercing it", underSlab(xyz(0.5, 1, -1), xyz(1.5, 1, 1)), nil},
		{"along a beam", func(f *ifctest.File) {
			f.LooseBar("Beam", xyz(1, 0, 0), xyz(3, 0, 0))
			f.LooseBar("Across", xyz(4, -1, 0), xyz(4, 1, 0))
			wallTop(f, xyz(0, 0, 0), xyz(6, 0, 0))
		}, []string{"unlinked-contact Top Beam, dimension curve"}},
		{"joined there by another", func(f *ifctest.File) {
			wall := wallTop(f, xyz(0, 0, 0), xyz(6, 0, 0))
			other := f.CurveConnection("Other", xyz(0, 0, 0), xyz(6, 0, 0))
			f.Link(wall, other)
			f.Link(f.LooseSlab("Slab", square(0, 0, 0, 6)), other)
		}, nil},
		{"a bedding under two slabs", func(f *ifctest.File) {
			f.Link(f.LooseSlab("A", square(0, 0, 0, 4)), f.SurfaceConnection("Bed", ring(0, 0, 8, 0, 8, 4, 0, 4)...))
			f.LooseSlab("B", square(4, 0, 0, 4))
			f.LooseSlab("Beside", square(8, 0, 0, 4))
			f.LooseBar("Rib", xyz(1, 1, 0), xyz(3, 1, 0))
		}, []string{"unlinked-contact Bed B, dimension surface"}},
		{"a node under a surface that is not plane", func(f *ifctest.File) {
			f.LooseSlab("Shell", warped(square(0, 0, 0, 4), 1))
			post(f, "P", xyz(2, 2, -3), xyz(2, 2, 0.25))
		}, []string{"not-checked Shell, reason A connection may lie on the inside of a surface that is not plane, rules [unlinked-contact]"}},
	})
}
