package ldl

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
)

// smallestCut is the number of blocks up to which a piece is one dense front.
const smallestCut = 8

// order calls emit with the blocks of each front, in the order of elimination: first the struts, which cost next to
// nothing, and then the rest by nested dissection.
func order(blocks []Block, neighbors lists.Lists, emit func(own []int32)) {
	isStrut := make([]bool, len(blocks))
	var rest []int32
	for b := range int32(len(blocks)) {
		next := neighbors.Of(b)
		switch {
		case blocks[b].Size == 0:
		case len(next) <= 2 && !slices.ContainsFunc(next, func(n int32) bool { return isStrut[n] }):
			isStrut[b] = true
			emit([]int32{b})
		default:
			rest = append(rest, b)
		}
	}
	var edges []Edge
	for _, b := range rest {
		for _, next := range neighbors.Of(b) {
			if ends := neighbors.Of(next); isStrut[next] {
				next = ends[len(ends)-1]
			}
			if next > b {
				edges = append(edges, Edge{b, next})
			}
		}
	}
	d := &dissection{
		blocks: blocks, neighbors: neighborsOf(blocks, edges), emit: emit, piece: make([]int32, len(blocks)),
		key: make([]float64, len(blocks)), crossings: make([]int32, len(blocks)),
	}
	d.dissect(rest)
}

// dissection cuts a graph into pieces again and again.
type dissection struct {
	blocks    []Block
	neighbors lists.Lists
	emit      func([]int32)

	piece  []int32 // by block: the number of the set that it was last put in
	pieces int32

	key       []float64 // by block: what the cut at hand divides by
	crossings []int32   // by block: its edges across that cut
}

// label gives blocks a new number, by which they know each other.
func (d *dissection) label(set []int32) int32 {
	d.pieces++
	for _, b := range set {
		d.piece[b] = d.pieces
	}
	return d.pieces
}

// flood lists and relabels the blocks of a piece that a block leads to, nearest first. Key becomes their distance.
func (d *dissection) flood(start int32, found []int32) []int32 {
	from := d.piece[start]
	to := d.label([]int32{start})
	d.key[start], found = 0, append(found[:0], start)
	for i := 0; i < len(found); i++ {
		for _, next := range d.neighbors.Of(found[i]) {
			if d.piece[next] == from {
				d.piece[next], d.key[next], found = to, d.key[found[i]]+1, append(found, next)
			}
		}
	}
	return found
}

// dissect orders each connected piece of a set: what its separator parts, and then the separator.
func (d *dissection) dissect(set []int32) {
	unseen := d.label(set)
	for _, b := range set {
		if d.piece[b] != unseen {
			continue
		}
		piece := d.flood(b, nil)
		if len(piece) <= smallestCut {
			d.emit(piece)
			continue
		}
		piece = d.flood(piece[len(piece)-1], piece)
		separator := d.separate(piece)
		cut := d.label(separator)
		d.dissect(slices.DeleteFunc(piece, func(b int32) bool { return d.piece[b] == cut }))
		d.emit(separator)
	}
}
