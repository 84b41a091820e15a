package step

import (
	"cmp"
	"fmt"
	"slices"
)

// denseSpread is how many unused numbers per instance a direct table may cover.
const denseSpread = 8

// buildLookup makes Get work. Of instances that share a number the first stays.
func (f *File) buildLookup() error {
	repeats := f.link()
	if len(repeats) > 0 {
		slices.Sort(repeats)
		if len(f.Problems)+len(repeats) > MaxProblems {
			return &Error{f.At(repeats[0]).Line(), errTooManyProblems}
		}
		for _, position := range repeats {
			f.reportRepeat(f.At(position))
		}
		for _, position := range repeats {
			f.entries[position].id = NoID
		}
		f.entries = slices.DeleteFunc(f.entries, func(e entry) bool { return e.id == NoID })
		f.link()
	}
	f.counts = make([]int, len(f.types))
	for _, e := range f.entries {
		f.counts[e.typ()]++
	}
	return nil
}

// link fills the direct table for low numbers and the sorted table for the
// others. It returns the positions whose number was taken.
func (f *File) link() (repeats []int) {
	limit, size := int64(denseSpread*len(f.entries)+1024), int64(0)
	for _, e := range f.entries {
		if e.id < limit {
			size = max(size, e.id+1)
		}
	}
	f.dense, f.sorted = make([]int32, size), nil
	for position, e := range f.entries {
		switch {
		case e.id >= size:
			f.sorted = append(f.sorted, int32(position))
		case f.dense[e.id] == 0:
			f.dense[e.id] = int32(position + 1)
		default:
			repeats = append(repeats, position)
		}
	}
	slices.SortFunc(f.sorted, func(a, b int32) int {
		return cmp.Or(cmp.Compare(f.entries[a].id, f.entries[b].id), cmp.Compare(a, b))
	})
	for i := 1; i < len(f.sorted); i++ {
		if f.entries[f.sorted[i]].id == f.entries[f.sorted[i-1]].id {
			repeats = append(repeats, int(f.sorted[i]))
		}
	}
	return repeats
}

func (f *File) reportRepeat(repeat Instance) {
	first, _ := f.Get(repeat.ID())
	f.Problems = append(f.Problems, Problem{
		Line: repeat.Line(), ID: repeat.ID(), Type: repeat.TypeName(), Skipped: true,
		Message: fmt.Sprintf("the number #%d is already used on line %d", repeat.ID(), first.Line()),
	})
}
