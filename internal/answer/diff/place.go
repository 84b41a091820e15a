package diff

import (
	"cmp"
	"slices"
	"sort"
)

// enoughRivals ends the search for the closest of many shapes that are all within the tolerance.
const enoughRivals = 8

// places finds things by a key and a shape. Each is handed out once, so a heap of equal shapes costs no more than as
// many different ones.
type places[T any] struct {
	entries []placed[T] // by key, then by projection
	next    []int       // towards the first entry at or after each that has not been taken
	sorted  bool
}

type placed[T any] struct {
	value      T
	key        string
	shape      shape
	projection float64
}

// add must not be called after take.
func (p *places[T]) add(key string, s shape, value T) {
	p.entries = append(p.entries, placed[T]{value, key, s, s.projection()})
}

func (p *places[T]) sort() {
	slices.SortStableFunc(p.entries, func(a, b placed[T]) int {
		return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.projection, b.projection))
	})
	p.next = make([]int, len(p.entries)+1)
	for i := range p.next {
		p.next[i] = i
	}
	p.sorted = true
}

func (p *places[T]) untaken(i int) int {
	for p.next[i] != i {
		p.next[i] = p.next[p.next[i]]
		i = p.next[i]
	}
	return i
}

// take removes and returns the closest value with that key and shape. Values that are gone by other means, as the
// function of that name says, are dropped on the way.
func (p *places[T]) take(key string, s shape, tolerance float64, gone func(T) bool) (value T, ok bool) {
	if !p.sorted {
		p.sort()
	}
	middle, slack := s.projection(), tolerance*projectionSlack
	first := sort.Search(len(p.entries), func(i int) bool {
		return cmp.Or(cmp.Compare(p.entries[i].key, key), cmp.Compare(p.entries[i].projection, middle-slack)) >= 0
	})
	best, least, rivals := -1, tolerance, 0
	for i := p.untaken(first); i < len(p.entries) && rivals < enoughRivals; i = p.untaken(i + 1) {
		entry := &p.entries[i]
		if entry.key != key || entry.projection > middle+slack {
			break
		}
		if gone(entry.value) {
			p.next[i] = i + 1
		} else if distance := s.apart(entry.shape); distance <= tolerance {
			if rivals++; best < 0 || distance < least {
				best, least = i, distance
			}
		}
	}
	if best < 0 {
		return value, false
	}
	p.next[best] = best + 1
	return p.entries[best].value, true
}
