package load

import (
	"slices"
	"sort"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

const (
	// batchBytes is about ten thousand plain nodes and edges.
	batchBytes = 2 << 20
	// A hub has so many edges that Neo4j soon keeps them in groups, and no longer locks the node to add one.
	hubDegree = 1000
)

var createItems = statement("create-items")

// span is the nodes and edges of one batch.
type span struct{ firstNode, endNode, firstEdge, endEdge, weight int }

func (g *graph) batches() []batch {
	spans := g.cut()
	batches := make([]batch, len(spans))
	for i, s := range spans {
		b := batch{
			text: createItems, params: func(rev int64) graphdb.Params { return g.rows(s, rev) },
			records: s.endNode - s.firstNode + s.endEdge - s.firstEdge, weight: s.weight,
		}
		for _, end := range g.earlierEnds(s) {
			maker := sort.Search(i, func(j int) bool { return spans[j].endNode > int(end) })
			b.needs = append(b.needs, maker)
			if g.degree[end] < hubDegree {
				b.locks = append(b.locks, maker)
			}
		}
		b.needs, b.locks = slices.Clone(slices.Compact(b.needs)), slices.Clone(slices.Compact(b.locks))
		batches[i] = b
	}
	return batches
}

func (g *graph) cut() (spans []span) {
	var s span
	size := 0
	for s.endNode < len(g.nodes) || s.endEdge < len(g.edges) {
		if s.endEdge < len(g.edges) && int(g.edges[s.endEdge].later()) < s.endNode {
			size += weight(g.edges[s.endEdge].source)
			s.endEdge++
		} else {
			size += weight(g.nodes[s.endNode])
			s.endNode++
		}
		if size >= batchBytes || s.endNode == len(g.nodes) && s.endEdge == len(g.edges) {
			s.weight = size
			spans = append(spans, s)
			s.firstNode, s.firstEdge, size = s.endNode, s.endEdge, 0
		}
	}
	return spans
}

// earlierEnds returns the positions of the nodes that the span's edges need from earlier spans, ascending.
func (g *graph) earlierEnds(s span) (ends []int32) {
	for _, e := range g.edges[s.firstEdge:s.endEdge] {
		for _, end := range [2]int32{e.from, e.to} {
			if int(end) < s.firstNode {
				ends = append(ends, end)
			}
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// rows are the parameters of create-items.cypher, in which an edge names its ends by their places in the list of the
// earlier nodes followed by the new ones.
func (g *graph) rows(s span, rev int64) graphdb.Params {
	ends := g.earlierEnds(s)
	earlier := make([]int64, len(ends))
	for i, end := range ends {
		earlier[i] = identity(g.nodes[end]).ID
	}
	place := func(end int32) int {
		if int(end) >= s.firstNode {
			return len(ends) + int(end) - s.firstNode
		}
		at, _ := slices.BinarySearch(ends, end)
		return at
	}
	nodes := make([]any, 0, s.endNode-s.firstNode)
	for _, n := range g.nodes[s.firstNode:s.endNode] {
		labels, p := nodeRow(n)
		p["rev"] = rev
		nodes = append(nodes, []any{labels, map[string]any(p)})
	}
	edges := make([]any, 0, s.endEdge-s.firstEdge)
	for _, e := range g.edges[s.firstEdge:s.endEdge] {
		kind, p := edgeRow(e.source)
		edges = append(edges, []any{place(e.from), place(e.to), kind, map[string]any(p)})
	}
	return graphdb.Params{"earlier": earlier, "nodes": nodes, "edges": edges}
}
