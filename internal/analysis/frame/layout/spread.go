package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// LiesOn reports whether a curve connection shares a length with a member, or a surface connection an area with a
// surface member, and gives a point of that. Both vertices must be placed. A curve that runs on to the member by less
// than near has only overshot.
func LiesOn(f *frame.Frame, connection, member int32) (geom.Vec, bool) {
	figure := f.Figure(connection)
	if f.Connection(connection).Kind == topology.Surface {
		area, middle, _ := figure.SharedArea(f.Figure(member), f.Touch)
		return middle, area > 0 && figure.Warp()+f.Figure(member).Warp() <= f.Near
	}
	return figure.RunsOn(f.Figure(member), f.Touch, max(2*f.Touch, min(f.Near, figure.Len()/2)))
}

// findSpreadContacts finds the linked curve and surface connections that lie on a shape with no link to it.
func (s *scope) findSpreadContacts() {
	spread := slices.DeleteFunc(slices.Clone(s.items.Connections), func(v int32) bool {
		return s.Connection(v).Kind == topology.Point || !s.IsPlaced(v) || !s.IsLinked(v)
	})
	if len(spread) == 0 {
		return
	}
	index, visitor := s.indexBounds(spread), lists.Nones(len(spread))
	for _, shape := range s.shapes {
		if s.contacts.isFull {
			return
		}
		s.Figure(shape).SearchInside(index, s.Touch, func(i int) {
			if _, isLinked := slices.BinarySearch(s.connectionsOf(shape), spread[i]); !isLinked && visitor[i] != shape {
				visitor[i] = shape
				s.checkSpreadContact(spread[i], shape)
			}
		})
	}
}

func (s *scope) checkSpreadContact(connection, shape int32) {
	p, liesOn := LiesOn(s.Frame, connection, shape)
	if !liesOn {
		if s.Figure(shape).Warp() <= s.Touch {
			return
		}
		p = s.pointOn(connection)
	}
	switch {
	case !liesOn && !s.Figure(shape).MayHold(p, s.Touch), s.isJoinedAlong(shape, connection, p):
	case liesOn:
		s.suspect(frame.UnlinkedContact, connection, shape)
		s.contacts.add(connection, shape, p, topology.Attributes{"dimension": s.Connection(connection).Kind.String()})
	case !s.Figure(shape).Touches(p, s.Touch):
		s.doubtfulContacts = append(s.doubtfulContacts, s.Identity(shape).ID)
	}
}
