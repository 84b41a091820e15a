package lookup

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/answer/memo"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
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
		var byID []edge
		err := r.stream(ctx, revision, allEdges, graphdb.Params{}, func(row []any) {
			for _, e := range graphdb.AsList[[]any](row[0]) {
				byID = append(byID, edge{id: graphdb.As[int64](e[0]), from: graphdb.As[int64](e[1]), globalID: graphdb.As[string](e[2])})
			}
		})
		slices.SortFunc(byID, func(a, b edge) int { return cmp.Compare(a.id, b.id) })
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
