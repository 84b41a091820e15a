package topology

// linkGraph is what the links connect. Its vertices are the members, then the connections. A varying member and its
// pieces are one body, and all their links lead to the vertex of the one at the top.
type linkGraph struct {
	firstConnection int32
	body            []int32 // by member
	pieces          lists   // by body: the other members in it
	linksOf         lists   // by body
	neighbors       lists   // by vertex, as sorted sets
}

func newLinkGraph(m *Model) linkGraph {
	g := linkGraph{firstConnection: int32(len(m.Members)), body: topmost(m.Members, func(m *Member) *Member { return m.Whole })}
	g.pieces = groupBy(len(m.Members), len(m.Members), func(i int32) (int32, int32) {
		if g.body[i] == i {
			return none, i
		}
		return g.body[i], i
	})
	g.linksOf = groupBy(len(m.Members), len(m.Links), func(i int32) (int32, int32) { return g.body[m.Links[i].Member], i })
	g.neighbors = groupBy(len(m.Members)+len(m.Connections), 2*len(m.Links), func(i int32) (int32, int32) {
		link := &m.Links[i/2]
		body, connection := g.body[link.Member], g.vertex(link.Connection)
		if i%2 == 0 {
			return body, connection
		}
		return connection, body
	}).asSets()
	return g
}

func (g *linkGraph) vertices() int32 { return int32(len(g.neighbors.starts) - 1) }

func (g *linkGraph) vertex(connection int32) int32 { return g.firstConnection + connection }

func (g *linkGraph) asConnection(vertex int32) (int32, bool) {
	return vertex - g.firstConnection, vertex >= g.firstConnection
}

// linkedTo returns the vertices that a connection, or a member's body, is linked to.
func (g *linkGraph) linkedTo(vertex int32) []int32 {
	if vertex < g.firstConnection {
		vertex = g.body[vertex]
	}
	return g.neighbors.of(vertex)
}

func (g *linkGraph) isLinked(vertex int32) bool { return len(g.linkedTo(vertex)) > 0 }

// connection returns the connection at a vertex that is one.
func (f *frame) connection(vertex int32) *Connection { return &f.Connections[vertex-f.firstConnection] }

func (f *frame) isSupport(vertex int32) bool {
	return vertex >= f.firstConnection && f.connection(vertex).IsSupport()
}

// findDuplicateLinks works member by member, since two pieces of a varying member rightly share a node.
func (f *frame) findDuplicateLinks() {
	for body := range f.firstConnection {
		links := f.linksOf.of(body)
		if len(links) == len(f.neighbors.of(body)) {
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
				connection := f.vertex(link.Connection)
				f.addFact("duplicate-link", f.center(connection), Attributes{"links": ids}, link.Member, connection)
				delete(repeats, pair)
			}
		}
	}
}
