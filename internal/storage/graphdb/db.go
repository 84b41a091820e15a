// Package graphdb is the one connection to Neo4j: sessions, bookmarks, time-outs, retries and the kinds of failure.
package graphdb

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"
)

const (
	// DefaultQueryTimeout bounds a read where the configuration does not.
	DefaultQueryTimeout = 2 * time.Minute
	// DefaultPatience is long enough for a server to restart or a cluster to elect a leader.
	DefaultPatience = time.Minute

	writeTimeout   = 5 * time.Minute
	connectTimeout = 5 * time.Second
)

// Config says where Neo4j is.
type Config struct {
	URI, User, Password, Database string
	QueryTimeout, Patience        time.Duration
}

// DB is safe for concurrent use. Its sessions share bookmarks, so on a cluster each reads what the others wrote.
type DB struct {
	link         atomic.Pointer[link]
	host         Host // nil for a server that others run
	database     string
	queryTimeout time.Duration
	patience     time.Duration
}

// link is a driver, with what it was made for.
type link struct {
	driver        neo4j.DriverWithContext
	uri, password string
}

// Open connects, and proves that the server answers.
func Open(ctx context.Context, c Config) (*DB, error) {
	l, err := connect(ctx, c)
	if err != nil {
		return nil, err
	}
	db := &DB{
		database:     cmp.Or(c.Database, "neo4j"),
		queryTimeout: cmp.Or(c.QueryTimeout, DefaultQueryTimeout),
		patience:     cmp.Or(c.Patience, DefaultPatience),
	}
	db.link.Store(l)
	return db, nil
}

func connect(ctx context.Context, c Config) (*link, error) {
	address, err := url.Parse(c.URI)
	if err != nil || address.Host == "" || address.User != nil {
		// The URI is not echoed, as it may hold a password.
		return nil, Errorf(ErrInvalid, "the Neo4j URI must look like bolt://HOST:7687 or neo4j+s://HOST, with no user or password in it")
	}
	auth := neo4j.NoAuth()
	if c.Password != "" {
		auth = neo4j.BasicAuth(cmp.Or(c.User, "neo4j"), c.Password, "")
	}
	driver, err := neo4j.NewDriverWithContext(c.URI, auth, func(settings *config.Config) {
		settings.UserAgent = "loadpath"
		settings.TelemetryDisabled = true
		settings.SocketConnectTimeout = connectTimeout
		settings.ConnectionAcquisitionTimeout = 2 * connectTimeout
		settings.NotificationsMinSeverity = notifications.DisabledLevel
	})
	if err != nil {
		return nil, Errorf(ErrInvalid, "Neo4j URI %s: %v", c.URI, err)
	}
	if err := driver.VerifyConnectivity(ctx); err != nil {
		_ = driver.Close(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, fmt.Errorf("connect to %s: %w", c.URI, unavailable(err))
	}
	return &link{driver, c.URI, c.Password}, nil
}

// Close ends every connection.
func (db *DB) Close(ctx context.Context) error { return db.link.Load().driver.Close(ctx) }

// Driver returns the driver and the name of the database.
func (db *DB) Driver() (neo4j.DriverWithContext, string) { return db.link.Load().driver, db.database }

func (db *DB) session(ctx context.Context, mode neo4j.AccessMode, fetchSize int) neo4j.SessionWithContext {
	driver := db.link.Load().driver
	return driver.NewSession(ctx, neo4j.SessionConfig{
		DatabaseName:    db.database,
		AccessMode:      mode,
		FetchSize:       fetchSize,
		BookmarkManager: driver.ExecuteQueryBookmarkManager(),
	})
}

// Pause waits for a time, or until ctx ends.
func Pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}
