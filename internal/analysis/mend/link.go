package mend

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// joinAt makes the edits of a site that has nodes.
func (r *round) joinAt(s *site) {
	if slices.ContainsFunc(s.nodes, func(node int32) bool { return r.busy[node] }) {
		return
	}
	hub := s.nodes
	if len(hub) > 1 {
		if hub = r.merge(s); hub == nil {
			return
		}
	}
	node, bodies, rule := hub[0], r.bodiesAt(hub...), unlinkedContact
	if len(bodies) == 0 {
		rule = orphanConnection
	}
	if !r.plan.allows(rule) {
		return
	}
	p := r.point(node)
	for _, join := range r.joinsAt(p, bodies, s.unlinked) {
		if r.linkIfFree(join, node, bodies, Edit{Kind: AddLink, Rule: rule, Location: &p}) {
			bodies = append(bodies, join.member)
		}
	}
}

// linkIfFree completes and records the edit that links a member to a connection, unless that joins what must stay apart.
func (r *round) linkIfFree(j join, connection int32, bodies []int32, edit Edit) bool {
	parts := r.partsOf(j.member)
	if len(bodies) > 0 {
		parts = r.partsOf(bodies[0], j.member)
	}
	if !r.parts.mayJoin(parts...) {
		r.doubt(acrossJoint, *edit.Location, []int32{connection, j.member})
		return false
	}
	r.link(j, connection-r.FirstConnection)
	edit.Items, edit.JoinsParts = r.identities(j.member, connection), r.parts.join(parts...)
	r.record(edit)
	r.busy[connection] = true
	return true
}

// join is a link to be made.
type join struct {
	member int32
	like   *topology.Link // whose release it takes; nil for a rigid one
}

// joinsAt returns the links that a node needs, given the bodies that it has and the members that may lie there.
func (r *round) joinsAt(p geom.Vec, bodies, members []int32) (joins []join) {
	var rigid, released []join
	for _, member := range members {
		if !r.Figure(member).Touches(p, r.Touch) {
			continue
		}
		switch like, ok := r.releaseAt(member, p, topology.Point); {
		case !ok:
		case like == nil:
			rigid = append(rigid, join{member: member})
		default:
			released = append(released, join{member, like})
		}
	}
	if len(rigid)+len(released) == 0 {
		return nil
	}
	// Members that a curve or surface connection through here joins already need only one link between them.
	held := map[int32]bool{}
	hold := func(body int32) {
		held[body] = true
		for _, connection := range r.spreadThrough(body, p) {
			held[connection] = true
		}
	}
	for _, body := range bodies {
		hold(body)
	}
	for _, j := range append(rigid, released...) {
		body := r.Body[j.member]
		if !held[body] && !slices.ContainsFunc(r.Spread.Of(body), func(connection int32) bool { return held[connection] }) {
			hold(body)
			joins = append(joins, j)
		}
	}
	return joins
}

// spreadThrough returns the curve and surface connections of a body that run through a point.
func (r *round) spreadThrough(body int32, p geom.Vec) (connections []int32) {
	for _, connection := range r.Spread.Of(body) {
		if r.Figure(connection).Touches(p, r.Touch) {
			connections = append(connections, connection)
		}
	}
	return connections
}

// holdsAt reports whether a link of a member's body holds it at a point.
func (r *round) holdsAt(link *topology.Link, member int32, p geom.Vec) bool {
	connection := r.Vertex(link.Connection)
	if !r.IsPlaced(connection) {
		return false
	}
	if r.Connections[link.Connection].Kind == topology.Point {
		return r.tiePoint(link, member).Dist(p) < r.Touch
	}
	if d := link.Detail; d != nil && d.Eccentricity != nil {
		p = p.Sub(*d.Eccentricity)
	}
	return r.Figure(connection).Touches(p, r.Touch)
}

// tiePoint returns where a link to a placed node holds a member's body: at the node, by an eccentricity, or across a gap.
func (r *round) tiePoint(link *topology.Link, member int32) geom.Vec {
	p := r.point(r.Vertex(link.Connection))
	if d := link.Detail; d != nil && d.Eccentricity != nil {
		return p.Add(*d.Eccentricity)
	}
	if link.Member == member {
		return r.Figure(member).Closest(p).Point
	}
	return p
}

