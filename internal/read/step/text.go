package step

import (
	"bytes"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// pages are the ISO 8859 parts that \PA\ to \PI\ select.
var pages = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// decodeText decodes what stands between a string's apostrophes.
func decodeText(text []byte, cs charset) string {
	if skipToClass(text, 0, textStop) == len(text) {
		return string(text)
	}
	d := textDecoder{doubleByte: cs.doubleByte(), convert: cs.decode}
	if cs.stated() {
		d.stated = cs
	}
	return string(d.decode(text))
}

// textDecoder undoes escapes. Bytes whose meaning depends on the character set,
// whether raw or written as \X\hh or \S\c, gather in a run that convert decodes.
type textDecoder struct {
	doubleByte bool
	unicode    bool    // the bytes that stand unescaped are UTF-8
	stated     charset // zero unless the user named the code page
	isPath     bool    // a backslash has stood for itself
	convert    func(out []byte, run byteRun) []byte
	page       *charmap.Charmap
	run        byteRun
	out        []byte
}

// byteRun is text in a character set still to be chosen.
type byteRun struct {
	bytes []byte
	// raw is true if a byte above ASCII stood unescaped in the file.
	raw bool
}

func (d *textDecoder) decode(text []byte) []byte {
	if bytes.ContainsAny(text, "\r\n") {
		text = removeLineEnds(text)
	}
	d.unicode = utf8.Valid(text)
	for len(text) > 0 {
		c, used := text[0], 1
		switch {
		case c == '\\':
			used = d.escape(text)
		case c == '\'' && byteAt(text, 1) == '\'':
			d.put(c)
			used = 2
		case c >= utf8.RuneSelf:
			used = d.rawByte(text)
		default:
			d.put(c)
		}
		text = text[used:]
	}
	d.flush()
	return d.out
}

func (d *textDecoder) put(c ...byte) { d.run.bytes = append(d.run.bytes, c...) }

func (d *textDecoder) flush() {
	if len(d.run.bytes) == 0 {
		return
	}
	d.out = d.convert(d.out, d.run)
	d.run = byteRun{bytes: d.run.bytes[:0]}
}

func (d *textDecoder) putRune(r rune) {
	d.flush()
	d.out = utf8.AppendRune(d.out, r)
}

// rawByte takes care that the second byte of a double-byte character, which may
// be a backslash, does not start an escape.
func (d *textDecoder) rawByte(text []byte) int {
	if d.stated != 0 {
		return d.statedByte(text)
	}
	if d.unicode {
		r, size := utf8.DecodeRune(text)
		d.putRune(r)
		return size
	}
	d.run.raw = true
	if !d.doubleByte || byteAt(text, 1) != '\\' || text[0] > 0x9F || byteAt(text, 2) == '\\' {
		d.put(text[0])
		return 1
	}
	d.put(text[:2]...)
	return 2
}

// escape decodes the escape at the start of text and returns its length. A
// backslash that starts none stands for itself, as in an unescaped Windows path.
func (d *textDecoder) escape(text []byte) int {
	used := 0
	switch {
	case hasPrefix(text, `\\`):
		d.put('\\')
		used = 2
	case hasPrefix(text, `\S\`) && len(text) > 3 && text[3] < utf8.RuneSelf:
		used = d.shifted(text)
	case isPrintDirective(text) && !d.isPath && !bytes.HasSuffix(d.run.bytes, []byte(":")):
		used = 3
	case isPageDirective(text):
		d.page, used = pages[text[2]-'A'], 4
	case hasPrefix(text, `\X\`):
		if c, ok := parseHex(text[3:], 2); ok {
			d.put(byte(c & 0xFF))
			used = 5
		}
	case hasPrefix(text, `\X2\`):
		used = d.wide(text, 4)
	case hasPrefix(text, `\X4\`):
		used = d.wide(text, 8)
	}
	if used == 0 {
		d.put('\\')
		d.isPath = true
		return 1
	}
	return used
}

// shifted decodes \S\c, the character c + 128 of the current page.
func (d *textDecoder) shifted(text []byte) int {
	c := text[3]
	if d.page != nil {
		d.putRune(d.page.DecodeByte(c + 0x80))
	} else {
		d.put(c + 0x80)
	}
	// Some writers double an apostrophe here, leaving an even number of them.
	if repeats := len(text) - 3 - len(bytes.TrimLeft(text[3:], "'")); repeats > 0 && repeats%2 == 0 {
		return 5
	}
	return 4
}

// wide decodes \X2\ or \X4\ up to \X0\, or returns 0 if that is not what follows.
func (d *textDecoder) wide(text []byte, width int) int {
	var units []rune
	at := len(`\X2\`)
	if hasPrefix(text[at:], "00FEFF") && width == 4 && bytes.IndexByte(text[at:], '\\')%4 == 2 {
		at += len("00")
	}
	for unit, ok := parseHex(text[at:], width); ok; unit, ok = parseHex(text[at:], width) {
		units = append(units, unit)
		at += width
		// A writer that escapes one unit at a time splits surrogate pairs.
		if unit&^0x3FF == 0xD800 && width == 4 && hasPrefix(text[at:], `\X0\\X2\`) {
			at += len(`\X0\\X2\`)
		}
	}
	// Digits that make no whole unit are padding if they are zeros, or else a lone character that lacks its own.
	if rest := bytes.IndexByte(text[at:min(len(text), at+width)], '\\'); rest > 0 && hasPrefix(text[at+rest:], `\X0\`) {
		if unit, ok := parseHex(text[at:], rest); ok && (unit == 0 || len(units) == 0) {
			units, at = append(units, unit), at+rest
		}
	}
	switch {
	case hasPrefix(text[at:], `\X0\`):
		at += len(`\X0\`)
	case at < len(text) || len(units) == 0:
		return 0
	}
	units = withoutMarks(units)
	for i := 0; i < len(units); i++ {
		r := units[i]
		if i+1 < len(units) {
			if pair := utf16.DecodeRune(r, units[i+1]); pair != utf8.RuneError {
				r = pair
				i++
			}
		}
		d.putRune(r)
	}
	return at
}

// withoutMarks takes off a run's byte-order mark, which it obeys, and the zeros that pad its end.
func withoutMarks(units []rune) []rune {
	const mark, swappedMark = 0xFEFF, 0xFFFE
	if len(units) > 0 && units[0] == swappedMark {
		for i, unit := range units {
			units[i] = unit&0xFF<<8 | unit>>8
		}
	}
	if len(units) > 0 && units[0] == mark {
		units = units[1:]
	}
	for len(units) > 1 && units[len(units)-1] == 0 {
		units = units[:len(units)-1]
	}
	return units
}

func parseHex(text []byte, width int) (rune, bool) {
	if len(text) < width {
		return 0, false
	}
	n, err := strconv.ParseUint(string(text[:width]), 16, 31)
	return rune(n), err == nil
}
