package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// sites are the places where nodes and the ends of curve members lie. All that touch are at one site, so a heap of
// thousands is looked at once.
type sites struct {
	count     int32
	nodes     lists.Lists // by site: the vertices of its point connections, those with links first
	endsAt    lists.Lists // by site: indexes into ends
	siteIndex *geom.Index

	joinedSites map[int32]bool // those with several nodes that something joins
}

func (s *scope) nodePoint(vertex int32) geom.Vec { return s.Connection(vertex).Shape.Points[0] }

// clusterPoints numbers the clusters of points that touch, from first up. It returns each point's number, and the next
// one that is free.
func (f *survey) clusterPoints(index *geom.Index, point func(int) geom.Vec, first int32) (numbers []int32, next int32) {
	numbers = index.Clusters(f.Touch, func(a, b int) bool { return point(a).Dist(point(b)) < f.Touch })
	next = first
	for i, lowest := range numbers {
		if int(lowest) == i {
			numbers[i] = next
			next++
		} else {
			numbers[i] = numbers[lowest]
		}
	}
	return numbers, next
}

func indexPoints(count int, point func(int) geom.Vec) *geom.Index {
	return geom.NewIndex(count, func(i int) geom.Box { return geom.BoxOf(point(i)) })
}

func (s *scope) findSites() {
	var nodes, orphans []int32
	connections := s.items.Connections
	for _, v := range connections {
		switch {
		case s.Connection(v).Kind != topology.Point || !s.IsPlaced(v):
		case s.IsLinked(v):
			nodes = append(nodes, v)
		default:
			orphans = append(orphans, v)
		}
	}
	nodes = append(nodes, orphans...)
	point := func(i int) geom.Vec { return s.nodePoint(nodes[i]) }
	index := indexPoints(len(nodes), point)
	var nodeSites []int32
	nodeSites, s.count = s.clusterPoints(index, point, 0)
	for i, node := range nodes {
		s.siteOf[node-s.FirstConnection] = nodeSites[i]
	}
	ends := s.siteEnds(func(p geom.Vec) int32 {
		// Any node that touches will do, and a distance of zero ends the search.
		i, _ := index.NearestWithin(p, s.Touch, func(i int) float64 {
			if d := point(i).Dist(p); d >= s.Touch {
				return d
			}
			return 0
		})
		if i == lists.None {
			return lists.None
		}
		return nodeSites[i]
	})
	s.nodes = lists.GroupBy(int(s.count), len(nodes), func(i int32) (int32, int32) { return nodeSites[i], nodes[i] })
	s.endsAt = lists.GroupBy(int(s.count), len(ends), func(i int32) (int32, int32) { return s.endSite[ends[i]], ends[i] })
	s.siteIndex = geom.NewIndex(int(s.count), func(site int) geom.Box { return s.siteBox(int32(site)) })
}

// siteEnds returns the ends of the curve shapes, and gives each a site: that of a node there, or else a new one.
func (s *scope) siteEnds(siteAt func(geom.Vec) int32) []int32 {
	ends := make([]int32, 0, 2*len(s.shapes))
	var bare []int32
	for _, shape := range s.shapes {
		if s.Members[shape].Kind != topology.Curve {
			continue
		}
		for _, end := range [...]int32{2 * shape, 2*shape + 1} {
			site := int32(lists.None)
			if node := s.Ends[end].Node; node != 0 {
				site = s.siteOf[node-s.FirstConnection]
			}
			if site == lists.None {
				site = siteAt(s.EndPoint(end))
			}
			if site == lists.None {
				bare = append(bare, end)
			}
			ends, s.endSite[end] = append(ends, end), site
		}
	}
	point := func(i int) geom.Vec { return s.EndPoint(bare[i]) }
	var bareSites []int32
	bareSites, s.count = s.clusterPoints(indexPoints(len(bare), point), point, s.count)
	for i, site := range bareSites {
		s.endSite[bare[i]] = site
	}
	return ends
}

func (s *scope) siteBox(site int32) geom.Box {
	nodes, ends := s.nodes.Of(site), s.endsAt.Of(site)
	var box geom.Box
	if len(nodes) > 0 {
		box = geom.BoxOf(s.nodePoint(nodes[0]))
	} else {
		box = geom.BoxOf(s.EndPoint(ends[0]))
	}
	for _, node := range nodes {
		box = box.With(s.nodePoint(node))
	}
	for _, end := range ends {
		box = box.With(s.EndPoint(end))
	}
	return box
}

// nodesAt returns the nodes of a site that have links, and those that have none.
func (s *scope) nodesAt(site int32) (linked, orphans []int32) {
	nodes := s.nodes.Of(site)
	i, _ := slices.BinarySearchFunc(nodes, 0, func(node int32, _ int) int {
		if s.IsLinked(node) {
			return -1
		}
		return 1
	})
	return nodes[:i], nodes[i:]
}
