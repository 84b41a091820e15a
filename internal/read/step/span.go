package step

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
)

// Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// Bytes returns the text that was parsed. Callers must not change it.
func (f *File) Bytes() []byte { return f.data }

// Anchors returns the numbers of the instances that other files know by name.
func (f *File) Anchors() iter.Seq[int64] { return maps.Values(f.references.anchors) }

// Reserved returns the numbers that the REFERENCE section takes.
func (f *File) Reserved() iter.Seq[int64] { return maps.Keys(f.references.instances) }

// Span returns where the record stands in the file's Bytes, from its number to its semicolon.
func (in Instance) Span() Span {
	data, start := in.file.data, in.file.entries[in.index].offset()
	s, r := scanner{maxNesting: len(data)}, record{}
	if s.instance(&r, data, start); !r.broken {
		return Span{start, r.end}
	}
	s.instance(&r, removeLineEnds(data[start:nextRecord(data, start)]), 0)
	end := start
	for left := r.end; left > 0; end++ {
		if !isLineEnd(data[end]) {
			left--
		}
	}
	return Span{start, end}
}

// Attributes returns the attributes as written, with their parentheses. Callers must not change them.
func (in Instance) Attributes() []byte {
	text := in.text()
	end := skipList(text, 0)
	return text[:end:end]
}

// With returns the record with other attributes. All around them keeps its bytes, unless the record had to be
// unwrapped or simplified to be read.
func (in Instance) With(attributes []byte) []byte {
	e := in.file.entries[in.index]
	if e.head() == 0 {
		name := in.TypeName()
		if strings.Contains(name, "+") {
			name = ""
		}
		return fmt.Appendf(nil, "#%d=%s%s;", e.id, name, attributes)
	}
	data, open := in.file.data, e.offset()+e.head()
	return slices.Concat(data[e.offset():open], attributes, data[skipList(data, open):in.Span().End])
}

// Members returns where each member of a well-formed list stands in it. Attributes are such a list.
func Members(list []byte) (members []Span) {
	for c := newCursor(list, windows1252); ; {
		start := skipSpace(list, c.at)
		v, ok := c.next()
		if !ok {
			return members
		}
		members = append(members, Span{start, start + len(v.raw)})
	}
}

// References yields each reference in a well-formed list, at any depth: the number that it names, and where it stands.
func References(list []byte) iter.Seq2[int64, Span] {
	return func(yield func(int64, Span) bool) {
		for i := 0; i < len(list); {
			switch list[i] {
			case '\'':
				i, _ = skipString(list, i)
			case '/':
				i = max(skipSpace(list, i), i+1)
			case '#':
				end := skipClass(list, i+1, digit)
				if id, ok := parseDigits(list[i+1 : end]); ok && !yield(id, Span{i, end}) {
					return
				}
				i = end
			default:
				i++
			}
		}
	}
}
