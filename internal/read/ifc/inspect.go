package ifc

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/read/step"
)

// Summary is what a file holds. The counts are those of the model that Map gives, so a link or joint with a
// missing end is not counted.
type Summary struct {
	Schema      string
	Version     string
	Application string
	Notes       []string

	Members        int
	Connections    int
	Links          int // eccentric ones included
	EccentricLinks int
	Joints         int
	Orphans        int // connections with no link
}

// Inspect counts a document's topology without reading its geometry.
func Inspect(doc *source.Document) Summary {
	m := newMapper(doc, Options{})
	m.survey()
	var s Summary
	var lost int
	var args []step.Value
	linked := newBitset(m.file.Len())
	for in := range m.file.All() {
		switch c := m.classes[in.Type()]; c.role {
		case roleMember:
			s.Members++
		case roleConnection:
			s.Connections++
			s.Orphans++
		case roleLink:
			args = in.Args(args[:0])
			connection, ok := m.peekEnds(c, args, linkEnds)
			if !ok {
				lost++
				continue
			}
			if s.Links++; c.name == eccentricLink {
				s.EccentricLinks++
			}
			if !linked.has(connection) {
				linked.set(connection)
				s.Orphans--
			}
		case roleJoint:
			args = in.Args(args[:0])
			if _, ok := m.peekEnds(c, args, jointEnds); ok {
				s.Joints++
			} else {
				lost++
			}
		}
	}
	if damaged := len(m.file.Problems); damaged > 0 {
		m.note(fmt.Sprintf("damaged records: %d, the first on line %d; a check names them", damaged, m.file.Problems[0].Line))
	}
	if lost > 0 {
		m.note(fmt.Sprintf("links or joints that lack an end, and are not counted: %d; a check names them", lost))
	}
	s.Schema, s.Version, s.Application, s.Notes = m.model.Schema, m.model.Version, m.model.Application, m.model.Notes
	return s
}

// peekEnds is readEnds without the diagnostics. It returns the index of the second end.
func (m *mapper) peekEnds(c *class, args []step.Value, ends [2]end) (to int, ok bool) {
	for _, end := range ends {
		position := c.entity.Index(end.attribute)
		if position >= len(args) {
			return 0, false
		}
		id, isReference := args[position].Ref()
		in, present := m.file.Get(id)
		if !isReference || !present || m.classOf(in).role != end.role {
			return 0, false
		}
		to = in.Index()
	}
	return to, true
}
