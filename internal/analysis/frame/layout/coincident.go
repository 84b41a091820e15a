package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/topology"
)

func (s *scope) findCoincidentNodes() {
	s.joinedSites = map[int32]bool{}
	for site := range s.count {
		if len(s.nodes.Of(site)) < 2 {
			continue
		}
		linked, orphans := s.nodesAt(site)
		apart, supports := false, int64(0)
		if len(linked) > 1 {
			anchor := s.foremost(linked, s.IsSupported)
			for _, node := range linked {
				apart = apart || !slices.Equal(s.LinkedTo(node), s.LinkedTo(anchor))
				s.suspect(frame.CoincidentNodes, node, anchor)
			}
		}
		for _, node := range orphans {
			if s.IsSupport(node) {
				supports++
			}
		}
		values := topology.Attributes{
			"cause": coincidence(len(linked), apart, supports), "linked": int64(len(linked)), "apart": apart, "unlinkedSupports": supports,
		}
		if apart {
			if ties := s.tiesOf(linked); ties != nil {
				values["cause"], values["causeItems"], s.joinedSites[site] = "joined", s.IDs(ties...), true
			}
		}
		s.addCluster("coincident-nodes", values, slices.Sorted(slices.Values(s.nodes.Of(site))))
	}
}

func coincidence(linked int, apart bool, unlinkedSupports int64) string {
	switch {
	case apart:
		return "apart"
	case linked > 1:
		return "doubled"
	case linked == 0:
		return "unlinked"
	case unlinkedSupports > 0:
		return "spare-support"
	}
	return "spare"
}

// tiesOf returns what joins all the nodes of one place, or nil if some stay apart: members that are linked to several,
// as a spring of no length is, and curve or surface connections that hold their members there.
func (s *scope) tiesOf(nodes []int32) (ties []int32) {
	holders := map[int32][]int32{} // by what may be a tie
	reaches := make(map[int32][]int32, len(nodes))
	for _, node := range nodes {
		for _, body := range s.Holding.Of(node) {
			reaches[node] = append(reaches[node], body)
			for _, connection := range s.Spread.Of(body) {
				if s.Figure(connection).Touches(s.nodePoint(node), s.Touch) && !slices.Contains(reaches[node], connection) {
					reaches[node] = append(reaches[node], connection)
				}
			}
		}
		for _, tie := range reaches[node] {
			holders[tie] = append(holders[tie], node)
		}
	}
	seen, queue := map[int32]bool{nodes[0]: true}, []int32{nodes[0]}
	for i := 0; i < len(queue); i++ {
		for _, tie := range reaches[queue[i]] {
			if len(holders[tie]) > 1 {
				ties = append(ties, tie)
			}
			for _, node := range holders[tie] {
				if !seen[node] {
					seen[node], queue = true, append(queue, node)
				}
			}
			delete(holders, tie)
		}
	}
	if len(queue) < len(nodes) {
		return nil
	}
	slices.Sort(ties)
	return ties
}

// meetAtJoinedNodes reports whether two shapes are linked to nodes of one place that something joins.
func (s *scope) meetAtJoinedNodes(a, b int32) bool {
	siteOf := func(connection int32) int32 { return s.siteOf[connection-s.FirstConnection] }
	return len(s.joinedSites) > 0 && slices.ContainsFunc(s.connectionsOf(a), func(own int32) bool {
		return s.joinedSites[siteOf(own)] && slices.ContainsFunc(s.connectionsOf(b), func(other int32) bool { return siteOf(other) == siteOf(own) })
	})
}
