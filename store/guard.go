package store

import (
	"context"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/graphdb"
)

// refusedOperators are the plan operators, by prefix, that a read-only transaction would still run.
var refusedOperators = map[string]string{
	"LoadCSV":        "LOAD CSV",
	"ProcedureCall":  "a procedure call",
	"Show":           "a SHOW command",
	"Terminate":      "a TERMINATE command",
	"Administration": "an administration command",
	"Transaction":    "CALL IN TRANSACTIONS",
}

// guard judges a statement by its plan, because its text can hide a keyword behind escapes.
func (s *Store) guard(ctx context.Context, text string, params graphdb.Params, timeout time.Duration) error {
	outcome, err := s.db().Stream(ctx, graphdb.Query{Text: "EXPLAIN " + text, Params: params, Timeout: timeout},
		func(*neo4j.Record) error { return refuse("a statement that EXPLAIN would run") })
	if err != nil {
		return err
	}
	if outcome.Summary.StatementType() != neo4j.StatementTypeReadOnly {
		return refuse("a statement that writes or administers")
	}
	if outcome.Summary.Plan() == nil {
		return refuse("a statement with no plan")
	}
	return guardPlan(outcome.Summary.Plan())
}

func guardPlan(plan neo4j.Plan) error {
	for prefix, what := range refusedOperators {
		if strings.HasPrefix(plan.Operator(), prefix) {
			return refuse(what)
		}
	}
	for _, child := range plan.Children() {
		if err := guardPlan(child); err != nil {
			return err
		}
	}
	return nil
}

func refuse(what string) error {
	return graphdb.Errorf(ErrInvalid, "Cypher is read-only here: %s is not allowed", what)
}
