package mend

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// site is a place where something may need joining: nodes that touch, or an end or corner that has no node.
type site struct {
	point    geom.Vec
	nodes    []int32
	owner    int32   // where there are no nodes: the member whose end or corner it is
	model    int32   // the analysis model of its scope, or none
	unlinked []int32 // the members that may pass here, and are linked to none of the nodes
	doubt    string  // why its linked nodes stay apart
}

// tip is an end or corner of a member.
type tip struct {
	member int32
	point  geom.Vec
}

// findSites returns the sites of a scope that have several nodes, or a member that is not linked there.
func (r *round) findSites(scope frame.Scope, members []int32) []site {
	nodes := slices.DeleteFunc(slices.Clone(scope.Connections), func(v int32) bool {
		return r.Connection(v).Kind != topology.Point || !r.IsPlaced(v)
	})
	atNodes := r.cluster(len(nodes), func(i int) geom.Vec { return r.point(nodes[i]) })
	tips := r.bareTips(members, func(p geom.Vec) bool { return atNodes.hasPointAt(p, r.Touch) })
	atTips := r.cluster(len(tips), func(i int) geom.Vec { return tips[i].point })

	siteOf := lists.Nones(int(r.Vertices()))
	for i, node := range nodes {
		siteOf[node] = atNodes.of[i]
	}
	onNodes, onTips := r.passing(members, &atNodes, siteOf), r.passing(members, &atTips, nil)

	var sites []site
	nodesAt := lists.GroupBy(int(onNodes.Len()), len(nodes), func(i int32) (int32, int32) { return atNodes.of[i], nodes[i] })
	for i := range onNodes.Len() {
		if here := nodesAt.Of(i); len(here) > 1 || len(onNodes.Of(i)) > 0 {
			sites = append(sites, site{point: atNodes.first(i), nodes: here, model: scope.Model, unlinked: onNodes.Of(i)})
		}
	}
	for i := range onTips.Len() {
		if here := onTips.Of(i); len(here) > 1 {
			sites = append(sites, site{point: atTips.first(i), owner: tips[atTips.in.Of(i)[0]].member, model: scope.Model, unlinked: here})
		}
	}
	return sites
}

// passing lists, by cluster, the members that touch one of its first few points. Those that are linked to a connection
// whose siteOf is that cluster are left out.
func (r *round) passing(members []int32, c *clusters, siteOf []int32) lists.Lists {
	const tries = 8
	var found [][2]int32
	done := lists.Nones(int(c.in.Len())) // by cluster: the last member that needs no more looking at
	for _, member := range members {
		if len(done) == 0 || r.isOverBudget() {
			break
		}
		if siteOf != nil {
			for _, link := range r.linksAt.Of(r.Body[member]) {
				if at := siteOf[r.Vertex(r.Links[link].Connection)]; at != lists.None {
					done[at] = member
				}
			}
		}
		figure := r.Figure(member)
		touches := func(i int32) bool { return figure.Touches(c.point(int(i)), r.Touch) }
		figure.Search(c.bounds, r.Touch, func(at int) {
			if done[at] == member {
				return
			}
			if points := c.in.Of(int32(at)); slices.ContainsFunc(points[:min(len(points), tries)], touches) {
				done[at], found = member, append(found, [2]int32{int32(at), member})
				r.contacts++
			}
		})
	}
	return lists.GroupBy(len(done), len(found), func(i int32) (int32, int32) { return found[i][0], found[i][1] })
}

// bareTips returns the ends and corners that have no node: none there, and none that a link of theirs leads to.
func (r *round) bareTips(members []int32, hasNode func(geom.Vec) bool) (tips []tip) {
	for _, member := range members {
		var offsets []geom.Vec
		add := func(p geom.Vec) {
			if hasNode(p) {
				return
			}
			if offsets == nil {
				offsets = r.offsetTies(member)
			}
			if !slices.ContainsFunc(offsets, func(tie geom.Vec) bool { return tie.Dist(p) < r.Touch }) {
				tips = append(tips, tip{member, p})
			}
		}
		m := &r.Members[member]
		if m.Kind == topology.Surface {
			for _, ring := range slices.Concat([][]geom.Vec{m.Shape.Points}, m.Shape.Holes()) {
				visitCorners(ring, add)
			}
			continue
		}
		for _, end := range [...]int32{2 * member, 2*member + 1} {
			if r.Ends[end].Node == 0 {
				add(r.EndPoint(end))
			}
		}
	}
	return tips
}

// offsetTies returns the points of a member that are linked to a node elsewhere. It never returns nil.
func (r *round) offsetTies(member int32) []geom.Vec {
	ties := []geom.Vec{}
	for _, l := range r.linksAt.Of(r.Body[member]) {
		link := &r.Links[l]
		if node := r.Vertex(link.Connection); r.Connection(node).Kind == topology.Point && r.IsPlaced(node) {
			if tie := r.tiePoint(link, member); tie.Dist(r.point(node)) > frame.RoundingSlack {
				ties = append(ties, tie)
			}
		}
	}
	return ties
}

// visitCorners passes over the points along a straight edge, and those at which an arc was cut into chords.
func visitCorners(ring []geom.Vec, visit func(geom.Vec)) {
	const leastTurn = 3 * math.Pi / 180
	ring = slices.Compact(slices.Clone(ring))
	for i, p := range ring {
		in, out := p.Sub(ring[(i+len(ring)-1)%len(ring)]).Unit(), ring[(i+1)%len(ring)].Sub(p).Unit()
		if in.Dot(out) < math.Cos(leastTurn) {
			visit(p)
		}
	}
}
