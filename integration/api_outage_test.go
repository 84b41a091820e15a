package integration

import (
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/Shopify/toxiproxy/v2"
	"github.com/rs/zerolog"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/integration/internal/harness"
)

// wantUnavailable asks several routes at once. A request that waited out a time-out of the store would not be
// answered before the client gives up.
func wantUnavailable(root apiClient, model string) {
	t := root.t
	root.http = &http.Client{Timeout: 30 * time.Second}
	c := root.model(model)
	var group sync.WaitGroup
	for name, ask := range map[string]func(*testing.T) apiReply{
		"readyz":   func(t *testing.T) apiReply { return root.in(t).get("/readyz") },
		"models":   func(t *testing.T) apiReply { return root.in(t).get("/v1/models") },
		"item":     func(t *testing.T) apiReply { return c.in(t).get("/items/Beam") },
		"findings": func(t *testing.T) apiReply { return c.in(t).get("/findings") },
		"upload":   func(t *testing.T) apiReply { return c.in(t).upload(portalWith("Stray")) },
		"delete":   func(t *testing.T) apiReply { return c.in(t).send(http.MethodDelete, "", nil) },
	} {
		group.Go(func() {
			t.Run(name, func(t *testing.T) {
				ask(t).wantProblem(http.StatusServiceUnavailable, "").has("detail", "the database is not available; try again").hasHeader("Retry-After", "5")
			})
		})
	}
	group.Wait()
	root.get("/healthz").want(http.StatusOK)
}

func TestAPIOutlivesAnOutage(t *testing.T) {
	model := loadBytes(t, portalWith()).Model
	config := harness.Neo4j(t)
	proxy := toxiproxy.NewProxy(toxiproxy.NewServer(toxiproxy.NewMetricsContainer(nil), zerolog.Nop()), "neo4j", "127.0.0.1:0", must(url.Parse(config.URI))(t).Host)
	must(0, proxy.Start())(t)
	t.Cleanup(proxy.Stop)
	config.URI = "bolt://" + proxy.Listen
	root := startAPI(t, openStore(t, config), api.Options{})
	wantServed := func(t *testing.T) {
		root.in(t).model(model).get("/items/Beam").want(http.StatusOK).has("revision", 1)
		root.in(t).get("/readyz").want(http.StatusOK)
	}
	wantServed(t)

	t.Run("refused", func(t *testing.T) {
		proxy.Stop()
		wantUnavailable(root.in(t), model)
		must(0, proxy.Start())(t)
		wantServed(t)
	})
	t.Run("silent", func(t *testing.T) {
		must(proxy.Toxics.AddToxicJson(strings.NewReader(`{"name": "silence", "type": "timeout", "stream": "upstream"}`)))(t)
		wantUnavailable(root.in(t), model)
		must(0, proxy.Toxics.RemoveToxic(t.Context(), "silence"))(t)
		wantServed(t)
	})
}

func TestAPILogsAndCounts(t *testing.T) {
	root := startAPI(t, testStore(t), api.Options{})
	root.get("/v1/rules", "X-Request-Id: from-the-proxy").hasHeader("X-Request-Id", "from-the-proxy")
	if id := root.get("/v1/rules", "X-Request-Id: two words").Header.Get("X-Request-Id"); id == "" || id == "two words" {
		t.Errorf("the request id is %q", id)
	}
	root.model("users-text\nforged=line").get("/items/users-text")
	root.send("USERS-TEXT", "/v1/users-text", nil)
	root.get("/users-text")

	metrics := string(root.get("/metrics").want(http.StatusOK).body)
	for _, want := range []string{
		`loadpath_http_requests_total{route="list-rules",status="200"} 2`, `loadpath_http_requests_total{route="get-item",status="404"} 1`,
		`loadpath_http_requests_total{route="unknown",status="404"} 1`, `loadpath_http_request_duration_seconds_count{route="get-item"} 1`,
		"loadpath_http_requests_in_flight 1", "go_goroutines",
	} {
		if !strings.Contains(metrics, want) {
			t.Errorf("the metrics lack %s", want)
		}
	}
	if strings.Contains(strings.ToLower(metrics), "users-text") {
		t.Errorf("a label has a client's text:\n%s", metrics)
	}
	if log := root.log.String(); !strings.Contains(log, "requestId=from-the-proxy method=GET path=/v1/rules") || strings.Contains(log, "\nforged") {
		t.Errorf("the log is:\n%s", log)
	}
}
