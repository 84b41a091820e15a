// Query prints the shortest chain from an item of a stored model to a support.
//
//	go run ./examples/library/query house 'Ridge 1-2'
package main

import (
	"context"
	"encoding/json"
	"log"
	"os"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: query MODEL ITEM")
	}
	table, err := loadPath(context.Background(), os.Args[1], os.Args[2])
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(table)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func loadPath(ctx context.Context, model, item string) (none store.Table, _ error) {
	catalog, err := cypher.Load()
	if err != nil {
		return none, err
	}
	query, err := catalog.Query("load-path")
	if err != nil {
		return none, err
	}
	st, err := store.Open(ctx, store.Config{URI: os.Getenv("LOADPATH_NEO4J_URI"), Password: os.Getenv("LOADPATH_NEO4J_PASSWORD")})
	if err != nil {
		return none, err
	}
	defer func() { _ = st.Close(ctx) }()
	current, err := st.Revision(ctx, model, 0)
	if err != nil {
		return none, err
	}
	return st.Query(ctx, current, query, map[string]any{"item": item}, store.Limits{Rows: 1000})
}
