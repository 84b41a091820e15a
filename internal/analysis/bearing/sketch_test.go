package bearing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

type sketch struct{ *ifctest.File }

// box adds an element that fills the space between two corners.
func (s sketch) box(class, name string, x0, y0, z0, x1, y1, z1 float64) *ifctest.Instance {
	placement := s.Add("IfcLocalPlacement", s.Placement, s.Axes(ifctest.P(x0, y0, z0), ifctest.P(0, 0, 1), ifctest.P(1, 0, 0)))
	block := s.Add("IfcBlock", s.Axes(geom.Vec{}, ifctest.P(0, 0, 1), ifctest.P(1, 0, 0)), x1-x0, y1-y0, z1-z0)
	body := s.Add("IfcShapeRepresentation", s.Context, "Body", "CSG", ifctest.List{block})
	return s.Root("Ifc"+class, name, nil, placement, s.Add("IfcProductDefinitionShape", nil, nil, ifctest.List{body}), nil, nil)
}

func (s sketch) post(class, name string, x, from, to float64) *ifctest.Instance {
	return s.box(class, name, x-0.1, -0.1, from, x+0.1, 0.1, to)
}

func (s sketch) beam(name string, from, to, z float64) *ifctest.Instance {
	return s.box("Beam", name, from, -0.1, z, to, 0.1, z+0.3)
}

// portal has columns at 0 and 6, from 0 to 3, and a beam on top of them.
func (s sketch) portal() {
	s.post("Column", "Left", 0, 0, 3)
	s.post("Column", "Right", 6, 0, 3)
	s.beam("Girder", -0.1, 6.1, 3)
}

func (s sketch) mark(bearing string, elements ...ifctest.Ref) {
	s.Properties("Pset_BeamCommon", map[string]ifctest.Raw{"LoadBearing": ifctest.Raw("IFCBOOLEAN(." + bearing + ".)")}, elements...)
}

// spoil gives an element a body that cannot be read, in the same place.
func spoil(element *ifctest.Instance) {
	body := element.Attributes[6].(*ifctest.Instance).Attributes[2].(ifctest.List)[0].(*ifctest.Instance)
	body.Set(4, append(body.Attributes[3].(ifctest.List), element.Attributes[5].(*ifctest.Instance).Attributes[0]))
}

func analyze(t testing.TB, data []byte) *topology.Model {
	t.Helper()
	document, err := source.Decode(data, source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := ifc.Map(document, ifc.Options{Bodies: true})
	if err != nil {
		t.Fatal(err)
	}
	analysis.Run(m, analysis.Defaults())
	return m
}

// faults describes the facts of physical frames, with elements by name or else by id.
func faults(m *topology.Model, byID bool) (described []string) {
	names := map[any]string{}
	for _, e := range m.Elements {
		if names[e.ID] = e.Name; byID {
			names[e.ID] = fmt.Sprint(e.ID)
		}
	}
	for _, f := range m.Facts {
		kind, ok := strings.CutSuffix(f.Kind, "-element")
		if !ok {
			continue
		}
		for _, id := range f.Items[:min(len(f.Items), 4)] {
			kind += " " + names[id]
		}
		if gap, ok := f.Values["gap"]; ok && !byID {
			kind += fmt.Sprintf(", %v from %s", gap, names[f.Values["nearest"]])
		}
		for _, flag := range []string{"groups", "doubtful"} {
			if f.Values[flag] != nil {
				kind += fmt.Sprintf(", %s %v", flag, f.Values[flag])
			}
		}
		described = append(described, kind)
	}
	return described
}
