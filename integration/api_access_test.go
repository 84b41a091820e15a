package integration

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/integration/internal/harness"
)

const (
	apiReadToken  = "read-token-of-a-test"
	apiWriteToken = "write-token-of-a-test"
	asReader      = "Authorization: Bearer " + apiReadToken
	asWriter      = "Authorization: bearer " + apiWriteToken
)

func TestAPITokens(t *testing.T) {
	root := startAPI(t, testStore(t), api.Options{ReadTokens: []string{apiReadToken}, WriteTokens: []string{apiWriteToken}})
	c := root.model(harness.ModelName(t))

	// The routes come from the description, so that a new one cannot be forgotten.
	paths := root.get("/openapi.json").has("openapi", "3.1.0").at("paths").(map[string]any)
	for path, operations := range paths {
		for method := range operations.(map[string]any) {
			reply := root.send(strings.ToUpper(method), regexp.MustCompile(`\{\w+}`).ReplaceAllString(path, "x"), nil)
			if path == "/healthz" || path == "/readyz" {
				reply.want(http.StatusOK)
			} else {
				reply.wantProblem(http.StatusUnauthorized, "Bearer").hasHeader("WWW-Authenticate", `Bearer realm="loadpath"`)
			}
		}
	}
	root.get("/").want(http.StatusOK).hasHeader("Content-Type", "text/html; charset=utf-8")
	for _, wrong := range []string{"Bearer", "Bearer " + apiReadToken[1:], "Bearer " + apiReadToken + "x", "Basic " + apiReadToken} {
		root.get("/v1/models", "Authorization: "+wrong).wantProblem(http.StatusUnauthorized, "token")
	}
	root.get("/v1/models?access_token=" + apiReadToken).want(http.StatusUnauthorized)

	c.upload(portalWith(), asReader).wantProblem(http.StatusForbidden, "only read")
	c.get("", asReader).want(http.StatusNotFound)
	c.upload(portalWith(), asWriter).want(http.StatusCreated)
	c.send(http.MethodDelete, "", nil, asReader).wantProblem(http.StatusForbidden, "only read")
	c.get("", asWriter).want(http.StatusOK)
	c.get("", asReader, "Host: loadpath.example").want(http.StatusOK)
	c.post("/queries/orphan-connections", struct{}{}, asReader).want(http.StatusOK)
	c.send(http.MethodDelete, "", nil, asWriter).want(http.StatusNoContent)
	if log := c.log.String(); strings.Contains(log, "token-of-a-test") || !strings.Contains(log, "status=401") {
		t.Errorf("the log must have the refusals and no token:\n%s", log)
	}
}

// The names here are only ever the values of headers.
func TestAPIHostsAndOrigins(t *testing.T) {
	root := startAPI(t, testStore(t), api.Options{AllowedHosts: []string{"Loadpath.example"}, AllowedOrigins: []string{"https://App.example:443/"}})
	own := "http://" + must(url.Parse(root.base))(t).Host

	for _, host := range []string{"localhost:8080", "LOCALHOST.", "[::1]:1", "127.0.0.1", "loadpath.example:443"} {
		root.get("/v1/rules", "Host: "+host).want(http.StatusOK)
	}
	for _, host := range []string{"other.example", "localhost.other.example", "127.0.0.1.other.example:80"} {
		for _, path := range []string{"/v1/rules", "/healthz", "/metrics", "/"} {
			root.get(path, "Host: "+host).wantProblem(http.StatusForbidden, "--allow-host")
		}
	}

	c := root.model(harness.ModelName(t))
	for _, headers := range [][]string{
		{"Origin: https://other.example"}, {"Origin: null"}, {"Origin: http://127.0.0.1:1"}, {"Origin: https://app.example.other.example"},
		{"Sec-Fetch-Site: cross-site"}, {"Sec-Fetch-Site: same-site", "Origin: " + own},
	} {
		root.get("/v1/rules", headers...).wantProblem(http.StatusForbidden, "--allow-origin").hasHeader("Access-Control-Allow-Origin", "")
		c.upload(portalWith(), headers...).want(http.StatusForbidden)
		c.send(http.MethodOptions, "", nil, append(headers, "Access-Control-Request-Method: DELETE")...).want(http.StatusForbidden)
		root.get("/", headers...).want(http.StatusOK)
	}
	c.get("").want(http.StatusNotFound)
	for _, headers := range [][]string{{"Origin: " + own}, {"Sec-Fetch-Site: none"}, {"Sec-Fetch-Site: same-origin", "Origin: https://proxy.example"}} {
		root.get("/v1/rules", headers...).want(http.StatusOK).hasHeader("Access-Control-Allow-Origin", "")
	}

	const listed = "https://app.example"
	guarded := startAPI(t, testStore(t), api.Options{ReadTokens: []string{apiReadToken}, AllowedHosts: []string{"loadpath.example"}, AllowedOrigins: []string{listed}})
	root.get("/v1/rules", "Origin: "+listed, "Sec-Fetch-Site: cross-site").want(http.StatusOK).hasHeader("Access-Control-Allow-Origin", listed)
	guarded.send(http.MethodOptions, "/v1/rules", nil, "Origin: "+listed, "Access-Control-Request-Method: GET").
		want(http.StatusNoContent).hasHeader("Access-Control-Allow-Origin", listed)
	guarded.get("/v1/rules", "Origin: "+listed).want(http.StatusUnauthorized).hasHeader("Access-Control-Allow-Origin", listed)
	guarded.get("/v1/rules", asReader, "Host: other.example").want(http.StatusForbidden)
	guarded.get("/readyz", "Host: container.example").want(http.StatusOK)
}
