package step

import (
	"cmp"
	"iter"
	"slices"
)

// File is an indexed exchange file.
type File struct {
	Header Header
	// Problems are the defects that were read past, in file order.
	Problems []Problem
	// Notes say, once each, what had to be assumed about the whole file.
	Notes []string

	data    []byte
	entries []entry
	// detached holds the attribute text of the few records that cannot be read
	// in place, by the record's offset.
	detached map[int][]byte
	types    []string
	counts   []int
	dense    []int32 // instance number to position + 1, when numbers are close together
	sorted   []int32 // otherwise, positions in order of instance number
	charset  charset
	lines    lineIndex

	references references
}

// Problem is a defect in one record.
type Problem struct {
	Line int
	// ID is the instance number, or NoID if the defect is outside any instance.
	ID int64
	// Type is the upper-case entity name, if it could be read.
	Type    string
	Message string
	// Skipped is true if the record was left out, false if it is in the File.
	Skipped bool
}

// NoID is the ID of a Problem that concerns no instance. Zero is a valid number.
const NoID int64 = -1

// Type identifies an entity name within one File: an index into File.Types.
type Type uint16

// entry is one instance in the index.
type entry struct {
	id int64
	// packed holds 39 bits of offset, 16 of type, and 8 of distance from the
	// offset to the attributes. A distance of zero means that they are detached.
	packed int64
}

const (
	maxOffset = 1<<39 - 1
	maxTypes  = 1 << 16
	maxHead   = 1<<8 - 1
)

func newEntry(id int64, offset int, t Type, head int) entry {
	return entry{id, int64(offset)<<24 | int64(t)<<8 | int64(head)}
}

func (e entry) offset() int { return int(e.packed >> 24) }
func (e entry) typ() Type   { return Type(e.packed >> 8 & (maxTypes - 1)) }
func (e entry) head() int   { return int(e.packed & maxHead) }

// Len returns the number of instances.
func (f *File) Len() int { return len(f.entries) }

// At returns the instance at a position in file order, from 0 to Len()-1.
func (f *File) At(index int) Instance { return Instance{f, index} }

// All yields the instances in file order.
func (f *File) All() iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		for i := range f.entries {
			if !yield(Instance{f, i}) {
				return
			}
		}
	}
}

// Types returns the upper-case entity names that occur, indexed by Type. The
// name of a complex instance is its parts' names joined by "+".
func (f *File) Types() []string { return f.types }

// Count returns the number of instances of exactly this type.
func (f *File) Count(t Type) int { return f.counts[t] }

// Get returns the instance with the given number.
func (f *File) Get(id int64) (Instance, bool) {
	in, ok := f.numbered(id)
	if !ok {
		return f.anchored(id)
	}
	return in, true
}

func (f *File) numbered(id int64) (Instance, bool) {
	if id >= 0 && id < int64(len(f.dense)) {
		if position := f.dense[id]; position != 0 {
			return Instance{f, int(position - 1)}, true
		}
		return Instance{}, false
	}
	at, found := slices.BinarySearchFunc(f.sorted, id, func(position int32, id int64) int {
		return cmp.Compare(f.entries[position].id, id)
	})
	if !found {
		return Instance{}, false
	}
	return Instance{f, int(f.sorted[at])}, true
}

// Instance is a handle on one record. The zero Instance must not be used.
type Instance struct {
	file  *File
	index int
}

// ID returns the instance number: 12 for #12.
func (in Instance) ID() int64 { return in.file.entries[in.index].id }

// Index returns the position in file order, which suits side tables.
func (in Instance) Index() int { return in.index }

// Type returns the instance's index into File.Types.
func (in Instance) Type() Type { return in.file.entries[in.index].typ() }

// TypeName returns the upper-case entity name.
func (in Instance) TypeName() string { return in.file.types[in.Type()] }

// Line returns the 1-based line on which the record starts.
func (in Instance) Line() int { return in.file.lines.at(in.file.entries[in.index].offset()) }

// Args appends the attributes to buf and returns it; given room, it allocates
// nothing. The attributes of a complex instance are its parts, as Typed values.
func (in Instance) Args(buf []Value) []Value {
	return appendItems(buf, in.text(), in.file.charset)
}

// Arg returns the attribute at a 0-based position, or a Missing value. It reads
// the attributes before it, so Args is the faster way to get several.
func (in Instance) Arg(position int) Value {
	c := newCursor(in.text(), in.file.charset)
	for v, ok := c.next(); ok && position >= 0; v, ok = c.next() {
		if position == 0 {
			return v
		}
		position--
	}
	return Value{}
}

// text returns the input from the parenthesis that opens the attributes.
func (in Instance) text() []byte {
	e := in.file.entries[in.index]
	if e.head() == 0 {
		return in.file.detached[e.offset()]
	}
	return in.file.data[e.offset()+e.head():]
}
