package walls

import (
	"math"

	"github.com/loadpath/loadpath/internal/topology"
)

// The shapes of a joint.
const (
	shapeT        = "T"
	shapeL        = "L"
	shapeX        = "X"
	shapeStraight = "straight"
	shapeUnknown  = "unknown"
)

// jointPlace tells the joints of one pair of elements apart.
type jointPlace struct {
	meeting int
	at      [2]string
}

// sidesFrom returns the joint's sides, that of the given element first.
func sidesFrom(j *topology.Joint, element int32) [2]*topology.JointSide {
	if j.Relating.Element == element {
		return [2]*topology.JointSide{&j.Relating, &j.Related}
	}
	return [2]*topology.JointSide{&j.Related, &j.Relating}
}

func isDeclared(s *topology.JointSide) bool { return isEnd(s.At) || s.At == atPath }

// placeOf returns the declared connection type or, failing that, the one that the axes give.
func placeOf(s *topology.JointSide) string {
	if isDeclared(s) {
		return s.At
	}
	return s.MeetsAt
}

// analyzeJoints fills in the joints of one pair of elements.
func (m *wallAnalysis) analyzeJoints(joints []*topology.Joint) {
	first := joints[0].Relating.Element
	a, b := &m.Elements[first], &m.Elements[joints[0].Related.Element]
	var pair *wallPair
	var meetings []wallMeeting
	if hasAxis(a) && hasAxis(b) {
		pair = newWallPair(a, b, m.Tolerances)
		meetings = pair.meetings()
	}
	var places []jointPlace
	jointsAt, taken := map[jointPlace][]*topology.Joint{}, make([]bool, len(meetings))
	for _, joint := range joints {
		sides := sidesFrom(joint, first)
		var place jointPlace
		meet := false
		switch {
		case pair == nil:
		case a == b:
			pair.closeRing(joint)
		default:
			place.meeting = pair.choose(meetings, taken, sides)
			taken[place.meeting] = true
			pair.measure(meetings[place.meeting], joint, sides)
			meet = meetings[place.meeting].apart() <= 2*pair.reach()
		}
		settleShape(joint, meet)
		for _, side := range sides {
			side.EffectivePriorities = effectivePriorities(m.Elements[side.Element].Layers, side.Priorities)
		}
		place.at = [2]string{placeOf(sides[0]), placeOf(sides[1])}
		if jointsAt[place] == nil {
			places = append(places, place)
		}
		jointsAt[place] = append(jointsAt[place], joint)
	}
	if a == b {
		return
	}
	for _, place := range places {
		m.findDuplicateJoint(jointsAt[place])
		if pair != nil {
			m.judgeJoint(pair, meetings[place.meeting], jointsAt[place][0], first)
		}
	}
}

// choose returns the meeting that a joint means: the one that best fits its types and, of equals, one not yet taken.
// Curved walls can meet, and be joined, more than once.
func (p *wallPair) choose(meetings []wallMeeting, taken []bool, sides [2]*topology.JointSide) int {
	best, least := 0, math.MaxInt
	for i, w := range meetings {
		misfit := 0
		if taken[i] {
			misfit++
		}
		for side, s := range sides {
			if isDeclared(s) && p.meetsAt(w, side, s.At) != s.At {
				misfit += 2
			}
		}
		if misfit < least {
			best, least = i, misfit
		}
	}
	return best
}

func (p *wallPair) measure(w wallMeeting, joint *topology.Joint, sides [2]*topology.JointSide) {
	var at [2]string
	for side, s := range sides {
		s.MeetsAt = p.meetsAt(w, side, s.At)
		if at[side] = placeOf(s); p.contradicts(w, side, s.At) {
			at[side] = s.MeetsAt
		}
	}
	joint.Angle, joint.Location = new(p.angle(w, at)), new(p.location(w))
}

// closeRing measures a joint of an element with itself, which some exporters write for a round wall.
func (p *wallPair) closeRing(joint *topology.Joint) {
	w := wallMeeting{p.traces[0].end(atStart), p.traces[1].end(atEnd)}
	if w.apart() <= p.reach() {
		joint.Angle, joint.Location = new(p.angle(w, [2]string{atStart, atEnd})), new(p.location(w))
	}
}

// settleShape takes the shape from the declared types, and failing those from the axes, if they meet.
func settleShape(j *topology.Joint, meet bool) {
	declared := isDeclared(&j.Relating) && isDeclared(&j.Related)
	parallel := j.Angle != nil && math.Sin(*j.Angle) <= sineOfOneDegree
	j.Shape = shapeOf(placeOf(&j.Relating), placeOf(&j.Related), parallel)
	sideBySide := parallel && (j.Shape != shapeStraight || *j.Angle < math.Pi/2)
	if !declared && (!meet || sideBySide) {
		j.Shape = shapeUnknown
	}
	j.ShapeDerived = !declared && j.Shape != shapeUnknown
}

func shapeOf(a, b string, parallel bool) string {
	switch {
	case a == "" || b == "":
		return shapeUnknown
	case a == atPath && b == atPath:
		return shapeX
	case a == atPath || b == atPath:
		return shapeT
	case parallel:
		return shapeStraight
	}
	return shapeL
}

// effectivePriorities lets a joint's list override the layers' own. A list of another length fits no layer.
func effectivePriorities(layers []topology.Layer, declared []int64) []int64 {
	if len(layers) == 0 {
		return nil
	}
	priorities := make([]int64, len(layers))
	for i, layer := range layers {
		switch {
		case len(declared) == len(layers) && declared[i] >= 0:
			priorities[i] = declared[i]
		case layer.Priority != nil && *layer.Priority >= 0:
			priorities[i] = *layer.Priority
		default:
			priorities[i] = -1
		}
	}
	return priorities
}
