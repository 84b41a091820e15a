package mechanism_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

// randomModel is drawn twice at once: as a file, and as rows. Its nodes are on a grid, where special positions abound.
type randomModel struct {
	*rand.Rand
	file  *ifctest.File
	dense denseModel
	flat  bool

	nodes    map[geom.Vec]placedNode
	used     []geom.Vec
	softness float64 // the share of links that are released
	kinds    map[string]bool
}

type placedNode struct {
	*ifctest.Node
	item int
}

func newRandomModel(seed uint64) *randomModel {
	r := &randomModel{Rand: rand.New(rand.NewPCG(seed, 13)), file: ifctest.New(), nodes: map[geom.Vec]placedNode{}, kinds: map[string]bool{}}
	r.softness, r.flat = 0.3+0.7*r.Float64(), r.IntN(6) == 0
	if r.flat {
		r.kinds["2D"] = true
		r.file.Model("Model", "IN_PLANE_LOADING_2D").Set(7, r.file.Axes(geom.Vec{}, xyz(0, 1, 0), xyz(1, 0, 0)))
	}
	r.used = []geom.Vec{{}}
	for i := range 3 + r.IntN(12) {
		if name := fmt.Sprint("M", i); r.IntN(5) == 0 {
			r.addSurface(name)
		} else {
			r.addCurve(name)
		}
	}
	if r.flat {
		for i, item := range r.dense.items {
			r.dense.hold(i, ground, item.points[0], geom.WorldAxes(), "FTFTFT")
		}
	}
	return r
}

func pick[T any](r *randomModel, choices ...T) T { return choices[r.IntN(len(choices))] }

// beside returns another point of the grid, more often one that is in use.
func (r *randomModel) beside(p geom.Vec) geom.Vec {
	for {
		q := xyz(pick(r, 0., 3, 5), pick(r, 0., 4), pick(r, 0., 0, 2, 5))
		if r.IntN(2) == 0 {
			q = pick(r, r.used...)
		}
		if r.flat {
			q.Y = 0
		}
		if q != p {
			return q
		}
	}
}

func (r *randomModel) node(p geom.Vec) placedNode {
	if n, ok := r.nodes[p]; ok {
		return n
	}
	name := fmt.Sprint("N", len(r.nodes))
	n := placedNode{r.file.Node(name, p.X, p.Y, p.Z), r.dense.add(denseItem{name: name, points: []geom.Vec{p}})}
	r.nodes[p], r.used = n, append(r.used, p)
	if p.Z > 0 {
		return n
	}
	letters, axes := pick(r, "TTTTTT", "TTTTTT", "TTTFFF", "TTTFFF", "TTTFFT", "FFTFFF", "FTSTFT", "TT?FFF"), geom.WorldAxes()
	n.Set(8, r.file.Condition("IfcBoundaryNodeCondition", condition(letters)))
	if r.IntN(5) == 0 {
		axes, r.kinds["skewed support"] = tilted(), true
		n.Set(9, r.file.Axes(geom.Vec{}, axes.Z, axes.X))
	}
	r.dense.hold(n.item, ground, p, axes, letters)
	return n
}

func (r *randomModel) release(link *ifctest.Link) string {
	if r.Float64() > r.softness {
		return "TTTTTT"
	}
	letters := pick(r, "TTTTFF", "TTTTFF", "TTTFFF", "TTTTFT", "TTTTTF", "TTTFTT", "FTTTFF", "TTFTTT", "TTTTSF", "TTT?FF")
	link.Release(condition(letters))
	return letters
}

func axesOf(x, towardsZ geom.Vec) geom.Axes {
	y := towardsZ.Cross(x).Unit()
	return geom.Axes{X: x.Unit(), Y: y, Z: x.Unit().Cross(y)}
}

func (r *randomModel) addCurve(name string) {
	a := pick(r, r.used...)
	nodes := []geom.Vec{a, r.beside(a)}
	ends, isBar := slices.Clone(nodes), r.IntN(4) == 0
	isEccentric := r.IntN(5) == 0
	if isEccentric {
		r.kinds["eccentric link"] = true
		ends[1] = ends[1].Add(xyz(0.3, 0, 0.4))
	} else if r.IntN(6) == 0 {
		r.kinds["link along"] = true
		middle := a.Add(nodes[1]).Scale(0.5)
		nodes, ends = append(nodes, middle), append(ends, middle)
	}
	towardsZ := pick(r, xyz(0.1, 0, 1), xyz(1, 0, 0.1), xyz(1, 7, 3))
	axes := axesOf(ends[1].Sub(ends[0]), towardsZ)
	member := r.file.LooseBar(name, ends[0], ends[1])
	member.Set(9, r.file.Direction(axes.Z))
	item := r.dense.add(denseItem{name, true, ends[:2], !isBar})
	for i, p := range nodes {
		node := r.node(p)
		link, linkAxes := r.file.Link(member, node), axes
		letters := r.release(link)
		if isBar {
			letters, r.kinds["bar"] = letters[:3]+"FFF", true
			asBar(member)
		} else if r.IntN(8) == 0 {
			linkAxes, r.kinds["skewed release"] = axes.Compose(tilted()), true
			link.Set(10, r.file.Axes(geom.Vec{}, tilted().Z, tilted().X))
		}
		if p != ends[i] {
			link.Eccentric(ends[i], p)
		}
		r.dense.hold(item, node.item, ends[i], linkAxes, letters)
	}
}

