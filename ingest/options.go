package ingest

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/storage/load"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/store"
)

const (
	defaultWriters = 2
	maxWriters     = 32
)

// Options are the settings of a load. A zero field takes its default.
type Options struct {
	Touch float64 // metres within which things touch; 0.001
	Near  float64 // metres within which they are near; 0.05

	// VerdictBudget is the billions of operations that the verdict on one connected part may take; 100.
	VerdictBudget float64

	// Encoding names the code page, such as windows-1250, of text that is not Unicode; it is guessed if empty.
	Encoding string

	DiscardSource bool // do not keep the file with the revision
	SkipContacts  bool // do not read bodies or find their contacts; the rules of physical frames are then not checked

	MaxFileSize int64 // in bytes, also after unzipping; 4 GiB
	MaxNesting  int   // of lists; 64
	MaxChain    int   // of placements and mapped items; 1,000

	Writers int // concurrent transactions; 2

	// Progress is told how each load goes. It may be called from several goroutines at once.
	Progress func(Progress)
}

// Progress is the state of one load.
type Progress struct {
	File, Model string
	// Written and Total count nodes and edges. Both are zero while the file is being read.
	Written, Total int
	// Verdict is nil until the file has been analysed.
	Verdict *store.Verdict
}

// settled returns the options with their defaults.
func (o Options) settled() (Options, error) {
	a, err := o.analysis().Settled()
	o.Touch, o.Near, o.VerdictBudget = a.Touch, a.Near, a.Budget
	o.Writers = cmp.Or(o.Writers, defaultWriters)
	if o.Progress == nil {
		o.Progress = func(Progress) {}
	}
	if err == nil {
		_, err = step.CodePage(o.Encoding)
	}
	switch {
	case err != nil:
		return o, graphdb.Errorf(store.ErrInvalid, "%v", err)
	case o.Writers < 1 || o.Writers > maxWriters:
		return o, graphdb.Errorf(store.ErrInvalid, "the number of writers must be from 1 to %d", maxWriters)
	}
	return o, nil
}

func (o Options) analysis() analysis.Options {
	return analysis.Options{Tolerances: topology.Tolerances{Touch: o.Touch, Near: o.Near}, Budget: o.VerdictBudget}
}

func (o Options) limits() source.Limits {
	return source.Limits{MaxFileSize: o.MaxFileSize, MaxNesting: o.MaxNesting, MaxChain: o.MaxChain, Encoding: o.Encoding}.WithDefaults()
}

// fingerprint holds everything that decides what a revision contains.
func (o Options) fingerprint(sha256 string) string {
	return fmt.Sprintf("%s derivation=%d touch=%g near=%g budget=%g chain=%d source=%t contacts=%t%s",
		sha256, load.Derivation, o.Touch, o.Near, o.VerdictBudget, o.limits().MaxChain, !o.DiscardSource, !o.SkipContacts,
		strings.TrimRight(" "+o.Encoding, " "))
}
