package mechanism_test

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

func TestEachAnalysisModelHasAVerdictAndTheFileTheWorst(t *testing.T) {
	f := ifctest.New()
	f.Model("Sound", "LOADING_3D")
	portal(f, fixed, "")
	f.Model("Hinged", "LOADING_3D")
	arch(f, 0)
	f.Model("Empty", "LOADING_3D")
	m := analyze(t, f.Bytes())
	var got []string
	for _, model := range m.AnalysisModels {
		got = append(got, fmt.Sprint(model.Name, " ", model.Verdict.Stability, " ", model.Verdict.Mechanisms))
	}
	if want := "Sound stands 0, Hinged moves 1, Empty none 0"; strings.Join(got, ", ") != want || m.Verdict != (topology.Verdict{Stability: topology.Moves, Mechanisms: 1}) {
		t.Errorf("got %q and %+v, want %q", got, m.Verdict, want)
	}
}

func TestAnItemWithNoPositionLeavesItUnknown(t *testing.T) {
	f := ifctest.New()
	_, b, _ := portal(f, fixed, "")
	b.Set(7, nil)
	if v := analyze(t, f.Bytes()).Verdict; v.Stability != topology.Undecided || !strings.Contains(v.Reason, "no-position") {
		t.Errorf("got %+v", v)
	}
}

func TestUnknownAxesMatterOnlyWhereTheAnswerDependsOnThem(t *testing.T) {
	for foot, want := range map[string]topology.Stability{fixed: topology.Stands, hinge: topology.Undecided} {
		f := ifctest.New()
		portal(f, foot, hinge)
		m := read(t, f.Bytes())
		for i := range m.Members {
			m.Members[i].Axes = nil
		}
		if analysis.AsLinked(m, analysis.Defaults()); m.Verdict.Stability != want || (m.Verdict.Reason == "") != (want == topology.Stands) {
			t.Errorf("on feet %s: got %+v, want %v", foot, m.Verdict, want)
		}
	}
}

// lattice draws large models, tilted and rounded to a millimetre.
type lattice struct {
	*ifctest.File
	nodes map[geom.Vec]*ifctest.Node
}

func newLattice() lattice { return lattice{ifctest.New(), map[geom.Vec]*ifctest.Node{}} }

func (l lattice) node(p geom.Vec) *ifctest.Node {
	if l.nodes[p] == nil {
		q := tilted().Apply(p).Scale(1000)
		l.nodes[p] = l.Node(fmt.Sprint(p), math.Round(q.X)/1000, math.Round(q.Y)/1000, math.Round(q.Z)/1000)
	}
	return l.nodes[p]
}

func (l lattice) support(p geom.Vec, letters string) {
	l.node(p).Set(8, l.Condition("IfcBoundaryNodeCondition", condition(letters))).Set(9, l.Axes(geom.Vec{}, tilted().Z, tilted().X))
}

func (l lattice) member(a, b geom.Vec) *ifctest.Member {
	return l.Bar(fmt.Sprint(a, b), l.node(a), l.node(b))
}

// roof is a two-layer grid on a few supports, in which no node is held by the supports alone.
func roof(side int) lattice {
	l := newLattice()
	for i := range side + 1 {
		for j := range side + 1 {
			low := xyz(3*float64(i), 3*float64(j), 0)
			if i%6 == 0 && j%6 == 0 {
				l.support(low, ball)
			}
			high := low.Add(xyz(-1.5, -1.5, 2))
			for k, step := range []geom.Vec{xyz(-3, 0, 0), xyz(0, -3, 0)} {
				if index := []int{i, j}[k]; index > 0 {
					asBar(l.member(low.Add(step), low))
					if index > 1 && i*j > 0 {
						asBar(l.member(high.Add(step), high))
					}
				}
			}
			for _, corner := range []geom.Vec{{}, xyz(-3, 0, 0), xyz(0, -3, 0), xyz(-3, -3, 0)}[:4*min(i*j, 1)] {
				asBar(l.member(low.Add(corner), high))
			}
		}
	}
	return l
}

func TestASlenderMastStands(t *testing.T) {
	l, plan := newLattice(), []geom.Vec{xyz(0, 0, 0), xyz(2, 0, 0), xyz(1, 1.75, 0)}
	for i, corner := range plan {
		l.support(corner, ball)
		for bay := range 1000 {
			low, high := xyz(0, 0, 2*float64(bay)), xyz(0, 0, 2*float64(bay+1))
			asBar(l.member(corner.Add(low), corner.Add(high)))
			asBar(l.member(corner.Add(high), plan[(i+1)%3].Add(high)))
			asBar(l.member(corner.Add(low), plan[(i+1)%3].Add(high)))
		}
	}
	if v := analyze(t, l.Bytes()).Verdict; v.Stability != topology.Stands {
		t.Errorf("got %+v", v)
	}
}

