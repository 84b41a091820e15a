package analysis

import (
	"cmp"
	"fmt"
	"math"

	"github.com/loadpath/loadpath/internal/analysis/frame/mechanism"
	"github.com/loadpath/loadpath/internal/topology"
)

// Options are the settings of the analyses.
type Options struct {
	topology.Tolerances
	// Budget is the billions of operations that the verdict on one connected part may take. Zero is the default.
	Budget float64
}

// Defaults returns the options that a load has unless the user gives others.
func Defaults() Options {
	return Options{Tolerances: topology.DefaultTolerances(), Budget: mechanism.DefaultBudget}
}

// Settled gives each zero its default, and refuses what makes no sense.
func (o Options) Settled() (Options, error) {
	defaults := Defaults()
	o.Touch = cmp.Or(o.Touch, defaults.Touch)
	o.Near = cmp.Or(o.Near, max(defaults.Near, o.Touch))
	o.Budget = cmp.Or(o.Budget, defaults.Budget)
	switch {
	case !(o.Touch > 0 && o.Touch <= o.Near) || math.IsInf(o.Near, 0):
		return o, fmt.Errorf("the tolerance touch (%g m) must be above zero and no larger than near (%g m)", o.Touch, o.Near)
	case !(o.Budget > 0):
		return o, fmt.Errorf("the verdict's budget (%g) must be above zero", o.Budget)
	}
	return o, nil
}
