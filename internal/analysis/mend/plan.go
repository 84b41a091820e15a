package mend

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/topology"
)

// maxRounds is a guard. Real models settle in two or three.
const maxRounds = 12

// Plan is the safe edits of one model.
type Plan struct {
	Edits  []Edit
	Doubts []Doubt // what is left to the engineer
	// Refusal says why no edit is made although some are wanted, or is empty.
	Refusal string

	// Original is the model as it came, and Mended an analysed copy with the edits. With no edits they are the same.
	Original, Mended *topology.Model
	// Successors gives, for each node, link or joint that is removed, the one that takes over its references.
	Successors map[int64]int64
	// Sources gives, for a new node, the member whose end or corner it is; and for a new link with a release, the
	// link of the file that has that release.
	Sources map[int64]int64

	mendedFrame *frame.Frame
	skip        []string
	lastID      int64
}

// Analyze analyses a model afresh, and returns its frame.
type Analyze func(*topology.Model) *frame.Frame

// New plans the edits of an analysed model, but for those of the rules to skip. It leaves that model as it is.
func New(f *frame.Frame, analyze Analyze, skip []string) *Plan {
	original := f
	p := &Plan{
		Original: f.Model, Mended: f.Model, Successors: map[int64]int64{}, Sources: map[int64]int64{},
		skip: skip, lastID: firstNewID - 1,
	}
	for range maxRounds {
		before := len(p.Edits)
		r := newRound(p, f)
		r.findEdits()
		switch {
		case r.isOverBudget():
			return refused(original, "So many members and nodes lie on each other that the links between them cannot be listed. "+
				"Delete the duplicate and overlapping members first.")
		case len(p.Edits) == before:
			p.Doubts, p.mendedFrame = r.doubts, f
			for id := range p.Successors {
				p.Successors[id] = p.survivor(id)
			}
			return p
		}
		p.Mended = r.apply()
		f = analyze(p.Mended)
	}
	return refused(original, "Each edit calls for another, so the model cannot be repaired safely.")
}

func refused(f *frame.Frame, why string) *Plan {
	return &Plan{Original: f.Model, Mended: f.Model, mendedFrame: f, Refusal: why}
}

// survivor returns the id that stands for another once the edits are made.
func (p *Plan) survivor(id int64) int64 {
	for {
		next, isRemoved := p.Successors[id]
		if !isRemoved {
			return id
		}
		id = next
	}
}

func (p *Plan) allows(rule string) bool { return !slices.Contains(p.skip, rule) }

func (p *Plan) newIdentity(class string) topology.Identity {
	p.lastID++
	return topology.Identity{ID: p.lastID, Class: class}
}
