package ingest

import (
	"cmp"
	"fmt"
	"math"

	"github.com/loadpath/loadpath/internal/read/source"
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

	DiscardSource bool // do not keep the file with the revision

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
}

// settled returns the options with their defaults.
func (o Options) settled() (Options, error) {
	defaults := topology.DefaultTolerances()
	o.Touch = cmp.Or(o.Touch, defaults.Touch)
	o.Near = cmp.Or(o.Near, max(defaults.Near, o.Touch))
	o.Writers = cmp.Or(o.Writers, defaultWriters)
	if o.Progress == nil {
		o.Progress = func(Progress) {}
	}
	switch {
	case !(o.Touch > 0 && o.Touch <= o.Near) || math.IsInf(o.Near, 0):
		return o, graphdb.Errorf(store.ErrInvalid, "the tolerance touch (%g m) must be above zero and no larger than near (%g m)", o.Touch, o.Near)
	case o.Writers < 1 || o.Writers > maxWriters:
		return o, graphdb.Errorf(store.ErrInvalid, "the number of writers must be from 1 to %d", maxWriters)
	}
	return o, nil
}

func (o Options) limits() source.Limits {
	return source.Limits{MaxFileSize: o.MaxFileSize, MaxNesting: o.MaxNesting, MaxChain: o.MaxChain}.WithDefaults()
}

// fingerprint holds everything that decides what a revision contains.
func (o Options) fingerprint(sha256 string) string {
	return fmt.Sprintf("%s derivation=%d touch=%g near=%g chain=%d source=%t",
		sha256, load.Derivation, o.Touch, o.Near, o.limits().MaxChain, !o.DiscardSource)
}