func TestEachUnbracedLineOfALargeFrameSways(t *testing.T) {
	const side, storeys, unbraced = 8, 25, 3
	l := newLattice()
	at := func(i, j, k int) geom.Vec { return xyz(6*float64(i), 5*float64(j), 3.5*float64(k)) }
	for i := range side {
		for j := range side {
			l.support(at(i, j, 0), "TTTFFT")
			for k := 1; k <= storeys; k++ {
				l.member(at(i, j, k-1), at(i, j, k))
				if i > 0 {
					released(l.member(at(i-1, j, k), at(i, j, k)), pin, ball)
				}
				if j > 0 {
					released(l.member(at(i, j-1, k), at(i, j, k)), pin, ball)
				}
			}
		}
		asBar(l.member(at(i, 0, 0), at(i, 1, 1)))
		if i%3 != 0 {
			asBar(l.member(at(0, i, 0), at(1, i, 1)))
		}
	}
	m := analyze(t, l.Bytes())
	if facts := stabilityFacts(m); m.Verdict.Mechanisms != unbraced || len(facts) != unbraced {
		t.Fatalf("got %+v in %d facts, want %d of each", m.Verdict, len(facts), unbraced)
	}
	for _, fact := range stabilityFacts(m) {
		if words, want := fact.Values["motion"].(string), "sway along (0.66"; !strings.HasPrefix(words, want) {
			t.Errorf("a line can %s, want %s", words, want)
		}
	}
}

func TestTheBudget(t *testing.T) {
	m := read(t, roof(24).Bytes())
	options := analysis.Defaults()
	options.Budget = 0.001
	analysis.AsLinked(m, options)
	advice := regexp.MustCompile(`--verdict-budget ([0-9.]+)\.$`).FindStringSubmatch(m.Verdict.Reason)
	if m.Verdict.Stability != topology.Undecided || advice == nil {
		t.Fatalf("past the budget: %+v", m.Verdict)
	}
	options.Budget, _ = strconv.ParseFloat(advice[1], 64)
	if analysis.AsLinked(m, options); m.Verdict != (topology.Verdict{Stability: topology.Stands}) {
		t.Errorf("with the budget of %s that it asked for: %+v", advice[1], m.Verdict)
	}
}

// The rounding of each floor's height jams the sway a little, and only the feet turn against anything fixed.
func TestTallColumnsTiedByBarsSway(t *testing.T) {
	l := newLattice()
	for i := range 4 {
		l.support(xyz(6*float64(i), 0, 0), hinge)
		for k := range 200 {
			top := xyz(6*float64(i), 0, 3.5*float64(k+1))
			if l.member(top.Sub(xyz(0, 0, 3.5)), top); i > 0 {
				asBar(l.member(top.Sub(xyz(6, 0, 0)), top))
			}
		}
	}
	if v := analyze(t, l.Bytes()).Verdict; v.Mechanisms != 1 {
		t.Errorf("got %+v", v)
	}
}

func TestALongTrussStandsUntilItLosesADiagonal(t *testing.T) {
	const bays = 200
	for missing, want := range map[int]int{-1: 0, bays / 3: 1} {
		l, section := newLattice(), []geom.Vec{xyz(0, 0, 0), xyz(0, 2, 0), xyz(0, 1, 1.75)}
		l.support(section[0], ball)
		l.support(section[1], "FFTFFF")
		l.support(xyz(2*bays, 0, 0), "FTTFFF")
		for i, corner := range section {
			for bay := range bays + 1 {
				here, next := xyz(2*float64(bay), 0, 0), xyz(2*float64(bay+1), 0, 0)
				asBar(l.member(corner.Add(here), section[(i+1)%3].Add(here)))
				if bay < bays {
					asBar(l.member(corner.Add(here), corner.Add(next)))
				}
				if bay < bays && (bay != missing || i > 0) {
					asBar(l.member(corner.Add(here), section[(i+1)%3].Add(next)))
				}
			}
		}
		if v := analyze(t, l.Bytes()).Verdict; v.Mechanisms != want {
			t.Errorf("without diagonal %d: got %+v, want %d mechanisms", missing, v, want)
		}
	}
}
