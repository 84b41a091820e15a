// Load stores an IFC file and prints its findings.
//
//	go run ./examples/library/load examples/house.ifc house
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/store"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: load FILE MODEL")
	}
	if err := load(context.Background(), os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func load(ctx context.Context, file, model string) error {
	st, err := store.Open(ctx, store.Config{URI: os.Getenv("LOADPATH_NEO4J_URI"), Password: os.Getenv("LOADPATH_NEO4J_PASSWORD")})
	if err != nil {
		return err
	}
	defer func() { _ = st.Close(ctx) }()

	result, err := ingest.File(ctx, st, file, model, ingest.Options{})
	if err != nil {
		return err
	}
	revision, err := st.Revision(ctx, result.Model, result.Revision)
	if err != nil {
		return err
	}
	catalog, err := cypher.Load()
	if err != nil {
		return err
	}
	report, err := st.Check(ctx, revision, catalog.Rules())
	if err != nil {
		return err
	}
	fmt.Printf("%s has %d members.\n", revision, revision.Counts.Members)
	for _, finding := range report.Findings {
		fmt.Printf("%s: %q\n", finding.Rule, finding.Message)
	}
	return nil
}
