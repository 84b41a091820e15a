package api

import (
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// metrics has a registry of its own, so that a program may hold several handlers. No label takes a client's text.
type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.CounterVec
	duration *prometheus.HistogramVec
	inFlight prometheus.Gauge
	loading  prometheus.Gauge
}

func newMetrics() *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	return &metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{
			Name: "loadpath_http_requests_total", Help: "Requests answered.",
		}, []string{"route", "status"}),
		duration: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "loadpath_http_request_duration_seconds", Help: "Time to answer a request.",
			Buckets: []float64{0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 2.5, 10, 30, 120},
		}, []string{"route"}),
		inFlight: add.NewGauge(prometheus.GaugeOpts{Name: "loadpath_http_requests_in_flight", Help: "Requests being answered."}),
		loading:  add.NewGauge(prometheus.GaugeOpts{Name: "loadpath_loads_in_flight", Help: "Uploads being received or loaded."}),
	}
}

func (m *metrics) record(route string, status int, took time.Duration) {
	m.inFlight.Dec()
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.duration.WithLabelValues(route).Observe(took.Seconds())
}
