package layout

import (
	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// findCrossings finds the curve shapes that meet away from their ends. Each strand is tried against the bundles before
// its own, and only those of the first against each other.
func (s *scope) findCrossings() {
	bundles := s.bundles()
	index := geom.NewIndex(len(bundles), func(i int) geom.Box { return bundles[i].bounds })
	for i := range bundles {
		for j, a := range bundles[i].strands {
			if s.crossings.isFull {
				return
			}
			if i == 0 {
				s.crossBundle(a, &bundles[0], j)
				continue
			}
			index.SearchSegment(s.segment(a), s.Touch, func(k int) {
				if k < i {
					s.crossBundle(a, &bundles[k], len(bundles[k].strands))
				}
			})
		}
	}
}

// crossBundle tries a strand against the first so many of a bundle.
func (s *scope) crossBundle(a strand, b *bundle, count int) {
	if b.index == nil {
		b.index = geom.NewIndex(len(b.strands), func(i int) geom.Box { return b.local(s.inner(b.strands[i])).Box() })
	}
	b.index.SearchSegment(b.local(s.inner(a)), s.Touch, func(i int) {
		if i < count {
			s.checkCrossing(b.strands[i], a)
		}
	})
}

// inner returns a straight member less its very ends, which spares trying it against all that it shares a node with.
func (s *scope) inner(a strand) geom.Segment {
	segment := s.segment(a)
	if len(s.Members[a.shape].Shape.Points) > 2 {
		return segment
	}
	t := min(1.5*s.Touch/segment.Len(), 0.5)
	return geom.Segment{A: segment.At(t), B: segment.At(1 - t)}
}

func (s *scope) checkCrossing(a, b strand) {
	if s.areJoined(a.shape, b.shape) {
		return
	}
	p, q := s.segment(a).Approach(s.segment(b))
	if p.Dist(q) >= s.Touch || s.endsOn(a.shape, b.shape) || s.endsOn(b.shape, a.shape) || s.meetAtJoinedNodes(a.shape, b.shape) {
		return
	}
	s.suspect(frame.CrossingMembers, a.shape, b.shape)
	s.crossings.add(min(a.shape, b.shape), max(a.shape, b.shape), p, topology.Attributes{"atEnd": false})
}

// endsOn reports whether an end of one shape touches the other, which makes them a contact or an overlap.
func (s *scope) endsOn(shape, other int32) bool {
	figure := s.Figure(other)
	return figure.Touches(s.EndPoint(2*shape), s.Touch) || figure.Touches(s.EndPoint(2*shape+1), s.Touch)
}
