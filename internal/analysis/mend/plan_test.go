package mend_test

import (
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

// The edits themselves are tested through the files that they give, in the package repair.
func TestOnlyAModelWithEditsIsAnalysedAgain(t *testing.T) {
	for lost, want := range []int{0, 1} {
		f := ifctest.New()
		if beam := f.Portal().Beam; lost > 0 {
			f.Remove(beam.Links[0])
		}
		document, err := source.Decode(f.Bytes(), source.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		m, err := ifc.Map(document, ifc.Options{})
		if err != nil {
			t.Fatal(err)
		}
		links, analyses := len(m.Links), 0
		plan := mend.New(analysis.AsLinked(m, analysis.Defaults()), func(mended *topology.Model) *frame.Frame {
			analyses++
			return analysis.AsLinked(mended, analysis.Defaults())
		}, nil)
		if analyses != want || len(plan.Edits) != lost || len(m.Links) != links {
			t.Errorf("with %d links lost: %d more analyses, %d edits, and %d of %d links in the original", lost, analyses, len(plan.Edits), len(m.Links), links)
		}
	}
}
