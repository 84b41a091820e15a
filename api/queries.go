package api

import (
	"bytes"
	"context"
	"encoding/json"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

const (
	// maxQueryBody holds the GlobalIds of every member of the largest models, as a parameter.
	maxQueryBody = 16 << 20
	// untilStalled, as a route's BodyReadTimeout, leaves a slow client its time for as long as bytes arrive.
	untilStalled = -1
)

type queryRequest struct {
	Params parameters `json:"params,omitempty" nullable:"true" doc:"The query's parameters, by name."`
}

type queryInput struct {
	param.Target
	Query string `path:"name" minLength:"1" maxLength:"256" example:"orphan-connections" doc:"The query's name."`
	Body  *queryRequest
}

type cypherRequest struct {
	Query  string     `json:"query" minLength:"1" maxLength:"65536" example:"MATCH (m:Member {rev: $rev}) RETURN count(m)" doc:"One statement that reads the graph. $rev is bound."`
	Params parameters `json:"params,omitempty" nullable:"true" doc:"Its other parameters, by name."`
}

type cypherInput struct {
	param.Target
	Body cypherRequest
}

type answer struct {
	store.Table
	Revision int `json:"revision"`
}

func (s *server) addQueries() {
	register(s, huma.Operation{OperationID: "list-queries", Path: "/v1/queries", Summary: "The queries and their parameters, by name"},
		func(_ context.Context, page *param.Page) (*reply[list[cypher.Template]], error) {
			return &reply[list[cypher.Template]]{cutByName(s, page, s.options.Catalog.Queries(), func(q cypher.Template) string { return q.Name })}, nil
		})
	route(s, huma.Operation{
		OperationID: "run-query", Method: http.MethodPost, Path: modelPath + "/queries/{name}", Summary: "Run a query",
		Errors: []int{http.StatusConflict}, MaxBodyBytes: maxQueryBody, BodyReadTimeout: untilStalled,
	}, s.runQuery)
	route(s, huma.Operation{
		OperationID: "run-cypher", Method: http.MethodPost, Path: modelPath + "/cypher", Summary: "Run your own read-only Cypher",
		Description:  "Refused with 403 unless the server allows it. A statement can read every model.",
		MaxBodyBytes: maxQueryBody, BodyReadTimeout: untilStalled,
	}, s.runCypher)
}

func (s *server) runQuery(ctx context.Context, in *queryInput) (*reply[answer], error) {
	revision, err := s.store.Revision(ctx, in.Name, in.Number)
	if err != nil {
		return nil, err
	}
	var values parameters
	if in.Body != nil {
		values = in.Body.Params
	}
	table, err := s.query(ctx, revision, in.Query, values)
	return &reply[answer]{answer{table, revision.Number}}, err
}

func (s *server) query(ctx context.Context, revision store.Revision, name string, values map[string]any) (store.Table, error) {
	template, err := s.options.Catalog.Query(name)
	if err != nil {
		return store.Table{}, newProblem(http.StatusNotFound, "%v", err)
	}
	return s.store.Query(ctx, revision, template, values, s.limits())
}

func (s *server) runCypher(ctx context.Context, in *cypherInput) (*reply[answer], error) {
	if !s.options.AllowCypher {
		return nil, newProblem(http.StatusForbidden, "raw Cypher is switched off on this server; see --allow-cypher")
	}
	revision, err := s.store.Revision(ctx, in.Name, in.Number)
	if err != nil {
		return nil, err
	}
	table, err := s.store.Cypher(ctx, revision, in.Body.Query, in.Body.Params, s.limits())
	return &reply[answer]{answer{table, revision.Number}}, err
}

func (s *server) limits() store.Limits {
	return store.Limits{Rows: s.options.MaxRows, Bytes: s.options.MaxBytes}
}

// parameters keep whole numbers whole, as Cypher needs them for a LIMIT or an index into a list.
type parameters map[string]any

func (p *parameters) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	var values map[string]any
	err := decoder.Decode(&values)
	typeNumbers(values)
	*p = values
	return err
}

func typeNumbers(value any) any {
	switch v := value.(type) {
	case json.Number:
		if whole, err := v.Int64(); err == nil {
			return whole
		}
		number, _ := v.Float64() // huma has refused those that are out of range
		return number
	case []any:
		for i := range v {
			v[i] = typeNumbers(v[i])
		}
	case map[string]any:
		for key := range v {
			v[key] = typeNumbers(v[key])
		}
	}
	return value
}
