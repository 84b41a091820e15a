package store

import (
	"strings"
	"testing"
)

// These statements are only read here, never run.
func TestGuardTokens(t *testing.T) {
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

		"RETURN 'LOAD CSV', \"CALL db.labels()\", 1 AS `LOAD CSV` // USE other": "",
		`RETURN 'it\'s LOAD CSV', 'St\u00fctze' /* apoc.f() */`:                 "",
		"CALL () { RETURN 1 AS a } CALL { RETURN 2 AS b } RETURN a, b":          "",
		"MATCH (n) WHERE n.call AND (n.use OR n.debug = 1) RETURN n.a AS use":   "",
		"RETURN point.distance($a, $b), date.truncate('day'), [1][0..size([])]": "",
		"MATCH (n) RETURN n {.name, use: size(n.name)}, 1.5*(2)":                "",
	} {
		err := guardTokens(text)
		if (err == nil) != (refused == "") || err != nil && !strings.Contains(err.Error(), refused) {
			t.Errorf("%s: got %v, want %q", text, err, refused)
		}
	}
}
