package scene

import (
	"cmp"
	"context"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/errgroup"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

const (
	// itemsPerBundle is few enough to unpack at a click, and enough to compress well.
	itemsPerBundle    = 2000
	concurrentBundles = 4
)

var (
	readDetails = statement("details")
	readIDs     = statement("ids")
)

// Details are an item's properties, and the edges that start at it.
type Details struct {
	Properties map[string]any `json:"properties"`
	Edges      []Edge         `json:"edges"`
}

// Edge leads to another item. Only links, joints and other connections of elements bring their properties.
type Edge struct {
	Type       string         `json:"type"`
	To         int64          `json:"to"`
	Class      string         `json:"class"`
	Name       string         `json:"name,omitempty"`
	Properties map[string]any `json:"properties,omitempty"`
}

// ReadDetails returns the details of items by their id. Ids that no item has are left out.
func ReadDetails(ctx context.Context, st *store.Store, revision store.Revision, ids []int64) (map[int64]Details, error) {
	found := make(map[int64]Details, len(ids))
	query := graphdb.Query{Text: readDetails, Params: graphdb.Params{"rev": revision.Rev, "ids": ids}}
	_, err := graphdb.Of(st).Stream(ctx, query, func(record *neo4j.Record) error {
		for _, row := range graphdb.PlainList(list(record.Values[0])) {
			found[integer(list(row)[0])] = decodeDetails(list(row))
		}
		return nil
	})
	return found, whole(ctx, st, revision, err)
}

func decodeDetails(row []any) Details {
	details := Details{Properties: properties(row[1]), Edges: []Edge{}}
	delete(details.Properties, "rev")
	for _, value := range list(row[2]) {
		fields := list(value)
		details.Edges = append(details.Edges, Edge{text(fields[0]), integer(fields[1]), text(fields[2]), text(fields[3]), properties(fields[4])})
	}
	slices.SortFunc(details.Edges, func(a, b Edge) int {
		return cmp.Or(cmp.Compare(a.Type, b.Type), cmp.Compare(a.To, b.To), cmp.Compare(integer(a.Properties["id"]), integer(b.Properties["id"])))
	})
	return details
}

// Bundle holds the details of the items from one id up to the next bundle's.
type Bundle struct {
	FirstID int64
	Data    []byte // the JSON of what [ReadDetails] returns, compressed with gzip
}

// ReadBundles returns the details of every item of a revision, for a page that has no server to ask.
func ReadBundles(ctx context.Context, st *store.Store, revision store.Revision) ([]Bundle, error) {
	records, err := graphdb.Of(st).Read(ctx, graphdb.Query{Text: readIDs, Params: graphdb.Params{"rev": revision.Rev}})
	if err := whole(ctx, st, revision, err); err != nil {
		return nil, err
	}
	ids := graphdb.AsList[int64](records[0].Values[0])
	slices.Sort(ids)
	chunks := slices.Collect(slices.Chunk(ids, itemsPerBundle))

	bundles := make([]Bundle, len(chunks))
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(concurrentBundles)
	for i, chunk := range chunks {
		group.Go(func() error {
			details, err := ReadDetails(running, st, revision, chunk)
			if err != nil {
				return err
			}
			bundles[i].FirstID = chunk[0]
			bundles[i].Data, err = PackJSON(details)
			return err
		})
	}
	return bundles, group.Wait()
}
