package graphdb

import (
	"context"
	"errors"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// usualDatabase is the home database on most servers, and where earlier releases kept the store on all.
const usualDatabase = "neo4j"

// ChooseDatabase settles on the user's home database, unless the usual one already holds a store. Naming it once spares
// each session the look-up. It must come before any other use.
func (db *DB) ChooseDatabase(ctx context.Context) (err error) {
	db.database, err = chooseDatabase(func(database, text string) (answer, error) {
		var a answer
		db.database = database
		outcome, err := db.Stream(ctx, Query{Text: text}, func(*neo4j.Record) error {
			a.hasRows = true
			return nil
		})
		if err == nil && outcome.Summary.Database() != nil {
			a.database = outcome.Summary.Database().Name()
		}
		return a, err
	})
	return err
}

type answer struct {
	database string
	hasRows  bool
}

// chooseDatabase asks a database by its name, or the home database by "".
func chooseDatabase(ask func(database, text string) (answer, error)) (string, error) {
	home, homeErr := ask("", "RETURN 1")
	if homeErr == nil && home.database == usualDatabase {
		return usualDatabase, nil
	}
	usual, err := ask(usualDatabase, "MATCH (m:LoadpathMigration) RETURN 1 LIMIT 1")
	switch {
	case usual.hasRows:
		return usualDatabase, nil
	case err != nil && !hasCode(err, ".DatabaseNotFound") && !hasCode(err, ".Forbidden"):
		return "", err // it may hold the store, and a second must not be started beside it
	}
	return home.database, homeErr
}

func hasCode(err error, suffix string) bool {
	server, ok := errors.AsType[*neo4j.Neo4jError](err)
	return ok && strings.HasSuffix(server.Code, suffix)
}
