package graphdb

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// A read is tried again only briefly: enough to get past a stale pooled connection, not to wait for a server.
const (
	readAttempts = 3
	readPause    = 25 * time.Millisecond
	fetchSize    = 5000
	// timeoutGrace lets the server report a time-out before the client gives up on a server that says nothing.
	timeoutGrace = 3 * time.Second
)

// Params are the parameters of a statement.
type Params = map[string]any

// Query is a statement that only reads.
type Query struct {
	Text    string
	Params  Params
	Timeout time.Duration // zero for the configured one
	// Latest routes the query to a cluster's leader. It then sees what other processes committed, and through the
	// bookmark so does every later read.
	Latest bool
}

// Outcome is what a query gave besides its records.
type Outcome struct {
	Columns []string
	Summary neo4j.ResultSummary
}

// Read returns every record of a query.
func (db *DB) Read(ctx context.Context, q Query) ([]*neo4j.Record, error) {
	var records []*neo4j.Record
	_, err := db.Stream(ctx, q, func(record *neo4j.Record) error {
		records = append(records, record)
		return nil
	})
	return records, err
}

// Stream passes each record to visit, once. An error from visit ends the query and is returned as it is.
func (db *DB) Stream(ctx context.Context, q Query, visit func(*neo4j.Record) error) (Outcome, error) {
	q.Timeout = cmp.Or(q.Timeout, db.queryTimeout)
	ctx, cancel := context.WithTimeoutCause(ctx, q.Timeout+timeoutGrace,
		Errorf(ErrLimit, "the query ran longer than the limit query-timeout (%v)", q.Timeout))
	defer cancel()
	for attempt := 1; ; attempt++ {
		var visitErr error
		visited := false
		outcome, err := db.stream(ctx, q, func(record *neo4j.Record) bool {
			visited = true
			visitErr = visit(record)
			return visitErr == nil
		})
		if visitErr != nil {
			return outcome, visitErr
		}
		if err == nil || visited || attempt == readAttempts || !passing(err) || terminated(err) || errors.Is(Classify(ctx, err), ErrLimit) {
			return outcome, cmp.Or(db.cause(ctx, err), Classify(ctx, err))
		}
		if err := Pause(ctx, readPause); err != nil {
			return outcome, err
		}
	}
}

func (db *DB) stream(ctx context.Context, q Query, visit func(*neo4j.Record) bool) (outcome Outcome, err error) {
	mode := neo4j.AccessModeRead
	if q.Latest {
		mode = neo4j.AccessModeWrite
	}
	// Closing a session runs its query to the end. With ctx cancelled first, it drops the connection instead.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	session := db.session(ctx, mode, fetchSize)
	defer func() { _ = session.Close(ctx) }()

	result, err := session.Run(ctx, q.Text, q.Params, neo4j.WithTxTimeout(q.Timeout))
	if err != nil {
		return outcome, err
	}
	if outcome.Columns, err = result.Keys(); err != nil {
		return outcome, err
	}
	for result.Next(ctx) {
		if !visit(result.Record()) {
			cancel()
			return outcome, nil
		}
	}
	if err := result.Err(); err != nil {
		return outcome, err
	}
	outcome.Summary, err = result.Consume(ctx)
	return outcome, err
}
