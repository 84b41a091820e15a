package integration

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/migrations"
	"github.com/loadpath/loadpath/store"
)

var recordStore = flag.Bool("record-store", false, "record a store of the current format in testdata/stores, if there is none")

// emptied takes the data and the schema out of a server of the test's own.
func emptied(t *testing.T, config store.Config) *graphdb.DB {
	t.Helper()
	db := must(graphdb.Open(t.Context(), graphdb.Config{URI: config.URI, User: config.User, Password: config.Password}))(t)
	t.Cleanup(func() { _ = db.Close(context.WithoutCancel(t.Context())) })
	must(db.Exec(t.Context(), "MATCH (n) DETACH DELETE n", nil))(t)
	for _, drops := range []string{
		"SHOW CONSTRAINTS YIELD name RETURN 'DROP CONSTRAINT ' + name",
		"SHOW RANGE INDEXES YIELD name RETURN 'DROP INDEX ' + name",
	} {
		for _, drop := range must(db.Exec(t.Context(), drops, nil))(t) {
			must(db.Exec(t.Context(), graphdb.As[string](drop.Values[0]), nil))(t)
		}
	}
	return db
}

func TestStoreFormat(t *testing.T) {
	t.Parallel()
	config := harness.Private(t).Config
	db := emptied(t, config)
	driver, database := db.Driver()
	change := func(t *testing.T, text string) { must(db.Exec(t.Context(), text, nil))(t) }

	t.Run("racing runners apply each migration once", func(t *testing.T) {
		var applied atomic.Int64
		var runners errgroup.Group
		for range 3 {
			runners.Go(func() error {
				n, err := migrations.Apply(t.Context(), driver, database)
				applied.Add(int64(n))
				return err
			})
		}
		if err := runners.Wait(); err != nil || applied.Load() != int64(migrations.Latest()) {
			t.Fatalf("applied %d of %d migrations: %v", applied.Load(), migrations.Latest(), err)
		}
	})
	if *recordStore {
		record(t, config, db)
	}

	t.Run("a lock holds until it expires, and an unrecorded migration runs again", func(t *testing.T) {
		change(t, "MATCH (m:LoadpathMigration) WITH m ORDER BY m.version DESC LIMIT 1 DELETE m")
		change(t, "MATCH (l:LoadpathLock) SET l.owner = 'killed', l.expiresAt = timestamp() + 3600000")
		waiting, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err := migrations.Apply(waiting, driver, database)
		wantKind(t, err, context.DeadlineExceeded, "")
		change(t, "MATCH (l:LoadpathLock) SET l.expiresAt = timestamp() - 1")
		if n := must(migrations.Apply(t.Context(), driver, database))(t); n != 1 {
			t.Errorf("applied %d migrations, want 1", n)
		}
	})

	t.Run("another history is refused", func(t *testing.T) {
		change(t, "CREATE (:LoadpathMigration {version: 9999, checksum: 'x'})")
		models := startLoadpath(t, config, "models")
		if models.wantExit(t, 3); !strings.Contains(models.errOut.String(), "format 9999, which is newer") {
			t.Errorf("got %s", &models.errOut)
		}
		change(t, "MATCH (m:LoadpathMigration {version: 1}) SET m.checksum = 'edited'")
		_, err := store.Open(t.Context(), config)
		wantKind(t, err, migrations.ErrIncompatible, "migration 1 has another checksum")
	})

	if _, err := os.Stat(recordingPath(migrations.Latest())); err != nil {
		t.Errorf("record this format with `make record-store`: %v", err)
	}
	for _, path := range must(filepath.Glob("testdata/stores/*.json.gz"))(t) {
		t.Run(filepath.Base(path)+" opens whole", func(t *testing.T) { openRecording(t, config, emptied(t, config), path) })
	}
}

func recordingPath(format int) string {
	return fmt.Sprintf("testdata/stores/format-%d.json.gz", format)
}
