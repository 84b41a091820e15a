package screen

import (
	"regexp"
	"strings"
	"testing"
)

//nolint:misspell // the slips are what is tested
func TestUnknownNames(t *testing.T) {
	quoted := regexp.MustCompile(`"([^"]+)"`)
	for text, want := range map[string]string{
		"MATCH (m:Membr {rev: $rev}) WHERE m.lenght > 1 RETURN m.lenght":            "Membr Member lenght length",
		"MATCH (:Member {rev: $rev, nmae: 'B1'})-[:CONECTS|JOINS {att: 1}]->(c)":    "CONECTS CONNECTS nmae name att at",
		"MATCH (n {rev: $rev, Name: ''}) WHERE n:Item&!(Wall|Suport) OR n IS wall":  "Suport Support wall Wall Name name",
		"MATCH (m) RETURN m {.name, .xyzzy}, m.Pset_BeamCommon, [x IN [m] | x.qqq]": "xyzzy Pset_BeamCommon qqq",
		"MATCH (m:`Curve Member`) WHERE EXISTS { (m)--(:Ours {ours: 1}) }":          "Curve Member CurveMember",

		"MATCH (m:Member) RETURN m.`Pset_BeamCommon.Span`, m.startPoint.z, m.linearForceZValues, datetime().epochMillis":  "",
		"MATCH (f:Fact {rev: $rev, kind: 'near-miss'}) WHERE f.gap IS NOT NULL RETURN 'a.b :C', $p.key // m.nothing":      "",
		"WITH 1 AS sum MATCH (m) WITH collect(m {.id, sum, twice: 2}) AS rows RETURN rows[0].twice + rows[0].sum":         "",
		"RETURN [n IN $all WHERE n:Wall | n], point.distance($a, $b), vector.similarity.cosine($a, $b), [1, 2][0..n]":     "",
		"MATCH (i:Item) USING INDEX i:Item(rev, id) WHERE i.id IS :: INTEGER AND i.name IS NFC NORMALIZED RETURN i:$($l)": "",
	} {
		var got []string
		for _, match := range quoted.FindAllStringSubmatch(strings.Join(UnknownNames(text, []string{"Ours", "ours"}), " "), -1) {
			got = append(got, match[1])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

// This also keeps typing slips out of the built-in templates, and holds facts.md to the values that they read.
func TestTheBuiltInTemplatesNameOnlyWhatIsDocumented(t *testing.T) {
	for _, template := range builtIn(t) {
		if unknown := UnknownNames(template.Text, nil); len(unknown) > 0 {
			t.Errorf("%s: %v", template.Name, unknown)
		}
	}
}
