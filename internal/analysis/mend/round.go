package mend

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// round finds the edits of one analysed model. Each int32 is a vertex of its frame, unless it is called a link.
type round struct {
	*frame.Frame
	plan   *Plan
	parts  *parts
	doubts []Doubt

	// These hold every link, also one that is free in all directions: it says that its two sides are meant to be apart.
	linksAt  lists.Lists // by vertex of a connection or a body
	released lists.Lists // by body: those of its links that give way

	relations map[int64][]*topology.Relation // by the id of a connection; see relationsOf
	isDamaged map[int64]bool                 // by id: its support, or a release of it, is not what the model says
	busy      map[int32]bool                 // connections that are edited already, since scopes can share them
	contacts  int                            // found so far

	mergedInto map[int32]int32
	newNodes   []topology.Connection
	newLinks   []topology.Link // whose Connection may be past the model's own, in newNodes
	newJoints  []topology.Joint
	newTypes   map[int64][2]string // by joint: relating, then related
}

func newRound(p *Plan, f *frame.Frame) *round {
	isDamaged := map[int64]bool{}
	for _, id := range f.Unread.Conditions {
		isDamaged[id] = true
	}
	return &round{
		Frame: f, plan: p, parts: newParts(f), isDamaged: isDamaged,
		busy: map[int32]bool{}, mergedInto: map[int32]int32{}, newTypes: map[int64][2]string{},
		linksAt: lists.GroupBy(int(f.Vertices()), 2*len(f.Links), func(i int32) (int32, int32) {
			if i%2 == 0 {
				return f.Body[f.Links[i/2].Member], i / 2
			}
			return f.Vertex(f.Links[i/2].Connection), i / 2
		}),
		released: lists.GroupBy(len(f.Members), len(f.Links), func(i int32) (int32, int32) {
			if releaseOf(&f.Links[i]) == nil {
				return lists.None, i
			}
			return f.Body[f.Links[i].Member], i
		}),
	}
}

func (r *round) findEdits() {
	r.removeRepeatedLinks()
	for _, scope := range r.Scopes() {
		members := slices.DeleteFunc(slices.Clone(scope.Members), func(m int32) bool { return !r.SuppliesGeometry(m) })
		sites := r.findSites(scope, members)
		if r.isOverBudget() {
			return
		}
		r.findDoubts(sites)
		links := len(r.newLinks)
		r.joinAlong(scope, members)
		// Members that are now joined along a line or a face may need no node, which the next round will tell.
		mayAddNodes := len(r.newLinks) == links
		for i := range sites {
			if s := &sites[i]; len(s.nodes) > 0 {
				r.joinAt(s)
			} else if mayAddNodes {
				r.addNode(s)
			}
		}
	}
	r.mendJoints()
}

// isOverBudget bounds the work on members that overlap in heaps, whose contacts are as many as their square.
func (r *round) isOverBudget() bool { return r.contacts > 100_000+20*int(r.Vertices()) }

func (r *round) hasLinks(vertex int32) bool {
	if vertex < r.FirstConnection {
		vertex = r.Body[vertex]
	}
	return len(r.linksAt.Of(vertex)) > 0
}

// bodiesAt returns the sorted set of those that are linked to any of the connections.
func (r *round) bodiesAt(connections ...int32) (bodies []int32) {
	for _, connection := range connections {
		for _, link := range r.linksAt.Of(connection) {
			bodies = append(bodies, r.Body[r.Links[link].Member])
		}
	}
	return lists.SortedSet(bodies)
}

func (r *round) point(node int32) geom.Vec { return r.Connection(node).Shape.Points[0] }

func (r *round) identities(vertices ...int32) []topology.Identity {
	identities := make([]topology.Identity, len(vertices))
	for i, v := range vertices {
		identities[i] = *r.Identity(v)
	}
	return identities
}

func (r *round) record(edit Edit) { r.plan.Edits = append(r.plan.Edits, edit) }

func (r *round) doubt(reason string, at geom.Vec, connections []int32) {
	r.doubts = append(r.doubts, Doubt{Reason: reason, Items: r.identities(connections...), Location: at})
}

func (r *round) isRemoved(id int64) bool {
	_, isRemoved := r.plan.Successors[id]
	return isRemoved
}

// relationsOf returns the relations that a connection is at either end of.
func (r *round) relationsOf(connection int32) []*topology.Relation {
	if r.relations == nil {
		r.relations = make(map[int64][]*topology.Relation, len(r.Connections))
		for i := range r.Connections {
			r.relations[r.Connections[i].ID] = nil
		}
		for i := range r.Relations {
			relation := &r.Relations[i]
			if relation.Type == topology.InGroup {
				continue // by far the most, and no hindrance to any edit
			}
			for _, id := range [...]int64{r.plan.survivor(relation.From), r.plan.survivor(relation.To)} {
				if known, ok := r.relations[id]; ok {
					r.relations[id] = append(known, relation)
				}
			}
		}
	}
	return r.relations[r.Identity(connection).ID]
}
