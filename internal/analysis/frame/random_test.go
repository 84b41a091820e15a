package frame_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// randomLattice draws distinct bars between the points of a lattice, so that many touch, cross and overlap. A third
// are parallel and a third meet at one hub.
func randomLattice(r *rand.Rand) *bulk {
	const side = 5
	b, nodes, bars := newBulk(), map[geom.Vec]int32{}, map[[2]int32]bool{}
	axes := geom.AxesAlong(xyz(r.Float64(), r.Float64(), r.Float64()).Unit())
	point := func() geom.Vec { return xyz(float64(r.IntN(side)), float64(r.IntN(side)), float64(r.IntN(side))) }
	node := func(p geom.Vec) int32 {
		if _, ok := nodes[p]; !ok {
			nodes[p] = b.node(axes.Apply(p).Add(xyz(5e6, 7e6, 0)), true)
		}
		return nodes[p]
	}
	for i := range 210 {
		p, q := point(), point()
		switch i % 3 {
		case 0:
			q.Y, q.Z = p.Y, p.Z
		case 1:
			q = xyz(2, 2, 0)
		}
		if p == q {
			continue
		}
		if from, to := node(p), node(q); !bars[[2]int32{from, to}] && !bars[[2]int32{to, from}] {
			bars[[2]int32{from, to}] = true
			b.bar(from, to)
		}
	}
	return b
}

func pairKey(kind string, a, b int64) string { return fmt.Sprint(kind, min(a, b), max(a, b)) }

func tryAllPairs(m *topology.Model) []string {
	const touch = 0.001
	found := map[string]bool{}
	segment := func(bar topology.Member) geom.Segment { return geom.Polyline(bar.Shape.Points).Segment(0) }
	for i, first := range m.Members {
		a := segment(first)
		for _, node := range m.Connections {
			if p := node.Shape.Points[0]; a.Dist(p) < touch && p != a.A && p != a.B {
				found[pairKey("unlinked-contact", first.ID, node.ID)] = true
			}
		}
		for _, second := range m.Members[:i] {
			b, ends := segment(second), map[geom.Vec]bool{}
			for _, p := range []geom.Vec{a.A, a.B, b.A, b.B} {
				if a.Dist(p) < touch && b.Dist(p) < touch {
					ends[p] = true
				}
			}
			if p, q := a.Approach(b); len(ends) == 0 && p.Dist(q) < touch {
				found[pairKey("crossing-members", first.ID, second.ID)] = true
			} else if len(ends) > 1 {
				found[pairKey("overlapping-members", first.ID, second.ID)] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

func TestPairsAgreeWithTryingAll(t *testing.T) {
	for seed := range uint64(20) {
		b := randomLattice(rand.New(rand.NewPCG(seed, 1)))
		analysis.AsLinked(b.Model, analysis.Defaults())
		var got []string
		for _, fact := range b.Facts {
			if len(fact.Items) == 2 {
				got = append(got, pairKey(fact.Kind, fact.Items[0], fact.Items[1]))
			}
		}
		slices.Sort(got)
		if want := tryAllPairs(b.Model); len(want) < 100 || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %d pairs, want %d:\n%v\n%v", seed, len(got), len(want), got, want)
		}
	}
}
