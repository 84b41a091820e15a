package ldl

import "math/bits"

// reusedClasses bounds the triangles that are kept for reuse to 2^18 entries. The few larger ones would only hold memory.
const reusedClasses = 19

// workspace is the memory that one goroutine reuses from front to front. Most fronts are so small that allocating for
// each would cost as much as eliminating it.
type workspace struct {
	buffer [6]Row
	places []int
	scaled [][4]float64
	spare  [reusedClasses][]triangle // by the logarithm of their capacity
}

func (w *workspace) newTriangle(size int) triangle {
	entries := size * (size + 1) / 2
	class := bits.Len(uint(max(entries, 1) - 1))
	if class >= reusedClasses {
		return make(triangle, entries)
	}
	last := len(w.spare[class]) - 1
	if last < 0 {
		return make(triangle, entries, 1<<class)
	}
	t := w.spare[class][last][:entries]
	w.spare[class] = w.spare[class][:last]
	clear(t)
	return t
}

func (w *workspace) release(t triangle) {
	if class := bits.Len(uint(cap(t) - 1)); class < reusedClasses {
		w.spare[class] = append(w.spare[class], t)
	}
}
