package integration

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/store"
)

// The server is the test's own, because routing follows the advertised address, which a container's mapped port is not.
func TestLoadersAndAServerByRouting(t *testing.T) {
	t.Parallel()
	config := harness.Private(t).Config
	config.URI = strings.Replace(config.URI, "bolt://", "neo4j://", 1)
	names := []string{"east", "north", "south", "west"}
	var loaders sync.WaitGroup
	for _, name := range names {
		loaders.Go(func() {
			t.Run(name, func(t *testing.T) { loadAs(t, openStore(t, config), name, portalWith("Stray "+name)) })
		})
	}
	loaders.Wait()
	absent := config
	absent.Database = "absent"
	if _, err := store.Open(t.Context(), absent); !strings.Contains(fmt.Sprint(err), "--neo4j-database") {
		t.Errorf("a database that is not there gives %v", err)
	}
	root := startAPI(t, openStore(t, config), api.Options{})
	for _, name := range names {
		root.model(name).get("/items/Stray "+name).has("revision", 1).has("findings/*/rule", []string{"orphan-connection"})
	}
}
