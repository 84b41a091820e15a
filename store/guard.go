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
	"github.com/loadpath/loadpath/internal/storage/screen"
)

const explain = "EXPLAIN "

var errRunsWhenExplained = graphdb.Errorf(ErrInvalid, "Cypher is read-only here: a statement that EXPLAIN would run is not allowed")

// guard judges a statement by its plan, because its text can hide a keyword behind escapes. What no plan is sure to
// show is then looked for among its tokens.
func (s *Store) guard(ctx context.Context, text string, params graphdb.Params, timeout time.Duration) error {
	if !utf8.ValidString(text) {
		return graphdb.Errorf(ErrInvalid, "the statement is not UTF-8")
	}
	if err := screen.Nesting(text); err != nil {
		return err
	}
	outcome, err := s.db().Stream(ctx, graphdb.Query{Text: explain + text, Params: params, Timeout: timeout},
		func(*neo4j.Record) error { return errRunsWhenExplained })
	switch {
	case errors.Is(err, ErrInvalid):
		return graphdb.Errorf(ErrInvalid, "%s", withoutExplain(err.Error()))
	case err != nil:
		return err
	}
	if err := screen.Plan(outcome.Summary); err != nil {
		return err
	}
	return screen.Words(text)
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
