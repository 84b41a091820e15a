package unseen_test

import (
	"bytes"
	"regexp"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

var xyz = ifctest.P

// unstable are frames that would stand if one thing in them were lost.
var unstable = map[string]func(f *ifctest.File){
	"a hinge": func(f *ifctest.File) {
		f.Bar("Arm", f.Support("A", ifctest.Fixed, 0, 0, 0), f.Node("B", 3, 0, 0)).Links[0].Release(ifctest.Hinge)
	},
	"a bar": func(f *ifctest.File) {
		f.Bar("Arm", f.Support("A", ifctest.Fixed, 0, 0, 0), f.Node("B", 3, 0, 0)).Set(8, ifctest.Enum("PIN_JOINED_MEMBER"))
	},
	"a skewed support": func(f *ifctest.File) {
		slides := ifctest.Fixed
		slides[0] = ifctest.Free
		a, b := f.Support("A", slides, 0, 0, 0), f.Support("B", ifctest.Roller, 0, 3, 0)
		b.Set(8, f.Condition("IfcBoundaryNodeCondition", ifctest.Condition{ifctest.Rigid}))
		b.Set(9, f.Axes(xyz(0, 0, 0), xyz(0, 0, 1), xyz(0, 1, 0)))
		f.Bar("Beam", a, b)
	},
	"a skewed release": func(f *ifctest.File) {
		slides := ifctest.Fixed
		slides[0] = ifctest.Free
		beam := f.Bar("Beam", f.Support("A", ifctest.Fixed, 0, 0, 0), f.Support("B", ifctest.Fixed, 3, 0, 0))
		beam.Links[0].Release(slides)
		slides[0], slides[1] = ifctest.Rigid, ifctest.Free
		beam.Links[1].Release(slides).Set(10, f.Axes(xyz(0, 0, 0), xyz(0, 0, 1), xyz(0, -1, 0)))
	},
	"a post on a pin": func(f *ifctest.File) {
		f.Bar("Sound", f.Support("A", ifctest.Fixed, 0, 0, 0), f.Node("B", 3, 0, 0))
		f.Bar("Post", f.Support("C", ifctest.Pinned, 9, 0, 0), f.Node("D", 9, 0, 3))
	},
}

func analyze(t *testing.T, data []byte) *topology.Model {
	t.Helper()
	document, err := source.Decode(data, source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := ifc.Map(document, ifc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	analysis.Run(m, analysis.Defaults())
	return m
}

var value = regexp.MustCompile(`[(,](#\d+|\.[A-Z_0-9]+\.|-?\d[\d.E-]*)`)

func TestNoDamagedValueMakesAFrameStand(t *testing.T) {
	for name, draw := range unstable {
		f := ifctest.New()
		draw(f)
		data := f.Bytes()
		if got := analyze(t, data).Verdict.Stability; got != topology.Moves {
			t.Fatalf("%s: whole, it is %v", name, got)
		}
		start := bytes.Index(data, []byte("DATA;"))
		for _, at := range value.FindAllSubmatchIndex(data[start:], -1) {
			from, to := start+at[2], start+at[3]
			// The first spoils the value, and the second its whole record.
			for _, damage := range []string{"1.#IND", "("} {
				m := analyze(t, slices.Concat(data[:from], []byte(damage), data[to:]))
				record, _, _ := bytes.Cut(data[bytes.LastIndexByte(data[:from], '\n')+1:], []byte("\n"))
				if m.Verdict.Stability == topology.Stands {
					t.Errorf("%s: it stands with %s for %s in %s", name, damage, data[from:to], record)
				}
				if got, want := unplacedInFacts(m), m.Unplaced.Members+m.Unplaced.Connections; got != want {
					t.Errorf("%s: facts name %d of %d items with no position, with %s in %s", name, got, want, damage, record)
				}
			}
		}
	}
}

func unplacedInFacts(m *topology.Model) (count int) {
	for _, fact := range m.Facts {
		if fact.Kind == "no-position" {
			count += len(fact.Items)
		}
	}
	return count
}

func TestAnUnsetTypeLeavesTheVerdictAlone(t *testing.T) {
	f := ifctest.New()
	f.Portal().Beam.Set(8, nil)
	if m := analyze(t, f.Bytes()); m.Verdict.Stability != topology.Stands || len(m.Diagnostics) != 1 {
		t.Errorf("got %+v, with %+v", m.Verdict, m.Diagnostics)
	}
}
