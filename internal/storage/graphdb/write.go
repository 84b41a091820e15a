package graphdb

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Tx is an open transaction.
type Tx struct{ tx neo4j.ExplicitTransaction }

// Run runs a statement and returns its records.
func (t Tx) Run(ctx context.Context, text string, params Params) ([]*neo4j.Record, error) {
	result, err := t.tx.Run(ctx, text, params)
	if err != nil {
		return nil, err
	}
	return result.Collect(ctx)
}

// Write runs work in a transaction, and again after a deadlock, a lost connection or a restart, for as long as its
// patience lasts. A commit whose answer was lost counts as failed, so work must do no harm when it has already been
// committed. Errors of work's own must come from Errorf, or they are taken for the network's.
func (db *DB) Write(ctx context.Context, work func(Tx) error) error {
	var giveUp time.Time
	for pause := 10 * time.Millisecond; ; pause = min(2*pause, time.Second) {
		if err := db.Room(0); err != nil {
			return err
		}
		err := db.write(ctx, work)
		if cause := db.cause(ctx, err); cause != nil {
			return cause
		}
		if giveUp.IsZero() {
			giveUp = time.Now().Add(db.patience)
		}
		revivable := db.host != nil && ctx.Err() == nil && serverFailed(err)
		if err == nil || !passing(err) && !revivable || time.Now().After(giveUp) {
			return classifyWrite(ctx, err)
		}
		if revivable {
			// Where that fails for want of room, the next round says so. Otherwise someone else may start it.
			_ = db.Revive(ctx)
		}
		if err := Pause(ctx, pause/2+rand.N(pause)); err != nil { //nolint:gosec // jitter needs no secrecy
			return err
		}
	}
}

// classifyWrite blames the database for a refused write, since its text is ours and not the caller's.
func classifyWrite(ctx context.Context, err error) error {
	classified := Classify(ctx, err)
	if neo4j.IsNeo4jError(err) && (errors.Is(classified, ErrInvalid) || errors.Is(classified, ErrLimit)) {
		return Errorf(ErrDatabase, "Neo4j refused a write: %w", err)
	}
	return classified
}

// Exec is Write for a single statement.
func (db *DB) Exec(ctx context.Context, text string, params Params) (records []*neo4j.Record, err error) {
	err = db.Write(ctx, func(tx Tx) error {
		records, err = tx.Run(ctx, text, params)
		return err
	})
	return records, err
}

func (db *DB) write(ctx context.Context, work func(Tx) error) error {
	session := db.session(ctx, neo4j.AccessModeWrite, neo4j.FetchAll)
	defer func() { _ = session.Close(ctx) }() // also rolls back
	tx, err := session.BeginTransaction(ctx, neo4j.WithTxTimeout(writeTimeout))
	if err != nil {
		return err
	}
	if err := work(Tx{tx}); err != nil {
		return err
	}
	return tx.Commit(ctx)
}
