package ifc_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

var instanceNumber = regexp.MustCompile(`#(\d+)`)

// merged appends the records of one file to another's, under higher numbers.
func merged(first, second []byte) []byte {
	records := second[bytes.Index(second, []byte("DATA;"))+len("DATA;"):]
	records = instanceNumber.ReplaceAllFunc(records, func(number []byte) []byte { return fmt.Appendf(nil, "#1%05s", number[1:]) })
	return slices.Concat(first[:bytes.LastIndex(first, []byte("ENDSEC;"))], records)
}

// dimensions lists what depends on units, in an order that does not depend on numbering.
func dimensions(m *topology.Model) (lines []string) {
	for _, member := range m.Members {
		lines = append(lines, fmt.Sprintf("%s %.6f", member.Name, member.Shape.Points))
	}
	for _, e := range m.Elements {
		lines = append(lines, fmt.Sprintf("%s %.6f %.6f", e.Name, e.Axis.Points, *e.Thickness))
	}
	for _, link := range m.Links {
		if link.Detail != nil {
			lines = append(lines, fmt.Sprintf("%s %.6f", link.Name, link.Detail.OnMember.Points))
		}
	}
	for _, object := range m.Objects {
		for _, values := range object.Description {
			if elevation, ok := values["elevation"]; ok {
				lines = append(lines, fmt.Sprintf("%s %.6f", object.Name, elevation))
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func TestEachProjectOfAMergedFileKeepsItsUnits(t *testing.T) {
	f := ifctest.New()
	portal := f.Portal()
	f.Link(f.LooseBar("Bracket", p(4.2, 0, 3), p(5, 0, 3)), portal.C).Eccentric(p(4.2, 0, 3), portal.C.At)
	f.Contain(f.Storey("First", 3), f.Wall("W", 1, 2, 6, 2))
	metres, millimetres := f.Bytes(), ifctest.ChangeUnit(f.Bytes(), 0.001)
	want := dimensions(mapBytes(t, merged(metres, metres), ifc.Options{}))

	noContexts := regexp.MustCompile(`(?m)(IFCPROJECT\(.*)\(#\d+\)`)
	for name, data := range map[string][]byte{
		"metres first":      merged(metres, millimetres),
		"millimetres first": merged(millimetres, metres),
		"shuffled":          ifctest.Reorder(ifctest.Renumber(merged(metres, millimetres), 1), 1),
		"with no contexts":  noContexts.ReplaceAll(merged(metres, millimetres), []byte("$1$$")),
	} {
		m := mapBytes(t, data, ifc.Options{})
		same(t, name, dimensions(m), want)
		notes := strings.Join(m.Notes, "\n")
		if !strings.Contains(notes, "2 projects, which differ in units") || strings.Contains(notes, "nothing ties") != (name == "with no contexts") {
			t.Errorf("%s: the notes are %q", name, notes)
		}
	}
}

func TestAPointThatTwoProjectsShareIsReadInTheUnitsOfEach(t *testing.T) {
	f := ifctest.New()
	vertex := f.Vertex(p(2000, 0, 0))
	f.Node("Metres", 0, 0, 0).Set(7, f.Topology("Vertex", vertex))
	f.Context = f.Add("IfcGeometricRepresentationContext", nil, "Model", 3, 1e-5, f.Axes(p(0, 0, 0), p(0, 0, 1), p(1, 0, 0)), nil)
	units := f.Add("IfcUnitAssignment", ifctest.List{f.Add("IfcSIUnit", ifctest.Raw("*"), enum("LENGTHUNIT"), enum("MILLI"), enum("METRE"))})
	f.Root("IfcProject", "Second", nil, nil, nil, ifctest.List{f.Context}, units)
	f.Node("Millimetres", 0, 0, 0).Set(7, f.Topology("Vertex", vertex))
	m := mapSound(t, f)
	same(t, "x", []float64{m.Connections[0].Shape.Points[0].X, m.Connections[1].Shape.Points[0].X}, []float64{2000, 2})
}
