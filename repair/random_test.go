package repair_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// exporter draws one frame for a seed, and loses links and nodes as often as it is told to.
type exporter struct {
	*ifctest.File
	design, faults *rand.Rand
	carelessness   float64
	nodes          map[[3]int]*ifctest.Node
}

func (e *exporter) slips() bool { return e.faults.Float64() < e.carelessness }

func (e *exporter) node(at [3]int) *ifctest.Node {
	if e.nodes[at] == nil {
		name, x, y, z := fmt.Sprint("N", at), 5*float64(at[0]), 4*float64(at[1]), 3*float64(at[2])
		if at[2] == 0 {
			e.nodes[at] = e.Support(name, []ifctest.Condition{ifctest.Fixed, ifctest.Fixed, ifctest.Pinned}[e.design.IntN(3)], x, y, z)
		} else {
			e.nodes[at] = e.Node(name, x, y, z)
		}
	}
	return e.nodes[at]
}

// attach links a member at a place, to its node or to a copy. A link with a release is never lost, since nothing could
// bring the release back.
func (e *exporter) attach(member *ifctest.Member, at [3]int, release *ifctest.Condition) {
	node := e.node(at)
	if e.slips() {
		node = e.Node("Split "+node.Name(), node.At.X+0.0003*e.faults.Float64(), node.At.Y, node.At.Z)
	}
	switch {
	case release != nil:
		e.Link(member, node).Release(*release)
	case !e.slips():
		if e.Link(member, node); e.slips() {
			e.Link(member, node)
		}
	}
}

func (e *exporter) bar(from, to [3]int, hinges float64) {
	bar := e.LooseBar(fmt.Sprint("M", from, to), e.node(from).At, e.node(to).At)
	for _, at := range [][3]int{from, to} {
		var release *ifctest.Condition
		if e.design.Float64() < hinges {
			release = &ifctest.Hinge
		}
		e.attach(bar, at, release)
	}
}

func (e *exporter) draw() []byte {
	width, depth, storeys, hinges := 1+e.design.IntN(3), 1+e.design.IntN(2), 1+e.design.IntN(3), 0.9*e.design.Float64()
	for k := 1; k <= storeys; k++ {
		for j := range depth + 1 {
			for i := range width + 1 {
				at := [3]int{i, j, k}
				e.bar([3]int{i, j, k - 1}, at, hinges*hinges)
				if i > 0 {
					e.bar([3]int{i - 1, j, k}, at, hinges)
				}
				if j > 0 {
					e.bar([3]int{i, j - 1, k}, at, hinges)
				}
				if i > 0 && j > 0 && e.design.IntN(4) == 0 {
					e.slab([][3]int{{i - 1, j - 1, k}, {i, j - 1, k}, at, {i - 1, j, k}})
				}
			}
		}
	}
	return e.Bytes()
}

func (e *exporter) slab(corners [][3]int) {
	var outline []geom.Vec
	for _, at := range corners {
		outline = append(outline, e.node(at).At)
	}
	slab := e.LooseSlab(fmt.Sprint("S", corners[2]), outline)
	for _, at := range corners {
		e.attach(slab, at, nil)
	}
}

func export(seed uint64, carelessness float64) []byte {
	e := &exporter{
		File: ifctest.New(), design: rand.New(rand.NewPCG(seed, 1)), faults: rand.New(rand.NewPCG(seed, 2)),
		carelessness: carelessness, nodes: map[[3]int]*ifctest.Node{},
	}
	return e.draw()
}

// A frame that lost links and had its nodes split gets the verdict back that it had, be that that it stands or not.
func TestRepairGivesBackTheVerdict(t *testing.T) {
	verdicts, harmed := map[store.Stability]int{}, 0
	for seed := range uint64(120) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			drawn := analyze(t, export(seed, 0))
			if drawn.Repair.Edits > 0 {
				t.Fatalf("the frame as drawn needs %d edits", drawn.Repair.Edits)
			}
			want := store.Stability(drawn.Verdict.Stability.String())
			o := mend(t, export(seed, []float64{0.05, 0.3, 0.6, 1}[seed%4]))
			if o.Verdict.AsRepaired != want || o.after.Verdict.Mechanisms != drawn.Verdict.Mechanisms {
				t.Errorf("it %s with %d mechanisms, and once repaired it %s with %d; left: %+v",
					want, drawn.Verdict.Mechanisms, o.Verdict.AsRepaired, o.after.Verdict.Mechanisms, o.Left)
			}
			if len(o.after.Links) != len(drawn.Links) || len(o.after.Connections) != len(drawn.Connections) {
				t.Errorf("it had %d links and %d nodes, and now has %d and %d; left: %+v",
					len(drawn.Links), len(drawn.Connections), len(o.after.Links), len(o.after.Connections), o.Left)
			}
			if verdicts[want]++; o.Verdict.AsLinked != want {
				harmed++
			}
		})
	}
	if verdicts[store.Stands] < 60 || verdicts[store.Moves] < 3 || harmed < 50 {
		t.Errorf("the frames prove too little: their verdicts are %v, and the export changed %d", verdicts, harmed)
	}
}
