package api

import (
	"context"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/internal/answer/lookup"
	"github.com/loadpath/loadpath/internal/answer/memo"
	"github.com/loadpath/loadpath/store"
)

type diffInput struct {
	param.Model
	From        int    `query:"from" minimum:"1" doc:"The earlier revision; without it, the last one stored before to."`
	To          int    `query:"to" minimum:"1" doc:"The later revision; without it, the current one."`
	IfNoneMatch string `header:"If-None-Match" doc:"The ETag of an earlier reply."`
}

type diffKey struct{ from, to int64 }

func (s *server) addDiff() {
	route(s, huma.Operation{
		OperationID: "get-diff", Path: modelPath + "/diff", Summary: "What changed between two revisions",
		Responses: conditionalResponses(jsonType),
	}, s.getDiff)
}

func (s *server) getDiff(ctx context.Context, in *diffInput) (*tagged[diff.Diff], error) {
	to, err := s.store.Revision(ctx, in.Name, in.To)
	if err != nil {
		return nil, err
	}
	var from store.Revision
	if in.From == 0 {
		from, err = s.revisionBefore(ctx, to)
	} else {
		from, err = s.store.Revision(ctx, in.Name, in.From)
	}
	if err != nil {
		return nil, err
	}
	return unlessKept(in.IfNoneMatch, s.etag(from, to), jsonType, func() (diff.Diff, error) {
		return memo.Get(ctx, s.cache, diffKey{from.Rev, to.Rev}, func(ctx context.Context) (diff.Diff, int64, error) {
			const bytesPerRow = 1024
			d, err := diff.Revisions(ctx, s.store, from, to, s.options.Rules)
			rows := 1 + len(d.Added) + len(d.Removed) + len(d.Changed) + len(d.Findings.New) + len(d.Findings.Fixed) + len(d.Findings.Unchecked)
			return d, int64(rows) * bytesPerRow, lookup.NotTheCallers(err)
		})
	})
}

func (s *server) revisionBefore(ctx context.Context, later store.Revision) (store.Revision, error) {
	revisions, err := s.store.Revisions(ctx, later.Model)
	if err != nil {
		return store.Revision{}, err
	}
	for _, revision := range slices.Backward(revisions) {
		if revision.Number < later.Number {
			return revision, nil
		}
	}
	return store.Revision{}, newProblem(http.StatusNotFound, "no revision before %s is stored", later)
}
