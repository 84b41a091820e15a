package topology

import (
	"github.com/loadpath/loadpath/internal/geom"
)

// hubSize is the number of ends at one site from which its straight members are a bundle of their own.
const hubSize = 32

// strand is one edge of a curve shape.
type strand struct{ shape, edge int32 }

// bundle is a set of strands with its index.
type bundle struct {
	strands []strand
	index   *geom.Index
}

// findCrossings finds the curve shapes that meet away from their ends. The spokes of a hub cannot cross each other,
// though the bounds of all of them meet, so each hub is a bundle that is tried only against the other bundles.
func (s *scope) findCrossings() {
	bundles := s.bundles()
	index := geom.NewIndex(len(bundles), func(i int) geom.Box { return bundles[i].index.Bounds() })
	for i, own := range bundles {
		for j, a := range own.strands {
			if s.crossings.isFull {
				return
			}
			segment := s.inner(a)
			try := func(other *bundle, before int) {
				other.index.SearchSegment(segment, s.touch, func(k int) {
					if k < before {
						s.checkCrossing(other.strands[k], a)
					}
				})
			}
			if i == 0 {
				try(&own, j)
				continue
			}
			index.SearchSegment(segment, s.touch, func(k int) {
				if k < i {
					try(&bundles[k], len(bundles[k].strands))
				}
			})
		}
	}
}

// bundles returns the strands that are at no hub, then those of each hub.
func (s *scope) bundles() []bundle {
	bundles := make([]bundle, 1)
	isSpoke := map[int32]bool{}
	for site := range s.count {
		if len(s.endsAt.of(site)) < hubSize {
			continue
		}
		var spokes []strand
		for _, end := range s.endsAt.of(site) {
			if shape := end / 2; len(s.Members[shape].Shape.Points) == 2 && !isSpoke[shape] {
				isSpoke[shape], spokes = true, append(spokes, strand{shape, 0})
			}
		}
		bundles = append(bundles, bundle{strands: spokes})
	}
	for _, shape := range s.shapes {
		if member := &s.Members[shape]; member.Kind == Curve && !isSpoke[shape] {
			for edge := range int32(len(member.Shape.Points) - 1) {
				bundles[0].strands = append(bundles[0].strands, strand{shape, edge})
			}
		}
	}
	for i := range bundles {
		b := &bundles[i]
		b.index = geom.NewIndex(len(b.strands), func(i int) geom.Box { return s.inner(b.strands[i]).Box() })
	}
	return bundles
}

func (s *scope) segment(a strand) geom.Segment {
	return geom.Polyline(s.Members[a.shape].Shape.Points).Segment(int(a.edge))
}

// inner returns a straight member less its very ends, which spares trying it against all that it shares a node with.
func (s *scope) inner(a strand) geom.Segment {
	segment := s.segment(a)
	if len(s.Members[a.shape].Shape.Points) > 2 {
		return segment
	}
	t := min(1.5*s.touch/segment.Len(), 0.5)
	return geom.Segment{A: segment.At(t), B: segment.At(1 - t)}
}

func (s *scope) checkCrossing(a, b strand) {
	if s.areJoined(a.shape, b.shape) {
		return
	}
	p, q := s.segment(a).Approach(s.segment(b))
	if p.Dist(q) >= s.touch || s.endsOn(a.shape, b.shape) || s.endsOn(b.shape, a.shape) {
		return
	}
	s.suspect(crossingMembers, a.shape, b.shape)
	s.crossings.add(min(a.shape, b.shape), max(a.shape, b.shape), p, Attributes{"atEnd": false})
}

// endsOn reports whether an end of one shape touches the other, which makes them a contact or an overlap.
func (s *scope) endsOn(shape, other int32) bool {
	figure := s.figure(other)
	return figure.Touches(s.endPoint(2*shape), s.touch) || figure.Touches(s.endPoint(2*shape+1), s.touch)
}
