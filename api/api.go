// Package api serves loadpath over HTTP: the REST API under /v1, its description at /openapi.json, the probes
// /healthz and /readyz, /metrics, and the viewer at /. docs/api.md describes the routes.
//
// The handler makes no absolute links, so it can be mounted under any prefix:
//
//	mux.Handle("/loadpath/", http.StripPrefix("/loadpath", handler))
package api

import (
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/klauspost/compress/gzhttp"

	"github.com/loadpath/loadpath/internal/answer/lookup"
	"github.com/loadpath/loadpath/internal/answer/memo"
	"github.com/loadpath/loadpath/store"
)

type server struct {
	options  Options
	store    *store.Store
	cache    *memo.Cache
	lookups  *lookup.Reader
	database *watch
	access   *access
	metrics  *metrics
	loads    chan struct{} // holds a token for each upload in progress
	repairs  chan struct{} // likewise, for each repair
	version  string        // of everything but the revision that a reply depends on

	mux  *http.ServeMux
	huma huma.API
}

// New returns the handler. It starts nothing that needs stopping; close the store when the server has stopped.
func New(st *store.Store, options Options) (http.Handler, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	s := &server{
		options: options, store: st, cache: memo.New(options.CacheSize), database: newWatch(st.Ping),
		metrics: newMetrics(), loads: make(chan struct{}, options.MaxLoads), version: replyVersion(options),
		repairs: make(chan struct{}, options.MaxLoads), mux: http.NewServeMux(),
	}
	if s.access, err = newAccess(options); err != nil {
		return nil, err
	}
	s.lookups = lookup.New(st, options.Rules, s.cache)
	s.huma = newHuma(s.mux)
	s.addRoutes()
	if err := s.addDescription(); err != nil {
		return nil, err
	}
	return s.observe(gzhttp.GzipHandler(s.dispatch())), nil
}

func (s *server) addRoutes() {
	s.addModels()
	s.addUpload()
	s.addItems()
	s.addLists()
	s.addFindings()
	s.addQueries()
	s.addDiff()
	s.addRepair()
	s.addScene()
	s.addProbes()
}
