package topology

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// findContacts walks each shape past the sites that lie on it. That finds unlinked nodes, ends with no node, and
// overlaps, since of two members that share a length one ends inside the other.
func (s *scope) findContacts() {
	// Each holds, by site, the last shape that visited it, is linked to it, or ends at it.
	visitor, linker, ender := nones(int(s.count)), nones(int(s.count)), nones(int(s.count))
	for _, shape := range s.shapes {
		isCurve := s.Members[shape].Kind == Curve
		if (s.contacts.isFull || len(s.Links) == 0) && s.overlaps.isFull || s.contacts.isFull && !isCurve {
			continue
		}
		for _, connection := range s.connectionsOf(shape) {
			if site := s.siteOf[connection-s.firstConnection]; site != none {
				linker[site] = shape
			}
		}
		if isCurve {
			ender[s.endSite[2*shape]], ender[s.endSite[2*shape+1]] = shape, shape
		}
		figure := s.figure(shape)
		figure.Search(s.siteIndex, s.touch, func(i int) {
			site := int32(i)
			if visitor[site] == shape {
				return
			}
			visitor[site] = shape
			if linker[site] != shape {
				s.checkSite(shape, figure, site)
			}
			if isCurve && ender[site] != shape {
				for _, end := range s.endsAt.of(site) {
					s.checkOverlap(shape, end/2)
				}
			}
		})
	}
}

// checkSite looks at a site that may lie on a shape, and has no link to it.
func (s *scope) checkSite(shape int32, figure geom.Figure, site int32) {
	isOn := func(node int32) bool { return figure.Touches(s.nodePoint(node), s.touch) }
	if body := s.body[shape]; !s.isLinked(body) && slices.ContainsFunc(s.nodes.of(site), isOn) {
		s.nodesOn[body]++
	}
	linked, _ := s.nodesAt(site)
	if len(linked) == 0 {
		s.checkBareEnds(shape, figure, site)
		return
	}
	i := slices.IndexFunc(linked, isOn)
	if i == none || s.isJoinedAlong(shape, linked[i]) {
		return
	}
	s.suspect(unlinkedContact, linked[i], shape)
	s.contacts.add(linked[i], shape, s.nodePoint(linked[i]), Attributes{})
}

func (f *frame) spreadConnections() lists {
	return groupBy(len(f.Members), len(f.Links), func(i int32) (int32, int32) {
		link := &f.Links[i]
		if vertex := f.vertex(link.Connection); f.Connections[link.Connection].Kind != Point && f.isPlaced(vertex) {
			return f.body[link.Member], vertex
		}
		return none, none
	}).asSets()
}

// isJoinedAlong reports whether the shape is joined at the node all the same: by a curve or surface connection that
// runs through the node, and that one of the node's members is linked to as well.
func (s *scope) isJoinedAlong(shape, node int32) bool {
	own := s.spread.of(s.body[shape])
	runsThrough := func(connection int32) bool { return s.figure(connection).Touches(s.nodePoint(node), s.touch) }
	return len(own) > 0 && slices.ContainsFunc(s.linkedTo(node), func(body int32) bool {
		return anyShared(own, s.spread.of(body), runsThrough)
	})
}

// checkBareEnds looks for a member that ends on a curve shape with no node. Members with no link at all are left to
// unconnected-member, which would otherwise be repeated for each of their neighbours.
func (s *scope) checkBareEnds(shape int32, figure geom.Figure, site int32) {
	if s.Members[shape].Kind != Curve || !s.isLinked(shape) {
		return
	}
	const tries = 8 // one fact is enough to lead to the site, and a heap of ends must not cost its square
	ends := s.endsAt.of(site)
	for _, end := range ends[:min(len(ends), tries)] {
		other, p := end/2, s.endPoint(end)
		if !s.ends[end].isLinked && s.isLinked(other) && figure.Touches(p, s.touch) && !s.areJoined(shape, other) {
			s.suspect(crossingMembers, other, shape)
			s.crossings.add(other, shape, p, Attributes{"atEnd": true})
			return
		}
	}
}