// addSurface adds a triangle. Its releases are alike in every direction, so that its axes do not matter.
func (r *randomModel) addSurface(name string) {
	corners := []geom.Vec{pick(r, r.used...), {}, {}}
	for geom.VectorArea(corners).Len() < 1 {
		corners[1], corners[2] = r.beside(corners[0]), r.beside(corners[0])
	}
	r.kinds["surface"] = true
	member, item := r.file.LooseSlab(name, corners), r.dense.add(denseItem{name, true, corners, true})
	link := func(member *ifctest.Member, item int, to ifctest.Ref, toItem int, at ...geom.Vec) {
		letters := pick(r, "TTTTTT", "TTTFFF", "TTTFFF", "TTTFFF")
		r.file.Link(member, to).Release(condition(letters))
		for _, p := range at {
			r.dense.hold(item, toItem, p, geom.WorldAxes(), letters)
		}
	}
	linked := corners[:1+r.IntN(3)]
	if r.IntN(2) == 0 {
		// One edge rests on a line support, or on a beam between two nodes.
		r.kinds["line connection"], linked = true, linked[min(len(linked), 2):]
		edge, middle := r.file.CurveConnection(name+" edge", corners[0], corners[1]), corners[0].Add(corners[1]).Scale(0.5)
		edgeItem := r.dense.add(denseItem{name: name + " edge", points: []geom.Vec{middle}})
		link(member, item, edge, edgeItem, corners[:2]...)
		if r.IntN(2) == 0 {
			edge.Set(8, r.file.Condition("IfcBoundaryEdgeCondition", condition("TTTFFF")))
			r.dense.hold(edgeItem, ground, corners[0], geom.WorldAxes(), "TTTFFF")
			r.dense.hold(edgeItem, ground, corners[1], geom.WorldAxes(), "TTTFFF")
		} else {
			beam, beamItem := r.file.LooseBar(name+" beam", corners[0], corners[1]), r.dense.add(denseItem{name + " beam", true, corners[:2], true})
			link(beam, beamItem, edge, edgeItem, corners[:2]...)
			for _, p := range corners[:2] {
				link(beam, beamItem, r.node(p), r.node(p).item, p)
			}
		}
	}
	for _, p := range linked {
		link(member, item, r.node(p), r.node(p).item, p)
	}
}

// rounded analyses a model that is tilted, and whose points are then rounded to a millimetre.
func rounded(t *testing.T, data []byte) *topology.Model {
	m := read(t, ifctest.Move(data, geom.Vec{}, tilted().Z, tilted().X))
	round := func(shape *topology.Shape) {
		shape.Points = slices.Clone(shape.Points)
		for i, p := range shape.Points {
			shape.Points[i] = xyz(math.Round(p.X*1000), math.Round(p.Y*1000), math.Round(p.Z*1000)).Scale(0.001)
		}
	}
	for i := range m.Members {
		round(&m.Members[i].Shape)
	}
	for i := range m.Connections {
		round(&m.Connections[i].Shape)
	}
	analysis.Run(m, analysis.Defaults())
	return m
}

func TestRandomModelsAgreeWithADenseRank(t *testing.T) {
	const models = 500
	seen := map[string]int{}
	for seed := range uint64(models) {
		r := newRandomModel(seed)
		mechanisms, movers, isClear := r.dense.solve()
		if !isClear {
			continue
		}
		for kind := range r.kinds {
			seen[fmt.Sprint(kind, " stands: ", mechanisms == 0)]++
		}
		data := r.file.Bytes()
		for form, m := range []*topology.Model{analyze(t, data), analyze(t, disguised(data, seed)), rounded(t, data)} {
			stands := mechanisms == 0
			if m.Verdict.Mechanisms != mechanisms || (m.Verdict.Stability == topology.Stands) != stands || (len(stabilityFacts(m)) == 0) != stands {
				t.Errorf("seed %d, form %d: %+v with %d facts, want %d mechanisms", seed, form, m.Verdict, len(stabilityFacts(m)), mechanisms)
			} else if !slices.Equal(moving(m), movers) {
				t.Errorf("seed %d, form %d: these move: %s; want %s", seed, form, strings.Join(moving(m), ", "), strings.Join(movers, ", "))
			}
		}
	}
	for _, kind := range []string{"2D", "bar", "surface", "line connection", "eccentric link", "link along", "skewed support", "skewed release"} {
		for _, stands := range []bool{false, true} {
			if key := fmt.Sprint(kind, " stands: ", stands); seen[key] < 10 {
				t.Errorf("only %d clear models have %s", seen[key], key)
			}
		}
	}
}
