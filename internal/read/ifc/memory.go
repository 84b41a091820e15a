package ifc

// maxShared bounds each table that lets items share a value, so that a file in which none repeats pays little.
const maxShared = 1 << 16

// slab hands out slices of larger blocks, which saves an allocation for each.
type slab[T any] struct{ block []T }

const slabBlock = 1024

func (s *slab[T]) take(n int) []T {
	if n > cap(s.block)-len(s.block) {
		s.block = make([]T, 0, max(n, slabBlock))
	}
	start := len(s.block)
	s.block = s.block[:start+n]
	return s.block[start : start+n : start+n]
}

func (s *slab[T]) of(values ...T) []T {
	taken := s.take(len(values))
	copy(taken, values)
	return taken
}

// spare returns an empty slice to append to and then keep.
func (s *slab[T]) spare() []T {
	if cap(s.block)-len(s.block) < slabBlock/16 {
		s.block = make([]T, 0, slabBlock)
	}
	return s.block[len(s.block):]
}

func (s *slab[T]) keep(appended []T) []T {
	if len(appended) > cap(s.block)-len(s.block) {
		return appended // it outgrew the block, and has memory of its own
	}
	return s.take(len(appended))
}

// reset reuses the memory of what was handed out.
func (s *slab[T]) reset() { s.block = s.block[:0] }

// bitset is a set of positions in the file.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, size/64+1) }

func (b bitset) has(i int) bool { return b[i/64]>>(uint(i)%64)&1 != 0 }

func (b bitset) set(i int) { b[i/64] |= 1 << (uint(i) % 64) }

func (b bitset) clear(i int) { b[i/64] &^= 1 << (uint(i) % 64) }
