package walls

import (
	"cmp"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// maxWallsAtPlace bounds the walls that are tried in one place, so that a pile of copies costs no all-pairs work.
const maxWallsAtPlace = 64

// wallIndex finds the walls that have an axis by place.
type wallIndex struct {
	// walls are indexes into Elements. Where three walls meet, their order decides which pair a finding names,
	// so it is that of their GlobalIds, which survives renumbering.
	walls  []int32
	pieces []wallPiece
	index  *geom.Index

	crowded []int64 // the ids of walls at a place where the bound was met
}

// wallPiece is one segment of a wall's axis.
type wallPiece struct{ wall, segment int }

func newWallIndex(elements []topology.Element) wallIndex {
	var x wallIndex
	for i := range elements {
		if elements[i].IsWall && hasAxis(&elements[i]) {
			x.walls = append(x.walls, int32(i))
		}
	}
	slices.SortStableFunc(x.walls, func(a, b int32) int { return cmp.Compare(elements[a].GlobalID, elements[b].GlobalID) })
	for wall, element := range x.walls {
		for segment := range len(elements[element].Axis.Points) - 1 {
			x.pieces = append(x.pieces, wallPiece{wall, segment})
		}
	}
	x.index = geom.NewIndex(len(x.pieces), func(i int) geom.Box {
		e := &elements[x.walls[x.pieces[i].wall]]
		return bodyBox(e, geom.Polyline(e.Axis.Points).Segment(x.pieces[i].segment))
	})
	return x
}

// bodyBox returns bounds of the body over a stretch of the axis.
func bodyBox(e *topology.Element, s geom.Segment) geom.Box {
	box := s.Box()
	if e.Heights != nil {
		low, high := e.Up.Scale(e.Heights.Min), e.Up.Scale(e.Heights.Max)
		box = geom.BoxOf(s.A.Add(low), s.B.Add(low), s.A.Add(high), s.B.Add(high))
	}
	return box.Grow(widest(band(e, 0)))
}

// wallsNear returns the walls that may be near an element's body over a point of its axis, itself included.
func (m *wallAnalysis) wallsNear(e *topology.Element, point geom.Vec) []int32 {
	var walls []int
	hasRoom := func(*geom.Box) bool { return len(walls) < maxWallsAtPlace }
	m.index.SearchWhere(bodyBox(e, geom.Segment{A: point, B: point}).Grow(m.Near), hasRoom, func(i int) {
		if wall := m.pieces[i].wall; !slices.Contains(walls, wall) {
			walls = append(walls, wall)
		}
	})
	if len(walls) >= maxWallsAtPlace {
		m.crowded = append(m.crowded, e.ID)
	}
	slices.Sort(walls)
	elements := make([]int32, len(walls))
	for i, wall := range walls {
		elements[i] = m.walls[wall]
	}
	return elements
}
