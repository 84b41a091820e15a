package diff

import (
	"context"
	"embed"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

//go:embed statements
var files embed.FS

var statement = graphdb.Statements(files)

// readings has the nodes first, since edges refer to them.
var readings = []struct {
	kind Kind
	text string
}{
	{Member, statement("members")},
	{Connection, statement("connections")},
	{Wall, statement("walls")},
	{otherElement, statement("other-elements")},
	{Link, statement("links")},
	{Joint, statement("joints")},
}

func load(ctx context.Context, st *store.Store, revision store.Revision) (*graph, error) {
	g := newGraph()
	err := g.read(ctx, graphdb.Of(st), revision.Rev)
	if err != nil && !graphdb.MayBeDeletion(err) {
		return nil, err
	}
	if gone := st.Verify(ctx, revision); gone != nil {
		return nil, gone
	}
	g.sort()
	return g, err
}

func (g *graph) read(ctx context.Context, db *graphdb.DB, rev int64) error {
	for _, reading := range readings {
		_, err := db.Stream(ctx, graphdb.Query{Text: reading.text, Params: graphdb.Params{"rev": rev}}, func(record *neo4j.Record) error {
			properties := graphdb.As[map[string]any](record.Values[0])
			if len(record.Values) == 1 {
				g.addNode(reading.kind, properties)
			} else {
				g.addEdge(reading.kind, properties, graphdb.As[int64](record.Values[1]), graphdb.As[int64](record.Values[2]))
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
