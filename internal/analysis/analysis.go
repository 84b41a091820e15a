// Package analysis runs every analysis of a model, in order. Each is a package below this one that takes the model and
// adds derived fields and facts to it.
package analysis

import (
	"cmp"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/frame/layout"
	"github.com/loadpath/loadpath/internal/analysis/frame/mechanism"
	"github.com/loadpath/loadpath/internal/analysis/frame/support"
	"github.com/loadpath/loadpath/internal/analysis/propositions"
	"github.com/loadpath/loadpath/internal/analysis/unseen"
	"github.com/loadpath/loadpath/internal/analysis/walls"
	"github.com/loadpath/loadpath/internal/topology"
)

// Run fills the derived fields and the facts. The same model always gives the same result.
func Run(m *topology.Model, options Options) {
	m.Facts = nil
	analyzeFrame(m, options)
	walls.Analyze(m, options.Tolerances)
	propositions.Check(m)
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
