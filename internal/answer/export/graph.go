package export

import (
	"cmp"
	"context"
	"embed"
	"iter"
	"maps"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

//go:embed statements
var files embed.FS

var (
	statement      = graphdb.Statements(files)
	nodePage       = statement("nodes")
	edgePage       = statement("edges")
	nodeProperties = statement("node-properties")
	edgeProperties = statement("edge-properties")
)

const pageSize = 5000

type node struct {
	ID         int64          `json:"id"`
	Labels     []string       `json:"labels"`
	Properties map[string]any `json:"properties"`
}

type edge struct {
	From       int64          `json:"from"`
	To         int64          `json:"to"`
	Type       string         `json:"type"`
	Properties map[string]any `json:"properties"`
}

// propertyTypes gives each property's GraphML type, by name.
type propertyTypes map[string]string

// names puts the identity first.
func (t propertyTypes) names() []string {
	rank := func(name string) int { return -slices.Index([]string{"name", "class", "globalId", "id"}, name) }
	return slices.SortedFunc(maps.Keys(t), func(a, b string) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b)) })
}

// add widens the type of a property that has several.
func (t propertyTypes) add(name, kind string) {
	switch had := t[name]; {
	case had == "" || had == kind:
		t[name] = kind
	case had == "long" && kind == "double" || had == "double" && kind == "long":
		t[name] = "double"
	default:
		t[name] = "string"
	}
}

// Graph is a revision's graph, ready to be written.
type Graph struct {
	revision store.Revision
	// nodes are in order of id, and edges in order of the id that they leave. An error is the last thing yielded.
	nodes iter.Seq2[node, error]
	edges iter.Seq2[edge, error]
	types func() (nodes, edges propertyTypes, err error)
}

// Open reads nothing yet.
func Open(ctx context.Context, st *store.Store, revision store.Revision) Graph {
	r := reader{st, revision}
	return Graph{
		revision: revision,
		nodes:    paged(ctx, r, nodePage, decodeNode),
		edges:    paged(ctx, r, edgePage, decodeEdges),
		types: func() (nodes, edges propertyTypes, err error) {
			if nodes, err = r.types(ctx, nodeProperties); err == nil {
				edges, err = r.types(ctx, edgeProperties)
			}
			return nodes, edges, err
		},
	}
}

type reader struct {
	st       *store.Store
	revision store.Revision
}

// read fails if the revision was deleted meanwhile, as its records may then be a part only.
func (r reader) read(ctx context.Context, text string, params graphdb.Params) ([]*neo4j.Record, error) {
	params["rev"] = r.revision.Rev
	records, err := graphdb.Of(r.st).Read(ctx, graphdb.Query{Text: text, Params: params})
	if err != nil && !graphdb.MayBeDeletion(err) {
		return nil, err
	}
	return records, cmp.Or(r.st.Verify(ctx, r.revision), err)
}

func (r reader) types(ctx context.Context, text string) (propertyTypes, error) {
	records, err := r.read(ctx, text, graphdb.Params{})
	types := propertyTypes{}
	for _, record := range records {
		types.add(graphdb.As[string](record.Values[0]), graphdb.As[string](record.Values[1]))
	}
	delete(types, "rev")
	return types, err
}

// paged runs a statement whose rows each start with an item's id, until it has been through all items.
func paged[T any](ctx context.Context, r reader, text string, decode func(id int64, values []any) []T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for after, more := int64(-1), true; more; {
			records, err := r.read(ctx, text, graphdb.Params{"after": after, "limit": pageSize})
			if err != nil {
				var none T
				yield(none, err)
				return
			}
			for _, record := range records {
				id := graphdb.As[int64](record.Values[0])
				for _, value := range decode(id, record.Values[1:]) {
					if !yield(value, nil) {
						return
					}
				}
				after = max(after, id)
			}
			more = len(records) == pageSize
		}
	}
}

func decodeNode(id int64, values []any) []node {
	labels := graphdb.AsList[string](values[0])
	slices.Sort(labels)
	return []node{{ID: id, Labels: labels, Properties: plainProperties(values[1])}}
}

func decodeEdges(from int64, values []any) (edges []edge) {
	for _, parts := range graphdb.AsList[[]any](values[0]) {
		edges = append(edges, edge{From: from, To: graphdb.As[int64](parts[0]), Type: graphdb.As[string](parts[1]), Properties: plainProperties(parts[2])})
	}
	id := func(e edge) int64 { return graphdb.As[int64](e.Properties["id"]) }
	slices.SortFunc(edges, func(a, b edge) int {
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Type, b.Type), cmp.Compare(id(a), id(b)))
	})
	return edges
}

// plainProperties leaves out rev, which means nothing outside the store.
func plainProperties(value any) map[string]any {
	properties := graphdb.As[map[string]any](graphdb.Plain(value))
	delete(properties, "rev")
	return properties
}
