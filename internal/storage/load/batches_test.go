package load

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/loadpath/loadpath/internal/topology"
)

// anyModel has names so long that a few items fill a batch.
func anyModel(t *rapid.T) *topology.Model {
	m := &topology.Model{}
	id := int64(0)
	next := func() topology.Identity {
		id++
		return topology.Identity{ID: id, Name: strings.Repeat("x", rapid.IntRange(0, 1).Draw(t, "heavy")*batchBytes/3)}
	}
	for range rapid.IntRange(1, 12).Draw(t, "members") {
		m.Members = append(m.Members, topology.Member{Identity: next()})
		m.Connections = append(m.Connections, topology.Connection{Identity: next()})
	}
	items, last := id, int32(len(m.Members)-1)
	for range rapid.IntRange(0, 30).Draw(t, "edges") {
		m.Links = append(m.Links, topology.Link{
			Identity: next(), Member: rapid.Int32Range(0, last).Draw(t, "member"), Connection: rapid.Int32Range(0, last).Draw(t, "connection"),
		})
		relation := next()
		m.Relations = append(m.Relations, topology.Relation{
			Identity: &relation, Type: topology.PartOf, From: rapid.Int64Range(1, items).Draw(t, "from"), To: rapid.Int64Range(1, items).Draw(t, "to"),
			Description: topology.Description{{"description": relation.Name}},
		})
	}
	return m
}

func TestBatchesRunInAnOrderThatCannotDeadlockOrMissAnEnd(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyModel(t)
		g := newGraph(m)
		spans, s := g.cut(), newSchedule(g.batches())
		made := make([]bool, len(g.nodes))
		running := map[int][]int32{}
		for len(s.waiting) > 0 || len(running) > 0 {
			if next, ok := s.take(); ok {
				ends := g.earlierEnds(spans[next])
				for _, end := range ends {
					if !made[end] || slices.Contains(slices.Concat(slices.Collect(maps.Values(running))...), end) {
						t.Fatalf("batch %d started while node %d was missing or in use", next, end)
					}
				}
				running[next] = ends
				continue
			}
			done := rapid.SampledFrom(slices.Sorted(maps.Keys(running))).Draw(t, "finished")
			delete(running, done)
			s.finish(done)
			for i := spans[done].firstNode; i < spans[done].endNode; i++ {
				made[i] = true
			}
		}
		if want := 2*len(m.Members) + 2*len(m.Links); s.written != want {
			t.Fatalf("wrote %d records, want %d", s.written, want)
		}
	})
}
