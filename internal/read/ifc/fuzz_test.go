package ifc_test

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// mapAnything accepts a refusal, but no panic and no model that breaks an invariant.
func mapAnything(t tester, data []byte) {
	t.Helper()
	doc, err := source.Decode(data, source.Limits{MaxFileSize: 1 << 20})
	if err != nil {
		return
	}
	if m, err := ifc.Map(doc, ifc.Options{}); err == nil {
		analysis.Run(m, analysis.Defaults())
		checkInvariants(t, doc, m)
	}
}

func FuzzMap(f *testing.F) {
	f.Add(ifctest.Everything().Bytes())
	paths, _ := filepath.Glob("../../../testdata/cases/*.ifc")
	for _, path := range paths {
		f.Add(read(f, path))
	}
	f.Fuzz(func(t *testing.T, data []byte) { mapAnything(t, data) })
}

// Most changes to bytes only break the syntax. These keep it, and so reach the mapping.
func TestWrongValuesAreSurvived(t *testing.T) {
	sketch := ifctest.NewIFC2X3()
	corner(sketch)
	sketch.Section(ifctest.Section{Profile: "P", Material: "M", Width: 0.1, Depth: 0.2}, column(sketch))
	shapes := ifctest.New()
	for _, c := range edgeCases() {
		barOf(shapes, c.edge(shapes))
	}
	for _, c := range wallCases() {
		c.wall(shapes)
	}
	token := regexp.MustCompile(`[(,](#\d+|\$|-?\d[\d.E-]*|\.\w+\.|'[^']*')|=(IFC\w+)`)
	odd := []string{"$", "*", "()", "(())", "($)", "0.", "-1", "1.E308", "-1.E308", "1.E-320", "''", ".T.", ".F.", "#0", "IFCREAL($)", "IFCX(#1)"}
	for _, data := range [][]byte{ifctest.Everything().Bytes(), sketch.Bytes(), shapes.Bytes()} {
		var values, classes [][]int
		for _, match := range token.FindAllSubmatchIndex(data, -1) {
			if match[2] >= 0 {
				values = append(values, match[2:4])
			} else {
				classes = append(classes, match[4:6])
			}
		}
		rapid.Check(t, func(t *rapid.T) {
			random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
			for range 5 {
				mapAnything(t, mutate(data, random.IntN, values, classes, odd))
			}
		})
	}
}

// mutate replaces some values by odd ones or by others of the file, and some classes by others.
func mutate(data []byte, pick func(int) int, values, classes [][]int, odd []string) []byte {
	changes := map[int][]byte{}
	ends := map[int]int{}
	for range 1 + pick(30) {
		places := values
		if pick(6) == 0 {
			places = classes
		}
		place, other := places[pick(len(places))], places[pick(len(places))]
		changes[place[0]], ends[place[0]] = data[other[0]:other[1]], place[1]
		if data[place[0]-1] != '=' && pick(2) == 0 {
			changes[place[0]] = []byte(odd[pick(len(odd))])
		}
	}
	var out bytes.Buffer
	done := 0
	for _, start := range slices.Sorted(maps.Keys(changes)) {
		out.Write(data[done:start])
		out.Write(changes[start])
		done = ends[start]
	}
	return append(out.Bytes(), data[done:]...)
}
