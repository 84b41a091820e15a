package mechanism_test

import (
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

var xyz = ifctest.P

// condition reads six letters: T for held, F for free, S for a spring and ? for unknown.
func condition(letters string) (c ifctest.Condition) {
	for i, letter := range letters {
		c[i] = map[rune]float64{'T': ifctest.Rigid, 'F': ifctest.Free, 'S': 5e6, '?': ifctest.Unknown}[letter]
	}
	return c
}

func read(t testing.TB, data []byte) *topology.Model {
	t.Helper()
	document, err := source.Decode(data, source.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	model, err := ifc.Map(document, ifc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func analyze(t testing.TB, data []byte) *topology.Model {
	t.Helper()
	model := read(t, data)
	analysis.AsLinked(model, analysis.Defaults())
	return model
}

func tilted() geom.Axes {
	x, z := xyz(2, 2, -1).Unit(), xyz(-1, 2, 2).Unit()
	return geom.Axes{X: x, Y: z.Cross(x), Z: z}
}

func shuffled(data []byte, seed uint64) []byte {
	return ifctest.Reorder(ifctest.Renumber(data, seed), seed)
}

// disguised is the same model far away, tilted, in feet and renumbered.
func disguised(data []byte, seed uint64) []byte {
	return shuffled(ifctest.ChangeUnit(ifctest.Move(data, xyz(2.6e6, -5.4e6, 300), tilted().Z, tilted().X), 0.3048), seed)
}

// moving returns the sorted names of what moves.
func moving(m *topology.Model) (names []string) {
	for _, member := range m.Members {
		if member.Moves {
			names = append(names, member.Name)
		}
	}
	for _, c := range m.Connections {
		if c.Moves {
			names = append(names, c.Name)
		}
	}
	slices.Sort(names)
	return names
}

func factsOf(m *topology.Model, kinds ...string) []topology.Fact {
	return slices.DeleteFunc(slices.Clone(m.Facts), func(f topology.Fact) bool { return !slices.Contains(kinds, f.Kind) })
}

func stabilityFacts(m *topology.Model) []topology.Fact {
	return factsOf(m, "mechanism", "release-mechanism", "unstable-supports", "floating-part", "no-supports", "unconnected-member")
}

func asBar(m *ifctest.Member) { m.Set(8, ifctest.Enum("PIN_JOINED_MEMBER")) }

// released gives a member's links their conditions, in order. An empty one stays rigid.
func released(m *ifctest.Member, conditions ...string) {
	for i, letters := range conditions {
		if letters != "" {
			m.Links[i].Release(condition(letters))
		}
	}
}
