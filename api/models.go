package api

import (
	"context"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/store"
)

const modelPath = "/v1/models/{model}"

func (s *server) addModels() {
	route(s, huma.Operation{OperationID: "list-models", Path: "/v1/models", Summary: "The current revision of each model, by name"}, s.listModels)
	route(s, huma.Operation{
		OperationID: "get-model", Path: modelPath, Summary: "A model's current revision, or an older one",
		Responses: conditionalResponses(jsonType),
	}, s.getModel)
	route(s, huma.Operation{OperationID: "list-revisions", Path: modelPath + "/revisions", Summary: "A model's revisions, oldest first"}, s.listRevisions)
	route(s, requiring(writeScope, huma.Operation{
		OperationID: "delete-model", Method: http.MethodDelete, Path: modelPath, Summary: "Delete a model with all its revisions",
	}), func(ctx context.Context, in *param.Model) (*struct{}, error) {
		return nil, s.store.DeleteModel(ctx, in.Name)
	})
}

func (s *server) listModels(ctx context.Context, page *param.Page) (*reply[list[store.Revision]], error) {
	models, err := s.store.Models(ctx)
	return &reply[list[store.Revision]]{cutByName(s, page, models, func(r store.Revision) string { return r.Model })}, err
}

func (s *server) getModel(ctx context.Context, in *param.Revision) (*tagged[store.Revision], error) {
	revision, err := s.store.Revision(ctx, in.Name, in.Number)
	if err != nil {
		return nil, err
	}
	etag := s.etag(revision)
	if !revision.Current { // the one thing about a revision that changes
		etag = s.etag(revision, store.Revision{})
	}
	return unlessKept(in.IfNoneMatch, etag, jsonType, func() (store.Revision, error) { return revision, nil })
}

type revisionsInput struct {
	param.Model
	param.Page
}

func (s *server) listRevisions(ctx context.Context, in *revisionsInput) (*reply[list[store.Revision]], error) {
	revisions, err := s.store.Revisions(ctx, in.Name)
	if in.Start != nil {
		revisions = slices.DeleteFunc(revisions, func(r store.Revision) bool { return int64(r.Number) <= in.Start.ID })
	}
	return &reply[list[store.Revision]]{cut(s, &in.Page, store.Revision{}, revisions, func(last store.Revision) param.Position {
		return param.Position{ID: int64(last.Number)}
	})}, err
}
