package api

import (
	"testing"

	"github.com/loadpath/loadpath/store"
)

func TestNewDescribesItsRoutes(t *testing.T) {
	if _, err := New(&store.Store{}, Options{}); err != nil {
		t.Fatal(err)
	}
}
