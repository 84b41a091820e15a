package report

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

// hostile holds an escape sequence, a C1 control, a bidi override, a line break, a formula and markup.
const hostile = "=cmd\x1b[31m\u009b\u202e\n<b>&\""

func item(id int64, class, name string) store.Item {
	it := store.Item{ID: id, Class: class, GlobalID: new(fmt.Sprintf("0%021d", id))}
	if name != "" {
		it.Name = &name
	}
	return it
}

func node(id int64, name string) store.Item { return item(id, "IfcStructuralPointConnection", name) }
func bar(id int64, name string) store.Item  { return item(id, "IfcStructuralCurveMember", name) }

func tower() store.Revision {
	return store.Revision{
		Model: "tower", Number: 3, Rev: 17, Current: true, File: "tower.ifc", Size: 1234, SHA256: "ab12", HasSource: true,
		LoadedAt: time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC), Schema: "IFC4", Application: "Frames 9",
		Notes:      []string{"The file gives no length unit, so metres were assumed."},
		Counts:     store.Counts{Members: 1304, Connections: 900, Supports: 12, Links: 2608, EccentricLinks: 4, Joints: 1, Elements: 3, Walls: 2, AnalysisModels: 1},
		Tolerances: store.Tolerances{Touch: 0.001, Near: 0.05},
		Verdict:    store.Verdict{AsLinked: store.Moves, AsRepaired: store.Moves, Mechanisms: 6},
		Repairs:    &store.Repairs{},
	}
}

// found has seven orphans, of which only the last loses a support.
func found() store.Report {
	var findings []store.Finding
	add := func(rule string, severity cypher.Severity, message string, at *[3]float64, items ...store.Item) {
		findings = append(findings, store.Finding{Rule: rule, Severity: severity, Message: message, Location: at, Items: items})
	}
	add("floating-part", cypher.Error, "Members 梁1, B2 and 4 more reach no support, so the model cannot be solved. Link this part to the rest of the structure, give it supports, or delete it.",
		&[3]float64{-1.5, 2.00004, -0.0000001}, bar(1, "梁1"), bar(2, "B2"), bar(3, ""), bar(4, "B4"), bar(5, "B5"), bar(600, "B6"))
	for i, name := range []string{"North", "South", "East", "West", "a", "N7"} {
		add("orphan-connection", cypher.Error, "Nothing is lost: "+name+" is a spare copy.", &[3]float64{float64(i), 0, 0}, node(int64(10+i), name))
	}
	add("orphan-connection", cypher.Error, "A support is lost: "+hostile+" stands alone.", &[3]float64{9, 0, 0}, node(20, hostile))
	add("invalid-global-id", cypher.Warning, "IfcWall #30 has the GlobalId 'bad'.", nil, store.Item{ID: 30, Class: "IfcWall", GlobalID: new("bad")})
	findings[len(findings)-1].Line = 44
	add("undefined-joint", cypher.Info, "Joint #40 is NOTDEFINED.", &[3]float64{5, 0, 0}, item(40, "IfcRelConnectsPathElements", ""))
	return withRules(findings)
}

func withRules(findings []store.Finding) store.Report {
	report := store.Report{Findings: findings}
	for _, name := range []string{"cardinality", "floating-part", "invalid-global-id", "joint-gap", "orphan-connection", "undefined-joint"} {
		rule := store.RuleResult{Rule: name, Status: store.Passed, Severity: cypher.Error, Summary: "What " + name + " looks for."}
		if name == "joint-gap" {
			rule.Status = store.NotApplicable
		}
		for _, finding := range findings {
			if finding.Rule == name {
				rule.Status, rule.Count = store.Failed, rule.Count+1
			}
		}
		report.Rules = append(report.Rules, rule)
	}
	return report
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func textOf(t *testing.T, c *Check, style Style) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return c.Text(w, style) })
}

func jsonOf(t *testing.T, value any) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return JSON(w, value) })
}
