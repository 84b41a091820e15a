package topology

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// maxWallsAtEnd bounds the walls that are tried at one wall's end, so that a pile of copies costs no all-pairs work.
const maxWallsAtEnd = 64

// wallEnd is ATSTART or ATEND of an element.
type wallEnd struct {
	element int32
	at      string
}

// missingJointSearch looks at each wall end that no joint holds.
type missingJointSearch struct {
	*Model
	Tolerances
	pieces    []wallPiece
	index     *geom.Index
	connected map[elementPair]bool
	held      map[wallEnd]bool
}

// wallPiece is one segment of a wall's axis.
type wallPiece struct {
	element int32
	segment int
}

// missingJoint is a place where a wall ends on another.
type missingJoint struct {
	ends     [2]wallEnd // the second is ATPATH in a T
	location geom.Vec
}

func (m *Model) findMissingJoints(tolerances Tolerances) {
	s := missingJointSearch{Model: m, Tolerances: tolerances}
	walls := s.indexWalls()
	if len(walls) < 2 {
		return
	}
	s.noteJoints()
	// Where three walls meet, the order decides which pair is named. This one survives renumbering.
	slices.SortStableFunc(walls, s.compareWalls)
	var missing []missingJoint
	for _, wall := range walls {
		for _, at := range []string{atStart, atEnd} {
			if found, ok := s.partnerOf(wallEnd{wall, at}); ok {
				s.held[found.ends[0]], s.held[found.ends[1]] = true, true
				missing = append(missing, found)
			}
		}
	}
	if len(m.Joints) == 0 && len(missing) > 0 {
		fact := m.missingJointFact(missing[0])
		fact.Kind, fact.Values = "no-joints", Attributes{"places": int64(len(missing))}
		m.Facts = append(m.Facts, fact)
		return
	}
	for _, found := range missing {
		m.Facts = append(m.Facts, m.missingJointFact(found))
	}
}

func (m *Model) compareWalls(a, b int32) int {
	return cmp.Or(cmp.Compare(m.Elements[a].GlobalID, m.Elements[b].GlobalID), cmp.Compare(a, b))
}

func (m *Model) missingJointFact(found missingJoint) Fact {
	a, b := found.ends[0], found.ends[1]
	return Fact{
		Kind: "missing-joint", Items: []int64{m.Elements[a.element].ID, m.Elements[b.element].ID}, Location: &found.location,
		Values: Attributes{"shape": shapeOf(a.at, b.at, false), "at": []string{a.at, b.at}},
	}
}

// indexWalls indexes the walls that have an axis, and returns them.
func (s *missingJointSearch) indexWalls() (walls []int32) {
	for i := range s.Elements {
		if e := &s.Elements[i]; e.IsWall && e.hasAxis() {
			walls = append(walls, int32(i))
			for segment := range len(e.Axis.Points) - 1 {
				s.pieces = append(s.pieces, wallPiece{int32(i), segment})
			}
		}
	}
	s.index = geom.NewIndex(len(s.pieces), func(i int) geom.Box {
		e := &s.Elements[s.pieces[i].element]
		return e.bodyBox(geom.Polyline(e.Axis.Points).Segment(s.pieces[i].segment))
	})
	return walls
}

// bodyBox returns bounds of the body over a stretch of the axis.
func (e *Element) bodyBox(s geom.Segment) geom.Box {
	box := s.Box()
	if e.Heights != nil {
		low, high := e.Up.Scale(e.Heights.Min), e.Up.Scale(e.Heights.Max)
		box = geom.BoxOf(s.A.Add(low), s.B.Add(low), s.A.Add(high), s.B.Add(high))
	}
	return box.Grow(e.band(0).widest())
}

// noteJoints marks the pairs that the file connects in any way, and the ends that its joints hold.
func (s *missingJointSearch) noteJoints() {
	s.connected, s.held = map[elementPair]bool{}, map[wallEnd]bool{}
	for i := range s.Joints {
		joint := &s.Joints[i]
		s.connected[pairOfElements(joint.Relating.Element, joint.Related.Element)] = true
		for _, side := range []*JointSide{&joint.Relating, &joint.Related} {
			s.held[wallEnd{side.Element, cmp.Or(side.MeetsAt, side.At)}] = true
		}
	}
	for _, relation := range s.Relations {
		if relation.Type != ConnectsElement && relation.Type != PartOf {
			continue
		}
		from, isElement := s.elementIndex(relation.From)
		if to, ok := s.elementIndex(relation.To); ok && isElement {
			s.connected[pairOfElements(from, to)] = true
		}
	}
}

func (m *Model) elementIndex(id int64) (int32, bool) {
	i, found := slices.BinarySearchFunc(m.Elements, id, func(e Element, id int64) int { return cmp.Compare(e.ID, id) })
	return int32(i), found
}

// partnerOf returns the joint that a free end lacks: with a wall that runs through if there is one.
func (s *missingJointSearch) partnerOf(end wallEnd) (best missingJoint, ok bool) {
	if s.held[end] {
		return best, false
	}
	for _, other := range s.wallsNear(end) {
		if s.connected[pairOfElements(end.element, other)] {
			continue
		}
		found, meets := s.meet(end, other)
		if meets && found.ends[1].at == atPath {
			return found, true
		}
		if meets && !ok {
			best, ok = found, true
		}
	}
	return best, ok
}

func (s *missingJointSearch) wallsNear(end wallEnd) []int32 {
	e := &s.Elements[end.element]
	tip := e.Axis.Points[0]
	if end.at == atEnd {
		tip = e.Axis.Points[len(e.Axis.Points)-1]
	}
	var walls []int32
	hasRoom := func(*geom.Box) bool { return len(walls) < maxWallsAtEnd }
	s.index.SearchWhere(e.bodyBox(geom.Segment{A: tip, B: tip}).Grow(s.Near), hasRoom, func(i int) {
		if wall := s.pieces[i].element; wall != end.element && !slices.Contains(walls, wall) {
			walls = append(walls, wall)
		}
	})
	slices.SortFunc(walls, s.compareWalls)
	return walls
}

// meet reports whether a wall's end touches another wall, at an angle and on the same storey.
func (s *missingJointSearch) meet(end wallEnd, other int32) (missingJoint, bool) {
	p := newWallPair(&s.Elements[end.element], &s.Elements[other], s.Tolerances)
	if !p.areUprightWalls() || !p.shareStorey() {
		return missingJoint{}, false
	}
	for _, w := range p.meetings() {
		at := [2]string{p.meetsAt(w, 0, ""), p.meetsAt(w, 1, "")}
		if at[0] == end.at && math.Sin(p.angle(w, at)) > sineOfOneDegree && p.planGap(w, 0) <= s.Touch {
			return missingJoint{[2]wallEnd{end, {other, at[1]}}, p.location(w)}, true
		}
	}
	return missingJoint{}, false
}

// shareStorey reports whether the walls stand beside each other for most of the lower one's height. Walls of
// neighbouring storeys often overlap by the depth of a floor. A wall of unknown height is judged by its foot.
func (p *wallPair) shareStorey() bool {
	a, knowsA := p.traces[0].heights()
	b, knowsB := p.traces[1].heights()
	if !knowsA || !knowsB {
		return math.Abs(a.Min-b.Min) <= p.Near
	}
	return min(a.Max, b.Max)-max(a.Min, b.Min) > max(p.Near, min(a.Max-a.Min, b.Max-b.Min)/2)
}
