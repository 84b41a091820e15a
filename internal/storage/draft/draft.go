package draft

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var (
	beginDraft    = statement("begin")
	holdWriter    = statement("hold-writer")
	holdModel     = statement("hold-model")
	publishDraft  = statement("publish")
	removeWriters = statement("remove-writers")
)

var errTaken = graphdb.Errorf(graphdb.ErrDatabase,
	"the load was out of touch for so long that another run cleared it away; nothing was changed, so run it again")

// Draft is a revision being written.
type Draft struct {
	Rev     int64
	Writers []*Writer
	model   string
	lease   *lease
}

// Begin starts a draft of a model, for so many concurrent writers. The caller must Close it.
func Begin(ctx context.Context, db *graphdb.DB, model string, writers int) (*Draft, error) {
	for {
		d := &Draft{Rev: newRev(), model: model}
		d.lease = newLease(ctx, db, d.Rev)
		begun, err := db.Exec(ctx, beginDraft, d.lease.params(graphdb.Params{"model": model, "writers": writers}))
		if err == nil && graphdb.As[int64](begun[0].Values[0]) > 0 {
			for number := range writers {
				d.Writers = append(d.Writers, &Writer{lease: d.lease, number: number})
			}
			return d, nil
		}
		d.Close(ctx)
		if err != nil {
			return nil, err
		}
		// Another load drew the same rev.
	}
}

// newRev is large, so that it matches no node of the user's own with a property of that name; rising, so that
// indexes grow at their end; and under 2^53, so that it survives JSON.
func newRev() int64 { return time.Now().UnixMilli()<<10 | rand.Int64N(1<<10) } //nolint:gosec // needs no secrecy

// Close ends the lease. A draft that was not published is then a leftover.
func (d *Draft) Close(ctx context.Context) { d.lease.release(ctx) }

// Publish makes the draft its model's current revision, and returns its number. If the current revision has the same
// fingerprint, as when two loads of one file race, it returns that one's number and published is false.
func (d *Draft) Publish(ctx context.Context, fingerprint string, properties map[string]any) (number int, published bool, err error) {
	params := d.lease.params(graphdb.Params{"model": d.model, "fingerprint": fingerprint, "properties": properties})
	err = d.lease.db.Write(ctx, func(tx graphdb.Tx) error {
		held, err := tx.Run(ctx, holdModel, params)
		if err != nil {
			return err
		}
		if len(held) == 0 {
			return errTaken
		}
		switch state := held[0].AsMap(); {
		case state["published"] == true:
			number, published = int(graphdb.As[int64](state["number"])), true
			return nil
		case state["owned"] != true:
			return errTaken
		case state["sameAs"] != nil:
			number, published = int(graphdb.As[int64](state["sameAs"])), false
			return nil
		}
		if _, err := tx.Run(ctx, removeWriters, params); err != nil {
			return err
		}
		numbered, err := tx.Run(ctx, publishDraft, params)
		if err != nil {
			return err
		}
		number, published = int(graphdb.As[int64](numbered[0].Values[0])), true
		return nil
	})
	return number, published, err
}

// Writer writes batches one after the other. Each batch also marks the writer's own node, which tells whether a
// commit with a lost answer took place, and lets a sweep shut the writer out.
type Writer struct {
	lease    *lease
	number   int
	attempts int64
}

// Write runs a statement with $rev added to its parameters, and returns its records. It commits exactly once.
func (w *Writer) Write(ctx context.Context, text string, params graphdb.Params) ([]*neo4j.Record, error) {
	params["rev"] = w.lease.rev
	var attempts []int64
	var results [][]*neo4j.Record
	var committed []*neo4j.Record
	err := w.lease.db.Write(ctx, func(tx graphdb.Tx) error {
		w.attempts++
		held, err := tx.Run(ctx, holdWriter,
			graphdb.Params{"rev": w.lease.rev, "number": w.number, "attempt": w.attempts, "earlier": append([]int64{}, attempts...)})
		if graphdb.IsDeleted(err) || err == nil && len(held) == 0 {
			return errTaken
		}
		if err != nil {
			return err
		}
		if i := slices.Index(attempts, graphdb.As[int64](held[0].Values[0])); i >= 0 {
			committed = results[i]
			return nil
		}
		if committed, err = tx.Run(ctx, text, params); err != nil {
			return err
		}
		attempts, results = append(attempts, w.attempts), append(results, committed)
		return nil
	})
	return committed, err
}
