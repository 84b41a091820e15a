package decode

// MaxShared bounds each table that lets items share a value, so that a file in which none repeats pays little.
const MaxShared = 1 << 16

// Slab hands out slices of larger blocks, which saves an allocation for each.
type Slab[T any] struct{ block []T }

const slabBlock = 1024

func (s *Slab[T]) take(n int) []T {
	if n > cap(s.block)-len(s.block) {
		s.block = make([]T, 0, max(n, slabBlock))
	}
	start := len(s.block)
	s.block = s.block[:start+n]
	return s.block[start : start+n : start+n]
}

// Of returns a slice of the values.
func (s *Slab[T]) Of(values ...T) []T {
	taken := s.take(len(values))
	copy(taken, values)
	return taken
}

// spare returns an empty slice to append to and then keep.
func (s *Slab[T]) spare() []T {
	if cap(s.block)-len(s.block) < slabBlock/16 {
		s.block = make([]T, 0, slabBlock)
	}
	return s.block[len(s.block):]
}

func (s *Slab[T]) keep(appended []T) []T {
	if len(appended) > cap(s.block)-len(s.block) {
		return appended // it outgrew the block, and has memory of its own
	}
	return s.take(len(appended))
}

// reset reuses the memory of what was handed out.
func (s *Slab[T]) reset() { s.block = s.block[:0] }

// Bitset is a set of positions in the file.
type Bitset []uint64

// NewBitset returns an empty set for the positions below size.
func NewBitset(size int) Bitset { return make(Bitset, size/64+1) }

// Has reports whether i is in the set.
func (b Bitset) Has(i int) bool { return b[i/64]>>(uint(i)%64)&1 != 0 }

// Set adds i.
func (b Bitset) Set(i int) { b[i/64] |= 1 << (uint(i) % 64) }

// Clear removes i.
func (b Bitset) Clear(i int) { b[i/64] &^= 1 << (uint(i) % 64) }
