package geom

// Clusters groups the items that are together, directly or through others, and returns for each item the lowest of
// its group. Only items whose boxes come within reach of each other are tried. An item leaves the search once it is
// found, so a heap of thousands costs no more than as many spread out.
func (x *Index) Clusters(reach float64, together func(a, b int) bool) []int32 {
	f := flood{Index: x, together: together, taken: make([]bool, len(x.entries)), spent: make([]bool, len(x.bounds))}
	lowest := make([]int32, len(x.entries))
	for seed := range x.entries {
		if f.taken[seed] {
			continue
		}
		f.seed, f.taken[seed], f.found = seed, true, append(f.found[:0], seed)
		low := x.entries[seed].item
		for done := 0; done != len(f.found); done++ { // take adds to the list
			e := &x.entries[f.found[done]]
			low = min(low, e.item)
			f.item, f.box = e.item, e.box.Grow(reach)
			f.take(x.root())
		}
		for _, i := range f.found {
			lowest[x.entries[i].item] = int32(low)
		}
	}
	return lowest
}

// flood is the state of Clusters. Its numbers are positions in entries.
type flood struct {
	*Index
	together func(a, b int) bool
	seed     int    // every entry up to here is taken
	taken    []bool // by entry
	spent    []bool // by node: all below it is taken
	found    []int  // the cluster so far

	item int // whose neighbours are sought
	box  Box
}

// take adds the neighbours below n to the cluster, and reports whether n is spent.
func (f *flood) take(n node) bool {
	if n.to <= f.seed+1 || f.spent[n.n] {
		return true
	}
	if !f.bounds[n.n].Meets(&f.box) {
		return false
	}
	spent := true
	if n.isLeaf() {
		for i := n.from; i < n.to; i++ {
			if e := &f.entries[i]; !f.taken[i] && e.box.Meets(&f.box) && f.together(f.item, e.item) {
				f.taken[i], f.found = true, append(f.found, i)
			}
			spent = spent && f.taken[i]
		}
	} else {
		left, right := n.children()
		spent = f.take(left)
		spent = f.take(right) && spent
	}
	f.spent[n.n] = spent
	return spent
}
