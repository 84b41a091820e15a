package graphdb

import (
	"context"
	"errors"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Host runs the server, and so knows more of it than the connection tells. Its errors come from [Errorf].
type Host interface {
	// Room fails unless the server's disk takes so many more bytes.
	Room(bytes uint64) error
	// Cause tells why the server failed, where trying again will not help, and otherwise returns nil.
	Cause(ctx context.Context) error
	// Revive starts the server again if it has died, and returns how to reach it.
	Revive(ctx context.Context) (Config, error)
}

// SetHost must come before the connection is shared.
func (db *DB) SetHost(host Host) { db.host = host }

// Room is [Host.Room]. A server with no host is taken to have room.
func (db *DB) Room(bytes uint64) error {
	if db.host == nil {
		return nil
	}
	return db.host.Room(bytes)
}

// Revive has the host bring the server back, and follows it if it comes back on another port.
func (db *DB) Revive(ctx context.Context) error {
	if db.host == nil {
		return nil
	}
	now, err := db.host.Revive(ctx)
	before := db.link.Load()
	if err != nil || now.URI == before.uri && now.Password == before.password {
		return err
	}
	moved, err := connect(ctx, now)
	if err != nil {
		return err
	}
	if !db.link.CompareAndSwap(before, moved) {
		return moved.driver.Close(ctx)
	}
	return before.driver.Close(ctx)
}

// cause returns the host's reason for a failure, if it has one.
func (db *DB) cause(ctx context.Context, err error) error {
	if db.host == nil || ctx.Err() != nil || !serverFailed(err) {
		return nil
	}
	return db.host.Cause(ctx)
}

// serverFailed reports whether the server has gone, or has given up writing and waits to be restarted.
func serverFailed(err error) bool {
	if server, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return cannotWrite(server) || strings.HasSuffix(server.Code, ".DatabaseUnavailable")
	}
	return err != nil && passing(err)
}

func cannotWrite(server *neo4j.Neo4jError) bool {
	return strings.HasSuffix(server.Code, ".TransactionLogError") || strings.Contains(server.Msg, "needs to be restarted") ||
		strings.HasSuffix(server.Code, ".TransactionCommitFailed") && strings.Contains(server.Msg, "Could not apply")
}
