package geom

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

const leafSize = 8

// Index finds boxes by place. It is a balanced tree of bounds, halved at the median, so its depth does not depend
// on the size, spread or repetition of the boxes. It never changes, and the same boxes give the same order of results.
type Index struct {
	entries []entry
	bounds  []Box // node n has the children 2n and 2n+1, each with half of its entries
}

type entry struct {
	box  Box
	item int
}

// node is a place in the tree, with the entries below it.
type node struct{ n, from, to int }

func (n node) isLeaf() bool { return n.to-n.from <= leafSize }

func (n node) children() (left, right node) {
	middle := (n.from + n.to) / 2
	return node{2 * n.n, n.from, middle}, node{2*n.n + 1, middle, n.to}
}

// NewIndex indexes the items 0 to count-1 by their boxes.
func NewIndex(count int, box func(item int) Box) *Index {
	x := &Index{entries: make([]entry, count)}
	if count == 0 {
		return x
	}
	for i := range x.entries {
		x.entries[i] = entry{box(i), i}
	}
	x.bounds = make([]Box, 2<<bits.Len(uint((count-1)/leafSize)))
	x.build(x.root(), rand.NewPCG(1, 1))
	return x
}

func (x *Index) root() node { return node{1, 0, len(x.entries)} }

func (x *Index) build(n node, pivots *rand.PCG) {
	entries := x.entries[n.from:n.to]
	if n.isLeaf() {
		box := entries[0].box
		for i := range entries {
			box = box.Union(entries[i].box)
		}
		x.bounds[n.n] = box
		return
	}
	left, right := n.children()
	partition(entries, left.to-left.from, widestAxis(entries, pivots), pivots)
	x.build(left, pivots)
	x.build(right, pivots)
	x.bounds[n.n] = x.bounds[left.n].Union(x.bounds[right.n])
}

// widestAxis returns the axis along which the centres spread most, judging a long run by a sample.
func widestAxis(entries []entry, random *rand.PCG) int {
	const sample = 32
	spread := BoxOf(entries[0].box.Center())
	for i := range min(len(entries), sample) {
		if len(entries) > sample {
			i = pick(random, len(entries))
		}
		spread = spread.With(entries[i].box.Center())
	}
	switch size := spread.Max.Sub(spread.Min); {
	case size.X >= size.Y && size.X >= size.Z:
		return 0
	case size.Y >= size.Z:
		return 1
	}
	return 2
}

func pick(random *rand.PCG, count int) int { return int(random.Uint64()>>33) % count }

func (e *entry) key(axis int) float64 {
	switch axis {
	case 0:
		return e.box.Min.X + e.box.Max.X
	case 1:
		return e.box.Min.Y + e.box.Max.Y
	}
	return e.box.Min.Z + e.box.Max.Z
}

// partition moves the k lowest entries to the front (Hoare's selection, which also halves a run of equal keys).
func partition(entries []entry, k, axis int, pivots *rand.PCG) {
	for low, high := 0, len(entries)-1; low < high; {
		pivot := entries[low+pick(pivots, high-low+1)].key(axis)
		i, j := low, high
		for i <= j {
			for entries[i].key(axis) < pivot {
				i++
			}
			for entries[j].key(axis) > pivot {
				j--
			}
			if i <= j {
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}

// Search visits each item whose box meets box.
func (x *Index) Search(box Box, visit func(item int)) { x.SearchWhere(box, nil, visit) }

// SearchSegment visits each item whose box may come within margin of s. It follows the segment, not its bounds,
// so a long diagonal costs only what lies along it.
func (x *Index) SearchSegment(s Segment, margin float64, visit func(item int)) {
	if d := s.B.Sub(s.A).abs(); d.X+d.Y+d.Z-greater(d.X, greater(d.Y, d.Z)) <= margin/100 {
		x.Search(s.Box().Grow(margin), visit) // along an axis, a segment fills its bounds
		return
	}
	x.SearchWhere(s.Box().Grow(margin), func(b *Box) bool { return b.meetsLine(s, margin) }, visit)
}

// SearchWhere visits each item whose box meets box and passes the test. A test that passes a box must pass every box
// around it. Nil passes all.
func (x *Index) SearchWhere(box Box, test func(*Box) bool, visit func(item int)) {
	if len(x.entries) > 0 {
		x.search(x.root(), &box, test, visit)
	}
}

func (x *Index) search(n node, box *Box, test func(*Box) bool, visit func(item int)) {
	if b := &x.bounds[n.n]; !b.Meets(box) || test != nil && !test(b) {
		return
	}
	if !n.isLeaf() {
		left, right := n.children()
		x.search(left, box, test, visit)
		x.search(right, box, test, visit)
		return
	}
	for i := n.from; i < n.to; i++ {
		if e := &x.entries[i]; e.box.Meets(box) && (test == nil || test(&e.box)) {
			visit(e.item)
		}
	}
}

// Nearest returns the item with the least dist, and that distance; or -1 if none is below infinity.
// An item's dist must be no less than the distance from p to its box.
func (x *Index) Nearest(p Vec, dist func(item int) float64) (item int, least float64) {
	return x.NearestWithin(p, math.Inf(1), dist)
}

// NearestWithin is Nearest among the items whose dist is below limit.
func (x *Index) NearestWithin(p Vec, limit float64, dist func(item int) float64) (item int, least float64) {
	item, least = -1, limit
	var descend func(n node)
	descend = func(n node) {
		if x.bounds[n.n].squareDist(p) >= least*least {
			return
		}
		if n.isLeaf() {
			for _, e := range x.entries[n.from:n.to] {
				if d := dist(e.item); d < least {
					item, least = e.item, d
				}
			}
			return
		}
		first, second := n.children()
		if x.bounds[second.n].squareDist(p) < x.bounds[first.n].squareDist(p) {
			first, second = second, first
		}
		descend(first)
		descend(second)
	}
	if len(x.entries) > 0 {
		descend(x.root())
	}
	return item, least
}
