package integration

import (
	"slices"
	"strings"
	"testing"
)

func TestExamplesHaveTheirPlantedFaultsAndNoOthers(t *testing.T) {
	t.Parallel()
	for file, want := range map[string][]string{
		"house-fixed.ifc": nil,
		"shed.ifc":        {"floating-element: Purlin 2/2"},
		"house.ifc": {
			"cardinality: Phase 2 members",
			"duplicate-member: Beam A1-A2/2, Beam A1-A2/2 copy",
			"orphan-connection: Support A4, Node A4/0",
			"release-mechanism: Beam B1-B2/2",
			"coincident-nodes: Support A4, Node A4/0",
			"joint-type-mismatch: Hall wall, South wall",
			"missing-joint: Kitchen wall, North wall",
			"near-miss: Ridge 2-3,", // and any one of the members that meet at the apex
		},
	} {
		var got []string
		for _, finding := range findings(t, loadFile(t, "../examples/"+file)) {
			got = append(got, finding.Rule+": "+strings.Join(namesInFinding(finding), ", "))
		}
		if !slices.EqualFunc(got, want, strings.HasPrefix) {
			t.Errorf("%s gives\n%s\nwant\n%s", file, strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
	}
}
