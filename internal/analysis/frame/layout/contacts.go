package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// findContacts walks each shape past the sites that lie on it. That finds unlinked nodes, ends with no node, and
// overlaps, since of two members that share a length one ends inside the other.
func (s *scope) findContacts() {
	// Each holds, by site, the last shape that visited it, is linked to it, or ends at it.
	visitor, linker, ender := lists.Nones(int(s.count)), lists.Nones(int(s.count)), lists.Nones(int(s.count))
	for _, shape := range s.shapes {
		isCurve := s.Members[shape].Kind == topology.Curve
		if (s.contacts.isFull || len(s.Links) == 0) && s.overlaps.isFull || s.contacts.isFull && !isCurve {
			continue
		}
		for _, connection := range s.connectionsOf(shape) {
			if site := s.siteOf[connection-s.FirstConnection]; site != lists.None {
				linker[site] = shape
			}
		}
		if isCurve {
			ender[s.endSite[2*shape]], ender[s.endSite[2*shape+1]] = shape, shape
		} else {
			s.doubtWarpedInside(shape, func(site int32) bool { return linker[site] == shape })
		}
		figure := s.Figure(shape)
		figure.Search(s.siteIndex, s.Touch, func(i int) {
			site := int32(i)
			if visitor[site] == shape {
				return
			}
			visitor[site] = shape
			if linker[site] != shape {
				s.checkSite(shape, figure, site)
			}
			if isCurve && ender[site] != shape {
				for _, end := range s.endsAt.Of(site) {
					s.checkOverlap(shape, end/2)
				}
			}
		})
	}
}

// checkSite looks at a site that may lie on a shape, and has no link to it.
func (s *scope) checkSite(shape int32, figure geom.Figure, site int32) {
	isOn := func(node int32) bool { return figure.Touches(s.nodePoint(node), s.Touch) }
	if body := s.Body[shape]; !s.IsLinked(body) && slices.ContainsFunc(s.nodes.Of(site), isOn) {
		s.nodesOn[body]++
	}
	linked, _ := s.nodesAt(site)
	if len(linked) == 0 {
		s.checkBareEnds(shape, figure, site)
		return
	}
	i := slices.IndexFunc(linked, isOn)
	if i == lists.None || s.isJoinedAlong(shape, linked[i], s.nodePoint(linked[i])) {
		return
	}
	s.suspect(frame.UnlinkedContact, linked[i], shape)
	s.contacts.add(linked[i], shape, s.nodePoint(linked[i]), topology.Attributes{})
}

// isJoinedAlong reports whether the shape is joined to a connection's members at p all the same: by a curve or surface
// connection that runs through p, and that one of them is linked to as well.
func (s *scope) isJoinedAlong(shape, contact int32, p geom.Vec) bool {
	own := s.Spread.Of(s.Body[shape])
	runsThrough := func(connection int32) bool { return s.Figure(connection).Touches(p, s.Touch) }
	return len(own) > 0 && slices.ContainsFunc(s.LinkedTo(contact), func(body int32) bool {
		return lists.AnyShared(own, s.Spread.Of(body), runsThrough)
	})
}

// checkBareEnds looks for a member that ends on a curve shape with no node. Members with no link at all are left to
// unconnected-member, which would otherwise be repeated for each of their neighbours.
func (s *scope) checkBareEnds(shape int32, figure geom.Figure, site int32) {
	if s.Members[shape].Kind != topology.Curve || !s.IsLinked(shape) {
		return
	}
	const tries = 8 // one fact is enough to lead to the site, and a heap of ends must not cost its square
	ends := s.endsAt.Of(site)
	for _, end := range ends[:min(len(ends), tries)] {
		other, p := end/2, s.EndPoint(end)
		if !s.Ends[end].IsLinked && s.IsLinked(other) && figure.Touches(p, s.Touch) && !s.areJoined(shape, other) {
			s.suspect(frame.CrossingMembers, other, shape)
			s.crossings.add(other, shape, p, topology.Attributes{"atEnd": true})
			return
		}
	}
}
