package step

import (
	"bytes"
	"iter"
	"math"
	"strconv"
	"strings"
)

// Kind is the syntactic kind of a Value.
type Kind uint8

// The kinds of value.
const (
	Missing Kind = iota // the zero Value: no attribute at that position
	Null                // $
	Derived             // *
	Integer             // 12
	Real                // 1.5E-3
	String              // 'text'
	Enum                // .ATSTART.
	Ref                 // #12
	Binary              // "0FF"
	List                // (1,2)
	Typed               // IFCLABEL('text')
	Invalid             // unreadable, such as -1.#IND; a Problem reports it, or a note if it is in another file
)

// Value is one attribute or list member, as a slice of the input.
//
// The accessors report false for a value of another kind. They look through a
// type's name, so Float reads both 2. and IFCLENGTHMEASURE(2.).
type Value struct {
	raw     []byte
	kind    Kind
	charset charset
}

// Kind returns the kind of the value as written.
func (v Value) Kind() Kind { return v.kind }

// IsNull reports whether there is no value: $, * or nothing at that position.
func (v Value) IsNull() bool { return v.kind <= Derived }

// Raw returns the value as written. Callers must not change it.
func (v Value) Raw() []byte { return v.raw }

// TypeName returns the upper-case name of a Typed value, or "".
func (v Value) TypeName() string {
	if v.kind != Typed {
		return ""
	}
	return strings.ToUpper(string(v.name()))
}

// HasType reports, without allocating, whether v is Typed with this name in any case.
func (v Value) HasType(name string) bool {
	return v.kind == Typed && bytes.EqualFold(v.name(), []byte(name))
}

func (v Value) name() []byte { return v.raw[:skipClass(v.raw, 0, letter|digit)] }

// Params appends what stands in a Typed value's parentheses to buf. Only the
// parts of a complex instance have other than one.
func (v Value) Params(buf []Value) []Value {
	if v.kind != Typed {
		return buf
	}
	return appendItems(buf, v.parenthesis(), v.charset)
}

func (v Value) parenthesis() []byte { return v.raw[skipSpace(v.raw, len(v.name())):] }

// Unwrap returns the value inside a Typed value, and any other value as it is.
func (v Value) Unwrap() Value {
	if v.kind != Typed {
		return v
	}
	return v.inner()
}

func (v Value) inner() Value {
	for v.kind == Typed {
		c := newCursor(v.parenthesis(), v.charset)
		v, _ = c.next()
	}
	return v
}

// Ref returns the instance number that a reference names.
func (v Value) Ref() (int64, bool) {
	if v.kind != Ref {
		return 0, false
	}
	return parseDigits(v.raw[1:])
}

// Float returns a Real or an Integer. The result is always finite.
func (v Value) Float() (float64, bool) {
	if v = v.Unwrap(); v.kind != Real && v.kind != Integer {
		return 0, false
	}
	return parseFloat(v.raw)
}

// Int returns an Integer, or a Real that is a whole number.
func (v Value) Int() (int64, bool) {
	if v = v.Unwrap(); v.kind == Integer {
		n, err := strconv.ParseInt(string(v.raw), 10, 64)
		if err != nil {
			return 0, false
		}
		return n, true
	}
	f, ok := v.Float()
	if !ok || f != math.Trunc(f) || math.Abs(f) > 1<<53 {
		return 0, false
	}
	return int64(f), true
}

// Text returns a String with its escapes decoded, as valid UTF-8.
func (v Value) Text() (string, bool) {
	if v = v.Unwrap(); v.kind != String {
		return "", false
	}
	return decodeText(v.raw[1:len(v.raw)-1], v.charset), true
}

// Enum returns an enumeration's name in upper case, without the dots.
func (v Value) Enum() (string, bool) {
	if v = v.Unwrap(); v.kind != Enum {
		return "", false
	}
	return strings.ToUpper(string(v.raw[1 : len(v.raw)-1])), true
}

// IsEnum reports, without allocating, whether v is this enumeration value in any case.
func (v Value) IsEnum(name string) bool {
	v = v.Unwrap()
	return v.kind == Enum && bytes.EqualFold(v.raw[1:len(v.raw)-1], []byte(name))
}

// Bool returns .T. or .F.; the logical .U. is not ok.
func (v Value) Bool() (value, ok bool) {
	if v = v.Unwrap(); v.IsEnum("T") || v.IsEnum("TRUE") {
		return true, true
	}
	return false, v.IsEnum("F") || v.IsEnum("FALSE")
}

// Items yields the members of a List, and nothing for other kinds.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		list := v.Unwrap()
		if list.kind != List {
			return
		}
		c := newCursor(list.raw, list.charset)
		for item, ok := c.next(); ok; item, ok = c.next() {
			if !yield(item) {
				return
			}
		}
	}
}

// AppendItems appends the members of a List to buf.
func (v Value) AppendItems(buf []Value) []Value {
	if v = v.Unwrap(); v.kind != List {
		return buf
	}
	return appendItems(buf, v.raw, v.charset)
}

// Len counts the members of a List. It is 0 for other kinds.
func (v Value) Len() int {
	n := 0
	for range v.Items() {
		n++
	}
	return n
}

// cursor walks the members of a list whose syntax the scanner has checked.
type cursor struct {
	data    []byte
	at      int
	charset charset
}

func newCursor(list []byte, cs charset) cursor { return cursor{list, 1, cs} }

func (c *cursor) next() (Value, bool) {
	data := c.data
	start := skipSpace(data, c.at)
	var kind Kind
	var end int
	if data[start] == '$' && data[start+1] == ',' {
		c.at = start + 2
		return Value{data[start : start+1 : start+1], Null, c.charset}, true
	}
	switch data[start] {
	case ')':
		return Value{}, false
	case ',':
		kind, end = Invalid, start
	case '\'':
		kind = String
		end, _ = skipString(data, start)
	case '(':
		kind, end = List, skipList(data, start)
	default:
		if kind, end = skipToken(data, start); kind == Typed {
			if open := skipSpace(data, end); data[open] == '(' {
				end = skipList(data, open)
			} else {
				kind = Invalid
			}
		}
	}
	if c.at = skipSpace(data, end); data[c.at] == ',' {
		c.at++
	}
	return Value{data[start:end:end], kind, c.charset}, true
}

func appendItems(buf []Value, list []byte, cs charset) []Value {
	c := newCursor(list, cs)
	for v, ok := c.next(); ok; v, ok = c.next() {
		buf = append(buf, v)
	}
	return buf
}

// maxSafeDigits is the most decimal digits that always fit an int64.
const maxSafeDigits = 18

// parseDigits reads a run of decimal digits, which must not be empty.
func parseDigits(digits []byte) (int64, bool) {
	if len(digits) > maxSafeDigits {
		n, err := strconv.ParseInt(string(digits), 10, 64)
		return n, err == nil
	}
	var n int64
	for _, c := range digits {
		n = n*10 + int64(c-'0')
	}
	return n, len(digits) > 0
}

func parseFloat(text []byte) (float64, bool) {
	f, err := strconv.ParseFloat(string(text), 64)
	return f, err == nil
}
