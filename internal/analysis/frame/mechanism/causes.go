package mechanism

import (
	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// missingLink is two items that meet and are not joined.
type missingLink struct {
	cause    frame.Cause
	vertices [2]int32
	at       geom.Vec
}

// causes are the missing links that the layout of a frame shows, by each of their vertices.
type causes struct {
	*frame.Frame
	at map[int32][]missingLink
}

func newCauses(f *frame.Frame) *causes {
	c := &causes{f, map[int32][]missingLink{}}
	vertexOf := make(map[int64]int32, f.Vertices())
	for v := range f.Vertices() {
		vertexOf[f.Identity(v).ID] = v
	}
	for _, fact := range f.Facts {
		cause := causeOf(fact)
		if cause == 0 || fact.Location == nil {
			continue
		}
		var vertices []int32
		for _, id := range fact.Items {
			if v := vertexOf[id]; f.IsSupported(v) && (cause == frame.OrphanSupport || f.IsLinked(v)) {
				vertices = append(vertices, v)
			}
		}
		for i := 1; i < len(vertices); i++ {
			missing := missingLink{cause, [2]int32{vertices[0], vertices[i]}, *fact.Location}
			for _, v := range missing.vertices {
				c.at[c.bodyOf(v)] = append(c.at[c.bodyOf(v)], missing)
			}
		}
	}
	return c
}

func causeOf(fact topology.Fact) frame.Cause {
	switch {
	case fact.Kind == "unlinked-contact":
		return frame.UnlinkedContact
	case fact.Kind == "coincident-nodes":
		return frame.CoincidentNodes
	case fact.Kind == "near-miss":
		return frame.NearMiss
	case fact.Kind == "crossing-members" && fact.Values["atEnd"] == true:
		return frame.CrossingMembers
	case fact.Kind == "orphan-place" && fact.Values["covered"] == false:
		return frame.OrphanSupport
	}
	return 0
}

func (c *causes) bodyOf(vertex int32) int32 {
	if vertex < c.FirstConnection {
		return c.Body[vertex]
	}
	return vertex
}

// add names the missing link that the motion pulls apart most, if it pulls any apart.
func (c *causes) add(values topology.Attributes, m *motion) {
	gap := func(missing missingLink) float64 {
		a, b := m.screws[c.bodyOf(missing.vertices[0])], m.screws[c.bodyOf(missing.vertices[1])]
		if m.isSpin {
			return a.Turn.Dist(b.Turn)
		}
		return a.Shift(missing.at).Dist(b.Shift(missing.at))
	}
	var pulled []missingLink
	for v := range m.screws {
		for _, missing := range c.at[v] {
			if gap(missing) > 5*slight {
				pulled = append(pulled, missing)
			}
		}
	}
	if len(pulled) == 0 {
		return
	}
	rankAlike(pulled, gap, func(a, b missingLink) bool {
		switch {
		case a.cause != b.cause:
			return a.cause > b.cause
		case a.vertices[0] != b.vertices[0]:
			return c.Precedes(a.vertices[0], b.vertices[0])
		}
		return c.Precedes(a.vertices[1], b.vertices[1])
	})
	values["cause"], values["causeItems"] = pulled[0].cause.String(), c.IDs(pulled[0].vertices[:]...)
}
