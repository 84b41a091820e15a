package step

import "bytes"

// Byte classes.
const (
	blank      = 1 << iota // white space and control characters
	digit                  // 0 to 9
	letter                 // may start a name
	delimiter              // ends a bare token
	textStop               // needs attention inside a string
	structural             // needs attention when skipping a list
	gap                    // may start white space or a comment
)

var classes = func() (table [256]uint8) {
	mark := func(class uint8, members string) {
		for i := range len(members) {
			table[members[i]] |= class
		}
	}
	for c := range byte(' ' + 1) {
		table[c] = blank | delimiter | gap
	}
	for c := 0x80; c <= 0xFF; c++ {
		table[c] = textStop
	}
	mark(digit, "0123456789")
	mark(letter, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_!")
	mark(delimiter, ",();'/=")
	mark(textStop, "'\\\r\n")
	mark(structural, "()'/")
	mark(gap, `/\`)
	return table
}()

// byteAt returns data[i], or 0 past the end.
func byteAt(data []byte, i int) byte {
	if uint(i) < uint(len(data)) {
		return data[i]
	}
	return 0
}

// skipClass returns the first position from i whose byte is in none of the classes.
func skipClass(data []byte, i int, class uint8) int {
	for uint(i) < uint(len(data)) && classes[data[i]]&class != 0 {
		i++
	}
	return i
}

// skipToClass returns the first position from i whose byte is in one of the classes.
func skipToClass(data []byte, i int, class uint8) int {
	for uint(i) < uint(len(data)) && classes[data[i]]&class == 0 {
		i++
	}
	return i
}

// skipSpace passes white space and comments. An unclosed comment runs to the end.
func skipSpace(data []byte, i int) int {
	if i < len(data) && classes[data[i]]&gap != 0 {
		i = skipSpaceSlowly(data, i)
	}
	return i
}

func skipSpaceSlowly(data []byte, i int) int {
	for {
		if i = skipClass(data, i, blank); isPrintDirective(data[min(i, len(data)):]) {
			i += len(`\N\`)
			continue
		}
		if byteAt(data, i) != '/' || byteAt(data, i+1) != '*' {
			return i
		}
		length := bytes.Index(data[i+2:], []byte("*/"))
		if length < 0 {
			return len(data)
		}
		i += length + len("/**/")
	}
}

// skipString returns the position after the string that opens at i, or -1 if
// it is not closed. Plain strings have only ASCII, no escapes and no line ends.
func skipString(data []byte, i int) (end int, plain bool) {
	plain = true
	for i++; ; plain = false {
		i = skipToClass(data, i, textStop)
		switch {
		case i >= len(data):
			return -1, false
		case data[i] == '\'':
			if byteAt(data, i+1) != '\'' {
				return i + 1, plain
			}
			i += 2
		case hasPrefix(data[i:], `\\`):
			i += 2
		case hasPrefix(data[i:], `\S\'`):
			var closed bool
			if i, closed = skipShiftedApostrophe(data, i+3); closed {
				return i, false
			}
		case hasPrefix(data[i:], `\S\\`), hasPrefix(data[i:], `\S\N`), hasPrefix(data[i:], `\S\F`), hasPrefix(data[i:], `\X0\`), isPageDirective(data[i:]):
			i += 4
		case isPrintDirective(data[i:]):
			i += 3
		default:
			i++
		}
	}
}

// skipShiftedApostrophe passes the apostrophes after \S\. Some writers double
// the first and some do not, so what follows them decides if the string ends.
func skipShiftedApostrophe(data []byte, first int) (end int, closed bool) {
	for end = first; byteAt(data, end) == '\''; {
		end++
	}
	next := byteAt(data, skipClass(data, end, blank))
	return end, end-first > 1 && (next == ',' || next == ')')
}

// isPageDirective reports whether text starts with one of \PA\ to \PI\.
func isPageDirective(text []byte) bool {
	return len(text) >= 4 && text[0] == '\\' && text[1] == 'P' && text[2] >= 'A' && text[2] <= 'I' && text[3] == '\\'
}

// isPrintDirective reports whether text starts with \N\ or \F\, which only break a line or a page on paper.
func isPrintDirective(text []byte) bool { return hasPrefix(text, `\N\`) || hasPrefix(text, `\F\`) }

// skipList returns the position after the well-formed list that opens at i.
func skipList(data []byte, i int) int {
	for depth := 0; ; {
		switch i = skipToClass(data, i, structural); data[i] {
		case '(':
			depth++
			i++
		case ')':
			i++
			if depth--; depth == 0 {
				return i
			}
		case '\'':
			i, _ = skipString(data, i)
		default:
			i = skipSpace(data, i)
		}
	}
}

// skipToken classifies the bare token at i and returns the position after it.
// A name is Typed: it is for the caller to see that a parenthesis follows.
func skipToken(data []byte, i int) (kind Kind, end int) {
	switch c := data[i]; {
	case c == '#':
		kind, end = Ref, skipClass(data, i+1, digit)
		if end-i > maxSafeDigits || end == i+1 {
			if _, ok := parseDigits(data[i+1 : end]); !ok {
				kind = Invalid
			}
		}
	case c == '$':
		kind, end = Null, i+1
	case c == '*':
		kind, end = Derived, i+1
	case c == '.' && classes[byteAt(data, i+1)]&digit == 0:
		kind, end = skipEnclosed(data, i, Enum)
	case c == '"':
		kind, end = skipEnclosed(data, i, Binary)
	case classes[c]&letter != 0:
		kind, end = Typed, skipClass(data, i, letter|digit)
	default:
		kind, end = skipNumber(data, i)
	}
	if end < len(data) && classes[data[end]]&delimiter == 0 && (end == i || !isPrintDirective(data[end:])) {
		return Invalid, skipToClass(data, end, delimiter)
	}
	return kind, end
}

// skipEnclosed passes a name between two of the byte at i.
func skipEnclosed(data []byte, i int, kind Kind) (Kind, int) {
	end := skipClass(data, i+1, letter|digit)
	if end == i+1 || byteAt(data, end) != data[i] {
		return Invalid, end
	}
	return kind, end + 1
}

// skipNumber also accepts the forms 1E5 and .5, which the standard does not.
func skipNumber(data []byte, start int) (Kind, int) {
	first := skipSign(data, start)
	kind, end := Integer, skipClass(data, first, digit)
	digits := end - first
	if byteAt(data, end) == '.' {
		kind, end = Real, skipClass(data, end+1, digit)
		digits = end - first - 1
	}
	if digits == 0 {
		return Invalid, end
	}
	doubtful := digits > 200
	if byteAt(data, end)|0x20 == 'e' {
		exponent := skipSign(data, end+1)
		kind, end = Real, skipClass(data, exponent, digit)
		doubtful = doubtful || end == exponent || end-exponent > 2
	}
	if doubtful {
		if _, ok := parseFloat(data[start:end]); !ok {
			return Invalid, end
		}
	}
	return kind, end
}

func skipSign(data []byte, i int) int {
	if c := byteAt(data, i); c == '-' || c == '+' {
		return i + 1
	}
	return i
}

func hasPrefix(data []byte, prefix string) bool {
	return len(data) >= len(prefix) && string(data[:len(prefix)]) == prefix
}

// hasKeyword reports whether the keyword, in any case, stands whole at i.
func hasKeyword(data []byte, i int, keyword string) bool {
	end := i + len(keyword)
	return end <= len(data) && bytes.EqualFold(data[i:end], []byte(keyword)) && classes[byteAt(data, end)]&(letter|digit) == 0
}
