package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// findSurfaceOverlaps finds the surface shapes that share an area.
func (s *scope) findSurfaceOverlaps() {
	surfaces := slices.DeleteFunc(slices.Clone(s.shapes), func(shape int32) bool { return s.Members[shape].Kind != topology.Surface })
	index := s.indexBounds(surfaces)
	for i, a := range surfaces {
		if s.overlaps.isFull {
			return
		}
		figure := s.Figure(a)
		figure.SearchInside(index, s.Touch, func(j int) {
			if j <= i || !s.overlaps.wants(a, surfaces[j]) {
				return
			}
			b := surfaces[j]
			area, middle, ok := figure.SharedArea(s.Figure(b), s.Touch)
			switch {
			case !ok || area > 0 && figure.Warp()+s.Figure(b).Warp() > s.Near:
				s.doubtfulOverlaps = append(s.doubtfulOverlaps, s.IDs(a, b)...)
			case area > 0:
				s.overlaps.add(a, b, middle, topology.Attributes{"area": frame.Nanometres(area)})
			}
		})
	}
}

func (f *survey) indexBounds(vertices []int32) *geom.Index {
	return geom.NewIndex(len(vertices), func(i int) geom.Box { return f.Figure(vertices[i]).Box() })
}

// findDegenerateSurfaces judges the outlines of surface members and connections.
func (f *survey) findDegenerateSurfaces() {
	var intricate []int64
	for v := range f.Vertices() {
		shape, kind := f.Shape(v)
		if kind != topology.Surface || !f.IsPlaced(v) {
			continue
		}
		switch fault, where := f.faultOf(shape); fault {
		case geom.CrossedRing:
			f.AddFact("degenerate-surface", &where, topology.Attributes{"cause": "crossing"}, v)
		case geom.EmptyRing:
			f.AddFact("degenerate-surface", f.Center(v), topology.Attributes{"cause": "no-area"}, v)
		case geom.IntricateRing:
			intricate = append(intricate, f.Identity(v).ID)
		}
	}
	if intricate != nil {
		f.AddBlindSpot("Some outlines are too intricate to judge", []string{"degenerate-surface"}, intricate)
	}
}

// faultOf takes a hole of no size as harmless, and holes that leave nothing as a lack of area.
func (f *survey) faultOf(shape topology.Shape) (geom.RingFault, geom.Vec) {
	fault, where := geom.Ring(shape.Points).Fault(f.Touch)
	if fault != geom.SoundRing {
		return fault, where
	}
	for _, hole := range shape.Holes() {
		if len(hole) == 0 {
			continue
		}
		if fault, where := geom.Ring(hole).Fault(f.Touch); fault == geom.CrossedRing || fault == geom.IntricateRing {
			return fault, where
		}
	}
	if !geom.VectorArea(shape.Points).IsZero() && len(shape.Holes()) > 0 && shape.Area() < f.Touch*f.Touch {
		return geom.EmptyRing, geom.Vec{}
	}
	return geom.SoundRing, geom.Vec{}
}

// doubtWarpedInside notes a surface that is not plane, if a linked node with no link to it may lie on its inside,
// which is unknown. isLinked tells the sites that it is linked to.
func (s *scope) doubtWarpedInside(shape int32, isLinked func(site int32) bool) {
	figure, doubtful := s.Figure(shape), false
	if figure.Warp() <= s.Touch {
		return
	}
	figure.SearchInside(s.siteIndex, s.Touch, func(i int) {
		if linked, _ := s.nodesAt(int32(i)); !doubtful && len(linked) > 0 && !isLinked(int32(i)) {
			p := s.nodePoint(linked[0])
			doubtful = figure.MayHold(p, s.Touch) && !figure.Touches(p, s.Touch)
		}
	})
	if doubtful {
		s.doubtfulContacts = append(s.doubtfulContacts, s.Identity(shape).ID)
	}
}

func (f *survey) reportDoubts() {
	if f.doubtfulContacts != nil {
		f.AddBlindSpot("A connection may lie on the inside of a surface that is not plane", []string{"unlinked-contact"}, f.doubtfulContacts)
	}
	if f.doubtfulOverlaps != nil {
		f.AddBlindSpot("Some surfaces are too bent or too intricate to tell whether they overlap", []string{"overlapping-members"}, f.doubtfulOverlaps)
	}
}
