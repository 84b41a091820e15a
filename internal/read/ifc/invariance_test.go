package ifc_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

// TestMain seeds the property tests, so that a run can be repeated. Pass -rapid.seed=0 for new cases.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// motion is a rigid motion, to apply to what a model holds.
type motion struct {
	origin geom.Vec
	axes   geom.Axes
}

var unmoved = motion{axes: geom.WorldAxes()}

func (mo motion) points(points []geom.Vec) (moved []geom.Vec) {
	for _, point := range points {
		moved = append(moved, mo.origin.Add(mo.axes.Apply(point)))
	}
	return moved
}

func (mo motion) shape(s topology.Shape) []any {
	return []any{mo.points(s.Points), mo.points(slices.Concat(s.Holes()...)), s.Length()}
}

// turned takes nil for the world's axes.
func (mo motion) turned(axes *geom.Axes) geom.Axes {
	if axes == nil {
		return mo.axes
	}
	return mo.axes.Compose(*axes)
}

// essenceOf returns what a model says, free of instance numbers and order, and moved. A real file's property sets
// and loads may lean on units that the project does not assign, so only a strict essence has them.
func essenceOf(m *topology.Model, mo motion, strict bool) map[string][]any {
	described := func(d topology.Description) attrs {
		values := flat(d)
		delete(values, "elevation") // a height in the world, which location holds as well
		if !strict {
			maps.DeleteFunc(values, func(key string, _ any) bool { return strings.Contains(key, ".") || strings.HasSuffix(key, "At") })
		}
		maps.DeleteFunc(values, func(key string, _ any) bool { return values["loadClass"] != nil && isLoadComponent(key) })
		for key, value := range values {
			switch v := value.(type) {
			case geom.Vec:
				values[key] = mo.points([]geom.Vec{v})
			case []geom.Vec:
				values[key] = mo.points(v)
			}
		}
		return values
	}
	all, items := map[string][]any{}, identities(m)
	put := func(id topology.Identity, d topology.Description, values ...any) {
		all[id.GlobalID] = append([]any{id.Class, id.Name, described(d)}, values...)
	}
	models := func(indexes []int32) (names []string) {
		for _, i := range indexes {
			names = append(names, m.AnalysisModels[i].GlobalID)
		}
		slices.Sort(names)
		return names
	}
	for _, e := range m.Members {
		put(e.Identity, e.Description, e.Kind, mo.shape(e.Shape), e.Thickness, e.Whole != nil, models(e.Models))
		if e.Axes != nil {
			all[e.GlobalID] = append(all[e.GlobalID], mo.turned(e.Axes))
		}
	}
	for _, e := range m.Connections {
		put(e.Identity, e.Description, e.Kind, mo.shape(e.Shape), e.Condition, mo.turned(e.ConditionAxes), models(e.Models))
	}
	for _, e := range m.Elements {
		put(e.Identity, e.Description, mo.shape(e.Axis), e.AxisDerived, e.Thickness, e.Sides, e.Heights, e.Layers)
	}
	for _, e := range m.AnalysisModels {
		put(e.Identity, e.Description, e.PredefinedType, e.Parent != nil)
		if e.Plane != nil {
			all[e.GlobalID] = append(all[e.GlobalID], mo.turned(e.Plane))
		}
	}
	for _, e := range m.Objects {
		if e.Label == topology.Spatial {
			e.Description = nil // moving gives a placement to one that had none
		}
		put(e.Identity, e.Description, e.Label)
	}
	for _, e := range m.Links {
		put(e.Identity, e.Description, m.Members[e.Member].GlobalID, m.Connections[e.Connection].GlobalID)
		if d := e.Detail; d != nil {
			all[e.GlobalID] = append(all[e.GlobalID], d.Release, d.ConditionAxes, d.Offset, mo.shape(d.OnMember), mo.shape(d.OnConnection))
		}
	}
	for _, e := range m.Joints {
		put(e.Identity, e.Description, m.Elements[e.Relating.Element].GlobalID, e.Relating.At, e.Relating.Priorities,
			m.Elements[e.Related.Element].GlobalID, e.Related.At, e.Related.Priorities)
	}
	for _, r := range m.Relations {
		all[fmt.Sprint(items[r.From].GlobalID, r.Type, items[r.To].GlobalID)] = []any{described(r.Description)}
	}
	all["diagnostics"] = []any{slices.Sorted(slices.Values(diagnosed(m)))}
	return all
}

func isLoadComponent(key string) bool {
	return slices.ContainsFunc([]string{"orce", "oment", "distortion"}, func(part string) bool { return strings.Contains(key, part) })
}

func sameEssence(t tester, got, want map[string][]any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-9, 1e-6)); diff != "" {
		t.Errorf("(-want +got):\n%.3000s", diff)
	}
}

func TestRewritingChangesNoTopology(t *testing.T) {
	data := ifctest.Everything().Bytes()
	original := mapBytes(t, data, ifc.Options{})
	for name, rewrite := range map[string]func(*rapid.T) ([]byte, motion){
		"renumbered": func(t *rapid.T) ([]byte, motion) {
			return ifctest.Renumber(data, rapid.Uint64().Draw(t, "seed")), unmoved
		},
		"reordered": func(t *rapid.T) ([]byte, motion) {
			return ifctest.Reorder(data, rapid.Uint64().Draw(t, "seed")), unmoved
		},
		"in another unit": func(t *rapid.T) ([]byte, motion) {
			return ifctest.ChangeUnit(data, rapid.Float64Range(1e-4, 1e3).Draw(t, "metres")), unmoved
		},
		"moved": func(t *rapid.T) ([]byte, motion) {
			far, angle := rapid.Float64Range(-1e7, 1e7), rapid.Float64Range(0, 2*math.Pi)
			sinYaw, cosYaw := math.Sincos(angle.Draw(t, "yaw"))
			sinTilt, cosTilt := math.Sincos(angle.Draw(t, "tilt"))
			x, z := p(cosYaw, sinYaw, 0), p(sinYaw*sinTilt, -cosYaw*sinTilt, cosTilt)
			mo := motion{p(far.Draw(t, "x"), far.Draw(t, "y"), far.Draw(t, "z")), geom.Axes{X: x, Y: z.Cross(x), Z: z}}
			return ifctest.Move(data, mo.origin, z, x), mo
		},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			rewritten, mo := rewrite(t)
			sameEssence(t, essenceOf(mapBytes(t, rewritten, ifc.Options{}), unmoved, true), essenceOf(original, mo, true))
		}))
	}
}
