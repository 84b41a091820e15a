// Package integration tests loadpath against a real Neo4j.
package integration

import (
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }
