package integration

import (
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// ruleFixture is one fault, and the one finding that it gives. The same sketch without the fault passes.
type ruleFixture struct {
	rule     string
	severity cypher.Severity
	items    []string // by name, in order
	says     string   // a part of the message
	plant    func(s *soundSketch)
}

// soundSketch has something for every schema and wall rule to look at, and no fault.
type soundSketch struct {
	*ifctest.File
	ifctest.Portal
	w1, w2, w3  *ifctest.Instance
	corner, tee *ifctest.Instance
	eccentric   *ifctest.Link
}

func newSoundSketch(f *ifctest.File) *soundSketch {
	s := &soundSketch{File: f, Portal: f.Portal()}
	bracket := f.LooseBar("Bracket", ifctest.P(4.2, 0, 3), ifctest.P(5, 0, 3))
	s.eccentric = f.Link(bracket, s.C).Eccentric(ifctest.P(4.2, 0, 3), s.C.At)
	s.w1, s.w2, s.w3 = f.Wall("W1", 0, 0, 5, 0), f.Wall("W2", 5, 0, 5, 4), f.Wall("W3", 2, 0, 2, 4)
	s.corner = f.Joint("Corner", s.w1, ifctest.AtEnd, s.w2, ifctest.AtStart).Set(8, ifctest.List{100}).Set(9, ifctest.List{0})
	s.tee = f.Joint("Tee", s.w1, ifctest.AtPath, s.w3, ifctest.AtStart)
	return s
}

var schemaFixtures = []ruleFixture{
	{"negative-stiffness", cypher.Warning, []string{"Beam", "B"}, "The link of 'Beam' to 'B' has a stiffness below zero in uz and ry.", func(s *soundSketch) {
		s.Beam.Links[0].Release(ifctest.Condition{ifctest.Rigid, 1e6, -300, ifctest.Rigid, -5})
	}},
	{"cardinality", cypher.Error, []string{"Empty"}, "RelatedObjects", func(s *soundSketch) {
		s.Group(s.Root("IfcGroup", "Phase 2", nil)).Set(3, "Empty")
	}},
	{"connection-kind-mismatch", cypher.Error, []string{"Beam", "Bed"}, "curve member 'Beam' is linked to the surface connection 'Bed'", func(s *soundSketch) {
		bed := s.SurfaceConnection("Bed", s.B.At, s.C.At, ifctest.P(4, 3, 3))
		s.Link(s.Beam, bed)
		s.Link(s.Beam, bed)
	}},
	{"eccentricity-constraint", cypher.Error, []string{"Bracket", "C"}, "has no point, curve or surface geometry", func(s *soundSketch) {
		s.eccentric.Constrain(nil)
	}},
	{"eccentricity-constraint", cypher.Error, []string{"Bracket", "C"}, "has curve geometry as its constraint", func(s *soundSketch) {
		edge := s.Add("IfcEdge", s.Vertex(s.B.At), s.Vertex(s.C.At))
		s.eccentric.Constrain(s.Add("IfcConnectionCurveGeometry", edge, edge))
	}},
	{"eccentricity-form", cypher.Info, []string{"Bracket", "C", "Bracket-C"}, "vertex point", func(s *soundSketch) {
		s.eccentric.Constrain(s.Add("IfcConnectionPointGeometry", s.Point(s.C.At), nil))
	}},
	{"topology-representation", cypher.Error, []string{"B"}, "vertex", func(s *soundSketch) {
		s.B.Set(7, s.Topology("Vertex", s.Vertex(s.B.At), s.Vertex(s.C.At)))
	}},
	{"axis-parallel", cypher.Error, []string{"Left"}, "The Axis of 'Left' runs along the member", func(s *soundSketch) {
		s.Left.Set(9, s.Direction(ifctest.P(0, 0, -1)))
	}},
	{"priority-range", cypher.Error, []string{"Corner", "W1", "W2"}, "101", func(s *soundSketch) {
		s.corner.Set(8, ifctest.List{101})
	}},
	{"priority-layer-count", cypher.Warning, []string{"Corner", "W1", "W2"}, "lists 2 priorities for 'W2', which has 1 layer,", func(s *soundSketch) {
		s.corner.Set(9, ifctest.List{10, 20})
	}},
	{"self-connection", cypher.Error, []string{"Loop", "W2"}, "'W2' is on both sides", func(s *soundSketch) {
		s.Joint("Loop", s.w2, ifctest.AtEnd, s.w2, ifctest.AtStart)
	}},
	{"self-connection", cypher.Error, []string{"Loop", "W2"}, "'W2' is on both sides", func(s *soundSketch) {
		s.Root("IfcRelConnectsElements", "Loop", nil, s.w2, s.w2)
	}},
	{"broken-reference", cypher.Error, []string{"Beam-C"}, "#9999", func(s *soundSketch) {
		s.Beam.Links[1].Set(6, ifctest.Raw("#9999"))
	}},
	{"missing-attribute", cypher.Warning, []string{"Beam"}, "PredefinedType", func(s *soundSketch) {
		s.Beam.Set(8, nil)
	}},
	{"duplicate-global-id", cypher.Error, []string{"Beam", "W1"}, "GlobalId", func(s *soundSketch) {
		s.w1.Set(1, s.Beam.GlobalID())
	}},
	{"invalid-global-id", cypher.Warning, []string{"Beam"}, "GlobalId", func(s *soundSketch) {
		s.Beam.Set(1, "4"+s.Beam.GlobalID()[1:])
	}},
	{"malformed-instance", cypher.Warning, []string{"Beam"}, "attributes", func(s *soundSketch) {
		s.Beam.Attributes = append(s.Beam.Attributes, nil)
	}},
	{"unsupported-geometry", cypher.Warning, []string{"", "W2"}, "axis", func(s *soundSketch) {
		apart := func(x float64) *ifctest.Instance {
			return s.Add("IfcPolyline", ifctest.List{s.Point(ifctest.P(x, 0, 0)), s.Point(ifctest.P(x+1, 0, 0))})
		}
		axis := s.Add("IfcShapeRepresentation", s.Context, "Axis", "Curve3D", ifctest.List{apart(0), apart(3)})
		s.w2.Set(7, s.Add("IfcProductDefinitionShape", nil, nil, ifctest.List{axis}))
	}},
}

func TestSchemaRulesFindTheirFault(t *testing.T) { runRuleFixtures(t, schemaFixtures) }

func runRuleFixtures(t *testing.T, fixtures []ruleFixture) {
	for _, fixture := range fixtures {
		t.Run(fixture.rule, func(t *testing.T) {
			t.Parallel()
			sketch := newSoundSketch(ifctest.New())
			fixture.plant(sketch)
			found := findings(t, loadBytes(t, sketch.Bytes()), fixture.rule)
			if len(found) != 1 {
				t.Fatalf("got %d findings, want one: %+v", len(found), found)
			}
			if got := namesInFinding(found[0]); !slices.Equal(got, fixture.items) {
				t.Errorf("items are %q, want %q", got, fixture.items)
			}
			if found[0].Severity != fixture.severity || !strings.Contains(found[0].Message, fixture.says) {
				t.Errorf("got %s %q, want %s with %q", found[0].Severity, found[0].Message, fixture.severity, fixture.says)
			}
		})
	}
}

func namesInFinding(finding store.Finding) []string {
	names := make([]string, len(finding.Items))
	for i, item := range finding.Items {
		if item.Name != nil {
			names[i] = *item.Name
		}
	}
	return names
}

func ruleStatuses(t *testing.T, f *ifctest.File) map[string]store.RuleStatus {
	t.Helper()
	report := must(testStore(t).Check(t.Context(), loadBytes(t, f.Bytes()), must(builtIn())(t).Rules()))(t)
	statuses := map[string]store.RuleStatus{}
	for _, result := range report.Rules {
		statuses[result.Rule] = result.Status
	}
	return statuses
}

func TestSchemaAndWallRulesPassASoundSketch(t *testing.T) {
	t.Parallel()
	statuses := ruleStatuses(t, newSoundSketch(ifctest.New()).File)
	for _, fixture := range slices.Concat(schemaFixtures, wallFixtures) {
		if statuses[fixture.rule] != store.Passed {
			t.Errorf("%s is %s", fixture.rule, statuses[fixture.rule])
		}
	}
}

func TestSchemaAndWallRulesDoNotPassWhatTheyCannotSee(t *testing.T) {
	t.Parallel()
	f := ifctest.NewIFC2X3()
	f.Portal()
	f.Joint("Corner", f.Wall("W1", 0, 0, 5, 0).Set(7, nil), ifctest.AtEnd, f.Wall("W2", 5, 0, 5, 4).Set(7, nil), ifctest.AtStart)
	statuses := ruleStatuses(t, f)
	for _, rule := range []string{"axis-parallel", "eccentricity-constraint", "eccentricity-form"} {
		if statuses[rule] != store.NotApplicable {
			t.Errorf("%s is %s", rule, statuses[rule])
		}
	}
	for _, rule := range []string{"joint-gap", "joint-type-mismatch", "missing-joint"} {
		if statuses[rule] != store.NotChecked {
			t.Errorf("%s is %s", rule, statuses[rule])
		}
	}
}

func TestPriorityRangeIsAWarningInIFC2X3(t *testing.T) {
	t.Parallel()
	sketch := newSoundSketch(ifctest.NewIFC2X3())
	sketch.corner.Set(8, ifctest.List{1610618867})
	found := findings(t, loadBytes(t, sketch.Bytes()))
	if len(found) != 1 || found[0].Rule != "priority-range" || found[0].Severity != cypher.Warning {
		t.Errorf("got %+v", found)
	}
}
