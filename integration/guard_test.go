package integration

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/screen"
	"github.com/loadpath/loadpath/store"
)

// readingCypher uses every keyword and most plan operators that only read.
var readingCypher = []string{
	"MATCH (m:Member {rev: $rev}) USING INDEX m:Member(rev) OPTIONAL MATCH (m)-[l:CONNECTS|JOINS]->(c:!Support&Connection) RETURN DISTINCT m.name AS name ORDER BY name DESC, 1 ASCENDING SKIP 1 LIMIT 2",
	"MATCH (m:Member) USING SCAN m:Member WITH * WHERE m IS Member AND m.name STARTS WITH 'L' XOR m.name ENDS WITH 't' OR NOT m.name CONTAINS 'x' AND m.id IN [1] RETURN count(*) * 2",
	"MATCH (a:Member {rev: $rev})-->(c)<--(b:Member {rev: $rev}) USING JOIN ON c WHERE a.id = b.id OR (a)--(b) OR NOT EXISTS { (a)-->() } RETURN count(DISTINCT c)",
	"MATCH (a:Member {rev: $rev}), (b:Support {rev: $rev}) MATCH p = shortestPath((a)-[*..4]-(b)) RETURN p, [(a)-->(c) | c.name], a {.*, b, .name}",
	"MATCH p = SHORTEST 2 GROUPS (a:Member {rev: $rev})-[:CONNECTS]-+(b:Support) RETURN COUNT { q = (a)--{1,2}() }",
	"MATCH (a:Member {rev: $rev})((x)-[:CONNECTS]-(y) WHERE x.id < y.id){1,3}(b) MATCH ALL SHORTEST PATHS (a)--{1,2}(b) RETURN b",
	"MATCH (a:Member {rev: $rev})-[:CONNECTS*1..3]-(b) WITH DISTINCT b MATCH (n:Fact|Diagnostic), ()-[r:JOINS]->() WHERE n.rev = b.rev AND elementId(r) = '' RETURN n",
	"MATCH (n) WHERE elementId(n) = '' RETURN 1 AS a UNION MATCH (:Support) RETURN count(*) AS a UNION MATCH ()-[r:JOINS]->() RETURN count(r) AS a",
	"UNWIND [1, null] AS x RETURN CASE x WHEN IS NULL THEN 0 WHEN > 3, IS TYPED FLOAT THEN 1 ELSE CASE WHEN x IS NOT NULL THEN x END END AS y OFFSET 0",
	"WITH 1 AS x RETURN x IS :: LIST<SIGNED INTEGER NOT NULL> AND x :: ZONED DATETIME | TIME WITH TIME ZONE | TIME WITHOUT TIMEZONE | INT LIST OR x IS NOT :: ANY VALUE",
	"RETURN trim(BOTH 'x' FROM 'xa'), trim(LEADING FROM ' a'), 'a' IS NOT NFC NORMALIZED, reduce(s = 0, n IN [1] | s + n), all(n IN [1] WHERE n > 0), -Infinity",
	"MATCH (m:Member {rev: $rev}) OPTIONAL CALL (m) { MATCH (m)-->(c) RETURN c ORDER BY c.id LIMIT 1 } WITH m AS end, c AS show ORDER BY end.id RETURN end.name AS order, show.name AS limit",
	"CYPHER 5 runtime=slotted planner=cost MATCH (n:$('Support') {rev: $rev}) FINISH",
}

var readingCypher25 = []string{
	"RETURN coll.sort([2, 1]), string.join(['a'], ''), uuid.mostSignificantBits(uuid())",
	"MATCH REPEATABLE ELEMENTS p = (m:Member {rev: $rev})--{1,2}() LET n = length(p) FILTER n > 1 RETURN ALL m NEXT RETURN count(m)",
	"MATCH DIFFERENT RELATIONSHIPS ACYCLIC (m:Member {rev: $rev})--{1,2}(n) WHERE n IS LABELED Support FOR x IN [1] RETURN m.name, count(*) GROUP BY m.name",
	"WHEN rand() < 2 THEN { RETURN 1 AS a UNION DISTINCT RETURN 2 AS a } ELSE RETURN 3 AS a",
}

// On the local database's release Neo4j itself refuses what only Cypher 25 can say; `make test-latest-neo4j` shows
// the rest. The transaction that the statements would end does not exist.
func TestGuardAllowsReadingAndNothingElse(t *testing.T) {
	t.Parallel()
	st, revision := testStore(t), loadBytes(t, portalWith())
	ask := func(text string) error {
		_, err := st.Cypher(t.Context(), revision, text, nil, store.Limits{})
		return err
	}
	unguarded := func(text string) error {
		_, err := graphdb.Of(st).Read(t.Context(), graphdb.Query{Text: text})
		return err
	}
	hasCypher25 := unguarded("CYPHER 25 RETURN coll.sort([])") == nil

	for _, text := range readingCypher {
		if err := ask(text); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
	for _, text := range readingCypher25 {
		if err := ask("CYPHER 25 " + text); err != nil && hasCypher25 {
			t.Errorf("%s: %v", text, err)
		}
	}
	for _, command := range []string{"SHOW TRANSACTIONS YIELD currentQuery AS x RETURN x", "TERMINATE TRANSACTIONS 'neo4j-transaction-0' YIELD message AS x RETURN x"} {
		for _, form := range []string{"RETURN COUNT { %s }", "RETURN [n IN [1] | COLLECT { %s }]", "RETURN CASE WHEN rand() < 2 THEN COLLECT { WITH 1 AS a %s } END", `RETURN s"{ size([n IN [1] | COUNT { %s }]) }"`} {
			text := fmt.Sprintf(form, command)
			for _, prefix := range []string{"", "CYPHER 25 "} {
				if err := ask(prefix + text); !errors.Is(err, store.ErrInvalid) {
					t.Errorf("%s: got %v, want a refusal", prefix+text, err)
				}
			}
			if err := unguarded("CYPHER 25 " + text); err != nil && hasCypher25 {
				t.Errorf("the server refuses this by itself, so it shows nothing of the guard: %s: %v", text, err)
			}
		}
	}

	// Arguments are left out, since a call is judged by its name, before any error in it matters.
	const qualified = "SHOW BUILT IN FUNCTIONS YIELD name WHERE name CONTAINS '.' RETURN DISTINCT name"
	for _, record := range must(graphdb.Of(st).Read(t.Context(), graphdb.Query{Text: qualified}))(t) {
		function := record.Values[0].(string)
		reachesOut := strings.HasPrefix(function, "graph.") || strings.HasPrefix(function, "db.")
		if err := screen.Words("RETURN " + function + "()"); (err != nil) != reachesOut {
			t.Errorf("the built-in function %s: %v", function, err)
		}
	}
}
