package ldl

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
)

// Block is a group of unknowns.
type Block struct {
	Size  int      // from 0 to 6
	Place geom.Vec // only guides the order
}

// Edge is the two blocks that some rows are over. One may be [lists.None] or have no unknowns.
type Edge [2]int32

// Row adds Weight × (A·a + B·b)² to the form, where a and b are the unknowns of its edge's blocks.
type Row struct {
	Weight float64
	A, B   [6]float64
}

// Rows appends the rows of an edge. It is called from several goroutines at once.
type Rows func(edge int32, rows []Row) []Row

// Plan is an order of elimination.
type Plan struct {
	// Work is the floating-point operations of one elimination. Where the largest front would need more memory than
	// is usual for so many, it is raised to match, so that one budget bounds both.
	Work float64

	blocks   []Block
	edges    []Edge
	position []int32 // by block, or none
	order    []int32 // the blocks, by position
	fronts   []front // each after its children
	roots    []int32
	edgesOf  lists.Lists // by front: the edges whose earlier block is its own
}

// front is blocks that are eliminated together, and the later ones that this couples.
type front struct {
	first, end int32   // the positions of its own blocks
	boundary   []int32 // positions, ascending
	parent     int32
	children   []int32
	work       float64 // of its whole subtree
}

// workPerEntry prices memory: at this rate 100 billion operations allow a front of a quarter of a gigabyte.
const workPerEntry = 1500

// NewPlan orders the blocks so that little fills in.
func NewPlan(blocks []Block, edges []Edge) *Plan {
	p := &Plan{blocks: blocks, edges: edges, position: lists.Nones(len(blocks))}
	neighbors := neighborsOf(blocks, edges)
	frontAt := make([]int32, 0, len(blocks))
	order(blocks, neighbors, func(own []int32) {
		first := int32(len(p.order))
		for _, b := range own {
			p.position[b], p.order = int32(len(p.order)), append(p.order, b)
			frontAt = append(frontAt, int32(len(p.fronts)))
		}
		p.fronts = append(p.fronts, front{first: first, end: int32(len(p.order)), parent: lists.None})
	})
	p.connect(neighbors, frontAt)
	p.edgesOf = lists.GroupBy(len(p.fronts), len(edges), func(e int32) (int32, int32) {
		a, b := p.positionOf(edges[e][0]), p.positionOf(edges[e][1])
		if a == lists.None || b != lists.None && b < a {
			a = b
		}
		if a == lists.None {
			return lists.None, e
		}
		return frontAt[a], e
	})
	return p
}

func (p *Plan) positionOf(block int32) int32 {
	if block == lists.None {
		return lists.None
	}
	return p.position[block]
}

func (p *Plan) sizeAt(position int32) int { return p.blocks[p.order[position]].Size }

func neighborsOf(blocks []Block, edges []Edge) lists.Lists {
	return lists.GroupBy(len(blocks), 2*len(edges), func(i int32) (int32, int32) {
		a, b := edges[i/2][i%2], edges[i/2][1-i%2]
		if a == lists.None || b == lists.None || a == b || blocks[a].Size == 0 || blocks[b].Size == 0 {
			return lists.None, b
		}
		return a, b
	}).AsSets()
}

// connect finds each front's boundary, and with it the tree and the work.
func (p *Plan) connect(neighbors lists.Lists, frontAt []int32) {
	seenBy := lists.Nones(len(p.order))
	var boundary []int32
	operations, largest := 0.0, 0.0
	for i := range int32(len(p.fronts)) {
		f := &p.fronts[i]
		own, rest := 0.0, 0.0
		boundary = boundary[:0]
		add := func(position int32) {
			if position >= f.end && seenBy[position] != i {
				seenBy[position], boundary = i, append(boundary, position)
				rest += float64(p.sizeAt(position))
			}
		}
		for position := f.first; position < f.end; position++ {
			own += float64(p.sizeAt(position))
			for _, next := range neighbors.Of(p.order[position]) {
				add(p.position[next])
			}
		}
		for _, child := range f.children {
			for _, position := range p.fronts[child].boundary {
				add(position)
			}
		}
		slices.Sort(boundary)
		f.boundary = slices.Clone(boundary)

		work := own*own*own/3 + own*rest*(own+rest) + rest*rest
		f.work, operations, largest = f.work+work, operations+work, max(largest, own+rest)
		if len(boundary) == 0 {
			p.roots = append(p.roots, i)
			continue
		}
		f.parent = frontAt[boundary[0]]
		parent := &p.fronts[f.parent]
		parent.children, parent.work = append(parent.children, i), parent.work+f.work
	}
	p.Work = max(operations, workPerEntry*largest*largest)
}
