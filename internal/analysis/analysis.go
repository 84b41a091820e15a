// Package analysis runs every analysis of a model, in order. Each is a package below this one that takes the model and
// adds derived fields and facts to it.
package analysis

import (
	"cmp"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/frame/layout"
	"github.com/loadpath/loadpath/internal/analysis/frame/mechanism"
	"github.com/loadpath/loadpath/internal/analysis/frame/support"
	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/analysis/propositions"
	"github.com/loadpath/loadpath/internal/analysis/unseen"
	"github.com/loadpath/loadpath/internal/analysis/walls"
	"github.com/loadpath/loadpath/internal/topology"
)

// Run fills the derived fields and the facts. The same model always gives the same result.
func Run(m *topology.Model, options Options) {
	Plan(m, options, nil).Mark()
	analyzeBodies(m, options.Tolerances)
}

// Plan runs the analyses that repair depends on, and returns the safe edits but for those of the rules to skip.
func Plan(m *topology.Model, options Options, skip []string) *mend.Plan {
	analyze := func(m *topology.Model) *frame.Frame { return AsLinked(m, options) }
	plan := mend.New(analyze(m), analyze, skip)
	m.Repair = plan.Outcome()
	return plan
}

// AsLinked analyses the frame and the walls just as the model connects them.
func AsLinked(m *topology.Model, options Options) *frame.Frame {
	m.Facts = nil
	f := analyzeFrame(m, options)
	walls.Analyze(m, options.Tolerances)
	propositions.Check(m)
	return f
}

func analyzeFrame(m *topology.Model, options Options) *frame.Frame {
	f := frame.New(m, options.Tolerances)
	unseen.Find(f)
	support.FindParts(f)
	scopes := f.Scopes()
	support.Judge(f, scopes, layout.Compare(f, scopes))
	mechanism.Judge(f, scopes, cmp.Or(options.Budget, mechanism.DefaultBudget))
	return f
}
