package api

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"net/http"
	"regexp"
	"runtime/debug"
	"slices"
	"time"
)

const (
	// stallTimeout is how long a client may send nothing of a body, or take nothing of a reply. A limit on the
	// whole request would cut off large uploads and downloads instead.
	stallTimeout = 30 * time.Second
	writeChunk   = 64 << 10
)

var requestID = regexp.MustCompile(`^[\w.:-]{1,64}$`)

// exchange is the ResponseWriter of one request, and gathers what its log line needs.
type exchange struct {
	http.ResponseWriter
	id, route string
	status    int
	bytes     int
	failure   error
}

type exchangeKey struct{}

func exchangeOf(ctx context.Context) *exchange {
	e, _ := ctx.Value(exchangeKey{}).(*exchange)
	return e
}

func (e *exchange) Unwrap() http.ResponseWriter { return e.ResponseWriter }

func (e *exchange) WriteHeader(status int) {
	if e.status == 0 {
		e.status = status
		e.ResponseWriter.WriteHeader(status)
	}
}

func (e *exchange) Write(data []byte) (written int, err error) {
	e.status = cmp.Or(e.status, http.StatusOK)
	for chunk := range slices.Chunk(data, writeChunk) {
		_ = http.NewResponseController(e.ResponseWriter).SetWriteDeadline(time.Now().Add(stallTimeout))
		n, err := e.ResponseWriter.Write(chunk)
		written, e.bytes = written+n, e.bytes+n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}

// observe gives each request an id, a log line and a place in the metrics, and survives its panic.
func (s *server) observe(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		e := &exchange{ResponseWriter: w, id: r.Header.Get("X-Request-Id"), route: "unknown"}
		if !requestID.MatchString(e.id) {
			e.id = rand.Text()
		}
		w.Header().Set("X-Request-Id", e.id)
		r = r.WithContext(context.WithValue(r.Context(), exchangeKey{}, e))
		start := time.Now()
		s.metrics.inFlight.Inc()
		defer func() {
			cause := recover()
			begun := e.status != 0
			if cause != nil {
				e.failure = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
			}
			if cause != nil && !begun {
				internalProblem().write(e, r)
			}
			s.record(e, r, time.Since(start))
			if cause != nil && begun {
				panic(http.ErrAbortHandler) // so that half a reply does not pass for a whole one
			}
		}()
		next.ServeHTTP(e, r)
	})
}

// record leaves out the query string and the headers, where a token could be.
func (s *server) record(e *exchange, r *http.Request, took time.Duration) {
	status := cmp.Or(e.status, http.StatusOK)
	s.metrics.record(e.route, status, took)
	level := slog.LevelInfo
	attributes := []slog.Attr{
		slog.String("requestId", e.id), slog.String("method", r.Method), slog.String("path", r.URL.Path), slog.String("route", e.route),
		slog.Int("status", status), slog.Int("bytes", e.bytes), slog.Duration("took", took), slog.String("client", r.RemoteAddr),
	}
	if e.failure != nil {
		level, attributes = slog.LevelError, append(attributes, slog.String("error", e.failure.Error()))
	} else if slices.Contains(polledRoutes, e.route) && status == http.StatusOK {
		level = slog.LevelDebug
	}
	s.options.Logger.LogAttrs(r.Context(), level, "request", attributes...)
}
