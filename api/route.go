package api

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/store"
)

const (
	scopeKey = "scope"
	jsonType = "application/json"
)

type reply[T any] struct{ Body T }

// tagged is a reply that cannot change, so a client may keep it.
type tagged[T any] struct {
	Status      int
	ETag        string `header:"ETag"`
	ContentType string `header:"Content-Type" hidden:"true"`
	Body        T
}

// requiring gives an operation another scope than reading.
func requiring(needed scope, op huma.Operation) huma.Operation {
	op.Metadata = map[string]any{scopeKey: needed}
	return op
}

// register adds a route, a GET unless it says otherwise. The handler may return any error.
func register[I, O any](s *server, op huma.Operation, handle func(context.Context, *I) (*O, error)) {
	op.Method = cmp.Or(op.Method, http.MethodGet)
	s.describe(&op)
	huma.Register(s.huma, op, func(ctx context.Context, in *I) (*O, error) {
		out, err := handle(ctx, in)
		if err != nil {
			return nil, explain(ctx, err)
		}
		return out, nil
	})
}

// route adds a route that waits for the database.
func route[I, O any](s *server, op huma.Operation, handle func(context.Context, *I) (*O, error)) {
	register(s, op, func(ctx context.Context, in *I) (out *O, err error) {
		err = s.database.during(ctx, func(ctx context.Context) error {
			out, err = handle(ctx, in)
			return err
		})
		return out, err
	})
}

type namesRevision[I any] interface {
	*I
	Named() *param.Revision
}

// read adds a GET whose answer depends only on its address and one revision.
func read[I any, P namesRevision[I], T any](s *server, op huma.Operation, answer func(context.Context, P, store.Revision) (T, error)) {
	readAs(s, jsonType, op, answer)
}

// readAs is read for a reply of another media type, as a []byte.
func readAs[I any, P namesRevision[I], T any](s *server, mediaType string, op huma.Operation, answer func(context.Context, P, store.Revision) (T, error)) {
	op.Responses = conditionalResponses(mediaType)
	route(s, op, func(ctx context.Context, in *I) (*tagged[T], error) {
		named := P(in).Named()
		var start *param.Position
		if paged, ok := any(in).(interface{ Paged() *param.Page }); ok {
			start = paged.Paged().Start
		}
		revision, err := s.revision(ctx, named, start)
		if err != nil {
			return nil, err
		}
		return unlessKept(named.IfNoneMatch, s.etag(revision), mediaType, func() (T, error) { return answer(ctx, in, revision) })
	})
}

// unlessKept skips the answer if the client has it already.
func unlessKept[T any](ifNoneMatch, etag, mediaType string, answer func() (T, error)) (*tagged[T], error) {
	if etagMatches(ifNoneMatch, etag) {
		return &tagged[T]{Status: http.StatusNotModified, ETag: etag}, nil
	}
	body, err := answer()
	return &tagged[T]{Status: http.StatusOK, ETag: etag, ContentType: mediaType, Body: body}, err
}

// revision is never cached, so that what another process loads or deletes shows at once.
func (s *server) revision(ctx context.Context, named *param.Revision, start *param.Position) (store.Revision, error) {
	if start == nil {
		return s.store.Revision(ctx, named.Name, named.Number)
	}
	if named.Number != 0 && named.Number != start.Number {
		return store.Revision{}, newProblem(http.StatusUnprocessableEntity, "the cursor belongs to revision %d, not %d", start.Number, named.Number)
	}
	revision, err := s.store.Revision(ctx, named.Name, start.Number)
	if errors.Is(err, store.ErrNotFound) || err == nil && revision.Rev != start.Rev {
		return revision, newProblem(http.StatusNotFound, "the cursor's revision has been deleted; start again without the cursor")
	}
	return revision, err
}
