package kinematics

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/kinematics/ldl"
	"github.com/loadpath/loadpath/internal/analysis/lists"
)

const (
	largestTier = 256 // clusters
	// tierVisits bounds how often, on average, an edge is followed in search of a tier.
	tierVisits = 12
)

// fixTiers fixes the clusters that hold each other, such as the ring of nodes at one level of a mast, none of which the
// level below holds on its own. It tries around each cluster that was gripped since the last call.
func (p *peeling) fixTiers() {
	seeds := p.gripped
	p.gripped = nil
	tried := map[int32]bool{}
	for _, seed := range seeds {
		if p.isFixed[seed] || tried[seed] || p.visits > tierVisits*len(p.edges) {
			continue
		}
		tier := p.tierAround(seed, tried)
		if len(tier) > 1 && len(tier) <= largestTier && p.isFirm(tier) {
			for _, index := range tier {
				p.fix(index)
			}
		}
	}
}

// tierAround lists the gripped clusters that a gripped one leads to, with the struts between them.
func (p *peeling) tierAround(seed int32, tried map[int32]bool) []int32 {
	tier := []int32{seed}
	tried[seed] = true
	for i := 0; i < len(tier); i++ {
		p.visits += len(p.edgesOf.Of(tier[i]))
		for _, edge := range p.edgesOf.Of(tier[i]) {
			next := p.other(edge, tier[i])
			if next == Ground || p.isFixed[next] || tried[next] {
				continue
			}
			edges := p.edgesOf.Of(next)
			if p.isGripped(next) || len(edges) == 2 && p.isGripped(p.other(edges[0], next)) && p.isGripped(p.other(edges[1], next)) {
				tier, tried[next] = append(tier, next), true
			}
		}
	}
	return tier
}

func (p *peeling) isGripped(index int32) bool { return index != Ground && p.grips[index] != block{} }

// isFirm reports whether the edges among some clusters, and those to what is fixed, plainly hold them all.
func (p *peeling) isFirm(tier []int32) bool {
	blocks := make([]ldl.Block, len(tier))
	var edges []ldl.Edge
	var sources []int32
	for i, index := range tier {
		// An edge with no source takes firmPivot off each unknown, so that only a firm form stays positive.
		blocks[i], edges, sources = p.blockOf(index), append(edges, ldl.Edge{int32(i), lists.None}), append(sources, lists.None)
		for _, edge := range p.edgesOf.Of(index) {
			next := p.other(edge, index)
			if k := slices.Index(tier, next); k > i || next == Ground || p.isFixed[next] {
				own := ldl.Edge{int32(i), int32(k)}
				if p.edges[edge][0] != index {
					own = ldl.Edge{int32(k), int32(i)}
				}
				edges, sources = append(edges, own), append(sources, edge)
			}
		}
	}
	return ldl.NewPlan(blocks, edges).Negatives(func(edge int32, rows []ldl.Row) []ldl.Row {
		if sources[edge] != lists.None {
			return p.rowsWithSlack(sources[edge], rows)
		}
		for k := range blocks[edges[edge][0]].Size {
			rows = append(rows, ldl.Row{Weight: -firmPivot})
			rows[len(rows)-1].A[k] = 1
		}
		return rows
	}).Count == 0
}
