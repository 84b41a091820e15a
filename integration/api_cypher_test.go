package integration

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

const endlessCypher = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b) AS endless"

// The server is the test's own, with its defences against LOAD CSV off, so that it is the guard that refuses.
// The one URL in any statement is that of the test's own listener.
func TestAPIRawCypher(t *testing.T) {
	t.Parallel()
	server := harness.Private(t, "internal.dbms.cypher_ip_blocklist=")
	st := openStore(t, server.Config)
	loadAs(t, st, "portal", portalWith())
	root := startAPI(t, st, api.Options{AllowCypher: true, MaxRows: 10, MaxBytes: 1000})
	model := root.model("portal")
	ask := func(t *testing.T, text string) apiReply {
		t.Helper()
		return model.in(t).post("/cypher", map[string]any{"query": text})
	}
	unguarded := func(t *testing.T, text string) any {
		t.Helper()
		return must(graphdb.Of(st).Read(t.Context(), graphdb.Query{Text: text}))(t)[0].Values[0]
	}

	t.Run("reads", func(t *testing.T) {
		model.in(t).post("/cypher", map[string]any{
			"query":  "MATCH (m:Member {rev: $rev}) WHERE m.length < $longest RETURN m.name AS name, m.endPoint AS top ORDER BY name LIMIT $n",
			"params": map[string]any{"longest": 3.5, "n": 1, "rev": 0},
		}).has("columns", []string{"name", "top"}).has("rows", [][]any{{"Left", []int{0, 0, 3}}})
		ask(t, "RETURN 'LOAD CSV FROM' AS a, 'CREATE' AS `CALL db.labels()`, 0.0 / 0.0 // DELETE").has("rows", [][]any{{"LOAD CSV FROM", "CREATE", "NaN"}})
		ask(t, "CALL () { RETURN [x IN [1] | COUNT { (:Support {rev: $rev}) }] AS n } RETURN n").has("rows/0/0", []int{2})
		ask(t, "MATCH (n) RETRUN n").wantProblem(http.StatusUnprocessableEntity, "(line 1, column 11)\n\"MATCH (n) RETRUN n\"\n           ^")
		for _, text := range []string{"RETURN 1 / 0", "RETURN $unbound", " ", "RETURN 'a' =~ '('", "RETURN date('x')"} {
			ask(t, text).wantProblem(http.StatusUnprocessableEntity, "")
		}
	})

	t.Run("refusals", func(t *testing.T) {
		var fetched atomic.Int64
		listener := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			fetched.Add(1)
			_, _ = io.WriteString(w, "a,b\n")
		}))
		defer listener.Close()
		load := "LOAD CSV FROM '" + listener.URL + "' AS line RETURN line"
		file := filepath.Join(t.TempDir(), "own.csv")
		must(0, os.WriteFile(file, []byte("a,b\n"), 0o600))(t)
		const everything = "MATCH (n) RETURN [count(n), sum(size(keys(n)))]"
		before := unguarded(t, everything)

		for what, statements := range map[string][]string{
			"LOAD CSV is not allowed": {
				load, strings.Replace(load, "LOAD CSV", `L\u004fAD/**/csv`, 1), "CALL () { " + load + " } RETURN line", "RETURN 1 AS line UNION " + load,
				"LOAD CSV WITH HEADERS FROM 'file://" + filepath.ToSlash(file) + "' AS line RETURN line",
				"RETURN COUNT { " + load + " }", "RETURN [x IN [1] | COLLECT { " + load + " }]", "RETURN CASE WHEN rand() < 2 THEN COUNT { " + load + " } END",
				"MATCH (a)-[r*1..2]-() WHERE all(e IN r WHERE EXISTS { " + load + " }) RETURN a",
				"MATCH ANY SHORTEST (a)(()-[]-() WHERE EXISTS { " + load + " })+(b) RETURN a",
			},
			"a procedure call": {
				"CALL db.labels()", `C\u0041LL dbms.listConfig()`, "CALL `db`.`ping`", "RETURN [x IN [1] | COLLECT { CALL db.labels() YIELD label RETURN label }]",
			},
			"writes or administers": {
				"CREATE (:Planted)", `MATCH (n) DETACH \u0044ELETE n`, "MATCH (n) SET n.planted = 1", "MERGE (:Planted)", "FOREACH (x IN [1] | INSERT (:Planted))",
				"CALL () { CREATE (:Planted) } RETURN 1", "CREATE INDEX planted FOR (n:Planted) ON (n.x)", "DROP INDEX loadpath_member",
			},
			"a SHOW command":            {"SHOW SETTINGS", "SHOW TRANSACTIONS", "SHOW INDEXES", "SHOW PROCEDURES"},
			"a TERMINATE command":       {"TERMINATE TRANSACTIONS 'neo4j-transaction-1'"},
			"an administration command": {"SHOW USERS", "SHOW DATABASES", "CREATE USER planted SET PASSWORD 'of-this-test-only'"},
			"IN TRANSACTIONS":           {"CALL () { RETURN 1 AS a } IN TRANSACTIONS RETURN a"},
			"USE":                       {"USE neo4j RETURN 1"},
			"debug":                     {"CYPHER debug=tostring RETURN 1"},
			"one statement":             {"RETURN 1; CREATE (:Planted)"},
			"execution mode":            {"PROFILE " + load},
		} {
			for _, text := range statements {
				ask(t, text).wantProblem(http.StatusUnprocessableEntity, what)
			}
		}
		wantSameJSON(t, "the database", unguarded(t, everything), before)
		if fetched.Load() != 0 {
			t.Error("a refused statement ran")
		}
		if unguarded(t, "RETURN [x IN [1] | COUNT { "+load+" }]"); fetched.Load() == 0 {
			t.Error("the server refuses LOAD CSV by itself, so this test shows nothing of the guard")
		}
	})

	t.Run("limits", func(t *testing.T) {
		ask(t, "UNWIND range(1, 10) AS n RETURN n").want(http.StatusOK)
		ask(t, "UNWIND range(1, 2000000000) AS n RETURN n").wantProblem(http.StatusUnprocessableEntity, "max-rows")
		ask(t, "RETURN range(1, 1000)").wantProblem(http.StatusUnprocessableEntity, "max-bytes")
		padded := func(size int) apiReply {
			return model.in(t).post("/cypher", map[string]any{"query": "RETURN size($text)", "params": map[string]any{"text": strings.Repeat("x", size)}})
		}
		padded(2<<20).has("rows/0/0", 2<<20)
		padded(16<<20).wantProblem(http.StatusRequestEntityTooLarge, "16777216")
		nested := func(depth int) string {
			return "RETURN '[[', " + strings.Repeat("[", depth) + strings.Repeat("]", depth)
		}
		ask(t, nested(64)).want(http.StatusOK)
		ask(t, nested(65)).wantProblem(http.StatusUnprocessableEntity, "nest deeper")
		hasty := server.Config
		hasty.QueryTimeout = time.Second
		startAPI(t, openStore(t, hasty), api.Options{AllowCypher: true}).model("portal").
			post("/cypher", map[string]any{"query": endlessCypher}).wantProblem(http.StatusUnprocessableEntity, "query-timeout")
	})

	t.Run("a client that hangs up cancels its query", func(t *testing.T) {
		running := func() bool {
			return unguarded(t, "SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery STARTS WITH 'UNWIND' RETURN count(*) > 0") == true
		}
		waitUntil(t, "earlier queries end", func() bool { return !running() })
		ctx, hangUp := context.WithCancel(t.Context())
		defer hangUp()
		body := strings.NewReader(fmt.Sprintf(`{"query": %q}`, endlessCypher))
		request := must(http.NewRequestWithContext(ctx, http.MethodPost, model.base+"/cypher", body))(t)
		go func() {
			if response, err := model.http.Do(request); err == nil {
				_ = response.Body.Close()
			}
		}()
		waitUntil(t, "the query runs", running)
		hangUp()
		waitUntil(t, "the query ends, long before its time-out", func() bool { return !running() })
		waitUntil(t, "the log says so", func() bool { return strings.Contains(root.log.String(), "status=499") })
	})

	t.Run("the server dies and comes back", func(t *testing.T) {
		server.Kill()
		wantUnavailable(root.in(t), "portal")
		server.Restart()
		model.in(t).get("/items/Beam").want(http.StatusOK)
	})
}
