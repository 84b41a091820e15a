package ifc

import (
	"iter"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/step"
)

// field is an attribute's value, or a member of it. Its accessors report a value of the wrong kind, and then
// treat it as unset.
type field struct {
	owner     *entity
	attribute *attribute
	value     *step.Value // a pointer, so that a field fits in registers
	depth     int         // of lists that it lies in
}

// unset stands for an attribute that is not there.
var unset = field{value: &step.Value{}}

func (f field) isSet() bool { return !f.value.IsNull() }

func (f field) isReference() bool { return f.value.Kind() == step.Ref }

func (f field) isList() bool { return f.value.Unwrap().Kind() == step.List }

func (f field) isOfType(name string) bool { return f.value.HasType(name) }

// expect reports a value that is not what it must be, unless the reader has. In a list, so is an unset one.
func (f field) expect(ok bool, what string) bool {
	if !ok && f.value.Unwrap().Kind() != step.Invalid && (f.isSet() || f.depth > 0) {
		f.malformed("has %s where %s must be, so it was not used", quoteValue(*f.value), what)
	}
	return ok
}

func (f field) text() string {
	if !f.isSet() {
		return ""
	}
	text, ok := f.value.Text()
	f.expect(ok, "a text")
	return text
}

func (f field) enum() string {
	if !f.isSet() {
		return ""
	}
	words := f.owner.m.enums
	if word, ok := words[string(f.value.Raw())]; ok {
		return word
	}
	word, ok := f.value.Enum()
	if f.expect(ok, "an enumeration value") && len(words) < maxShared {
		words[string(f.value.Raw())] = word
	}
	return word
}

func (f field) number() (float64, bool) {
	x, ok := f.value.Float()
	return x, f.expect(ok, "a number")
}

func (f field) numberOr(fallback float64) float64 {
	if x, ok := f.number(); ok {
		return x
	}
	return fallback
}

func (f field) integer() (int64, bool) {
	n, ok := f.value.Int()
	return n, f.expect(ok, "a whole number")
}

// sense reads a flag that is true unless the file says otherwise.
func (f field) sense() bool {
	if flag, ok := f.value.Bool(); f.expect(ok || f.value.IsEnum("U"), "true or false") && ok {
		return flag
	}
	return true
}

// maxMagnitude bounds values in SI, so that their sums and products stay finite.
const maxMagnitude = 1e100

// in returns a number that is written in the given unit, in SI.
func (f field) in(u unit) (float64, bool) {
	x, ok := f.number()
	if x != 0 && u.assumed != "" {
		f.owner.m.assumed[u.assumed] = true
	}
	if x = u.toSI(x); ok && (x > maxMagnitude || x < -maxMagnitude) {
		f.malformed("is too large to be real, so it was not used")
		return 0, false
	}
	return x, ok
}

func (f field) length() (float64, bool) {
	if f.owner == nil {
		return 0, false
	}
	return f.in(f.owner.m.metre)
}

func (f field) lengthOrZero() float64 {
	if x, ok := f.length(); ok {
		return x
	}
	return 0
}

// size reads a length that must be positive. Any other gives zero.
func (f field) size() float64 {
	x, ok := f.length()
	if ok && x <= 0 {
		f.malformed("is %g m, but must be more than zero", x)
		return 0
	}
	return x
}

// vector reads a list of up to three numbers.
func (f field) vector() (geom.Vec, bool) {
	var xyz [3]float64
	numbers := f.list()
	ok := numbers.len() > 0 && numbers.len() <= len(xyz)
	for i := 0; ok && i < numbers.len(); i++ {
		xyz[i], ok = numbers.at(i).number()
	}
	return geom.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]}, ok
}

// target returns the position in the file of the instance referred to, if it is there and of a class that fits.
func (f field) target() (int, bool) {
	if !f.isSet() && f.depth == 0 {
		return 0, false
	}
	m := f.owner.m
	if id, ok := f.value.Ref(); ok {
		if in, ok := m.file.Get(id); ok && m.classOf(in).fits(f.attribute) {
			return in.Index(), true
		}
	}
	m.reportReference(f)
	return 0, false
}

func (f field) entity() *entity {
	if index, ok := f.target(); ok {
		return f.owner.m.load(index)
	}
	return nil
}

// members yields the members of a list, each valid until the next, or a lone reference as if it were a list of one.
func (f field) members() iter.Seq[field] {
	return func(yield func(field) bool) {
		if !f.isList() || len(f.attribute.Aggregates) == 0 && f.value.Kind() != step.Typed {
			if f.isSet() {
				f.expect(len(f.attribute.Aggregates) == 0 || !f.isReference(), "a list")
				yield(f)
			}
			return
		}
		count, value := 0, &f.owner.m.values.take(1)[0]
		for *value = range f.value.Items() {
			if count++; !yield(field{f.owner, f.attribute, value, f.depth + 1}) {
				return
			}
		}
		f.checkCount(count)
	}
}

// targets yields the sound references of a list.
func (f field) targets() iter.Seq[int] {
	return func(yield func(int) bool) {
		for member := range f.members() {
			if index, ok := member.target(); ok && !yield(index) {
				return
			}
		}
	}
}

func (f field) entities() iter.Seq[*entity] {
	return func(yield func(*entity) bool) {
		for index := range f.targets() {
			if e := f.owner.m.load(index); e != nil && !yield(e) {
				return
			}
		}
	}
}

// list is a field whose members can be read in any order.
type list struct {
	field
	values []step.Value
}

func (f field) list() list {
	if !f.expect(f.isList(), "a list") {
		return list{field: f}
	}
	values := &f.owner.m.values
	l := list{f, values.keep(f.value.AppendItems(values.spare()))}
	f.checkCount(len(l.values))
	return l
}

func (l list) len() int { return len(l.values) }

// at returns a member, or an unset field if there is none at that position.
func (l list) at(i int) field {
	if i >= len(l.values) {
		return unset
	}
	return field{l.owner, l.attribute, &l.values[i], l.depth + 1}
}
