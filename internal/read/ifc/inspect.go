package ifc

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/read/decode"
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
	linked := decode.NewBitset(m.File.Len())
	for in := range m.File.All() {
		switch c := m.ClassOf(in); c.Role {
		case decode.RoleMember:
			s.Members++
		case decode.RoleConnection:
			s.Connections++
			s.Orphans++
		case decode.RoleLink:
			args = in.Args(args[:0])
			connection, ok := m.peekEnds(c, args, linkEnds)
			if !ok {
				lost++
				continue
			}
			if s.Links++; c.Name == eccentricLink {
				s.EccentricLinks++
			}
			if !linked.Has(connection) {
				linked.Set(connection)
				s.Orphans--
			}
		case decode.RoleJoint:
			args = in.Args(args[:0])
			if _, ok := m.peekEnds(c, args, jointEnds); ok {
				s.Joints++
			} else {
				lost++
			}
		}
	}
	if damaged := len(m.File.Problems); damaged > 0 {
		m.Note(fmt.Sprintf("damaged records: %d, the first on line %d; a check names them", damaged, m.File.Problems[0].Line))
	}
	if lost > 0 {
		m.Note(fmt.Sprintf("links or joints that lack an end, and are not counted: %d; a check names them", lost))
	}
	s.Schema, s.Version, s.Application, s.Notes = m.model.Schema, m.model.Version, m.model.Application, m.Notes
	return s
}

// peekEnds is readEnds without the diagnostics. It returns the index of the second end.
func (m *mapper) peekEnds(c *decode.Class, args []step.Value, ends [2]end) (to int, ok bool) {
	for _, end := range ends {
		position := c.Entity.Index(end.attribute)
		if position >= len(args) {
			return 0, false
		}
		id, isReference := args[position].Ref()
		in, present := m.File.Get(id)
		if !isReference || !present || m.ClassOf(in).Role != end.role {
			return 0, false
		}
		to = in.Index()
	}
	return to, true
}
