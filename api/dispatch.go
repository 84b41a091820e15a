package api

import (
	"cmp"
	"io"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/loadpath/loadpath/web"
)

// endpoint is a route behind its checks.
type endpoint struct {
	name   string // for logs and metrics
	needed scope
	handle http.HandlerFunc
}

func (e *endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) { e.handle(w, r) }

// adapter puts huma's operations on a mux as endpoints.
type adapter struct{ *http.ServeMux }

func (a adapter) Handle(op *huma.Operation, handle func(huma.Context)) {
	needed, ok := op.Metadata[scopeKey].(scope)
	if !ok {
		needed = readScope
	}
	a.ServeMux.Handle(op.Method+" "+op.Path, &endpoint{op.OperationID, needed, func(w http.ResponseWriter, r *http.Request) {
		if op.BodyReadTimeout == untilStalled {
			r.Body = io.NopCloser(impatientReader{r.Body, http.NewResponseController(w)})
		}
		handle(humago.NewContext(op, r, w))
	}})
}

func (s *server) dispatch() http.Handler {
	viewer := web.Handler()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		var refusal *problem
		if s.isViewer(r) {
			exchangeOf(r.Context()).route = "viewer"
			if refusal = s.access.checkHost(r); refusal == nil {
				viewer.ServeHTTP(w, r)
			}
		} else {
			refusal = s.serveAPI(w, r)
		}
		if refusal != nil {
			refusal.write(w, r)
		}
	})
}

// isViewer is true of the viewer's files, which hold no data, so that a link from any page may open them.
func (s *server) isViewer(r *http.Request) bool {
	if r.Method != http.MethodGet && r.Method != http.MethodHead || strings.HasPrefix(r.URL.Path+"/", "/v1/") {
		return false
	}
	return s.find(r) == nil
}

func (s *server) serveAPI(w http.ResponseWriter, r *http.Request) *problem {
	w.Header().Set("Cache-Control", "private, no-cache")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	found := s.find(r)
	needed := readScope
	if found != nil {
		exchangeOf(r.Context()).route, needed = found.name, found.needed
	}
	// An orchestrator's probes call a container by its address.
	if needed != public || len(s.access.tokens) == 0 {
		if refusal := s.access.checkHost(r); refusal != nil {
			return refusal
		}
	}
	if refusal := s.access.checkOrigin(w, r); refusal != nil || answerPreflight(w, r) {
		return refusal
	}
	if found == nil {
		return s.noRoute(r)
	}
	if refusal := cmp.Or(s.access.checkToken(r, needed), checkAddress(r.URL)); refusal != nil {
		return refusal
	}
	s.mux.ServeHTTP(w, r)
	return nil
}

func (s *server) find(r *http.Request) *endpoint {
	// The mux would redirect such a path, and lose the prefix that the handler is mounted under.
	if escaped := r.URL.EscapedPath(); path.Clean(escaped) != escaped {
		return nil
	}
	handler, _ := s.mux.Handler(r)
	found, _ := handler.(*endpoint)
	return found
}

func (s *server) noRoute(r *http.Request) *problem {
	allowed := slices.DeleteFunc([]string{http.MethodGet, http.MethodHead, http.MethodPost, http.MethodDelete}, func(method string) bool {
		return s.find(&http.Request{Method: method, URL: r.URL, Host: r.Host}) == nil
	})
	if len(allowed) == 0 {
		return newProblem(http.StatusNotFound, "no route has this path; openapi.json lists them")
	}
	return newProblem(http.StatusMethodNotAllowed, "this path takes %s", strings.Join(allowed, ", ")).
		withHeader("Allow", strings.Join(allowed, ", "))
}

// checkAddress refuses what would otherwise be dropped in silence, or sent to Neo4j unchecked.
func checkAddress(address *url.URL) *problem {
	if !utf8.ValidString(address.Path) {
		return newProblem(http.StatusBadRequest, "the path is not UTF-8")
	}
	query, err := url.ParseQuery(address.RawQuery)
	if err != nil {
		return newProblem(http.StatusBadRequest, "the query string is malformed: %v", err)
	}
	for name, values := range query {
		switch {
		case len(values) > 1:
			return newProblem(http.StatusUnprocessableEntity, "the parameter %q is given more than once; where it takes a list, use commas", name)
		case !utf8.ValidString(values[0]):
			return newProblem(http.StatusBadRequest, "the parameter %q is not UTF-8", name)
		case values[0] == "" && name != "cursor":
			return newProblem(http.StatusUnprocessableEntity, "the parameter %q is empty; give it a value or leave it out", name)
		}
	}
	return nil
}
