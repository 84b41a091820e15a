package decode

import (
	"slices"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/topology"
)

// Reader decodes the instances of one file, and gathers what is wrong with them. An index is an instance's position
// in the file. It serves one goroutine.
type Reader struct {
	File        *step.File
	Schema      *schema.Schema
	Approximate bool // the schema's table is only the nearest to the file's own
	MaxChain    int

	Diagnostics []topology.Diagnostic
	Notes       []string // each guess that reading needed, once
	Subject     int      // the index of the item or relationship in hand
	Tolerant    bool     // geometry that cannot be read is not worth a diagnostic
	Defects     int      // met so far, repeats included
	Culprit     Culprit  // where the last of them is

	classes  []*Class // by step.Type
	variants map[variant]*Class

	reading
	reporting
	Units                   // those in hand
	assumed map[string]bool // types of unit that were needed but not assigned
}

// Culprit is a record with a defect. The zero Culprit is none.
type Culprit struct {
	ID   int64
	Line int
	Code string
}

// reading is the state of decoding instances.
type reading struct {
	entities   Slab[Entity]
	values     Slab[step.Value]
	enums      map[string]string
	decoded    Bitset
	entered    Bitset
	depth      int // how many are entered
	budget     int
	large      Bitset
	largeSizes map[int]int
}

// reporting is what keeps a defect from being reported twice.
type reporting struct {
	reported   map[defect]struct{}
	identities map[int]topology.Identity
	skipped    map[int64]int // for the number of a record that was left out, its diagnostic
	damaged    map[int]bool
}

// NewReader starts on a document. It follows no chain of definitions that is longer than maxChain.
func NewReader(doc *source.Document, maxChain int) *Reader {
	size := doc.File.Len()
	_, guessed, _ := schema.Resolve(doc.SchemaName)
	return &Reader{
		File: doc.File, Schema: doc.Schema, Approximate: guessed, MaxChain: maxChain, Notes: slices.Clone(doc.Notes),
		classes: make([]*Class, len(doc.File.Types())), variants: map[variant]*Class{},
		reading: reading{
			enums: map[string]string{}, decoded: NewBitset(size), entered: NewBitset(size),
			budget: startingBudget, large: NewBitset(size), largeSizes: map[int]int{},
		},
		reporting: reporting{
			reported: map[defect]struct{}{}, identities: map[int]topology.Identity{}, skipped: map[int64]int{}, damaged: map[int]bool{},
		},
		Units: newUnits(), assumed: map[string]bool{},
	}
}
