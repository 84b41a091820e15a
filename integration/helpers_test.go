package integration

import (
	"bytes"
	"context"
	"sync"
	"testing"
	"time"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/store"
)

var sharedStore struct {
	once  sync.Once
	store *store.Store
	err   error
}

// testStore is one connection to the shared server, for all tests.
func testStore(t testing.TB) *store.Store {
	t.Helper()
	config := harness.Neo4j(t)
	sharedStore.once.Do(func() { sharedStore.store, sharedStore.err = store.Open(context.Background(), config) })
	return must(sharedStore.store, sharedStore.err)(t)
}

// openStore is a connection of the test's own, which ends with it.
func openStore(t *testing.T, config store.Config) *store.Store {
	t.Helper()
	st := must(store.Open(t.Context(), config))(t)
	t.Cleanup(func() { _ = st.Close(context.WithoutCancel(t.Context())) })
	return st
}

// must ends the test on an error: value := must(call())(t).
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

var builtIn = sync.OnceValues(func() (*cypher.Catalog, error) { return cypher.Load() })

// loadFile stores a file as a model of its own.
func loadFile(t testing.TB, path string) store.Revision {
	t.Helper()
	result := must(ingest.File(t.Context(), testStore(t), path, harness.ModelName(t), ingest.Options{}))(t)
	return must(testStore(t).Revision(t.Context(), result.Model, result.Revision))(t)
}

// loadBytes stores the content of a file as a model of its own.
func loadBytes(t testing.TB, data []byte) store.Revision {
	t.Helper()
	return loadAs(t, testStore(t), harness.ModelName(t), data)
}

// loadAs stores the content of a file as the next revision of a model.
func loadAs(t testing.TB, st *store.Store, model string, data []byte) store.Revision {
	t.Helper()
	result := must(ingest.Reader(t.Context(), st, bytes.NewReader(data), "test.ifc", model, ingest.Options{}))(t)
	return must(st.Revision(t.Context(), model, result.Revision))(t)
}

// rows runs a statement with $rev bound.
func rows(t testing.TB, revision store.Revision, text string) [][]any {
	t.Helper()
	return must(testStore(t).Cypher(t.Context(), revision, text, nil, store.Limits{}))(t).Rows
}

func queryTable(t testing.TB, revision store.Revision, name string, params map[string]any) store.Table {
	t.Helper()
	query := must(must(builtIn())(t).Query(name))(t)
	return must(testStore(t).Query(t.Context(), revision, query, params, store.Limits{}))(t)
}

// queryRows runs a built-in query.
func queryRows(t testing.TB, revision store.Revision, name string, params map[string]any) [][]any {
	t.Helper()
	return queryTable(t, revision, name, params).Rows
}

// findings runs the named rules, or all.
func findings(t testing.TB, revision store.Revision, names ...string) []store.Finding {
	t.Helper()
	rules := must(must(builtIn())(t).Select(cypher.Selection{Only: names}))(t)
	return must(testStore(t).Check(t.Context(), revision, rules))(t).Findings
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(5 * time.Minute); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}
