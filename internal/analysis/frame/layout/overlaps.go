package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

func (s *scope) checkOverlap(a, b int32) {
	if a == b || s.overlaps.isFull {
		return
	}
	a, b = min(a, b), max(a, b)
	if length, middle := s.sharedLength(s.Figure(a), s.Figure(b)); length >= s.Touch {
		s.overlaps.add(a, b, middle, topology.Attributes{"length": frame.Nanometres(length)})
	}
}

// sharedLength measures what two curves have in common, and gives a point of it. A shared stretch runs from one
// member's end to another's, so an arc that only grazes a bar shares nothing with it.
func (f *survey) sharedLength(a, b geom.Figure) (length float64, middle geom.Vec) {
	stops := make([]float64, 0, 4) // distances along a
	for _, along := range [...]float64{0, a.Len()} {
		if b.Touches(a.At(along).Point, f.Touch) {
			stops = append(stops, along)
		}
	}
	for _, along := range [...]float64{0, b.Len()} {
		if spot, ok := a.Within(b.At(along).Point, f.Touch); ok {
			stops = append(stops, spot.Along)
		}
	}
	slices.Sort(stops)
	for i := 1; i < len(stops); i++ {
		if from, to := stops[i-1], stops[i]; to-from >= f.Touch && f.runTogether(a, b, from, to) {
			length, middle = length+to-from, a.At((from+to)/2).Point
		}
	}
	return length, middle
}

func (f *survey) runTogether(a, b geom.Figure, from, to float64) bool {
	const (
		samples = 7
		maxSine = 0.05 // 3°, which is more than the chords of one arc differ by
	)
	for i := range samples {
		onA := a.At(from + (to-from)*float64(i+1)/(samples+1))
		onB, ok := b.Within(onA.Point, f.Touch)
		if !ok || a.Edge(onA.Segment).Direction().Cross(b.Edge(onB.Segment).Direction()).Len() > maxSine {
			return false
		}
	}
	return true
}
