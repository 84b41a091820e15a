package store

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

const explain = "EXPLAIN "

// refusedOperators are the plan operators, by prefix, that a read-only transaction would still run.
var refusedOperators = map[string]string{
	"LoadCSV":        "LOAD CSV",
	"ProcedureCall":  "a procedure call",
	"Show":           "a SHOW command",
	"Terminate":      "a TERMINATE command",
	"Administration": "an administration command",
	"Transaction":    "CALL IN TRANSACTIONS",
}

// refusedSubqueries find the same in an operator's details. A subquery inside a CASE, a list comprehension or a
// path's predicate gets no operators of its own, and shows only there.
var refusedSubqueries = map[*regexp.Regexp]string{
	regexp.MustCompile(`(?s)\b(EXISTS|COUNT|COLLECT) \{.*\bLOAD CSV (WITH HEADERS )?FROM `): "LOAD CSV",
	regexp.MustCompile(`(?s)\b(EXISTS|COUNT|COLLECT) \{.*\bResolvedCall\(`):                 "a procedure call",
}

// guard judges a statement by its plan, because its text can hide a keyword behind escapes. What no plan is sure to
// show is then looked for among its tokens.
func (s *Store) guard(ctx context.Context, text string, params graphdb.Params, timeout time.Duration) error {
	if !utf8.ValidString(text) {
		return graphdb.Errorf(ErrInvalid, "the statement is not UTF-8")
	}
	if err := guardNesting(text); err != nil {
		return err
	}
	outcome, err := s.db().Stream(ctx, graphdb.Query{Text: explain + text, Params: params, Timeout: timeout},
		func(*neo4j.Record) error { return refuse("a statement that EXPLAIN would run") })
	switch {
	case errors.Is(err, ErrInvalid):
		return graphdb.Errorf(ErrInvalid, "%s", withoutExplain(err.Error()))
	case err != nil:
		return err
	case outcome.Summary.Plan() == nil:
		return refuse("a statement with no plan")
	}
	if err := guardPlan(outcome.Summary.Plan()); err != nil {
		return err
	}
	if outcome.Summary.StatementType() != neo4j.StatementTypeReadOnly {
		return refuse("a statement that writes or administers")
	}
	return guardTokens(text)
}

func guardPlan(plan neo4j.Plan) error {
	for prefix, what := range refusedOperators {
		if strings.HasPrefix(plan.Operator(), prefix) {
			return refuse(what)
		}
	}
	for pattern, what := range refusedSubqueries {
		if pattern.MatchString(graphdb.As[string](plan.Arguments()["Details"])) {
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

var errorPosition = regexp.MustCompile(`\(line (\d+), column (\d+) \(offset: \d+\)\)`)

// withoutExplain makes the position in Neo4j's message one in the user's own text.
func withoutExplain(message string) string {
	match := errorPosition.FindStringSubmatch(message)
	if match == nil {
		return message
	}
	column, _ := strconv.Atoi(match[2])
	if match[1] == "1" {
		column = max(1, column-len(explain))
		message = strings.Replace(message, "\n\""+explain, "\n\"", 1)
		message = strings.Replace(message, strings.Repeat(" ", len(explain))+"^", "^", 1)
	}
	return strings.Replace(message, match[0], fmt.Sprintf("(line %s, column %d)", match[1], column), 1)
}
