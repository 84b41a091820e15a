package decode

import (
	"iter"
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/step"
)

// Field is an attribute's value, or a member of it. Its accessors report a value of the wrong kind, and then
// treat it as unset.
type Field struct {
	Owner     *Entity
	Attribute *Attribute
	Value     *step.Value // a pointer, so that a field fits in registers
	Depth     int         // of lists that it lies in
}

// unset stands for an attribute that is not there.
var unset = Field{Value: &step.Value{}}

// IsSet reports whether there is a value.
func (f Field) IsSet() bool { return !f.Value.IsNull() }

// IsReference reports whether the value refers to an instance.
func (f Field) IsReference() bool { return f.Value.Kind() == step.Ref }

// IsList reports whether the value is a list, typed or not.
func (f Field) IsList() bool { return f.Value.Unwrap().Kind() == step.List }

// IsOfType reports whether the value is written with the named type.
func (f Field) IsOfType(name string) bool { return f.Value.HasType(name) }

// Expect reports a value that is not what it must be, unless the reader has. In a list, so is an unset one.
func (f Field) Expect(ok bool, what string) bool {
	switch {
	case ok:
	case f.Value.Unwrap().Kind() == step.Invalid:
		f.Owner.reader.Defects++
		f.Owner.reader.blame(f.Owner.Index, CodeMalformed)
	case f.IsSet() || f.Depth > 0:
		f.Malformed("has %s where %s must be, so it was not used", QuoteValue(*f.Value), what)
	}
	return ok
}

// Text reads a string.
func (f Field) Text() string {
	if !f.IsSet() {
		return ""
	}
	text, ok := f.Value.Text()
	f.Expect(ok, "a text")
	return text
}

// Enum reads an enumeration value.
func (f Field) Enum() string {
	if !f.IsSet() {
		return ""
	}
	words := f.Owner.reader.enums
	if word, ok := words[string(f.Value.Raw())]; ok {
		return word
	}
	word, ok := f.Value.Enum()
	if f.Expect(ok, "an enumeration value") && len(words) < MaxShared {
		words[string(f.Value.Raw())] = word
	}
	return word
}

// Number reads a number as it is written, with no unit.
func (f Field) Number() (float64, bool) {
	x, ok := f.Value.Float()
	return x, f.Expect(ok, "a number")
}

// NumberOr is Number, with a fallback for none.
func (f Field) NumberOr(fallback float64) float64 {
	if x, ok := f.Number(); ok {
		return x
	}
	return fallback
}

// Integer reads a whole number.
func (f Field) Integer() (int64, bool) {
	n, ok := f.Value.Int()
	return n, f.Expect(ok, "a whole number")
}

// Sense reads a flag that is true unless the file says otherwise.
func (f Field) Sense() bool {
	if flag, ok := f.Value.Bool(); f.Expect(ok || f.Value.IsEnum("U"), "true or false") && ok {
		return flag
	}
	return true
}

// maxMagnitude bounds values in SI, so that their sums and products stay finite.
const maxMagnitude = 1e100

// In returns a number that is written in the given unit, in SI.
func (f Field) In(u Unit) (float64, bool) {
	x, ok := f.Number()
	if x != 0 && u.assumed != "" {
		f.Owner.reader.assumed[u.assumed] = true
	}
	if x = u.ToSI(x); ok && (x > maxMagnitude || x < -maxMagnitude) {
		f.Malformed("is too large to be real, so it was not used")
		return 0, false
	}
	return x, ok
}

// Length reads a length, in metres.
func (f Field) Length() (float64, bool) {
	if f.Owner == nil {
		return 0, false
	}
	return f.In(f.Owner.reader.Metre)
}

// Angle reads a plane angle, in radians.
func (f Field) Angle() (float64, bool) {
	if f.Owner == nil {
		return 0, false
	}
	return f.In(f.Owner.reader.OfMeasure("IfcPlaneAngleMeasure"))
}

// LengthOrZero is Length, with zero for none.
func (f Field) LengthOrZero() float64 {
	if x, ok := f.Length(); ok {
		return x
	}
	return 0
}

// Size reads a length that must be positive. Any other gives zero.
func (f Field) Size() float64 {
	x, ok := f.Length()
	if ok && x <= 0 {
		f.Malformed("is %g m, but must be more than zero", x)
		return 0
	}
	return x
}

// Vector reads a list of up to three numbers.
func (f Field) Vector() (geom.Vec, bool) {
	var xyz [3]float64
	numbers := f.List()
	ok := numbers.Len() > 0 && numbers.Len() <= len(xyz)
	for i := 0; ok && i < numbers.Len(); i++ {
		xyz[i], ok = numbers.At(i).Number()
	}
	return geom.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]}, ok
}

// Target returns the position in the file of the instance referred to, if it is there and of a class that fits.
func (f Field) Target() (int, bool) {
	if !f.IsSet() && f.Depth == 0 {
		return 0, false
	}
	r := f.Owner.reader
	if id, ok := f.Value.Ref(); ok {
		if in, ok := r.File.Get(id); ok && r.ClassOf(in).fits(f.Attribute) {
			return in.Index(), true
		}
	}
	r.ReportReference(f)
	return 0, false
}

// Entity follows a reference. It is nil where that fails.
func (f Field) Entity() *Entity {
	if index, ok := f.Target(); ok {
		return f.Owner.reader.Load(index)
	}
	return nil
}

// Members yields the members of a list, each valid until the next, or a lone reference as if it were a list of one.
func (f Field) Members() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		if !f.IsList() || len(f.Attribute.Aggregates) == 0 && f.Value.Kind() != step.Typed {
			if f.IsSet() {
				f.Expect(len(f.Attribute.Aggregates) == 0 || !f.IsReference(), "a list")
				yield(f)
			}
			return
		}
		count, value := 0, &f.Owner.reader.values.take(1)[0]
		for *value = range f.Value.Items() {
			if count++; !yield(Field{f.Owner, f.Attribute, value, f.Depth + 1}) {
				return
			}
		}
		f.checkCount(count)
	}
}

// Targets yields the sound references of a list.
func (f Field) Targets() iter.Seq[int] {
	return func(yield func(int) bool) {
		for member := range f.Members() {
			if index, ok := member.Target(); ok && !yield(index) {
				return
			}
		}
	}
}

// Entities yields the instances that a list refers to, but for those that cannot be read.
func (f Field) Entities() iter.Seq[*Entity] {
	return func(yield func(*Entity) bool) {
		for index := range f.Targets() {
			if e := f.Owner.reader.Load(index); e != nil && !yield(e) {
				return
			}
		}
	}
}

// List is a field whose members can be read in any order.
type List struct {
	Field
	Values []step.Value
}

// List reads a list. Any other value gives an empty one.
func (f Field) List() List {
	if !f.Expect(f.IsList(), "a list") {
		return List{Field: f}
	}
	values := &f.Owner.reader.values
	l := List{f, values.keep(f.Value.AppendItems(values.spare()))}
	f.checkCount(len(l.Values))
	return l
}

// Len returns the number of members.
func (l List) Len() int { return len(l.Values) }

// At returns a member, or an unset field if there is none at that position.
func (l List) At(i int) Field {
	if i >= len(l.Values) {
		return unset
	}
	return Field{l.Owner, l.Attribute, &l.Values[i], l.Depth + 1}
}

// IsFinite is false for NaN and the infinities.
func IsFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
