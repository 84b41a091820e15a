package layout

import (
	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// looseEnd is a point of a shape that nothing holds, with what has been found around it.
type looseEnd struct {
	shape   int32
	point   geom.Vec
	touches topology.Kind // the lowest kind of member that it touches, or 0
	nearest [2]nearest    // among curves, and among surfaces
}

// nearest is the closest member found so far. A gap of 0 means none.
type nearest struct {
	member int32
	gap    float64
}

func (s *scope) findNearMisses() {
	ends := s.looseEnds()
	s.visitNear(len(ends), func(i int) geom.Vec { return ends[i].point }, func(shape int32, i int, dist float64) {
		end, kind := &ends[i], s.Members[shape].Kind
		if kind == topology.Point || s.areJoined(end.shape, shape) {
			return
		}
		switch best := &end.nearest[kind-topology.Curve]; {
		case dist < s.Touch:
			if end.touches != topology.Curve {
				end.touches = kind
			}
		case best.gap == 0 || s.IsCloser(shape, dist, best.member, best.gap):
			*best = nearest{shape, dist}
		}
	})
	judged := map[[2]int32]bool{}
	for i := range ends {
		end, miss := &ends[i], s.missOf(&ends[i])
		if pair := [2]int32{end.shape, miss.member}; miss.gap > 0 && !judged[pair] {
			judged[pair] = true
			if !s.overhangs(end.shape, miss.member) {
				s.suspect(frame.NearMiss, end.shape, miss.member)
				s.nearMisses.add(end.shape, miss.member, end.point, topology.Attributes{"gap": frame.Nanometres(miss.gap)})
			}
		}
	}
}

// overhangs reports whether a surface does meet the other member, so that its corner only juts out past it.
func (f *survey) overhangs(shape, other int32) bool {
	if f.Members[shape].Kind != topology.Surface {
		return false
	}
	p, q := f.Figure(shape).Approach(f.Figure(other), f.Touch)
	return p.Dist(q) < f.Touch
}

// missOf picks what a loose end was meant to reach. One that touches a member has arrived, and other rules say that it
// is not linked. The exception is a bar that lies in a slab and stops short of another bar.
func (s *scope) missOf(end *looseEnd) nearest {
	curve, surface := end.nearest[0], end.nearest[1]
	switch {
	case end.touches == topology.Surface && s.Members[end.shape].Kind == topology.Curve:
		return curve
	case end.touches != 0:
		return nearest{}
	case curve.gap == 0 || surface.gap > 0 && surface.gap < curve.gap-frame.RoundingSlack:
		return surface
	}
	return curve
}

func (s *scope) looseEnds() []looseEnd {
	var loose []looseEnd
	for site := range s.count {
		// Where several end, each touches the others.
		if ends := s.endsAt.Of(site); len(ends) == 1 && !s.Ends[ends[0]].IsHeld {
			if linked, _ := s.nodesAt(site); len(linked) <= 1 {
				loose = append(loose, looseEnd{shape: ends[0] / 2, point: s.EndPoint(ends[0])})
			}
		}
	}
	for _, shape := range s.shapes {
		if s.Members[shape].Kind == topology.Surface {
			loose = s.appendLooseCorners(loose, shape)
		}
	}
	return loose
}

func (s *scope) appendLooseCorners(loose []looseEnd, shape int32) []looseEnd {
	connections := s.connectionsOf(shape)
	if len(connections) == 0 {
		for _, corner := range s.Members[shape].Shape.Points {
			loose = append(loose, looseEnd{shape: shape, point: corner})
		}
	}
	for _, node := range connections {
		site := s.siteOf[node-s.FirstConnection]
		if site == lists.None || s.LeadsOn(node) || !s.Figure(shape).Touches(s.nodePoint(node), s.Touch) {
			continue
		}
		if linked, _ := s.nodesAt(site); len(linked) == 1 {
			loose = append(loose, looseEnd{shape: shape, point: s.nodePoint(node)})
		}
	}
	return loose
}
