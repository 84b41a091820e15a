package lookup

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/graphdb"
	"github.com/loadpath/loadpath/internal/memo"
	"github.com/loadpath/loadpath/store"
)

var allEdges = statement("edges")

type edgesKey int64

// edgeIndex finds a relationship by its own id or GlobalId. An index in Neo4j would tax every load for the sake of
// a rare question, so this one is built when the question is first asked.
type edgeIndex struct {
	byID, byGlobalID []edge
}

type edge struct {
	id, from int64
	globalID string
}

func (r *Reader) edges(ctx context.Context, revision store.Revision) (edgeIndex, error) {
	return memo.Get(ctx, r.cache, edgesKey(revision.Rev), func(ctx context.Context) (edgeIndex, int64, error) {
		const bytesPerEdge = 96
		var edges []edge
		err := r.stream(ctx, revision, allEdges, graphdb.Params{}, func(row []any) {
			for _, value := range graphdb.As[[]any](row[1]) {
				pair := graphdb.As[[]any](value)
				if id, ok := pair[0].(int64); ok {
					edges = append(edges, edge{id: id, from: graphdb.As[int64](row[0]), globalID: graphdb.As[string](pair[1])})
				}
			}
		})
		slices.SortFunc(edges, func(a, b edge) int { return cmp.Or(cmp.Compare(a.id, b.id), cmp.Compare(a.from, b.from)) })
		// The edges of a one-to-many relationship share its id.
		byID := slices.Clone(slices.CompactFunc(edges, func(a, b edge) bool { return a.id == b.id }))
		byGlobalID := slices.Clone(byID)
		slices.SortFunc(byGlobalID, func(a, b edge) int { return cmp.Or(strings.Compare(a.globalID, b.globalID), cmp.Compare(a.id, b.id)) })
		return edgeIndex{byID, byGlobalID}, int64(len(byID)) * bytesPerEdge, err
	})
}

func (x edgeIndex) withID(id int64) []edge {
	if i, ok := slices.BinarySearchFunc(x.byID, id, func(e edge, id int64) int { return cmp.Compare(e.id, id) }); ok {
		return x.byID[i : i+1]
	}
	return nil
}

func (x edgeIndex) withGlobalID(globalID string) []edge {
	first, _ := slices.BinarySearchFunc(x.byGlobalID, globalID, func(e edge, id string) int { return strings.Compare(e.globalID, id) })
	end := first
	for end < len(x.byGlobalID) && end-first < maxCandidates && x.byGlobalID[end].globalID == globalID {
		end++
	}
	return x.byGlobalID[first:end]
}
