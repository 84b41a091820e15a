package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

const (
	problemType = "application/problem+json"
	retryAfter  = "5" // seconds
	// statusClientLeft is nginx's code for the log of a reply that nobody reads.
	statusClientLeft = 499
)

// problem is an error as RFC 9457 has it.
type problem struct {
	Type      string `json:"type"`
	Title     string `json:"title"`
	Status    int    `json:"status"`
	Detail    string `json:"detail"`
	RequestID string `json:"requestId" doc:"Finds the request in the server's log."`

	Errors []fieldError `json:"errors,omitempty" doc:"Of a bad request: each parameter at fault."`
	IDs    []int64      `json:"ids,omitempty" doc:"Of a 409: the ids that the reference fits, at most 100."`
	Items  []store.Item `json:"items,omitempty" doc:"Of a 409: the same items, with class and name."`
	Line   int          `json:"line,omitempty" doc:"Of a bad file: where the fault is, if it has a place."`
	Cause  string       `json:"cause,omitempty" doc:"Of a bad file: what is wrong with it."`

	header http.Header
}

type fieldError struct {
	Location string `json:"location" example:"query.limit"`
	Message  string `json:"message"`
}

func newProblem(status int, format string, args ...any) *problem {
	return &problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: fmt.Sprintf(format, args...), header: http.Header{}}
}

func (p *problem) withHeader(name, value string) *problem {
	p.header.Set(name, value)
	return p
}

func (p *problem) Error() string             { return p.Detail }
func (p *problem) GetStatus() int            { return p.Status }
func (p *problem) GetHeaders() http.Header   { return p.header }
func (p *problem) ContentType(string) string { return problemType }

func (p *problem) write(w http.ResponseWriter, r *http.Request) {
	p.RequestID = exchangeOf(r.Context()).id
	maps.Copy(w.Header(), p.header)
	w.Header().Set("Content-Type", problemType)
	w.WriteHeader(p.Status)
	_ = json.NewEncoder(w).Encode(p) // fails only if the client has left
}

func internalProblem() *problem {
	return newProblem(http.StatusInternalServerError, "the server failed; its log has the cause under this requestId")
}

// explain gives the caller the words of an error only where the fault is the caller's. Others go to the log.
func explain(ctx context.Context, err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	if ambiguous, ok := errors.AsType[*store.AmbiguousError](err); ok {
		p := newProblem(http.StatusConflict, "%v", ambiguous)
		p.Items = ambiguous.Items
		for _, item := range ambiguous.Items {
			p.IDs = append(p.IDs, item.ID)
		}
		return p
	}
	switch {
	case errors.Is(err, store.ErrNotFound):
		return newProblem(http.StatusNotFound, "%v", err)
	case errors.Is(err, store.ErrInvalid), errors.Is(err, store.ErrLimit):
		return newProblem(http.StatusUnprocessableEntity, "%v", err)
	case errors.Is(ctx.Err(), context.Canceled):
		return newProblem(statusClientLeft, "the request was cancelled")
	}
	exchangeOf(ctx).failure = err
	for _, cause := range []error{graphdb.ErrDiskFull, graphdb.ErrOutOfMemory} {
		if errors.Is(err, cause) {
			return newProblem(http.StatusServiceUnavailable, "%v; the server's log says what to do", cause).withHeader("Retry-After", retryAfter)
		}
	}
	if errors.Is(err, store.ErrUnavailable) || ctx.Err() != nil {
		return newProblem(http.StatusServiceUnavailable, "the database is not available; try again").withHeader("Retry-After", retryAfter)
	}
	return internalProblem()
}

// finishProblem is a huma transformer. It brings huma's own refusals into our shape, without the values that they
// echo; replacing huma.NewError instead would change every other huma API in the program.
func finishProblem(ctx huma.Context, _ string, body any) (any, error) {
	if refusal, ok := body.(*huma.ErrorModel); ok {
		body = translate(refusal)
	}
	if p, ok := body.(*problem); ok {
		p.RequestID = exchangeOf(ctx.Context()).id
	}
	return body, nil
}

func translate(refusal *huma.ErrorModel) *problem {
	const shown = 10
	if refusal.Status >= http.StatusInternalServerError {
		return internalProblem()
	}
	p := newProblem(refusal.Status, "%s", refusal.Detail)
	var sentences []string
	for _, detail := range refusal.Errors[:min(len(refusal.Errors), shown)] {
		if detail != nil {
			p.Errors = append(p.Errors, fieldError{detail.Location, detail.Message})
			sentences = append(sentences, strings.TrimPrefix(detail.Location+": "+detail.Message, ": "))
		}
	}
	if p.Status == http.StatusUnsupportedMediaType {
		sentences = append(sentences, "send JSON with Content-Type: application/json")
	}
	if len(sentences) > 0 {
		p.Detail = strings.Join(sentences, "; ")
	}
	return p
}
