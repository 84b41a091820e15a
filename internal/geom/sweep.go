package geom

import (
	"cmp"
	"math"
	"slices"
)

// sweptEdge is an edge of one of two outlines in a plane, whose coordinates are y and z. It runs upwards.
type sweptEdge struct {
	low, high Vec
	outline   int
	turn      int // 1 where the outline runs upwards too, else -1
}

func (e *sweptEdge) at(z float64) float64 {
	return e.low.Y + (e.high.Y-e.low.Y)*(z-e.low.Z)/(e.high.Z-e.low.Z)
}

// cell is a trapezoid that no edge runs through.
type cell struct {
	middle        Vec
	width, height float64 // through the middle
	windings      [2]int  // how often each outline goes round it
}

// sweep cuts the space between outlines into cells. Unlike clipping it needs no promise about them: they may share
// edges, touch themselves, or run either way round.
type sweep struct {
	edges  []sweptEdge
	active []*sweptEdge
	work   int
}

// workPerEdge bounds a sweep, whose cost can reach the square of the edges, or more where they cross.
const workPerEdge = 400

func (s *sweep) add(outline int, edge Segment) {
	switch {
	case edge.A.Z < edge.B.Z:
		s.edges = append(s.edges, sweptEdge{edge.A, edge.B, outline, 1})
	case edge.A.Z > edge.B.Z:
		s.edges = append(s.edges, sweptEdge{edge.B, edge.A, outline, -1})
	}
}

// run visits the cells between two levels until visit returns false. It is false where the work passed its bound.
func (s *sweep) run(bottom, top float64, visit func(cell) bool) (complete bool) {
	levels := make([]float64, 0, 2*len(s.edges))
	for _, e := range s.edges {
		levels = append(levels, min(max(e.low.Z, bottom), top), min(max(e.high.Z, bottom), top))
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	slices.SortFunc(s.edges, func(a, b sweptEdge) int { return cmp.Compare(a.low.Z, b.low.Z) })
	s.work = workPerEdge * len(s.edges)
	for i, next := 1, 0; i < len(levels); i++ {
		for ; next < len(s.edges) && s.edges[next].low.Z <= levels[i-1]; next++ {
			s.active = append(s.active, &s.edges[next])
		}
		s.active = slices.DeleteFunc(s.active, func(e *sweptEdge) bool { return e.high.Z <= levels[i-1] })
		if !s.band(levels[i-1], levels[i], visit) {
			break
		}
	}
	return s.work >= 0
}

// band handles two levels with no corner between them. If any edges cross there, two that are neighbours halfway up do.
func (s *sweep) band(bottom, top float64, visit func(cell) bool) bool {
	const noise = 1e-8
	if top-bottom < noise {
		return true
	}
	if s.work -= len(s.active); s.work < 0 {
		return false
	}
	z := (bottom + top) / 2
	slices.SortFunc(s.active, func(a, b *sweptEdge) int { return cmp.Compare(a.at(z), b.at(z)) })
	for i := 1; i < len(s.active); i++ {
		left, right := s.active[i-1], s.active[i]
		below, above := right.at(bottom)-left.at(bottom), right.at(top)-left.at(top)
		if below*above < 0 && min(math.Abs(below), math.Abs(above)) > noise {
			if crossing := bottom + (top-bottom)*below/(below-above); crossing-bottom > noise && top-crossing > noise {
				return s.band(bottom, crossing, visit) && s.band(crossing, top, visit)
			}
		}
	}
	var windings [2]int
	for i := 1; i < len(s.active); i++ {
		windings[s.active[i-1].outline] -= s.active[i-1].turn
		left, right := s.active[i-1].at(z), s.active[i].at(z)
		if right > left && !visit(cell{Vec{Y: (left + right) / 2, Z: z}, right - left, top - bottom, windings}) {
			return false
		}
	}
	return true
}
