package solid_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

// sketch writes shapes as nested calls, such as IfcCircleProfileDef(.AREA.,$,$,0.5). Equal calls are one instance.
type sketch struct {
	*ifctest.File
	known map[string]string
}

func newSketch() sketch { return sketch{ifctest.New(), map[string]string{}} }

var (
	// Classes are in mixed case and typed values in upper case. Inner brackets are hidden as they are passed.
	innermost = regexp.MustCompile(`(\w*)\(([^()]*)\)`)
	shorthand = strings.NewReplacer("P(", "IfcCartesianPoint((", "D(", "IfcDirection((")
	brackets  = strings.NewReplacer("<", "(", ">", ")")
	pointCall = regexp.MustCompile(`\b[PD]\([^()]*`)
)

// add returns the reference to what the text describes. P(x,y,z) is a point, and D(x,y,z) a direction.
func (s sketch) add(text string) ifctest.Raw {
	text = pointCall.ReplaceAllStringFunc(text, func(call string) string { return shorthand.Replace(call) + ")" })
	for innermost.MatchString(text) {
		text = innermost.ReplaceAllStringFunc(text, func(call string) string {
			parts := innermost.FindStringSubmatch(call)
			if !strings.HasPrefix(parts[1], "Ifc") {
				return parts[1] + "<" + parts[2] + ">"
			}
			if s.known[call] == "" {
				s.known[call] = fmt.Sprint("#", s.Add(parts[1], ifctest.Raw(brackets.Replace(parts[2]))).ID)
			}
			return s.known[call]
		})
	}
	return ifctest.Raw(text)
}

func (s sketch) representation(items string) string {
	return fmt.Sprintf("IfcShapeRepresentation(#%d,'Body','SolidModel',(%s))", s.Context.ID, items)
}

func (s sketch) beam(name, items string) {
	s.Root("IfcBeam", name, nil, s.Placement, s.add("IfcProductDefinitionShape($,$,("+s.representation(items)+"))"), nil, nil)
}

func (s sketch) mapped(items, operator string) string {
	return fmt.Sprintf("IfcMappedItem(IfcRepresentationMap(%s,%s),%s)", at(0, 0, 0), s.representation(items), operator)
}

func (s sketch) read(t testing.TB) *topology.Model {
	t.Helper()
	document, err := source.Decode(s.Bytes(), source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := ifc.Map(document, ifc.Options{Bodies: true})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func point(x, y, z float64) string { return fmt.Sprintf("P(%.9f,%.9f,%.9f)", x, y, z) }

func at(x, y, z float64) string { return "IfcAxis2Placement3D(" + point(x, y, z) + ",$,$)" }

func profile(class, sizes string) string {
	return "Ifc" + class + "ProfileDef(.AREA.,$,$," + sizes + ")"
}

func extruded(profile string) string { return "IfcExtrudedAreaSolid(" + profile + ",$,D(0.,0.,1.),2.)" }

func block(x, y, z, size float64) string {
	return fmt.Sprintf("IfcBlock(%s,%f,%[2]f,%[2]f)", at(x, y, z), size)
}

// measure finds which way each triangle faces by asking what is inside, so a leak or a stray face spoils the volume.
func measure(g *mesh.Group) (volume float64) {
	for _, p := range g.Pieces {
		for _, t := range p.Mesh.Triangles {
			a, b, c := p.At.Apply(p.Mesh.Points[t[0]]), p.At.Apply(p.Mesh.Points[t[1]]), p.At.Apply(p.Mesh.Points[t[2]])
			area, center := geom.VectorArea([]geom.Vec{a, b, c}), a.Add(b).Add(c).Scale(1.0/3)
			step := area.Unit().Scale(1e-5)
			share := center.Sub(g.Box.Min).Add(geom.Vec{X: 1, Y: 2, Z: 3}).Dot(area) / 3
			if p.Encloses(center.Add(step)) {
				share = -share
			}
			volume += share
		}
	}
	return volume
}
