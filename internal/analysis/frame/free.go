package frame

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

// holdsNothing reports whether a link is free in all six directions. A surface's condition has no turns.
func holdsNothing(m *topology.Model, link *topology.Link) bool {
	if link.Detail == nil || link.Detail.Release == nil {
		return false
	}
	overSurface := m.Connections[link.Connection].Kind == topology.Surface
	for freedom, r := range link.Detail.Release.Restraints[:6] {
		if r.Holds() || r.State != topology.Free && (!overSurface || freedom < 3) {
			return false
		}
	}
	return true
}

// markFreeLinks fills each link's IsFree, and returns the graph of the others.
func (g *linkGraph) markFreeLinks(m *topology.Model) lists.Lists {
	for i := range m.Links {
		m.Links[i].IsFree = holdsNothing(m, &m.Links[i])
	}
	if !slices.ContainsFunc(m.Links, func(link topology.Link) bool { return link.IsFree }) {
		return g.Neighbors
	}
	return g.neighborsThrough(m, func(link *topology.Link) bool { return !link.IsFree })
}
