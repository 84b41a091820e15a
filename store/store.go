package store

import (
	"context"
	"embed"
	"time"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/migrations"
)

// The kinds of error, for errors.Is.
var (
	// ErrNotFound is a model, revision, item or source file that is not stored.
	ErrNotFound = graphdb.ErrNotFound
	// ErrInvalid is a bad name, parameter or Cypher text.
	ErrInvalid = graphdb.ErrInvalid
	// ErrLimit is a query that passed a limit of time, rows, bytes or memory.
	ErrLimit = graphdb.ErrLimit
	// ErrUnavailable is a Neo4j that cannot be reached or refuses the credentials. A later call may succeed.
	ErrUnavailable = graphdb.ErrUnavailable
	// ErrDatabase is any other failure of Neo4j.
	ErrDatabase = graphdb.ErrDatabase
)

//go:embed statements
var files embed.FS

var (
	statement = graphdb.Statements(files)
	ping      = statement("ping")
)

// Config says where Neo4j is.
type Config struct {
	URI      string // bolt://, neo4j://, or either with +s or +ssc
	User     string // "neo4j" if empty
	Password string // empty for a server with no authentication
	Database string // if empty, the user's home database; or "neo4j" where that already holds a store

	QueryTimeout time.Duration // of one read; two minutes if zero
	WriteRetry   time.Duration // how long a write waits for a lost server to come back; one minute if zero
}

// Store is a connection to Neo4j. It is safe for concurrent use, and a process needs only one.
type Store struct{ handle }

// handle keeps the embedded field unexported.
type handle = graphdb.Handle

// Open connects to Neo4j and applies any migrations that it lacks.
// A store written by a newer release is refused with [migrations.ErrIncompatible].
func Open(ctx context.Context, config Config) (*Store, error) {
	db, err := graphdb.Open(ctx, graphdb.Config{
		URI: config.URI, User: config.User, Password: config.Password, Database: config.Database,
		QueryTimeout: config.QueryTimeout, Patience: config.WriteRetry,
	})
	if err != nil {
		return nil, err
	}
	if config.Database == "" {
		err = db.ChooseDatabase(ctx)
	}
	if driver, database := db.Driver(); err == nil {
		_, err = migrations.Apply(ctx, driver, database)
	}
	if err != nil {
		_ = db.Close(ctx)
		return nil, err
	}
	return &Store{graphdb.NewHandle(db)}, nil
}

// Close ends every connection.
func (s *Store) Close(ctx context.Context) error { return s.db().Close(ctx) }

// Ping reports whether the database answers.
func (s *Store) Ping(ctx context.Context) error {
	_, err := s.db().Read(ctx, graphdb.Query{Text: ping})
	return err
}

func (s *Store) db() *graphdb.DB { return graphdb.Of(s) }
