package integration

import (
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
)

func countFrameDefects(t *testing.T, data []byte) map[string]int {
	t.Helper()
	model := must(ifc.Map(must(source.Decode(data, source.Limits{}))(t), ifc.Options{}))(t)
	analysis.Run(model, analysis.Defaults())
	counts := map[string]int{}
	for _, fact := range model.Facts {
		if _, isRule := frameRules[fact.Kind]; isRule {
			counts[fact.Kind]++
		}
	}
	return counts
}

// Real exports must raise these alarms and no others, wherever the model stands.
func TestFrameDefectsInCorpus(t *testing.T) {
	for name, want := range map[string]map[string]int{
		"sa-axisvm11-basement-floor-ifc2x3":       {"coincident-nodes": 88, "unconnected-member": 10},
		"sa-axisvm11-roof-truss-ifc2x3":           {"coincident-nodes": 2},
		"sa-axisvm12-slab-on-columns-ifc2x3":      {"coincident-nodes": 4, "unconnected-member": 1, "unlinked-contact": 4},
		"sa-bim2fem-steel-snapped-ifc4":           {"no-supports": 1, "unlinked-contact": 223},
		"sa-bim2fem-steel-unsnapped-ifc4":         {"no-supports": 1, "crossing-members": 8, "near-miss": 3},
		"sa-blenderbim-homemaker-with-walls-ifc4": {},
		"sa-bsi-portal-ifc4x3add2":                {},
		"sa-etabs17-building01-ifc2x3":            {"overlapping-members": 4, "unlinked-contact": 30}, // two are panels inside a slab
		"sa-etabs17-building02-ifc4":              {"coincident-nodes": 39, "floating-part": 39, "unlinked-contact": 2340, "unstable-supports": 1},
		"sa-ifc2ca-slab-ifc4":                     {},
		"sa-ifc2ca-structure-ifc4":                {},
		"sa-rfem6-structure-ifc4":                 {"unlinked-contact": 2},
	} {
		t.Run(name, func(t *testing.T) {
			data := must(os.ReadFile(filepath.Join(harness.Corpus(t), name+".ifc")))(t)
			if got := countFrameDefects(t, data); !maps.Equal(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
			if got := countFrameDefects(t, disguised(data)); !maps.Equal(got, want) {
				t.Errorf("disguised: got %v, want %v", got, want)
			}
		})
	}
}
