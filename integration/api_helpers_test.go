package integration

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// apiClient calls a server, at paths below its base.
type apiClient struct {
	t    *testing.T
	base string
	http *http.Client
	log  *lockedText
}

// startAPI serves the handler on loopback, under a prefix as in someone's own server.
func startAPI(t *testing.T, st *store.Store, options api.Options) apiClient {
	t.Helper()
	log := &lockedText{}
	options.Logger = slog.New(slog.NewTextHandler(log, nil))
	if options.Rules == nil { // each rule costs a cold server its planning
		options.Rules = must(must(builtIn())(t).Select(cypher.Selection{Only: []string{"orphan-connection", "floating-part", "short-member"}}))(t)
	}
	mux := http.NewServeMux()
	mux.Handle("/prefix/", http.StripPrefix("/prefix", must(api.New(st, options))(t)))
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return apiClient{t, server.URL + "/prefix", server.Client(), log}
}

// in reports to a subtest.
func (c apiClient) in(t *testing.T) apiClient {
	c.t = t
	return c
}

func (c apiClient) model(name string) apiClient {
	c.base += "/v1/models/" + url.PathEscape(name)
	return c
}

func (c apiClient) get(path string, headers ...string) apiReply {
	c.t.Helper()
	return c.send(http.MethodGet, path, nil, headers...)
}

func (c apiClient) post(path string, body any, headers ...string) apiReply {
	c.t.Helper()
	return c.send(http.MethodPost, path, bytes.NewReader(must(json.Marshal(body))(c.t)), append(headers, "Content-Type: application/json")...)
}

func (c apiClient) upload(data []byte, headers ...string) apiReply {
	c.t.Helper()
	return c.send(http.MethodPost, "/revisions", bytes.NewReader(data), headers...)
}

func (c apiClient) send(method, path string, body io.Reader, headers ...string) apiReply {
	c.t.Helper()
	request := must(http.NewRequestWithContext(c.t.Context(), method, c.base+path, body))(c.t)
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		if request.Header.Set(name, value); name == "Host" {
			request.Host = value
		}
	}
	response, err := c.http.Do(request)
	if err != nil {
		c.t.Fatal(err)
	}
	defer response.Body.Close()
	return apiReply{c.t, response, must(io.ReadAll(response.Body))(c.t)}
}

// pages follows a list to its end, and returns a field of each item. The path must have a query.
func (c apiClient) pages(path, field string) (values []any) {
	c.t.Helper()
	for cursor := any(""); cursor != nil; {
		page := c.get(fmt.Sprint(path, "&cursor=", cursor)).want(http.StatusOK)
		values, cursor = append(values, page.at("items/*/"+field).([]any)...), page.at("next")
	}
	return values
}

type apiReply struct {
	t *testing.T
	*http.Response
	body []byte
}

func (r apiReply) want(status int) apiReply {
	r.t.Helper()
	if r.StatusCode != status {
		r.t.Fatalf("%s %s: status %d, want %d: %s", r.Request.Method, r.Request.URL, r.StatusCode, status, r.body)
	}
	return r
}

// wantProblem also wants the shape of RFC 9457, and these words in the detail.
func (r apiReply) wantProblem(status int, words string) apiReply {
	r.t.Helper()
	r.want(status).has("status", status).has("title", http.StatusText(status)).has("requestId", r.Header.Get("X-Request-Id"))
	r.hasHeader("Content-Type", "application/problem+json")
	if detail := fmt.Sprint(r.at("detail")); !strings.Contains(detail, words) {
		r.t.Errorf("%s: the detail %q lacks %q", r.Request.URL, detail, words)
	}
	return r
}

func (r apiReply) hasHeader(name, want string) apiReply {
	r.t.Helper()
	if got := r.Header.Get(name); got != want {
		r.t.Errorf("%s: %s is %q, want %q", r.Request.URL, name, got, want)
	}
	return r
}

// has compares, as JSON, the value at a path.
func (r apiReply) has(path string, want any) apiReply {
	r.t.Helper()
	wantSameJSON(r.t, r.Request.URL.String()+" at "+path, r.at(path), want)
	return r
}

// at returns the value at a path such as "links/0/id", where * is each element of a list.
func (r apiReply) at(path string) any {
	r.t.Helper()
	var value any
	if err := json.Unmarshal(r.body, &value); err != nil {
		r.t.Fatalf("%s: %v: %s", r.Request.URL, err, r.body)
	}
	return jsonAt(value, path)
}

func jsonAt(value any, path string) any {
	if path == "" {
		return value
	}
	step, rest, _ := strings.Cut(path, "/")
	list, isList := value.([]any)
	if !isList {
		object, _ := value.(map[string]any)
		return jsonAt(object[step], rest)
	}
	if i, err := strconv.Atoi(step); err == nil && i < len(list) {
		return jsonAt(list[i], rest)
	}
	each := []any{}
	for _, element := range list {
		each = append(each, jsonAt(element, rest))
	}
	return each
}

func wantSameJSON(t *testing.T, what string, got, want any) {
	t.Helper()
	plain := func(value any) (decoded any) {
		if err := json.Unmarshal(must(json.Marshal(value))(t), &decoded); err != nil {
			t.Fatal(err)
		}
		return decoded
	}
	if difference := cmp.Diff(plain(want), plain(got)); difference != "" {
		t.Errorf("%s (-want +got):\n%s", what, difference)
	}
}

// lockedText is a log that a test may read while a server writes it.
type lockedText struct {
	mu   sync.Mutex
	text strings.Builder
}

func (l *lockedText) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(p)
}

func (l *lockedText) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}

func waitUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

// portalWith is a portal frame with stray nodes of these names.
func portalWith(strays ...string) []byte {
	f := ifctest.New()
	f.Portal()
	for i, name := range strays {
		f.Node(name, 20+float64(i), 0, 0)
	}
	return f.Bytes()
}
