package api

import "testing"

func TestNewDescribesItsRoutes(t *testing.T) {
	if _, err := New(nil, Options{}); err != nil {
		t.Fatal(err)
	}
}
