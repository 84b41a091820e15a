package api

import (
	"context"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

// polledRoutes would fill the log, so their successes are logged at the debug level.
var polledRoutes = []string{"health", "ready", "metrics"}

type probe struct {
	Status string `json:"status" example:"ok"`
}

func (s *server) addProbes() {
	register(s, requiring(public, huma.Operation{OperationID: "health", Path: "/healthz", Summary: "Whether the server runs"}),
		func(context.Context, *struct{}) (*reply[probe], error) {
			return &reply[probe]{probe{"ok"}}, nil
		})
	register(s, requiring(public, huma.Operation{OperationID: "ready", Path: "/readyz", Summary: "Whether the database answers"}),
		func(ctx context.Context, _ *struct{}) (*reply[probe], error) {
			return &reply[probe]{probe{"ok"}}, s.database.check(ctx)
		})

	scrape := promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{DisableCompression: true})
	register(s, huma.Operation{
		OperationID: "metrics", Path: "/metrics", Summary: "Prometheus metrics",
		Responses: map[string]*huma.Response{"200": {Content: map[string]*huma.MediaType{"text/plain": {}}}},
	}, func(context.Context, *struct{}) (*huma.StreamResponse, error) {
		return &huma.StreamResponse{Body: func(ctx huma.Context) {
			r, w := humago.Unwrap(ctx)
			scrape.ServeHTTP(w, r)
		}}, nil
	})
}
