package frame

import (
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

// linkGraph is what the links connect. Its vertices are the members, then the connections. A varying member and its
// pieces are one body, and all their links lead to the vertex of the one at the top.
type linkGraph struct {
	FirstConnection int32
	Body            []int32     // by member
	Pieces          lists.Lists // by body: the other members in it
	LinksOf         lists.Lists // by body
	Neighbors       lists.Lists // by vertex, as sorted sets
	Holding         lists.Lists // the same, less the links that are free in all six directions
}

func newLinkGraph(m *topology.Model) linkGraph {
	g := linkGraph{FirstConnection: int32(len(m.Members)), Body: lists.Topmost(m.Members, func(m *topology.Member) *topology.Member { return m.Whole })}
	g.Pieces = lists.GroupBy(len(m.Members), len(m.Members), func(i int32) (int32, int32) {
		if g.Body[i] == i {
			return lists.None, i
		}
		return g.Body[i], i
	})
	g.LinksOf = lists.GroupBy(len(m.Members), len(m.Links), func(i int32) (int32, int32) { return g.Body[m.Links[i].Member], i })
	g.Neighbors = g.neighborsThrough(m, func(*topology.Link) bool { return true })
	g.Holding = g.markFreeLinks(m)
	return g
}

func (g *linkGraph) neighborsThrough(m *topology.Model, counts func(*topology.Link) bool) lists.Lists {
	return lists.GroupBy(len(m.Members)+len(m.Connections), 2*len(m.Links), func(i int32) (int32, int32) {
		link := &m.Links[i/2]
		body, connection := g.Body[link.Member], g.Vertex(link.Connection)
		switch {
		case !counts(link):
			return lists.None, lists.None
		case i%2 == 0:
			return body, connection
		}
		return connection, body
	}).AsSets()
}

// Vertices returns their number.
func (g *linkGraph) Vertices() int32 { return g.Neighbors.Len() }

// Vertex returns the vertex of an index into Connections.
func (g *linkGraph) Vertex(connection int32) int32 { return g.FirstConnection + connection }

// AsConnection is the reverse of Vertex, and false for a member.
func (g *linkGraph) AsConnection(vertex int32) (int32, bool) {
	return vertex - g.FirstConnection, vertex >= g.FirstConnection
}

// LinkedTo returns the vertices that a connection, or a member's body, is linked to.
func (g *linkGraph) LinkedTo(vertex int32) []int32 {
	if vertex < g.FirstConnection {
		vertex = g.Body[vertex]
	}
	return g.Neighbors.Of(vertex)
}

// IsLinked reports whether a connection, or a member's body, has a link.
func (g *linkGraph) IsLinked(vertex int32) bool { return len(g.LinkedTo(vertex)) > 0 }

// Connection returns the connection at a vertex that is one.
func (f *Frame) Connection(vertex int32) *topology.Connection {
	return &f.Connections[vertex-f.FirstConnection]
}

// IsSupport is false for a member.
func (f *Frame) IsSupport(vertex int32) bool {
	return vertex >= f.FirstConnection && f.Connection(vertex).IsSupport()
}

// findDuplicateLinks works member by member, since two pieces of a varying member rightly share a node.
func (f *Frame) findDuplicateLinks() {
	for body := range f.FirstConnection {
		links := f.LinksOf.Of(body)
		if len(links) == len(f.Neighbors.Of(body)) {
			continue
		}
		repeats := map[[2]int32][]int64{}
		for _, l := range links {
			link := &f.Links[l]
			pair := [2]int32{link.Member, link.Connection}
			repeats[pair] = append(repeats[pair], link.ID)
		}
		for _, l := range links {
			link := &f.Links[l]
			pair := [2]int32{link.Member, link.Connection}
			if ids := repeats[pair]; len(ids) > 1 {
				connection := f.Vertex(link.Connection)
				f.AddFact("duplicate-link", f.Center(connection), topology.Attributes{"links": ids}, link.Member, connection)
				delete(repeats, pair)
			}
		}
	}
}

// spreadConnections lists, by body, the curve and surface connections that it is linked to.
func (f *Frame) spreadConnections() lists.Lists {
	return lists.GroupBy(len(f.Members), len(f.Links), func(i int32) (int32, int32) {
		link := &f.Links[i]
		if vertex := f.Vertex(link.Connection); f.Connections[link.Connection].Kind != topology.Point && f.IsPlaced(vertex) && !link.IsFree {
			return f.Body[link.Member], vertex
		}
		return lists.None, lists.None
	}).AsSets()
}

// CarriesOnlyAxialForce reports whether a member is a bar by its type.
func CarriesOnlyAxialForce(member *topology.Member) bool {
	switch member.PredefinedType {
	case "PIN_JOINED_MEMBER", "CABLE", "TENSION_MEMBER", "COMPRESSION_MEMBER":
		return true
	}
	return false
}

// MayHold is true of a degree of freedom that is held or unknown. A surface's condition has no turns.
func MayHold(c *topology.Connection, freedom int) bool {
	r := c.Condition.Restraints[freedom]
	return r.Holds() || r.State != topology.Free && (c.Kind != topology.Surface || freedom < 3)
}
