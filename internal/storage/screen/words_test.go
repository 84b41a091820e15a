package screen

import (
	"strings"
	"testing"

	"github.com/loadpath/loadpath/cypher"
)

// These statements are only read here, never run.
func TestWords(t *testing.T) {
	for text, refused := range map[string]string{
		"RETURN COUNT { load/**/csv FROM $url AS l RETURN l }":           "LOAD CSV",
		"RETURN COUNT { \\u004cOAD\u00a0//\rCSV FROM $u AS l RETURN l }": "LOAD CSV",
		`RETURN '\\', COUNT { LOAD CSV FROM $url AS l RETURN l }, '\\'`:  "LOAD CSV",
		"RETURN 1 AS `'`, COUNT { LOAD CSV FROM $u AS l RETURN l }, ''":  "LOAD CSV",
		"RETURN COUNT { CALL `db` . labels () YIELD label }":             "procedure",
		"RETURN COUNT { CALL unqualified() YIELD x }":                    "procedure",
		"RETURN apoc.cypher.runFirstColumnSingle($text, {})":             "not built in",
		"RETURN `apoc.text.join`([], '')":                                "not built in",
		"RETURN [1][0..date.plugin.f(1)]":                                "not built in",
		"USE other MATCH (n) RETURN n":                                   "USE",
		"CALL () { USE `other` RETURN 1 AS a } RETURN a":                 "USE",
		"CYPHER debug=tostring RETURN 1":                                 "debug",
		`RETURN '\u0027`:                                                 "escape",

		"RETURN COUNT { SHOW TRANSACTIONS YIELD transactionId }":            "SHOW",
		"CYPHER 25 RETURN [x IN [1] | COUNT { TERMINATE TRANSACTION $id }]": "TERMINATE",
		"RETURN COUNT { WITH 1 AS all WITH all SHOW ALL FUNCTIONS }":        "SHOW",
		"RETURN COUNT { WITH * SHOW INDEX }":                                "SHOW",
		"RETURN COUNT { WITH n.with SHOW TEXT INDEX }":                      "SHOW",
		"RETURN COUNT { CALL db.labels }":                                   "procedure",
		"RETURN 1 AS a UNION ALL USE order RETURN 1 AS a":                   "USE",
		"CYPHER 25 runtime=slotted future=on RETURN 1":                      "option future",
		"RETURN graph.byName('other')":                                      "graph.byName",
		"RETURN coll.ofSomePlugin([])":                                      "not built in",
		`RETURN s"{ COUNT { SHOW TRANSACTIONS } }"`:                         "interpolated",
		// Clauses that no Neo4j has yet.
		"FETCH 'something'":                                         `"FETCH"`,
		"RETURN COUNT { SHUTDOWN }":                                 `"SHUTDOWN"`,
		"RETURN EXISTS { PURGE (n) }":                               `"PURGE"`,
		"RETURN COUNT { MATCH (n) PURGE (n) }":                      `"PURGE"`,
		"RETURN COUNT { RETURN 1 AS a NEXT PURGE $all }":            `"PURGE"`,
		"RETURN CASE WHEN true THEN COUNT { WITH * PURGE (n) } END": `"PURGE"`,

		"RETURN 'LOAD CSV', \"CALL db.labels()\", 1 AS `LOAD CSV` // USE other":                     "",
		`RETURN 'it\'s LOAD CSV', 'St\u00fctze' /* apoc.f() */`:                                     "",
		"CALL () { RETURN 1 AS a } CALL { RETURN 2 AS b } RETURN a, b":                              "",
		"MATCH (n) WHERE n.call AND (n.use OR n.debug = 1) RETURN n.a AS use":                       "",
		"RETURN point.distance($a, $b), date.truncate('day'), [1][0..size([])]":                     "",
		"MATCH (n) RETURN n {.name, use: size(n.name)}, 1.5*(2)":                                    "",
		"MATCH (show:Load) WITH show, show.load AS load RETURN show, load ORDER BY load DESC":       "",
		"CYPHER 25 RETURN coll.sort([2, 1]), string.join([], ''), uuid.mostSignificantBits(uuid())": "",
		"WITH 1 AS Tra\u0308ger RETURN Tra\u0308ger, 1e-3, .5, 0x1F, 1_000, $0":                     "",
	} {
		err := Words(text)
		if (err == nil) != (refused == "") || err != nil && !strings.Contains(err.Error(), refused) {
			t.Errorf("%s: got %v, want %q", text, err, refused)
		}
	}
}

// The built-in templates are a broad sample of Cypher that only reads, and users start from copies of them.
func TestWordsAllowTheBuiltInTemplates(t *testing.T) {
	for _, template := range builtIn(t) {
		if err := Words(template.Text); err != nil {
			t.Errorf("%s: %v", template.Name, err)
		}
	}
}

func builtIn(t *testing.T) []cypher.Template {
	catalog, err := cypher.Load()
	if err != nil {
		t.Fatal(err)
	}
	templates := catalog.Queries()
	for _, rule := range catalog.Rules() {
		templates = append(templates, rule.Template)
	}
	return templates
}