// releaseAt returns the link whose release a new link of the given kind must keep at a point: the one that gives way
// most. It fails for a line's springs, whose stiffness is by length and means nothing at a point.
//
// A link to a surface connection is the bedding of a whole face, and a point's hinge says nothing of a line.
func (r *round) releaseAt(member int32, p geom.Vec, kind topology.Kind) (like *topology.Link, ok bool) {
	most := 0
	for _, l := range r.released.Of(r.Body[member]) {
		link := &r.Links[l]
		release, from := link.Detail.Release, r.Connections[link.Connection].Kind
		if from < kind || from == topology.Surface && kind != from || !r.holdsAt(link, member, p) {
			continue
		}
		if from != kind && release.Has(topology.Spring) {
			return nil, false
		}
		if gives := givingWay(release); gives > most {
			like, most = link, gives
		}
	}
	return like, true
}

func givingWay(c *topology.Condition) (weight int) {
	for _, restraint := range c.Restraints {
		switch restraint.State {
		case topology.Free:
			weight += len(c.Restraints)
		case topology.Spring:
			weight++
		}
	}
	return weight
}

// link adds a link to an index into the connections.
func (r *round) link(j join, connection int32) {
	link := topology.Link{Identity: r.plan.newIdentity("IfcRelConnectsStructuralMember"), Member: j.member, Connection: connection}
	if j.like != nil {
		link.Detail = &topology.LinkDetail{Release: j.like.Detail.Release, ConditionAxes: j.like.Detail.ConditionAxes}
		r.plan.Sources[link.ID] = j.like.ID
		if IsNew(j.like.ID) {
			r.plan.Sources[link.ID] = r.plan.Sources[j.like.ID]
		}
	} else if axes := r.RestatedAxes(j.member); axes != nil {
		link.Detail = &topology.LinkDetail{ConditionAxes: axes}
	}
	r.newLinks = append(r.newLinks, link)
}

// addNode joins the members at an end or corner that has no node.
func (r *round) addNode(s *site) {
	if r.areJoinedAlong(s.point, s.unlinked) {
		return
	}
	rule, members := crossingMembers, []int32(nil)
	joins := r.joinsAt(s.point, nil, s.unlinked)
	for _, j := range joins {
		if members = append(members, j.member); !r.hasLinks(j.member) {
			rule = unconnectedMember
		}
	}
	if len(joins) < 2 || !r.plan.allows(rule) {
		return
	}
	if !r.parts.mayJoin(r.partsOf(members...)...) {
		r.doubt(acrossJoint, s.point, members)
		return
	}
	node := topology.Connection{
		Identity: r.plan.newIdentity("IfcStructuralPointConnection"), Kind: topology.Point,
		Shape: topology.Shape{Points: []geom.Vec{s.point}}, Models: r.modelsWithin(s.owner, s.model),
	}
	r.plan.Sources[node.ID] = r.Members[s.owner].ID
	for _, j := range joins {
		r.link(j, int32(len(r.Connections)+len(r.newNodes)))
	}
	r.newNodes = append(r.newNodes, node)
	r.record(Edit{
		Kind: AddNode, Rule: rule, Items: append([]topology.Identity{node.Identity}, r.identities(members...)...),
		Location: &node.Shape.Points[0], JoinsParts: r.parts.join(r.partsOf(members...)...),
	})
}

// areJoinedAlong reports whether curve and surface connections through a point join all the members, directly or
// through each other. Models that are linked edge by edge need no nodes.
func (r *round) areJoinedAlong(p geom.Vec, members []int32) bool {
	groups, count := lists.NewSets(len(members)), len(members)
	first := map[int32]int32{}
	for i, member := range members {
		for _, shared := range append(r.spreadThrough(r.Body[member], p), r.Body[member]) {
			if other, ok := first[shared]; !ok {
				first[shared] = int32(i)
			} else if groups.Find(other) != groups.Find(int32(i)) {
				groups.Join(other, int32(i))
				count--
			}
		}
	}
	return count == 1
}

// modelsWithin returns the analysis models of a member that are the top one of a scope, or below it.
func (r *round) modelsWithin(member, top int32) []int32 {
	return slices.DeleteFunc(slices.Clone(r.ModelsOf(member)), func(i int32) bool {
		model := &r.AnalysisModels[i]
		for model.Parent != nil {
			model = model.Parent
		}
		return top == lists.None || model != &r.AnalysisModels[top]
	})
}
