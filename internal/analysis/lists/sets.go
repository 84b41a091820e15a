package lists

// Sets are disjoint sets of indexes, which can be joined.
type Sets []int32

// NewSets puts each index from 0 up in a set of its own.
func NewSets(count int) Sets {
	s := make(Sets, count)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the index that stands for the set that i is in.
func (s Sets) Find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join makes one set of those that a and b are in.
func (s Sets) Join(a, b int32) {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
}
