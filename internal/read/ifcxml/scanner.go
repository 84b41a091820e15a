package ifcxml

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/loadpath/loadpath/internal/read/step"
)

// maxDepth bounds the recursion. The IFC4 dialect nests instances along their
// relationships, so real documents go far deeper than their lists do.
const maxDepth = 100_000

// element is a start tag. Names are local: exporters misplace namespaces.
type element struct {
	name string
	line int
	// attributes hold values of the model; those of the encoding are set apart.
	attributes []xml.Attr
	namespaces []xml.Attr

	id, ref, xsiType, position, arraySize string
	isNil                                 bool
}

// typeName returns the type that the element states, or else its name.
func (e *element) typeName() string {
	if e.xsiType != "" {
		return e.xsiType
	}
	return e.name
}

func newElement(tag xml.StartElement, line int) *element {
	e := &element{name: tag.Name.Local, line: line, attributes: tag.Attr[:0]}
	for _, a := range tag.Attr {
		switch name := a.Name.Local; {
		case a.Name.Space == "xmlns", name == "xmlns", name == "schemaLocation":
			e.namespaces = append(e.namespaces, a)
		case name == "id":
			e.id = strings.TrimSpace(a.Value)
		case name == "ref", name == "href":
			e.ref = strings.TrimPrefix(strings.TrimSpace(a.Value), "#")
		case name == "type":
			e.xsiType = strings.TrimSpace(a.Value[strings.IndexByte(a.Value, ':')+1:])
		case name == "nil":
			e.isNil = a.Value == "true" || a.Value == "1"
		case name == "pos":
			e.position = a.Value
		case name == "arraySize":
			e.arraySize = a.Value
		case a.Name.Space == "xsi", a.Name.Space == "xml", a.Name.Space == "xlink":
		case name == "cType", name == "itemType", name == "path", name == "edo", name == "extraBits":
		default:
			e.attributes = append(e.attributes, a)
		}
	}
	return e
}

// scanner walks the elements of a document. After the first error it behaves
// as if every open element ended, so that callers need to check only once.
type scanner struct {
	data    []byte
	decoder *xml.Decoder
	start   int // of the decoder's input in data
	counted int // how far line has been counted
	line    int
	open    []string
	// text is the character data before the tag that child last stopped at.
	text    []byte
	pending *element
	err     *step.Error
}

func newScanner(data []byte) *scanner {
	// The decoder would refuse other versions and encodings than its own.
	start := len(declaration.Find(data))
	s := &scanner{data: data, decoder: xml.NewDecoder(bytes.NewReader(data[start:])), start: start, line: 1}
	s.decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return s
}

// child enters the next child of the current element. At the current element's
// end it leaves it and returns nil.
func (s *scanner) child() *element {
	if e := s.pending; e != nil {
		s.pending = nil
		return e
	}
	s.text = s.text[:0]
	for s.err == nil {
		offset := s.offset()
		token, err := s.decoder.RawToken()
		switch token := token.(type) {
		case nil:
			s.failToDecode(err)
		case xml.CharData:
			s.text = append(s.text, token...)
		case xml.StartElement:
			if s.open = append(s.open, token.Name.Local); len(s.open) > maxDepth {
				s.fail(s.lineAt(offset), ErrDepth)
				return nil
			}
			return newElement(token, s.lineAt(offset))
		case xml.EndElement:
			s.leave(token.Name.Local, offset)
			return nil
		}
	}
	return nil
}

// unreadChild makes the next call of child return e again.
func (s *scanner) unreadChild(e *element) { s.pending = e }

func (s *scanner) leave(name string, offset int) {
	last := len(s.open) - 1
	switch {
	case last < 0:
		s.fail(s.lineAt(offset), fmt.Errorf("%w: it starts with the end tag %.40q", ErrMalformed, name))
	case s.open[last] != name:
		s.fail(s.lineAt(offset), fmt.Errorf("%w: the element %.40q is closed by %.40q", ErrMalformed, s.open[last], name))
	default:
		s.open = s.open[:last]
	}
}

// skip passes the rest of the current element.
func (s *scanner) skip() {
	for s.child() != nil {
		s.skip()
	}
}

func (s *scanner) offset() int { return s.start + int(s.decoder.InputOffset()) }

// lineAt returns the line of an offset, which must not be before the last one.
func (s *scanner) lineAt(offset int) int {
	if offset > s.counted {
		s.line += step.CountLineEnds(s.data, s.counted, offset)
		s.counted = offset
	}
	return s.line
}

// trailingText looks for anything but comments and padding after the root.
func (s *scanner) trailingText() (line int, found bool) {
	rest := s.data[s.offset():]
	for {
		rest = bytes.TrimLeftFunc(rest, func(r rune) bool { return r <= ' ' })
		_, after, closed := bytes.Cut(rest, []byte("-->"))
		if !closed || !bytes.HasPrefix(rest, []byte("<!--")) {
			return s.lineAt(len(s.data) - len(rest)), len(rest) > 0
		}
		rest = after
	}
}

func (s *scanner) fail(line int, cause error) {
	if s.err == nil {
		s.err = &step.Error{Line: line, Err: cause}
	}
}

func (s *scanner) failToDecode(err error) {
	line, message := s.lineAt(s.offset()), err.Error()
	if syntax := (*xml.SyntaxError)(nil); errors.As(err, &syntax) {
		message = syntax.Msg
	}
	switch {
	case len(bytes.Trim(s.data[s.offset():], "\x00")) > 0:
		if strings.HasPrefix(message, "invalid character entity") {
			message += "; write & as &amp; (entities from a DOCTYPE are not expanded)"
		}
		s.fail(line, fmt.Errorf("%w: %.200q", ErrMalformed, message))
	case len(s.open) == 0:
		s.fail(line, fmt.Errorf("%w: it ends before its root element starts", step.ErrCutOff))
	default:
		s.fail(line, fmt.Errorf("%w: it ends inside the element %.40q", step.ErrCutOff, s.open[len(s.open)-1]))
	}
}
