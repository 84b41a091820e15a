package integration

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// Every change here goes past the handler, as another process's would.
func TestAPIFollowsRevisions(t *testing.T) {
	st, name := testStore(t), harness.ModelName(t)
	root := startAPI(t, st, api.Options{})
	c := root.model(name)
	first := loadAs(t, st, name, portalWith("Old"))
	cursor := fmt.Sprint(c.get("/connections?limit=4").at("next"))
	c.get("/items/Old").has("revision", 1)
	c.get("/items/Old?revision=1").has("revision", 1)
	c.get("/findings").has("total", 1)
	c.get("/diff").wantProblem(http.StatusNotFound, "no revision before")
	etags := map[string]string{}
	for _, path := range []string{"", "?revision=1", "/items/Beam", "/members", "/members?revision=1", "/findings", "/items/Beam/neighbors"} {
		etags[path] = c.get(path).want(http.StatusOK).Header.Get("ETag")
		c.get(path, `If-None-Match: "other", `+etags[path]).want(http.StatusNotModified).hasHeader("ETag", etags[path])
	}

	second := loadAs(t, st, name, portalWith("Old", "New"))
	c.get("").has("", second)
	c.get("/items/New").has("revision", 2).has("findings/*/rule", []string{"orphan-connection"})
	c.get("/items/New?revision=1").wantProblem(http.StatusNotFound, "no item")
	c.get("/findings").has("total", 2)
	c.get("/connections?cursor="+cursor).has("revision", 1).has("items/*/name", []string{"Old"})
	for path, etag := range etags {
		status := http.StatusOK
		if path == "/members?revision=1" {
			status = http.StatusNotModified
		}
		c.get(path, "If-None-Match: "+etag).want(status)
	}
	wantSameJSON(t, "revisions", c.pages("/revisions?limit=1", "current"), []bool{false, true})
	if models := root.pages("/v1/models?limit=3", "model"); !slices.Contains(models, any(name)) || len(slices.Compact(slices.Clone(models))) != len(models) {
		t.Errorf("the models are %v", models)
	}
	forward := c.get("/diff").has("added/*/name", []string{"New"}).has("removed", []any{}).has("findings/new/*/rule", []string{"orphan-connection"})
	c.get("/diff?from=1&to=2", "If-None-Match: "+forward.Header.Get("ETag")).want(http.StatusNotModified)
	c.get("/diff?from=2&to=1").has("removed/*/name", []string{"New"}).has("findings/fixed/*/rule", []string{"orphan-connection"})

	first.Current = false
	if err := st.DeleteRevisions(t.Context(), first); err != nil {
		t.Fatal(err)
	}
	c.get("/connections?cursor="+cursor).wantProblem(http.StatusNotFound, "deleted")
	for _, path := range []string{"/items/Old?revision=1", "/findings?revision=1", "/diff?from=1"} {
		c.get(path).wantProblem(http.StatusNotFound, "no revision 1")
	}

	// A new model of the same name has a revision 1 too.
	if err := st.DeleteModel(t.Context(), name); err != nil {
		t.Fatal(err)
	}
	c.get("/items/New").wantProblem(http.StatusNotFound, "no model")
	loadAs(t, st, name, portalWith("Third"))
	c.get("/items/Third?revision=1").has("findings/*/rule", []string{"orphan-connection"})
	c.get("/members?revision=1", "If-None-Match: "+etags["/members?revision=1"]).want(http.StatusOK)
	c.get("/connections?cursor="+cursor).wantProblem(http.StatusNotFound, "deleted")

	c.send(http.MethodDelete, "", nil).want(http.StatusNoContent)
	c.send(http.MethodDelete, "", nil).wantProblem(http.StatusNotFound, "no model")
	c.get("/items/Third").wantProblem(http.StatusNotFound, "no model")
}

func TestAPIRepliesFollowTheRules(t *testing.T) {
	model := loadBytes(t, portalWith("One", "Two")).Model
	serving := func(selection cypher.Selection) apiClient {
		selection.Only = []string{"orphan-connection"}
		return startAPI(t, testStore(t), api.Options{Rules: must(must(builtIn())(t).Select(selection))(t)}).model(model)
	}
	before := serving(cypher.Selection{}).get("/findings?limit=1")
	kept := "If-None-Match: " + before.Header.Get("ETag")
	serving(cypher.Selection{}).get("/findings?limit=1", kept).want(http.StatusNotModified)

	milder := serving(cypher.Selection{Severities: map[string]string{"orphan-connection": "info"}})
	milder.get("/findings?limit=1", kept).want(http.StatusOK).has("items/0/severity", "info")
	milder.get(fmt.Sprint("/findings?cursor=", before.at("next"))).wantProblem(http.StatusUnprocessableEntity, "have changed")
}

func TestAPIHidesTheErrorsOfABrokenRule(t *testing.T) {
	dir := t.TempDir()
	text := "// name: broken\n// summary: Fails.\n// severity: error\nMATCH (i:Item {rev: $rev}) RETURN privateWord AS message, [] AS items"
	if err := os.WriteFile(filepath.Join(dir, "broken.cypher"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	rule := must(must(cypher.Load(dir))(t).Rule("broken"))(t)
	c := startAPI(t, testStore(t), api.Options{Rules: []cypher.Rule{rule}}).model(loadBytes(t, portalWith()).Model)
	for _, path := range []string{"/findings", "/items/Beam", "/diff?from=1"} {
		c.get(path).wantProblem(http.StatusInternalServerError, "").has("detail", "the server failed; its log has the cause under this requestId")
	}
	waitUntil(t, "the log has the cause", func() bool { return strings.Contains(c.log.String(), "privateWord") })
}

func TestAPIPagesAGridCompressed(t *testing.T) {
	f := ifctest.New()
	f.Grid(3, 3, 3)
	revision := loadBytes(t, f.Bytes())
	c := startAPI(t, testStore(t), api.Options{}).model(revision.Model)
	want := rows(t, revision, "MATCH (m:Member {rev: $rev}) WITH m ORDER BY m.id RETURN collect(m.id)")[0][0]
	wantSameJSON(t, "ids", c.pages("/members?limit=30", "id"), want)
	c.get("/members", "Accept-Encoding: gzip").hasHeader("Content-Encoding", "gzip")
	c.get("/members", "Accept-Encoding: identity").hasHeader("Content-Encoding", "").has("items/*/id", want.([]any)[:100])
}
