package api

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/internal/answer/lookup"
	"github.com/loadpath/loadpath/store"
)

const itemPath = modelPath + "/items/{ref}"

// row is a row of a query, by the names of its columns.
type row map[string]any

type neighborsInput struct {
	param.Item
	param.Page
	Depth int `query:"depth" minimum:"1" doc:"As for the query neighbors, which also sets the limit."`
}

type loadPathInput struct {
	param.Item
	param.Page
}

type pathInput struct {
	param.Revision
	param.Page
	From string `query:"from" required:"true" minLength:"1" maxLength:"1024" doc:"An id, a GlobalId or a name."`
	To   string `query:"to" required:"true" minLength:"1" maxLength:"1024" doc:"An id, a GlobalId or a name."`
}

func (s *server) addItems() {
	ambiguous := []int{http.StatusConflict}
	route(s, huma.Operation{
		OperationID: "get-item", Path: itemPath, Summary: "An item with its links, joints and findings; or a link or joint itself",
		Errors: ambiguous, Responses: conditionalResponses(jsonType),
	}, s.getItem)

	read(s, huma.Operation{OperationID: "list-neighbors", Path: itemPath + "/neighbors", Summary: "The rows of the query neighbors", Errors: ambiguous},
		func(ctx context.Context, in *neighborsInput, revision store.Revision) (list[row], error) {
			values := map[string]any{"item": in.Ref}
			if in.Depth != 0 {
				values["depth"] = in.Depth
			}
			return s.rows(ctx, revision, &in.Page, "neighbors", values)
		})
	read(s, huma.Operation{OperationID: "get-load-path", Path: itemPath + "/load-path", Summary: "The rows of the query load-path", Errors: ambiguous},
		func(ctx context.Context, in *loadPathInput, revision store.Revision) (list[row], error) {
			return s.rows(ctx, revision, &in.Page, "load-path", map[string]any{"item": in.Ref})
		})
	read(s, huma.Operation{OperationID: "get-path", Path: modelPath + "/path", Summary: "The rows of the query shortest-path", Errors: ambiguous},
		func(ctx context.Context, in *pathInput, revision store.Revision) (list[row], error) {
			return s.rows(ctx, revision, &in.Page, "shortest-path", map[string]any{"from": in.From, "to": in.To})
		})
}

// getItem does not go through read, which would spend a round trip on the revision.
func (s *server) getItem(ctx context.Context, in *param.Item) (*tagged[lookup.Detail], error) {
	detail, revision, err := s.lookups.Item(ctx, in.Name, in.Number, in.Ref)
	if err != nil {
		return nil, err
	}
	return unlessKept(in.IfNoneMatch, s.etag(revision), jsonType, func() (lookup.Detail, error) { return detail, nil })
}

func (s *server) rows(ctx context.Context, revision store.Revision, page *param.Page, query string, values map[string]any) (list[row], error) {
	table, err := s.query(ctx, revision, query, values)
	if err != nil {
		return list[row]{}, err
	}
	part, err := cutByOffset(s, page, revision, table.Rows)
	rows := list[row]{Items: make([]row, len(part.Items)), Next: part.Next, Revision: part.Revision}
	for i, values := range part.Items {
		rows.Items[i] = row{}
		for column, name := range table.Columns {
			rows.Items[i][name] = values[column]
		}
	}
	return rows, err
}
