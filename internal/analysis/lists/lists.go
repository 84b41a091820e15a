// Package lists holds lists and sets of indexes, with few allocations, and shares work among cores.
package lists

import "slices"

// None stands for no index.
const None = -1

// Lists holds a list for each key from 0 up, all in one array.
type Lists struct{ starts, values []int32 }

// GroupBy collects the values of count pairs under their keys, in order. A pair whose key is none is left out.
func GroupBy(keys, count int, pair func(i int32) (key, value int32)) Lists {
	starts := make([]int32, keys+2)
	for i := range int32(count) {
		if key, _ := pair(i); key != None {
			starts[key+2]++
		}
	}
	for key := 2; key < len(starts); key++ {
		starts[key] += starts[key-1]
	}
	values := make([]int32, starts[keys+1])
	for i := range int32(count) {
		if key, value := pair(i); key != None {
			values[starts[key+1]] = value
			starts[key+1]++
		}
	}
	return Lists{starts[:keys+1], values}
}

// Len returns the number of keys.
func (l Lists) Len() int32 { return int32(len(l.starts) - 1) }

// All returns the values of every key, in order.
func (l Lists) All() []int32 { return l.values[:l.starts[l.Len()]] }

// Of returns the list of a key.
func (l Lists) Of(key int32) []int32 { return l.values[l.starts[key]:l.starts[key+1]:l.starts[key+1]] }

// AsSets sorts each list and drops its repeats, in place.
func (l Lists) AsSets() Lists {
	size := int32(0)
	for key := range int32(len(l.starts) - 1) {
		set := SortedSet(l.Of(key))
		l.starts[key] = size
		size += int32(copy(l.values[size:], set))
	}
	l.starts[len(l.starts)-1] = size
	return l
}

// SortedSet sorts values and drops their repeats, in place.
func SortedSet(values []int32) []int32 {
	slices.Sort(values)
	return slices.Compact(values)
}

// AnyShared reports whether two sorted sets share a value that passes the test. Nil passes all.
func AnyShared(a, b []int32, test func(int32) bool) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, value := range a {
		if _, found := slices.BinarySearch(b, value); found && (test == nil || test(value)) {
			return true
		}
	}
	return false
}

// Nones returns so many of None.
func Nones(count int) []int32 { return slices.Repeat([]int32{None}, count) }

// Topmost returns for each item the index of the one at the top of its chain of parents. A cycle is cut where it closes.
func Topmost[T any](items []T, parent func(*T) *T) []int32 {
	top := NewSets(len(items))
	parents := map[*T]int32{}
	for i := range items {
		if p := parent(&items[i]); p != nil {
			parents[p] = None
		}
	}
	for i := range items {
		if _, isParent := parents[&items[i]]; isParent {
			parents[&items[i]] = int32(i)
		}
	}
	for i := range items {
		if p, ok := parents[parent(&items[i])]; ok && p != None {
			top[i] = top.Find(p)
		}
	}
	for i := range top {
		top[i] = top.Find(int32(i))
	}
	return top
}
