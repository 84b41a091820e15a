package draft

import (
	"context"
	"math"
	"os"
	"time"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

const batchWait = 10 * time.Second

var (
	listDrafts  = statement("drafts")
	claimDraft  = statement("claim")
	deleteItems = statement("delete-items")
	deleteEdges = statement("delete-edges")
	deleteRest  = statement("delete-rest")
	deleteDraft = statement("delete-draft")
)

// Sweep removes the drafts whose owners have gone, and returns how many.
func Sweep(ctx context.Context, db *graphdb.DB) (int, error) {
	drafts, err := db.Read(ctx, graphdb.Query{Text: listDrafts, Latest: true})
	if err != nil {
		return 0, err
	}
	swept := 0
	for _, d := range drafts {
		rev, owner, expired := graphdb.As[int64](d.Values[0]), graphdb.As[string](d.Values[1]), d.Values[2] == true
		state := livenessOf(owner)
		if state == alive || state == elsewhere && !expired {
			continue
		}
		claimed, err := sweep(ctx, db, rev, owner, state == dead)
		if err != nil {
			return swept, err
		}
		if claimed {
			swept++
		}
	}
	return swept, nil
}

func sweep(ctx context.Context, db *graphdb.DB, rev int64, formerOwner string, isDead bool) (claimed bool, err error) {
	l := newLease(ctx, db, rev)
	defer l.release(ctx)
	claims, err := db.Exec(ctx, claimDraft, l.params(graphdb.Params{"formerOwner": formerOwner, "dead": isDead}))
	if err != nil || len(claims) == 0 {
		return false, err
	}
	if isDead {
		_ = os.Remove(lockPath(formerOwner))
	}
	if shut, err := shutOutWriters(ctx, db, rev); !shut {
		return false, err
	}
	return true, remove(ctx, db, rev)
}

// shutOutWriters waits only briefly for a batch in flight. A loader that vanished with its connection open holds its
// batch until the server times it out, and that must not hold up other loads: a later sweep will find the draft again.
func shutOutWriters(ctx context.Context, db *graphdb.DB, rev int64) (shut bool, err error) {
	waiting, cancel := context.WithTimeout(ctx, batchWait)
	defer cancel()
	if _, err = db.Exec(waiting, removeWriters, graphdb.Params{"rev": rev}); waiting.Err() != nil {
		return false, ctx.Err()
	}
	return err == nil, err
}

// remove deletes the draft's own node last, so that what an interruption leaves is still found.
func remove(ctx context.Context, db *graphdb.DB, rev int64) error {
	params := graphdb.Params{"rev": rev, "after": int64(math.MinInt64)}
	for params["after"] != nil {
		last, err := db.Exec(ctx, deleteItems, params)
		if err != nil {
			return err
		}
		params["after"] = last[0].Values[0]
	}
	for _, text := range []string{deleteEdges, deleteRest} {
		for deleted := int64(1); deleted > 0; {
			count, err := db.Exec(ctx, text, params)
			if err != nil {
				return err
			}
			deleted = graphdb.As[int64](count[0].Values[0])
		}
	}
	_, err := db.Exec(ctx, deleteDraft, params)
	return err
}
