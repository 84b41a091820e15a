package walls

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// addJointFact stores a fact about a joint's two elements, the relating one first.
func (m *wallAnalysis) addJointFact(kind string, joint *topology.Joint, values topology.Attributes) {
	items := []int64{m.Elements[joint.Relating.Element].ID, m.Elements[joint.Related.Element].ID}
	m.Facts = append(m.Facts, topology.Fact{Kind: kind, Items: items, Location: joint.Location, Values: values})
}

func (m *wallAnalysis) findDuplicateJoint(joints []*topology.Joint) {
	if len(joints) < 2 {
		return
	}
	ids := make([]int64, len(joints))
	for i, joint := range joints {
		ids[i] = joint.ID
	}
	m.addJointFact("duplicate-joint", joints[0], topology.Attributes{"joints": ids})
}

// judgeJoint finds a gap or, where the elements do meet, a wrong connection type.
func (m *wallAnalysis) judgeJoint(p *wallPair, w wallMeeting, joint *topology.Joint, first int32) {
	gaps, bridged := topology.Attributes{}, false
	if p.areUprightWalls() {
		if gap := p.planGap(w, assumedThickness); gap > m.Near {
			if bridged = m.isBridged(p, w, gap); !bridged {
				gaps["planGap"] = gap
			}
		}
		if gap := p.heightGap(); gap > m.Near {
			gaps["heightGap"] = gap
		}
	} else if w.apart() > p.reach() {
		return
	}
	if len(gaps) > 0 {
		gaps["joint"] = joint.ID
		m.addJointFact("joint-gap", joint, gaps)
		return
	}

	wrong, along := make([]bool, 2), make([]float64, 2)
	for side, s := range sidesFrom(joint, first) {
		// A wall that is cut back to a third one's face may well have run through before the cut.
		wrong[side], along[side] = p.contradicts(w, side, s.At) && (isEnd(s.At) || !bridged), w[side].Along
	}
	if joint.Relating.Element != first {
		slices.Reverse(wrong)
		slices.Reverse(along)
	}
	if slices.Contains(wrong, true) {
		m.addJointFact("joint-type-mismatch", joint, topology.Attributes{"joint": joint.ID, "wrong": wrong, "along": along})
	}
}

// isBridged reports whether a third wall fills the gap between two. Where three or four walls meet, Revit joins each
// to each and stops their axes at the faces of the one that takes up the junction.
func (m *wallAnalysis) isBridged(p *wallPair, w wallMeeting, gap float64) bool {
	a, b := p.traces[0].Element, p.traces[1].Element
	onA, onB := p.onAxis(w, 0), p.onAxis(w, 1)
	return slices.ContainsFunc(m.wallsNear(a, onA), func(wall int32) bool {
		third := &m.Elements[wall]
		band := band(third, assumedThickness)
		// Twice its thickness is the way through a wall at 30°.
		return third != a && third != b && gap <= 2*(band.Max-band.Min)+m.Near && m.touchAt(a, third, onA) && m.touchAt(b, third, onB)
	})
}

// touchAt reports whether a wall touches another close to a point of its axis.
func (m *wallAnalysis) touchAt(wall, other *topology.Element, point geom.Vec) bool {
	p := newWallPair(wall, other, m.Tolerances)
	return p.areUprightWalls() && p.heightGap() <= m.Near && slices.ContainsFunc(p.meetings(), func(w wallMeeting) bool {
		return p.onAxis(w, 0).Dist(point) <= 2*p.reach() && p.planGap(w, assumedThickness) <= m.Near
	})
}
