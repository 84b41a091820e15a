package topology

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// orphanHost is what a connection with no link lies on or near.
type orphanHost struct {
	vertex  int32
	gap     float64 // 0 where they touch
	covered bool    // the host, with the linked connections in its place, holds all that the orphan does
}

// orphanProbe stands for the orphans in one place, in the search for a member.
type orphanProbe struct {
	orphans []int32
	point   geom.Vec
	host    orphanHost
}

func (s *scope) findOrphanHosts() {
	var probes []orphanProbe
	place := func(linked, orphans []int32) {
		switch {
		case len(orphans) == 0:
		case len(linked) > 0:
			s.hostOnConnection(linked, orphans)
		default:
			probes = append(probes, orphanProbe{orphans, s.pointOn(orphans[0]), orphanHost{vertex: none}})
		}
	}
	for site := range s.count {
		place(s.nodesAt(site))
	}
	s.visitSpreadCopies(place)

	s.visitNear(len(probes), func(i int) geom.Vec { return probes[i].point }, func(shape int32, i int, dist float64) {
		probe := &probes[i]
		if dist < s.touch {
			dist = 0
		}
		if found := (orphanHost{vertex: shape, gap: dist}); probe.host.vertex == none || s.isBetterHost(probe.orphans[0], found, probe.host) {
			probe.host = found
		}
	})
	for _, probe := range probes {
		for _, orphan := range probe.orphans {
			if probe.host.vertex != none {
				s.setHost(orphan, probe.host)
			}
		}
	}
}

// visitSpreadCopies visits each set of curve or surface connections with the same geometry, if any of them lacks a link.
func (s *scope) visitSpreadCopies(visit func(linked, orphans []int32)) {
	_, connections := s.split()
	isOrphan := func(v int32) bool { return !s.isLinked(v) }
	spread := slices.DeleteFunc(slices.Clone(connections), func(v int32) bool { return s.connection(v).Kind == Point || !s.isPlaced(v) })
	if !slices.ContainsFunc(spread, isOrphan) {
		return
	}
	copies := s.groupCopies(spread)
	for i := range int32(len(spread)) {
		visit(slices.DeleteFunc(slices.Clone(copies.of(i)), isOrphan), slices.DeleteFunc(slices.Clone(copies.of(i)), s.isLinked))
	}
}

// pointOn returns a point of a placed vertex. The mean of a surface's corners can be in a hole, or outside it.
func (f *frame) pointOn(vertex int32) geom.Vec {
	return f.figure(vertex).Closest(*f.center(vertex)).Point
}

func (s *scope) hostOnConnection(linked, orphans []int32) {
	host := s.foremost(linked, s.isSupport)
	var held heldDirections
	for _, v := range linked {
		held.add(s.connection(v))
	}
	for _, orphan := range orphans {
		s.setHost(orphan, orphanHost{vertex: host, covered: s.isSupport(orphan) && held.covers(s.connection(orphan))})
	}
}

// isBetterHost prefers a connection to a member, then the nearer, then a surface under a surface connection.
func (f *frame) isBetterHost(orphan int32, a, b orphanHost) bool {
	if onA, onB := a.vertex >= f.firstConnection, b.vertex >= f.firstConnection; onA != onB {
		return onA
	}
	_, kindA := f.shape(a.vertex)
	_, kindB := f.shape(b.vertex)
	if a.gap == b.gap && kindA != kindB {
		return (kindA == Surface) == (f.connection(orphan).Kind == Surface)
	}
	return f.isCloser(a.vertex, a.gap, b.vertex, b.gap)
}

func (f *frame) setHost(orphan int32, host orphanHost) {
	if known, ok := f.hosts[orphan]; !ok || f.isBetterHost(orphan, host, known) {
		f.hosts[orphan] = host
	}
}

func (f *frame) reportOrphans() {
	for orphan := f.firstConnection; orphan < f.vertices(); orphan++ {
		host, ok := f.hosts[orphan]
		if !ok {
			continue
		}
		values := Attributes{"cause": "member"}
		if host.vertex >= f.firstConnection {
			values["cause"] = "connection"
		} else if host.gap > 0 {
			values["cause"], values["gap"] = "near", nanometres(host.gap)
		}
		if f.isSupport(orphan) {
			values["covered"] = host.covered
			part := f.partOf(host.vertex)
			if len(part.supports) == 0 {
				values["floating"] = int64(part.bodies)
			}
			if !host.covered {
				f.blame(part, suspicion{orphanSupport, true, [2]int32{orphan, host.vertex}})
			}
		}
		f.addFact("orphan-place", f.center(orphan), values, orphan, host.vertex)
	}
}
