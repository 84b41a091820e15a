package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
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
			probes = append(probes, orphanProbe{orphans, s.pointOn(orphans[0]), orphanHost{vertex: lists.None}})
		}
	}
	for site := range s.count {
		place(s.nodesAt(site))
	}
	s.visitSpreadCopies(place)

	s.visitNear(len(probes), func(i int) geom.Vec { return probes[i].point }, func(shape int32, i int, dist float64) {
		probe := &probes[i]
		if dist < s.Touch {
			dist = 0
		}
		if found := (orphanHost{vertex: shape, gap: dist}); probe.host.vertex == lists.None || s.isBetterHost(probe.orphans[0], found, probe.host) {
			probe.host = found
		}
	})
	for _, probe := range probes {
		for _, orphan := range probe.orphans {
			if probe.host.vertex != lists.None {
				s.setHost(orphan, probe.host)
			}
		}
	}
}

// visitSpreadCopies visits each set of curve or surface connections with the same geometry, if any of them lacks a link.
func (s *scope) visitSpreadCopies(visit func(linked, orphans []int32)) {
	connections := s.items.Connections
	isOrphan := func(v int32) bool { return !s.IsLinked(v) }
	spread := slices.DeleteFunc(slices.Clone(connections), func(v int32) bool { return s.Connection(v).Kind == topology.Point || !s.IsPlaced(v) })
	if !slices.ContainsFunc(spread, isOrphan) {
		return
	}
	copies := s.groupCopies(spread)
	for i := range int32(len(spread)) {
		visit(slices.DeleteFunc(slices.Clone(copies.Of(i)), isOrphan), slices.DeleteFunc(slices.Clone(copies.Of(i)), s.IsLinked))
	}
}

// pointOn returns a point of a placed vertex. The mean of a surface's corners can be in a hole, or outside it.
func (f *survey) pointOn(vertex int32) geom.Vec {
	return f.Figure(vertex).Closest(*f.Center(vertex)).Point
}

func (s *scope) hostOnConnection(linked, orphans []int32) {
	host := s.foremost(linked, s.IsSupport)
	var held heldDirections
	for _, v := range linked {
		held.add(s.Connection(v))
	}
	for _, orphan := range orphans {
		s.setHost(orphan, orphanHost{vertex: host, covered: s.IsSupport(orphan) && held.covers(s.Connection(orphan))})
	}
}

// isBetterHost prefers a connection to a member, then the nearer, then a surface under a surface connection.
func (f *survey) isBetterHost(orphan int32, a, b orphanHost) bool {
	if onA, onB := a.vertex >= f.FirstConnection, b.vertex >= f.FirstConnection; onA != onB {
		return onA
	}
	_, kindA := f.Shape(a.vertex)
	_, kindB := f.Shape(b.vertex)
	if a.gap == b.gap && kindA != kindB {
		return (kindA == topology.Surface) == (f.Connection(orphan).Kind == topology.Surface)
	}
	return f.IsCloser(a.vertex, a.gap, b.vertex, b.gap)
}

func (f *survey) setHost(orphan int32, host orphanHost) {
	if known, ok := f.hosts[orphan]; !ok || f.isBetterHost(orphan, host, known) {
		f.hosts[orphan] = host
	}
}

func (f *survey) reportOrphans() {
	for orphan := f.FirstConnection; orphan < f.Vertices(); orphan++ {
		host, ok := f.hosts[orphan]
		if !ok {
			continue
		}
		values := topology.Attributes{"cause": "member", "loss": "none"}
		if host.vertex >= f.FirstConnection {
			values["cause"] = "connection"
		} else if host.gap > 0 {
			values["cause"], values["gap"] = "near", frame.Nanometres(host.gap)
		}
		if f.IsSupport(orphan) {
			values["covered"], values["loss"] = host.covered, "support"
			part := f.PartOf(host.vertex)
			if len(part.Supports) == 0 && part.Bodies > 0 {
				values["floating"], values["loss"] = int64(part.Bodies), "part"
			}
			if host.covered {
				values["loss"] = "copy"
			} else {
				f.suspicions = append(f.suspicions, frame.Suspicion{Part: part, Cause: frame.OrphanSupport, Supports: true, Vertices: [2]int32{orphan, host.vertex}})
			}
		}
		f.AddFact("orphan-place", f.Center(orphan), values, orphan, host.vertex)
	}
}

// heldDirections is what the supports in one place are known to hold.
type heldDirections struct {
	space   rigid.Space
	warping bool
}

func (h *heldDirections) add(c *topology.Connection) {
	if c.Condition == nil {
		return
	}
	for i, m := range rigid.UnitMotions(frame.ConditionAxes(c)) {
		if c.Condition.Restraints[i].Holds() {
			h.space = h.space.With([]rigid.Motion{m}, rigid.SkewTolerance)
		}
	}
	h.warping = h.warping || c.Condition.Restraints[6].Holds()
}

func (h *heldDirections) covers(c *topology.Connection) bool {
	both := *h
	both.add(c)
	return len(both.space) == len(h.space) && both.warping == h.warping
}
