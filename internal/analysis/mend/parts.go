package mend

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
)

// parts follows how a round's edits join the frame's connected parts, and keeps apart those that are meant to be.
// Part 0 is that of a connection with no link, which joins nothing.
type parts struct {
	stands       []bool // by part: it has a support, and nothing in it moves
	mostlyStands []bool // likewise, but for a local fault, which must not hide that two wings are joined
	joined       lists.Sets
	direct       lists.Sets        // only by edits between two parts that stand
	apart        map[int32][]int32 // by root of joined: the parts that it must not reach
}

func newParts(f *frame.Frame) *parts {
	count := len(f.Parts) + 1
	p := &parts{
		stands: make([]bool, count), mostlyStands: make([]bool, count),
		joined: lists.NewSets(count), direct: lists.NewSets(count), apart: map[int32][]int32{},
	}
	for i := range f.Parts {
		part, moving := &f.Parts[i], 0
		for _, body := range part.Vertices[:part.Bodies] {
			if f.Members[body].Moves {
				moving++
			}
		}
		p.stands[i+1] = len(part.Supports) > 0 && moving == 0
		p.mostlyStands[i+1] = len(part.Supports) > 0 && 4*moving <= part.Bodies
	}
	return p
}

// keepApart heeds only parts that stand, so that neither falls for being left apart.
func (p *parts) keepApart(a, b int32) {
	if rootA, rootB := p.joined.Find(a), p.joined.Find(b); rootA != rootB && p.stands[a] && p.stands[b] && !slices.Contains(p.apart[rootA], b) {
		p.apart[rootA], p.apart[rootB] = append(p.apart[rootA], b), append(p.apart[rootB], a)
	}
}

// mayJoin reports whether no two of the parts are to be kept apart.
func (p *parts) mayJoin(numbers ...int32) bool {
	if len(p.apart) == 0 {
		return true
	}
	roots := map[int32]bool{}
	for _, number := range numbers {
		roots[p.joined.Find(number)] = true
	}
	for root := range roots {
		if slices.ContainsFunc(p.apart[root], func(other int32) bool { return roots[p.joined.Find(other)] }) {
			return false
		}
	}
	return true
}

// join reports whether this is the first edit between two of the parts that each stand.
func (p *parts) join(numbers ...int32) (joinsStanding bool) {
	var first, firstStanding int32
	for _, number := range numbers {
		switch {
		case number == 0:
			continue
		case first == 0:
			first = number
		}
		if a, b := p.joined.Find(first), p.joined.Find(number); a != b {
			p.joined.Join(a, b)
			if len(p.apart[a])+len(p.apart[b]) > 0 {
				p.apart[p.joined.Find(a)] = slices.Concat(p.apart[a], p.apart[b])
			}
		}
		switch {
		case !p.mostlyStands[number]:
		case firstStanding == 0:
			firstStanding = number
		case p.direct.Find(firstStanding) != p.direct.Find(number):
			p.direct.Join(firstStanding, number)
			joinsStanding = true
		}
	}
	return joinsStanding
}

func (r *round) partsOf(vertices ...int32) []int32 {
	numbers := make([]int32, len(vertices))
	for i, v := range vertices {
		numbers[i] = r.Reach(v).Part
	}
	return numbers
}
