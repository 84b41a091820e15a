package load

import (
	"github.com/loadpath/loadpath/internal/topology"
)

// graph is a model as a sequence of nodes and a sequence of edges.
type graph struct {
	nodes  []node
	edges  []edge  // by their later end
	degree []int32 // of each node
}

// A node is a pointer to a topology.AnalysisModel, Object, Element, Connection or Member.
type node any

// An edge's source is a pointer to a topology.Link, Joint, Contact or Relation. Its ends are positions in graph.nodes.
type edge struct {
	source   any
	from, to int32
}

func (e edge) later() int32 { return max(e.from, e.to) }

func newGraph(m *topology.Model) *graph {
	g := &graph{nodes: make([]node, 0, len(m.AnalysisModels)+len(m.Objects)+len(m.Elements)+len(m.Connections)+len(m.Members))}
	addObjects := func(activities bool) {
		for i := range m.Objects {
			if (m.Objects[i].Label == topology.Activity) == activities {
				g.nodes = append(g.nodes, &m.Objects[i])
			}
		}
	}
	addNodes(g, m.AnalysisModels)
	addObjects(false)
	elements := addNodes(g, m.Elements)
	connections := addNodes(g, m.Connections)
	members := addNodes(g, m.Members)
	addObjects(true)

	position := make(map[int64]int32, len(g.nodes))
	for i, n := range g.nodes {
		position[identity(n).ID] = int32(i)
	}
	g.sortEdges(func(visit func(edge)) {
		for i := range m.Links {
			visit(edge{&m.Links[i], members + m.Links[i].Member, connections + m.Links[i].Connection})
		}
		for i := range m.Joints {
			visit(edge{&m.Joints[i], elements + m.Joints[i].Relating.Element, elements + m.Joints[i].Related.Element})
		}
		for i := range contactCount(m) {
			c := &m.Physical.Contacts[i]
			visit(edge{c, elements + c.From, elements + c.To})
		}
		for i := range m.Relations {
			from, hasFrom := position[m.Relations[i].From]
			to, hasTo := position[m.Relations[i].To]
			if !hasFrom || !hasTo {
				panic("load: a relation's end is not an item of the model")
			}
			visit(edge{&m.Relations[i], from, to})
		}
	})
	return g
}

// addNodes returns the position of the first.
func addNodes[T any](g *graph, items []T) int32 {
	first := len(g.nodes)
	for i := range items {
		g.nodes = append(g.nodes, &items[i])
	}
	return int32(first)
}

// sortEdges is a counting sort, which passes over the edges twice in order to hold them only once.
func (g *graph) sortEdges(each func(visit func(edge))) {
	g.degree = make([]int32, len(g.nodes))
	starts := make([]int, len(g.nodes)+1)
	each(func(e edge) {
		starts[e.later()+1]++
		g.degree[e.from]++
		g.degree[e.to]++
	})
	for i := range g.nodes {
		starts[i+1] += starts[i]
	}
	g.edges = make([]edge, starts[len(g.nodes)])
	each(func(e edge) {
		g.edges[starts[e.later()]] = e
		starts[e.later()]++
	})
}

func identity(n node) *topology.Identity {
	switch n := n.(type) {
	case *topology.Member:
		return &n.Identity
	case *topology.Connection:
		return &n.Identity
	case *topology.Element:
		return &n.Identity
	case *topology.AnalysisModel:
		return &n.Identity
	case *topology.Object:
		return &n.Identity
	}
	return nil
}
