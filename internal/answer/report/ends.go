package report

import (
	"context"
	"embed"
	"strings"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

//go:embed statements
var files embed.FS

var findEnds = graphdb.Statements(files)("ends")

func isRelationship(item store.Item) bool { return strings.HasPrefix(item.Class, "IfcRel") }

// Ends returns the GlobalIds at the ends of the links and joints that the findings name, by the id of each.
func (c *Check) Ends(ctx context.Context, st *store.Store) (map[int64][]string, error) {
	var ids []int64
	for _, finding := range c.Findings {
		for _, item := range finding.Items {
			if isRelationship(item) {
				ids = append(ids, item.ID)
			}
		}
	}
	ends := map[int64][]string{}
	if len(ids) == 0 {
		return ends, nil
	}
	records, err := graphdb.Of(st).Read(ctx, graphdb.Query{Text: findEnds, Params: graphdb.Params{"rev": c.Rev, "ids": ids}})
	if err != nil {
		return nil, err
	}
	for _, record := range records {
		ends[graphdb.As[int64](record.Values[0])] = graphdb.AsList[string](record.Values[1])
	}
	return ends, st.Verify(ctx, c.Revision)
}
