package bearing_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// corpusFiles returns the real files that match a pattern.
func corpusFiles(t *testing.T, pattern string) []string {
	t.Helper()
	folder := os.Getenv("LOADPATH_CORPUS")
	if folder == "" {
		t.Skip("LOADPATH_CORPUS is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(folder, pattern))
	if len(paths) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	return paths
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// The known pairs are FCL's distances between IfcOpenShell's meshes, which do not list a body inside another.
func TestContactsOfRealFiles(t *testing.T) {
	for _, answers := range corpusFiles(t, "../contacts/*.json") {
		var want struct {
			Elements       []int64
			Touching, Near [][2]int64
		}
		if err := json.Unmarshal(read(t, answers), &want); err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(answers), ".json")
		m := analyze(t, read(t, corpusFiles(t, name)[0]))
		gaps := map[[2]int64]float64{}
		for _, c := range m.Physical.Contacts {
			if a, b := m.Elements[c.From].ID, m.Elements[c.To].ID; slices.Contains(want.Elements, a) && slices.Contains(want.Elements, b) {
				gaps[[2]int64{min(a, b), max(a, b)}] = c.Gap
			}
		}
		for _, pair := range want.Touching {
			if gap, found := gaps[pair]; !found || gap > 0.002 {
				t.Errorf("%s: %v touch, but have the gap %v, %t", name, pair, gap, found)
			}
		}
		for _, pair := range slices.Concat(want.Touching, want.Near) {
			delete(gaps, pair)
		}
		if maps.DeleteFunc(gaps, func(_ [2]int64, gap float64) bool { return gap > 0.001 }); len(gaps) > len(want.Touching)/500 {
			t.Errorf("%s: these do not touch: %v", name, gaps)
		}
		if found := faults(m, false); found != nil {
			t.Errorf("%s is sound, but has %q", name, found)
		}
	}
}

func TestABeamLiftedOutOfARealFrameIsTheOnlyFault(t *testing.T) {
	for _, path := range corpusFiles(t, "frame-*") {
		m := analyze(t, read(t, path))
		carriesUprights := map[int32]bool{}
		for _, c := range m.Physical.Contacts {
			carriesUprights[c.To] = carriesUprights[c.To] || m.Elements[c.From].Body.Role.IsUpright()
		}
		top, beam := math.Inf(-1), (*topology.Element)(nil)
		for i := range m.Elements {
			if body := m.Elements[i].Body; body != nil {
				if top = max(top, body.Solid.Box.Max.Z); body.Bearing && body.Role == topology.Beam && body.Chain.Dependents == 0 && !carriesUprights[int32(i)] {
					beam = &m.Elements[i]
				}
			}
		}
		beam.Body.Solid = beam.Body.Solid.Moved(geom.Transform{Axes: geom.WorldAxes(), Origin: geom.Vec{Z: top - beam.Body.Solid.Box.Min.Z + 0.1}})
		analysis.Run(m, analysis.Defaults())
		if got := faults(m, true); !slices.Equal(got, []string{fmt.Sprint("floating ", beam.ID)}) {
			t.Errorf("%s, with #%d lifted, has %q", filepath.Base(path), beam.ID, got)
		}
	}
}
