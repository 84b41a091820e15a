package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestExamplesAreCurrent(t *testing.T) {
	for name, want := range files() {
		got, err := os.ReadFile(filepath.Join("..", name))
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(got, want) {
			t.Errorf("examples/%s is out of date: run go generate ./examples/...", name)
		}
	}
}
