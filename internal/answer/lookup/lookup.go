// Package lookup answers the small questions that a service is asked many times: one item with its links, joints
// and findings, and a page of a list. What it must derive from a whole revision, it derives once and keeps.
package lookup

import (
	"context"
	"embed"
	"errors"

	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/answer/memo"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

const rememberedRevisions = 1024

//go:embed statements
var files embed.FS

var statement = graphdb.Statements(files)

// Reader is safe for concurrent use.
type Reader struct {
	store *store.Store
	db    *graphdb.DB
	rules []cypher.Rule
	cache *memo.Cache
	// lastSeen holds guesses, which the statement that uses one confirms.
	lastSeen *lru.Cache[revisionName, store.Revision]
	convoy   *convoy[nodeQuery, nodeAnswer]
}

type revisionName struct {
	model  string
	number int // 0 for the current one
}

// New returns a Reader whose findings are those of rules.
func New(st *store.Store, rules []cypher.Rule, cache *memo.Cache) *Reader {
	lastSeen, _ := lru.New[revisionName, store.Revision](rememberedRevisions)
	r := &Reader{store: st, db: graphdb.Of(st), rules: rules, cache: cache, lastSeen: lastSeen}
	r.convoy = newConvoy(r.fetchNodes)
	return r
}

// stream reads from a revision, and fails if that was deleted meanwhile.
func (r *Reader) stream(ctx context.Context, revision store.Revision, text string, params graphdb.Params, visit func(row []any)) error {
	params["rev"] = revision.Rev
	_, err := r.db.Stream(ctx, graphdb.Query{Text: text, Params: params}, func(record *neo4j.Record) error {
		visit(record.Values)
		return nil
	})
	if err != nil && !graphdb.MayBeDeletion(err) {
		return err
	}
	if gone := r.store.Verify(ctx, revision); gone != nil {
		return gone
	}
	return NotTheCallers(err)
}

// NotTheCallers blames the database for a refused statement, since no part of its text came from the caller.
func NotTheCallers(err error) error {
	if errors.Is(err, store.ErrInvalid) {
		return graphdb.Errorf(store.ErrDatabase, "%s", err.Error())
	}
	return err
}
