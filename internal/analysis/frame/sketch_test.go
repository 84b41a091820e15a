package frame_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

var xyz = ifctest.P

const (
	held = ifctest.Rigid
	free = ifctest.Free
)

// sketch is a frame, with all that analysis must say of it.
type sketch struct {
	name string
	draw func(f *ifctest.File)
	want []string
}

// drawn is an analysed sketch, and where in the world it was put.
type drawn struct {
	*topology.Model
	origin geom.Vec
	axes   geom.Axes
}

func analyzeSketch(t *testing.T, f *ifctest.File, tolerances topology.Tolerances) *topology.Model {
	t.Helper()
	document, err := source.Decode(f.Bytes(), source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	model, err := ifc.Map(document, ifc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	analysis.AsLinked(model, analysis.Options{Tolerances: tolerances})
	return model
}

// runSketches holds each sketch to its answer as drawn, and again far away, turned and tilted.
func runSketches(t *testing.T, describe func(drawn) []string, sketches []sketch) {
	x, z := xyz(2, 2, -1).Unit(), xyz(-1, 2, 2).Unit()
	for _, s := range sketches {
		t.Run(s.name, func(t *testing.T) {
			for _, d := range []drawn{{axes: geom.WorldAxes()}, {origin: xyz(2.6e6, -5.4e6, 300), axes: geom.Axes{X: x, Y: z.Cross(x), Z: z}}} {
				f := ifctest.New()
				f.Place(d.origin, d.axes.Z, d.axes.X)
				s.draw(f)
				d.Model = analyzeSketch(t, f, topology.DefaultTolerances())
				if got := describe(d); !slices.Equal(got, s.want) {
					t.Errorf("at %v:\ngot  %q\nwant %q", d.origin, got, s.want)
				}
			}
		})
	}
}

func tenthsOfMillimetre(length float64) float64 { return math.Round(length*1e4)/1e4 + 0 }

// vector gives a world vector in the sketch's own axes.
func (d drawn) vector(v geom.Vec) string {
	return fmt.Sprintf("(%g %g %g)", tenthsOfMillimetre(v.Dot(d.axes.X)), tenthsOfMillimetre(v.Dot(d.axes.Y)), tenthsOfMillimetre(v.Dot(d.axes.Z)))
}

func (d drawn) names(ids []int64) string {
	byID := map[int64]string{}
	for _, m := range d.Members {
		byID[m.ID] = m.Name
	}
	for _, c := range d.Connections {
		byID[c.ID] = c.Name
	}
	for _, a := range d.AnalysisModels {
		byID[a.ID] = a.Name
	}
	for _, l := range d.Links {
		byID[l.ID] = l.Name
	}
	var names []string
	for _, id := range ids {
		names = append(names, byID[id])
	}
	return strings.Join(names, " ")
}

// line writes a fact without its values that are false or zero, and without what shows a motion, which is in the world's axes.
func (d drawn) line(fact topology.Fact) string {
	line := fact.Kind + " " + d.names(fact.Items)
	for _, key := range slices.Sorted(maps.Keys(fact.Values)) {
		value := fact.Values[key]
		switch v := value.(type) {
		case float64:
			value = tenthsOfMillimetre(v)
		case []int64:
			value = d.names(v)
		}
		if value != false && value != int64(0) && key != "motion" && key != "shape" && (key != "links" || fact.Kind != "release-mechanism") {
			line += fmt.Sprintf(", %s %v", key, value)
		}
	}
	return line
}

func (d drawn) lines(keep func(kind string) bool) (lines []string) {
	for _, fact := range d.Facts {
		if keep(fact.Kind) {
			lines = append(lines, d.line(fact))
		}
	}
	slices.Sort(lines)
	return lines
}

// defects lists every fact that a rule reports.
func defects(d drawn) []string {
	return d.lines(func(kind string) bool { return kind != "part" && kind != "critical" })
}

func factsOf(kinds ...string) func(drawn) []string {
	return func(d drawn) []string {
		return d.lines(func(kind string) bool { return slices.Contains(kinds, kind) })
	}
}

func fixed(f *ifctest.File, name string, x, y, z float64) *ifctest.Node {
	return f.Support(name, ifctest.Fixed, x, y, z)
}

// post adds a bar from a fixed support, named after it with a 0, to a node, named with a 1.
func post(f *ifctest.File, name string, from, to geom.Vec) (*ifctest.Member, *ifctest.Node) {
	foot, tip := fixed(f, name+"0", from.X, from.Y, from.Z), f.Node(name+"1", to.X, to.Y, to.Z)
	return f.Bar(name, foot, tip), tip
}

func square(x, y, z, side float64) []geom.Vec {
	return []geom.Vec{xyz(x, y, z), xyz(x+side, y, z), xyz(x+side, y+side, z), xyz(x, y+side, z)}
}

// heldSlab adds a slab that is fixed at its first corner.
func heldSlab(f *ifctest.File, boundary []geom.Vec, holes ...[]geom.Vec) *ifctest.Member {
	slab := f.LooseSlab("Slab", boundary, holes...)
	f.Link(slab, fixed(f, "Slab0", boundary[0].X, boundary[0].Y, boundary[0].Z))
	return slab
}

// arch adds a half circle of radius 2 in the xz plane, on fixed supports.
func arch(f *ifctest.File) *ifctest.Member {
	return f.Arc("Arch", fixed(f, "A", -2, 0, 0), xyz(0, 0, 2), fixed(f, "B", 2, 0, 0))
}

// varying adds a varying member from (0, 0, 0) to (4, 0, 0) in two parts, with no links.
func varying(f *ifctest.File) (whole, first, second *ifctest.Member) {
	whole = f.LooseBar("Whole", xyz(0, 0, 0), xyz(4, 0, 0))
	whole.Class = "IfcStructuralCurveMemberVarying"
	first, second = f.LooseBar("First", xyz(0, 0, 0), xyz(1, 0, 0)), f.LooseBar("Second", xyz(1, 0, 0), xyz(4, 0, 0))
	f.Aggregate(whole, first, second)
	return whole, first, second
}

// offset makes a link eccentric by numbers alone, with a point on the member's side that means nothing.
func offset(f *ifctest.File, link *ifctest.Link, x, z float64) {
	link.Constrain(f.Add("IfcConnectionPointEccentricity", f.Vertex(geom.Vec{}), nil, x, 0.0, z))
}
