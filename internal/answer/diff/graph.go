package diff

import (
	"cmp"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

// graph is what a comparison needs of one revision.
type graph struct {
	nodes, edges []*object
	byID         map[int64]*object // the nodes
	shared       propertyPool
}

// object is a node or an edge.
type object struct {
	kind                  Kind
	id                    int64
	globalID, class, name string
	shape                 shape
	properties            *properties

	ends       [2]*object // of an edge
	neighbours []*object  // of a node

	twin     *object // the same object in the other revision
	evidence Evidence
	pair     int // shared with the twin; 0 while there is none
}

func newGraph() *graph { return &graph{byID: map[int64]*object{}, shared: propertyPool{}} }

func (g *graph) newObject(kind Kind, values map[string]any) *object {
	text := func(name string) string { return graphdb.As[string](values[name]) }
	o := &object{
		kind: kind, id: graphdb.As[int64](values["id"]),
		globalID: text("globalId"), class: text("class"), name: text("name"), shape: shapeOf(values),
	}
	o.properties = g.shared.intern(kind, values)
	return o
}

func (g *graph) addNode(kind Kind, values map[string]any) {
	node := g.newObject(kind, values)
	g.nodes, g.byID[node.id] = append(g.nodes, node), node
}

func (g *graph) addEdge(kind Kind, values map[string]any, from, to int64) {
	a, b := g.byID[from], g.byID[to]
	if a == nil || b == nil { // the revision is being deleted, which load finds out
		return
	}
	edge := g.newObject(kind, values)
	edge.ends = [2]*object{a, b}
	g.edges = append(g.edges, edge)
}

// sort ends the loading. It makes the outcome independent of the order in which the database answered.
func (g *graph) sort() {
	byID := func(a, b *object) int { return cmp.Compare(a.id, b.id) }
	slices.SortFunc(g.nodes, byID)
	slices.SortFunc(g.edges, byID)
	for _, edge := range g.edges {
		a, b := edge.ends[0], edge.ends[1]
		a.neighbours, b.neighbours = append(a.neighbours, b), append(b.neighbours, a)
	}
	for _, node := range g.nodes {
		slices.SortFunc(node.neighbours, byID)
		node.neighbours = slices.Compact(node.neighbours)
	}
}

// successors maps the id of each paired object to the id of its twin.
func (g *graph) successors() map[int64]int64 {
	ids := make(map[int64]int64, len(g.nodes)+len(g.edges))
	for _, o := range slices.Concat(g.nodes, g.edges) {
		if o.twin != nil {
			ids[o.id] = o.twin.id
		}
	}
	return ids
}

func (o *object) item() store.Item {
	text := func(s string) *string {
		if s == "" {
			return nil
		}
		return &s
	}
	return store.Item{ID: o.id, GlobalID: text(o.globalID), Class: o.class, Name: text(o.name)}
}

func (o *object) describe() Object {
	described := Object{Kind: o.kind, Item: o.item(), Surface: o.shape.surface}
	for _, p := range o.shape.points {
		described.Points = append(described.Points, array(p))
	}
	if o.ends[0] != nil {
		described.Ends = []store.Item{o.ends[0].item(), o.ends[1].item()}
	}
	// An edge with no place of its own is at its connection, or at one of its elements.
	for _, holder := range []*object{o, o.ends[1], o.ends[0]} {
		if holder != nil && holder.shape.known() {
			center := array(holder.shape.center())
			described.Location = &center
			break
		}
	}
	return described
}

func array(p geom.Vec) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }
