package layout

import (
	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
)

// scope is a set of items while they are compared with each other.
type scope struct {
	*survey
	items frame.Scope

	shapes []int32           // the members that supply geometry, and only one of each set of duplicates
	pooled map[int32][]int32 // by shape with duplicates: the connections of them all
	sites
}

// compare finds the facts that come from where items lie.
func (s *scope) compare() {
	s.findDuplicates()
	s.findSites()
	s.findCoincidentNodes()
	s.findContacts()
	s.findSpreadContacts()
	s.findSurfaceOverlaps()
	s.findCrossings()
	s.findNearMisses()
	s.findOrphanHosts()
	for _, node := range s.nodes.All() {
		s.siteOf[node-s.FirstConnection] = lists.None
	}
}

// connectionsOf returns what a shape is linked to, through any of its duplicates.
func (s *scope) connectionsOf(shape int32) []int32 {
	if pooled, ok := s.pooled[shape]; ok {
		return pooled
	}
	return s.LinkedTo(shape)
}

// areJoined reports whether two shapes are one body or share a connection.
func (s *scope) areJoined(a, b int32) bool {
	return s.Body[a] == s.Body[b] || lists.AnyShared(s.connectionsOf(a), s.connectionsOf(b), nil)
}

// visitNear visits each shape with each of the points that is near it. The shapes do the searching, each along
// itself, because the bounds of long or slanting members would hold far more points than lie near them.
func (s *scope) visitNear(count int, point func(int) geom.Vec, visit func(shape int32, point int, dist float64)) {
	if count == 0 {
		return
	}
	index, visitor := indexPoints(count, point), lists.Nones(count)
	for _, shape := range s.shapes {
		figure := s.Figure(shape)
		figure.Search(index, s.Near, func(i int) {
			if visitor[i] == shape {
				return
			}
			visitor[i] = shape
			if spot, ok := figure.Within(point(i), s.Near); ok {
				visit(shape, i, spot.Point.Dist(point(i)))
			}
		})
	}
}
