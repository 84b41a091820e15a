package repair

import (
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/store"
)

// Options are the settings of a repair. A zero field takes its default.
type Options struct {
	// Only and Skip choose the edits by their rule; see [Rules].
	Only, Skip []string

	Touch         float64 // metres within which things touch; 0.001, or a revision's own
	Near          float64 // metres within which they are near; 0.05, or a revision's own
	VerdictBudget float64 // billions of operations that the verdict on one connected part may take; 100

	// Encoding names the code page, such as windows-1250, of text that is not Unicode. It matters only to the names in
	// the edits, and to ifcXML.
	Encoding string

	MaxFileSize int64 // in bytes, also after unzipping; 4 GiB
	MaxNesting  int   // of lists; 64
	MaxChain    int   // of placements and mapped items; 1,000
}

// Rules returns the names of the rules that edits go by.
func Rules() []string { return mend.Rules() }

// Validate returns an error that matches [store.ErrInvalid] for options that make no sense.
func (o Options) Validate() error {
	if _, err := o.analysis().Settled(); err != nil {
		return graphdb.Errorf(store.ErrInvalid, "%v", err)
	}
	for _, rule := range slices.Concat(o.Only, o.Skip) {
		if !slices.Contains(Rules(), rule) {
			return graphdb.Errorf(store.ErrInvalid, "no edit goes by the rule %q; edits go by %s", rule, strings.Join(Rules(), ", "))
		}
	}
	return nil
}

func (o Options) analysis() analysis.Options {
	return analysis.Options{Tolerances: topology.Tolerances{Touch: o.Touch, Near: o.Near}, Budget: o.VerdictBudget}
}

func (o Options) skipped() []string {
	return slices.DeleteFunc(Rules(), func(rule string) bool {
		return !slices.Contains(o.Skip, rule) && (len(o.Only) == 0 || slices.Contains(o.Only, rule))
	})
}

func (o Options) limits() source.Limits {
	return source.Limits{MaxFileSize: o.MaxFileSize, MaxNesting: o.MaxNesting, MaxChain: o.MaxChain, Encoding: o.Encoding}.WithDefaults()
}
