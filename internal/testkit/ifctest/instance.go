package ifctest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Instance is one record of the file. It can be changed until the file is written.
type Instance struct {
	ID    int64
	Class string
	// Attributes hold nil ($), a string, int, float64, Enum, Raw, List, or anything that embeds an *Instance.
	Attributes []any
}

// Enum is an enumeration value, without its dots.
type Enum string

// Raw is written as it stands: "*", "#9999", "IFCLABEL('x')".
type Raw string

// List is an aggregate.
type List []any

// Ref is an instance, or a node, member, link or wall.
type Ref interface{ instance() *Instance }

func (i *Instance) instance() *Instance { return i }

// Set replaces the attribute at a position, counted from 1 as in the schema.
func (i *Instance) Set(position int, value any) *Instance {
	i.Attributes[position-1] = value
	return i
}

// GlobalID returns the GlobalId of an object or relationship.
func (i *Instance) GlobalID() string {
	id, _ := i.Attributes[0].(string)
	return id
}

// Name returns the name of an object or relationship.
func (i *Instance) Name() string {
	name, _ := i.Attributes[2].(string)
	return name
}

// ListOf turns a slice into an aggregate.
func ListOf[T any](values []T) List {
	list := make(List, len(values))
	for i, v := range values {
		list[i] = v
	}
	return list
}

func (i *Instance) appendTo(out []byte) []byte {
	out = append(appendValue(out, i), '=')
	out = append(out, strings.ToUpper(i.Class)...)
	return append(appendValue(out, List(i.Attributes)), ";\n"...)
}

func appendValue(out []byte, value any) []byte {
	switch v := value.(type) {
	case nil:
		return append(out, '$')
	case Ref:
		return strconv.AppendInt(append(out, '#'), v.instance().ID, 10)
	case string:
		return appendString(out, v)
	case int:
		return strconv.AppendInt(out, int64(v), 10)
	case float64:
		return appendReal(out, v)
	case Enum:
		return append(out, "."+v+"."...)
	case Raw:
		return append(out, v...)
	case List:
		out = append(out, '(')
		for n, item := range v {
			if n > 0 {
				out = append(out, ',')
			}
			out = appendValue(out, item)
		}
		return append(out, ')')
	}
	panic(fmt.Sprintf("ifctest: cannot write a %T", value))
}

// appendReal keeps 15 digits, which hides the last-bit differences between processors.
func appendReal(out []byte, v float64) []byte {
	if v == 0 {
		return append(out, "0."...)
	}
	start := len(out)
	out = strconv.AppendFloat(out, v, 'G', 15, 64)
	if slices.Contains(out[start:], '.') {
		return out
	}
	if exponent := slices.Index(out[start:], 'E'); exponent >= 0 {
		return slices.Insert(out, start+exponent, '.')
	}
	return append(out, '.')
}

func appendString(out []byte, s string) []byte {
	out = append(out, '\'')
	for _, r := range s {
		switch {
		case r == '\'' || r == '\\':
			out = append(out, byte(r), byte(r))
		case r >= ' ' && r <= '~':
			out = append(out, byte(r))
		default:
			out = append(out, `\X2\`...)
			for _, unit := range utf16.AppendRune(nil, r) {
				out = fmt.Appendf(out, "%04X", unit)
			}
			out = append(out, `\X0\`...)
		}
	}
	return append(out, '\'')
}
