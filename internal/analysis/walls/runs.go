package walls

import (
	"slices"

	"github.com/loadpath/loadpath/internal/topology"
)

// findWallRuns stores each chain of walls that are joined end to end.
func (m *wallAnalysis) findWallRuns() {
	next, group := m.chainWallEnds(), m.groupJoinedElements()
	seen, runs := map[int32]bool{}, int64(0)
	for i := range m.Elements {
		wall := int32(i)
		if group[wall] == 0 || !m.Elements[wall].IsWall || seen[wall] {
			continue
		}
		run, closed := followWalls(next, wallEnd{wall, atEnd})
		if !closed {
			before, _ := followWalls(next, wallEnd{wall, atStart})
			slices.Reverse(before)
			run = append(before, run[1:]...)
		}
		for _, element := range run {
			seen[element] = true
		}
		runs++
		m.addWallRun(run, topology.Attributes{"number": runs, "group": group[wall], "closed": closed})
	}
}

func (m *wallAnalysis) addWallRun(run []int32, values topology.Attributes) {
	fact := topology.Fact{Kind: "wall-run", Values: values}
	length, known := 0.0, true
	for _, element := range run {
		e := &m.Elements[element]
		fact.Items = append(fact.Items, e.ID)
		length, known = length+e.Axis.Length(), known && hasAxis(e)
	}
	if known {
		values["length"] = length
	}
	m.Facts = append(m.Facts, fact)
}

// chainWallEnds pairs each wall end with at most one other. Where three meet, a run goes straight on.
func (m *wallAnalysis) chainWallEnds() map[wallEnd]wallEnd {
	next := map[wallEnd]wallEnd{}
	for _, shape := range []string{shapeStraight, shapeL} {
		for i := range m.Joints {
			joint := &m.Joints[i]
			a, b := wallEnd{joint.Relating.Element, placeOf(&joint.Relating)}, wallEnd{joint.Related.Element, placeOf(&joint.Related)}
			_, takenA := next[a]
			_, takenB := next[b]
			if joint.Shape == shape && a != b && !takenA && !takenB && m.Elements[a.element].IsWall && m.Elements[b.element].IsWall {
				next[a], next[b] = b, a
			}
		}
	}
	return next
}

// followWalls returns the walls that are met on leaving a wall by one end, that wall first.
func followWalls(next map[wallEnd]wallEnd, exit wallEnd) (run []int32, closed bool) {
	for {
		run = append(run, exit.element)
		entry, ok := next[exit]
		if !ok || entry.element == run[0] {
			return run, ok
		}
		exit = wallEnd{entry.element, atStart}
		if entry.at == atStart {
			exit.at = atEnd
		}
	}
}

// groupJoinedElements numbers, from 1, the sets of elements that joints of any shape tie together.
func (m *wallAnalysis) groupJoinedElements() map[int32]int64 {
	joined := map[int32][]int32{}
	for i := range m.Joints {
		a, b := m.Joints[i].Relating.Element, m.Joints[i].Related.Element
		joined[a], joined[b] = append(joined[a], b), append(joined[b], a)
	}
	group, groups := map[int32]int64{}, int64(0)
	for i := range m.Elements {
		if joined[int32(i)] == nil || group[int32(i)] != 0 {
			continue
		}
		groups++
		for open := []int32{int32(i)}; len(open) > 0; open = open[1:] {
			if group[open[0]] == 0 {
				group[open[0]] = groups
				open = append(open, joined[open[0]]...)
			}
		}
	}
	return group
}
