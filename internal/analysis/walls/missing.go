package walls

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// wallEnd is ATSTART or ATEND of an element.
type wallEnd struct {
	element int32
	at      string
}

// missingJointSearch looks at each wall end that no joint holds.
type missingJointSearch struct {
	*wallAnalysis
	joinedAt  map[elementPair][]geom.Vec
	connected map[elementPair]bool // by a relationship that names no place
	held      map[wallEnd]bool
	hasJoint  []bool // by element
}

// missingJoint is a place where a wall ends on another.
type missingJoint struct {
	ends     [2]wallEnd // the second is ATPATH in a T
	location geom.Vec
}

func (m *wallAnalysis) findMissingJoints() {
	if len(m.walls) < 2 {
		return
	}
	s := missingJointSearch{wallAnalysis: m, hasJoint: make([]bool, len(m.Elements))}
	s.noteJoints()
	var missing []missingJoint
	for _, wall := range m.walls {
		for _, at := range []string{atStart, atEnd} {
			if found, ok := s.partnerOf(wallEnd{wall, at}); ok {
				s.held[found.ends[0]], s.held[found.ends[1]] = true, true
				missing = append(missing, found)
			}
		}
	}
	if !m.declaresJoints() && len(missing) > 0 {
		fact := m.missingJointFact(missing[0])
		fact.Kind, fact.Values = "no-joints", topology.Attributes{"places": int64(len(missing))}
		m.Facts = append(m.Facts, fact)
		return
	}
	for _, found := range missing {
		m.Facts = append(m.Facts, m.missingJointFact(found))
	}
}

// declaresJoints also counts those that could not be read.
func (m *wallAnalysis) declaresJoints() bool { return len(m.Joints)+m.Unread.Joints > 0 }

func (m *wallAnalysis) missingJointFact(found missingJoint) topology.Fact {
	a, b := found.ends[0], found.ends[1]
	return topology.Fact{
		Kind: "missing-joint", Items: []int64{m.Elements[a.element].ID, m.Elements[b.element].ID}, Location: &found.location,
		Values: topology.Attributes{"shape": shapeOf(a.at, b.at, false), "at": []string{a.at, b.at}},
	}
}

// noteJoints marks where the file connects walls in any way, and the ends that its joints hold.
func (s *missingJointSearch) noteJoints() {
	s.joinedAt, s.connected, s.held = map[elementPair][]geom.Vec{}, map[elementPair]bool{}, map[wallEnd]bool{}
	for i := range s.Joints {
		joint := &s.Joints[i]
		if pair := pairOfElements(joint.Relating.Element, joint.Related.Element); joint.Location != nil {
			s.joinedAt[pair] = append(s.joinedAt[pair], *joint.Location)
		}
		for _, side := range []*topology.JointSide{&joint.Relating, &joint.Related} {
			s.held[wallEnd{side.Element, cmp.Or(side.MeetsAt, side.At)}] = true
			s.hasJoint[side.Element] = true
		}
	}
	for _, relation := range s.Relations {
		if relation.Type != topology.ConnectsElement && relation.Type != topology.PartOf {
			continue
		}
		from, isElement := s.elementIndex(relation.From)
		if to, ok := s.elementIndex(relation.To); ok && isElement {
			s.connected[pairOfElements(from, to)] = true
		}
	}
}

func (m *wallAnalysis) elementIndex(id int64) (int32, bool) {
	i, found := slices.BinarySearchFunc(m.Elements, id, func(e topology.Element, id int64) int { return cmp.Compare(e.ID, id) })
	return int32(i), found
}

// couldBeJoined is false for a wall that an exporter of joints gave neither an axis nor a joint. Joints connect
// paths, and such exporters write none for a wall that has only a body.
func (s *missingJointSearch) couldBeJoined(wall int32) bool {
	return !s.Elements[wall].AxisDerived || s.hasJoint[wall] || !s.declaresJoints()
}

// partnerOf returns the joint that a free end lacks: with a wall that runs through if there is one.
func (s *missingJointSearch) partnerOf(end wallEnd) (best missingJoint, ok bool) {
	if s.held[end] || !s.couldBeJoined(end.element) {
		return best, false
	}
	e := &s.Elements[end.element]
	tip := e.Axis.Points[0]
	if end.at == atEnd {
		tip = e.Axis.Points[len(e.Axis.Points)-1]
	}
	for _, other := range s.wallsNear(e, tip) {
		if other == end.element || !s.couldBeJoined(other) || s.connected[pairOfElements(end.element, other)] {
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

// meet reports whether a wall's end touches another wall, at an angle, on the same storey and with no joint.
func (s *missingJointSearch) meet(end wallEnd, other int32) (missingJoint, bool) {
	p := newWallPair(&s.Elements[end.element], &s.Elements[other], s.Tolerances)
	if !p.areUprightWalls() || !p.shareStorey() {
		return missingJoint{}, false
	}
	for _, w := range p.meetings() {
		at := [2]string{p.meetsAt(w, 0, ""), p.meetsAt(w, 1, "")}
		if at[0] != end.at || math.Sin(p.angle(w, at)) <= sineOfOneDegree || p.planGap(w, 0) > s.Touch {
			continue
		}
		location := p.location(w)
		isHere := func(joint geom.Vec) bool { return joint.Dist(location) <= 2*p.reach() }
		if !slices.ContainsFunc(s.joinedAt[pairOfElements(end.element, other)], isHere) {
			return missingJoint{[2]wallEnd{end, {other, at[1]}}, location}, true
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
