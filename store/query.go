package store

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/screen"
)

// Table is the answer to a query, in values that encoding/json can write. A point is a list [x, y, z], a node a map
// of its properties with "labels", an edge the same with "type", and a path a list of its nodes and edges.
type Table struct {
	Columns []string `json:"columns"`
	Rows    [][]any  `json:"rows"`
	// Warnings name the labels and properties that the statement reads and the graph does not have.
	Warnings []string `json:"warnings,omitempty"`
}

// Limits bound one query. An answer that passes one is an error that matches [ErrLimit], never a shorter answer.
type Limits struct {
	Rows    int           // zero for no limit
	Bytes   int64         // roughly, as JSON; zero for no limit
	Timeout time.Duration // zero for the store's QueryTimeout
}

// Query runs a template on a revision. The values of its parameters are as for [cypher.Template.Bind].
func (s *Store) Query(ctx context.Context, revision Revision, query cypher.Template, values map[string]any, limits Limits) (Table, error) {
	return verified(ctx, s, revision, func() (Table, error) {
		params, err := s.bind(ctx, revision, query, values)
		if err != nil {
			return Table{}, err
		}
		if err := s.refuseUnchecked(ctx, revision, query); err != nil {
			return Table{}, err
		}
		table, err := s.table(ctx, query.Text, params, limits)
		if err != nil {
			return Table{}, fmt.Errorf("query %s: %w", query.Name, err)
		}
		if !query.BuiltIn {
			table.Warnings = screen.UnknownNames(query.Text, query.Own)
		}
		return table, nil
	})
}

// Cypher runs a user's own statement with $rev bound. The statement is judged by its plan before it runs, and
// anything but reading the graph is refused with [ErrInvalid]. It can read every model, and whatever else the
// database holds.
func (s *Store) Cypher(ctx context.Context, revision Revision, text string, values map[string]any, limits Limits) (Table, error) {
	text, err := cypher.Expand(text)
	if err != nil {
		return Table{}, graphdb.Errorf(ErrInvalid, "%w", err)
	}
	params := graphdb.Params{}
	maps.Copy(params, values)
	params["rev"] = revision.Rev
	return verified(ctx, s, revision, func() (Table, error) {
		if err := s.guard(ctx, text, params, limits.Timeout); err != nil {
			return Table{}, err
		}
		table, err := s.table(ctx, text, params, limits)
		table.Warnings = screen.UnknownNames(text, keysIn(slices.Collect(maps.Values(values))))
		return table, err
	})
}

func (s *Store) bind(ctx context.Context, revision Revision, template cypher.Template, values map[string]any) (graphdb.Params, error) {
	params, err := template.Bind(values)
	if err != nil {
		return nil, graphdb.Errorf(ErrInvalid, "%w", err)
	}
	for _, p := range template.Params {
		if point, ok := params[p.Name].([3]float64); ok {
			params[p.Name] = graphdb.Point(point[0], point[1], point[2])
		}
		if ref, ok := params[p.Name].(string); ok && p.Type == "item" {
			item, err := s.item(ctx, revision, ref, p.Labels)
			if err != nil {
				return nil, err
			}
			params[p.Name] = item.ID
		}
	}
	params["rev"] = revision.Rev
	return params, nil
}

func (s *Store) table(ctx context.Context, text string, params graphdb.Params, limits Limits) (Table, error) {
	table := Table{Rows: [][]any{}}
	var size int64
	outcome, err := s.db().Stream(ctx, graphdb.Query{Text: text, Params: params, Timeout: limits.Timeout}, func(record *neo4j.Record) error {
		if limits.Rows > 0 && len(table.Rows) == limits.Rows {
			return graphdb.Errorf(ErrLimit, "the answer has more rows than the limit max-rows (%d); narrow the query or raise the limit", limits.Rows)
		}
		row := graphdb.PlainList(record.Values)
		table.Rows = append(table.Rows, row)
		if limits.Bytes > 0 {
			if size += jsonSize(row); size > limits.Bytes {
				return graphdb.Errorf(ErrLimit, "the answer is larger than the limit max-bytes (%d); narrow the query or raise the limit", limits.Bytes)
			}
		}
		return nil
	})
	table.Columns = append([]string{}, outcome.Columns...)
	return table, err
}

func jsonSize(value any) int64 {
	const punctuation, number = 3, 12
	size := int64(punctuation)
	switch v := value.(type) {
	case string:
		size += int64(len(v))
	case []byte:
		size += int64(len(v)) * 4 / 3
	case []any:
		for _, element := range v {
			size += jsonSize(element)
		}
	case map[string]any:
		for key, element := range v {
			size += jsonSize(key) + jsonSize(element)
		}
	default:
		size = number
	}
	return size
}
