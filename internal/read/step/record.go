package step

import (
	"bytes"
	"fmt"
)

// record is what checking one record's syntax found. Positions are offsets
// into the bytes that were checked.
type record struct {
	id   int64
	name []byte // nil for a complex instance
	open int    // the parenthesis that opens the attributes
	end  int    // after the record; if broken, how far reading got
	// flaw says what is wrong. The record can still be used unless broken is set.
	flaw    string
	broken  bool
	tooDeep bool
}

func (r *record) fail(at int, flaw string) {
	r.end, r.flaw, r.broken = at, flaw, true
}

// scanner checks the syntax of records.
type scanner struct {
	maxNesting int
	texts      textSample
	// externalValues are the names, such as @12, of values in other files. They are unknown, but no defect.
	externalValues map[string]bool
}

// instance checks the record "#id=NAME(...);" that starts at i.
func (s *scanner) instance(r *record, data []byte, i int) {
	*r = record{id: NoID}
	end := skipClass(data, i+1, digit)
	id, ok := parseDigits(data[i+1 : end])
	if !ok {
		r.fail(end, "the instance number "+excerpt(data, i)+" cannot be read")
		return
	}
	r.id = id
	if i = skipSpace(data, end); byteAt(data, i) != '=' {
		r.fail(i, expected(`"="`, data, i))
		return
	}
	s.entity(r, data, skipSpace(data, i+1))
}

// entity checks "NAME(...);" or the complex form "(A(...)B(...));".
func (s *scanner) entity(r *record, data []byte, i int) {
	if byteAt(data, i) == '(' {
		s.parts(r, data, i)
	} else {
		r.name, r.open = s.part(r, data, i)
	}
	if r.broken {
		return
	}
	switch i = skipSpace(data, r.end); {
	case byteAt(data, i) == ';':
		r.end = i + 1
	case startsRecord(data, i):
		r.flaw = "the semicolon after the record is missing"
	default:
		r.fail(i, expected(`";"`, data, i))
	}
}

func (s *scanner) part(r *record, data []byte, i int) (name []byte, open int) {
	if classes[byteAt(data, i)]&letter == 0 {
		r.fail(i, expected("an entity name", data, i))
		return nil, 0
	}
	end := skipClass(data, i, letter|digit)
	if open = skipSpace(data, end); byteAt(data, open) == '(' {
		s.list(r, data, open)
	} else {
		r.fail(open, expected(`"("`, data, open))
	}
	return data[i:end], open
}

func (s *scanner) parts(r *record, data []byte, open int) {
	r.open = open
	for i := skipSpace(data, open+1); ; {
		if s.part(r, data, i); r.broken {
			return
		}
		if i = skipSpace(data, r.end); byteAt(data, i) == ')' {
			r.end = i + 1
			return
		}
	}
}

// list checks the attributes that open at i and sets r.end after them. It is
// the reader's inner loop: each turn reads one value and what closes after it.
func (s *scanner) list(r *record, data []byte, i int) {
	for depth := 0; ; i++ {
		if i = skipSpace(data, i); i >= len(data) {
			r.fail(i, "the record is not closed")
			return
		}
		switch data[i] {
		case '#':
			end := skipClass(data, i+1, digit)
			if next := byteAt(data, end); end == i+1 || end-i > maxSafeDigits || next != ',' && next != ')' {
				end, _ = s.token(r, data, i)
			}
			i = end
		case '(':
			if depth > s.maxNesting {
				r.tooDeep, r.broken = true, true
				return
			}
			depth++
			if byteAt(data, skipSpace(data, i+1)) != ')' {
				continue
			}
			i++
		case '$':
			if byteAt(data, i+1) == ',' {
				i++
				continue
			}
			i, _ = s.token(r, data, i)
		case '\'':
			i = s.text(r, data, i)
		case ',', ')':
			r.flaw = "a value is missing next to a comma"
		default:
			var typed bool
			if i, typed = s.token(r, data, i); typed {
				i--
				continue
			}
		}
		if r.broken {
			return
		}
		for i = skipSpace(data, i); byteAt(data, i) == ')'; i = skipSpace(data, i+1) {
			if depth--; depth == 0 {
				r.end = i + 1
				return
			}
		}
		if byteAt(data, i) != ',' {
			r.fail(i, expected(`"," or ")"`, data, i))
			return
		}
	}
}

// token checks a bare token. After a type's name it stops at the parenthesis.
func (s *scanner) token(r *record, data []byte, start int) (end int, typed bool) {
	kind, end := skipToken(data, start)
	if kind == Typed {
		if open := skipSpace(data, end); byteAt(data, open) == '(' {
			return open, true
		}
		kind = Invalid
	}
	if kind == Invalid && r.flaw == "" && !s.externalValues[string(data[start:end])] {
		r.flaw = fmt.Sprintf("the value %.40q cannot be read", data[start:end])
	}
	return end, false
}

func (s *scanner) text(r *record, data []byte, start int) int {
	end, plain := skipString(data, start)
	switch {
	case plain:
	case end < 0:
		r.fail(len(data), "a string is not closed")
	case swallowsRecord(data[start:end]):
		r.fail(end, "a string is not closed")
	default:
		s.texts.add(data[start+1 : end-1])
	}
	return end
}

// swallowsRecord reports whether a string runs over the end of its record and
// into the next, as it does when its closing apostrophe is lost.
func swallowsRecord(text []byte) bool {
	for {
		i := bytes.IndexByte(text, ';')
		if i < 0 {
			return false
		}
		next := skipClass(text, i+1, blank)
		if bytes.ContainsAny(text[i:next], "\r\n") && startsRecord(text, next) {
			return true
		}
		text = text[next:]
	}
}

// startsRecord reports whether an instance, a header record or the end of a
// section starts at i.
func startsRecord(data []byte, i int) bool {
	switch byteAt(data, i) {
	case '#':
		end := skipClass(data, i+1, digit|blank)
		return end > i+1 && byteAt(data, end) == '='
	case 'D', 'd':
		return hasKeyword(data, i, "DATA") && byteAt(data, skipClass(data, i+len("DATA"), blank)) == ';'
	case 'E', 'e', 'F', 'f':
		for _, keyword := range []string{"ENDSEC", endMark, "FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"} {
			if hasKeyword(data, i, keyword) {
				return true
			}
		}
	}
	return false
}

// nextRecord finds where to resume after the broken record at i: at the next
// record that follows a semicolon, a comment or a line end. It ignores
// apostrophes, since a stray one may be the defect.
func nextRecord(data []byte, i int) int {
	for {
		skip := bytes.IndexAny(data[i:], ";/\r\n")
		if skip < 0 {
			return len(data)
		}
		i = skipClass(data, i+skip+1, blank)
		if startsRecord(data, i) {
			return i
		}
	}
}

func expected(what string, data []byte, i int) string {
	return "expected " + what + " but found " + excerpt(data, i)
}

// excerpt quotes the start of the text at i, safely for a terminal.
func excerpt(data []byte, i int) string {
	if i >= len(data) {
		return "the end of the file"
	}
	text := data[i:min(i+24, len(data))]
	if end := bytes.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	return fmt.Sprintf("%q", text)
}
