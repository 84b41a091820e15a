package ifcxml

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
)

const null = "$"

// fromText reads text as a value of type t. Spaces separate the members of a list.
func (c *converter) fromText(at place, t schema.Type, text, arraySize string) string {
	if len(t.Aggregates) == 0 {
		return c.literal(at, t.Base, text)
	}
	words := strings.Fields(text)
	for i, word := range words {
		words[i] = c.literal(at, t.Base, word)
	}
	if len(t.Aggregates) > 1 {
		return c.rows(at, t, words, arraySize)
	}
	return list(words)
}

// literal writes a simple value. One that cannot be read is reported and null.
func (c *converter) literal(at place, base schema.Base, text string) string {
	if base == schema.String {
		return quote(text)
	}
	if text = strings.TrimSpace(text); text == "" {
		return null
	}
	var value, wanted string
	switch base {
	case schema.Integer, schema.Real, schema.Number:
		value, wanted = c.numeral(at, base, text), "a number"
	case schema.Boolean, schema.Logical:
		value, wanted = truthValues[strings.ToLower(text)], "true or false"
	case schema.Enumeration:
		value, wanted = enclose(".", strings.Trim(text, "."), isNameByte), "a value of an enumeration"
		if value != "" && isDigit(value[1]) {
			value = ""
		}
	case schema.Binary:
		value, wanted = enclose(`"`, "0"+text, isHexByte), "hexadecimal"
	default:
		if base == schema.Instance {
			return placeholder(c.mention(strings.TrimPrefix(text, "#"), at.line))
		}
		wanted = "an instance or a typed value"
	}
	if value == "" {
		c.reportValue(at, text, wanted)
		return null
	}
	return value
}

var truthValues = map[string]string{
	"true": ".T.", "1": ".T.", "t": ".T.", ".t.": ".T.",
	"false": ".F.", "0": ".F.", "f": ".F.", ".f.": ".F.",
	"unknown": ".U.", "u": ".U.", ".u.": ".U.",
}

// numeral returns "" for what is not a finite number.
func (c *converter) numeral(at place, base schema.Base, text string) string {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && base == schema.Integer {
		return strconv.FormatInt(n, 10)
	}
	if at.slot.optional && len(at.slot.Aggregates) == 0 && strings.HasPrefix(strings.ToUpper(strings.TrimLeft(text, "-")), "NAN") {
		c.note("some optional numbers are written as NaN; they were read as unset")
		return null
	}
	pointed := strings.Replace(text, ",", ".", 1)
	f, err := strconv.ParseFloat(pointed, 64)
	if err != nil || math.IsNaN(f) || math.IsInf(f, 0) || strings.ContainsAny(text, "xX_") {
		return ""
	}
	if pointed != text {
		c.note("some numbers have a comma; it was read as the decimal point")
	}
	mantissa, exponent, scaled := strings.Cut(strconv.FormatFloat(f, 'G', -1, 64), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += "."
	}
	if scaled {
		return mantissa + "E" + exponent
	}
	return mantissa
}

// enclose returns text in upper case between two marks, or "" if a byte is not allowed.
func enclose(mark, text string, allowed func(byte) bool) string {
	for i := range len(text) {
		if !allowed(text[i]) {
			return ""
		}
	}
	if text == "" {
		return ""
	}
	return mark + strings.ToUpper(text) + mark
}

func isDigit(c byte) bool    { return c >= '0' && c <= '9' }
func isHexByte(c byte) bool  { return isDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'f' }
func isNameByte(c byte) bool { return isDigit(c) || c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z' }

// quote writes a string, leaving all but control characters as UTF-8.
func quote(text string) string {
	out := append(make([]byte, 0, len(text)+2), '\'')
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\'', c == '\\':
			out = append(out, c, c)
		case c < ' ':
			out = fmt.Appendf(out, `\X\%02X`, c)
		default:
			out = append(out, c)
		}
	}
	return string(append(out, '\''))
}
