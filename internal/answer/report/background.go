package report

import (
	"context"
	"embed"
	"strings"
	"time"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

//go:embed statements
var files embed.FS

var (
	statement     = graphdb.Statements(files)
	findEnds      = statement("ends")
	findFirstLoad = statement("first-load")
)

// Background is what BCF needs of the store, beyond the findings.
type Background struct {
	// Ends are the GlobalIds at the ends of the links and joints that the findings name, by the id of each.
	Ends map[int64][]string
	// FirstLoad is the model's, and dates its topics. When each finding first showed is not stored, and a topic's
	// date must not change.
	FirstLoad time.Time
}

// Background reads it.
func (c *Check) Background(ctx context.Context, st *store.Store) (b Background, err error) {
	records, err := graphdb.Of(st).Read(ctx, graphdb.Query{Text: findFirstLoad, Params: graphdb.Params{"model": c.Model}})
	if err != nil {
		return b, err
	}
	b.FirstLoad = graphdb.As[time.Time](records[0].Values[0])
	b.Ends, err = c.ends(ctx, st)
	return b, err
}

// earliest passes over a time that is not set.
func earliest(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

func isRelationship(item store.Item) bool { return strings.HasPrefix(item.Class, "IfcRel") }

func (c *Check) ends(ctx context.Context, st *store.Store) (map[int64][]string, error) {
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
