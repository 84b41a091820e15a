package harness

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/loadpath/loadpath/internal/storage/localdb"
	"github.com/loadpath/loadpath/store"
)

var (
	configured = store.Config{
		URI:      os.Getenv("LOADPATH_NEO4J_URI"),
		User:     cmp.Or(os.Getenv("LOADPATH_NEO4J_USER"), "neo4j"),
		Password: os.Getenv("LOADPATH_NEO4J_PASSWORD"),
		Database: os.Getenv("LOADPATH_NEO4J_DATABASE"),
	}
	image = cmp.Or(os.Getenv("LOADPATH_NEO4J_IMAGE"), localdb.DefaultImage)

	stopShared = func() error { return nil }
)

var shared = sync.OnceValues(func() (store.Config, error) {
	ctx := context.Background()
	if configured.URI != "" {
		return configured, nil
	}
	if engineAnswers(ctx) {
		return startContainer(ctx)
	}
	options := localdb.Options{Home: filepath.Join(scratch, "home"), Image: image}
	stopShared = func() error { return discard(ctx, options) }
	server, err := localdb.Start(ctx, options)
	return configOf(server), err
})

// Neo4j returns the server that all tests share: the one in LOADPATH_NEO4J_URI, else a container if a Docker engine
// answers, else a local server in a temporary home. It is started when it is first asked for.
func Neo4j(t testing.TB) store.Config {
	t.Helper()
	config, err := shared()
	if err != nil {
		t.Fatalf("start Neo4j for the tests: %v", err)
	}
	return config
}

// Env returns the variables that point the command at a server.
func Env(config store.Config) []string {
	return []string{
		"LOADPATH_NEO4J_URI=" + config.URI,
		"LOADPATH_NEO4J_USER=" + config.User,
		"LOADPATH_NEO4J_PASSWORD=" + config.Password,
		"LOADPATH_NEO4J_DATABASE=" + config.Database,
	}
}

func configOf(server localdb.Server) store.Config {
	return store.Config{URI: server.URI, User: server.User, Password: server.Password}
}
