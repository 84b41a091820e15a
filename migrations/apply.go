package migrations

import (
	"context"
	"errors"
	"fmt"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// ErrIncompatible matches the errors for a store that this release must not touch: one written by a newer release,
// one with another history, or one on a Neo4j that is too old.
var ErrIncompatible = errors.New("incompatible store")

var (
	statement = graphdb.Statements(files)

	readHistory   = statement("history")
	record        = statement("record")
	awaitIndexes  = statement("await-indexes")
	serverVersion = statement("server-version")
)

// Apply runs the migrations that the database lacks, and returns how many it ran. Processes may call it at once:
// one works while the others wait. A database that is up to date is only read.
func Apply(ctx context.Context, driver neo4j.DriverWithContext, database string) (int, error) {
	r := runner{driver, database}
	if pending, err := r.pending(ctx); err != nil || len(pending) == 0 {
		return 0, err
	}
	if err := r.checkServer(ctx); err != nil {
		return 0, err
	}
	applied := 0
	err := r.locked(ctx, func(ctx context.Context) error {
		pending, err := r.pending(ctx)
		if err != nil {
			return err
		}
		for _, m := range pending {
			if err := r.apply(ctx, m); err != nil {
				return fmt.Errorf("migration %d (%s): %w", m.version, m.name, err)
			}
			applied++
		}
		return nil
	})
	return applied, err
}

type runner struct {
	driver   neo4j.DriverWithContext
	database string
}

func (r runner) run(ctx context.Context, text string, params graphdb.Params) ([]*neo4j.Record, error) {
	result, err := neo4j.ExecuteQuery(ctx, r.driver, text, params, neo4j.EagerResultTransformer,
		neo4j.ExecuteQueryWithDatabase(r.database))
	if err != nil {
		return nil, graphdb.Classify(ctx, err)
	}
	return result.Records, nil
}

func (r runner) pending(ctx context.Context) ([]migration, error) {
	history, err := r.run(ctx, readHistory, nil)
	if err != nil {
		return nil, fmt.Errorf("read the store's format: %w", err)
	}
	format := 0
	for _, entry := range history {
		format = int(graphdb.As[int64](entry.Values[0]))
		if format > Latest() {
			newest := history[len(history)-1].Values[0]
			return nil, graphdb.Errorf(ErrIncompatible,
				"the store has format %v, which is newer than the format %d of this loadpath; upgrade loadpath", newest, Latest())
		}
		if format < 1 || entry.Values[1] != all()[format-1].checksum {
			return nil, graphdb.Errorf(ErrIncompatible,
				"the store's migration %d has another checksum than this loadpath's; use the build that wrote the store, or an empty database", format)
		}
	}
	return all()[format:], nil
}

func (r runner) checkServer(ctx context.Context) error {
	records, err := r.run(ctx, serverVersion, nil)
	if err != nil || len(records) == 0 {
		return err
	}
	if version := graphdb.As[string](records[0].Values[0]); tooOld(version) {
		return graphdb.Errorf(ErrIncompatible, "the server is Neo4j %s, and loadpath needs 5.26 or later", version)
	}
	return nil
}

func tooOld(version string) bool {
	var major, minor int
	_, err := fmt.Sscanf(version, "%d.%d", &major, &minor)
	return err == nil && (major < 5 || major == 5 && minor < 26)
}

func (r runner) apply(ctx context.Context, m migration) error {
	// Templates name their indexes, and fail while one is still being filled.
	for _, text := range append(m.statements(), awaitIndexes) {
		if _, err := r.run(ctx, text, nil); err != nil {
			return err
		}
	}
	_, err := r.run(ctx, record, graphdb.Params{"version": m.version, "name": m.name, "checksum": m.checksum})
	return err
}
