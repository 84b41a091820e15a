package mechanism

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
)

// words says how the members move, to follow "they can".
func (m *motion) words() string {
	lead := rigid.Screw{Motion: m.screws[m.moving[0]].Seen(m.location), At: m.location}
	lead.Turn = lead.Turn.Add(m.spinOfBar(lead))
	isOneBody := !slices.ContainsFunc(m.moving, func(member int32) bool { return m.differs(member, lead) })
	isLevel := math.Abs(lead.Slide.Z) < 0.35*lead.Slide.Len()
	switch {
	case m.isSpin && len(m.moving) == 1:
		return "spin on its axis"
	case m.isSpin && isOneBody:
		return "spin about " + axisWords(lead)
	case m.isSpin:
		return "spin on their axes"
	case isOneBody && !m.differs(m.moving[0], rigid.Screw{Motion: rigid.Motion{Slide: lead.Slide}}):
		return "slide along " + directionWords(lead.Slide)
	case isOneBody:
		return "turn about " + axisWords(lead)
	case isLevel && m.goOneWay(lead.Slide.Unit()):
		return "sway along " + directionWords(lead.Slide)
	}
	return "fold along " + directionWords(lead.Slide)
}

// spinOfBar returns the spin, which a bar does not have, that brings the lead's motion closest to that of all the others.
func (m *motion) spinOfBar(lead rigid.Screw) geom.Vec {
	points := m.pointsOf(m.moving[0])
	if !m.isBar(m.moving[0]) {
		return geom.Vec{}
	}
	axis := points[len(points)-1].Sub(points[0]).Unit()
	var along, all float64
	for _, member := range m.moving {
		for _, p := range m.pointsOf(member) {
			swing := axis.Cross(p.Sub(lead.At))
			along, all = along+swing.Dot(m.shift(member, p).Sub(lead.Shift(p))), all+swing.Dot(swing)
		}
	}
	return axis.Scale(along / (all + m.Near*m.Near*slight))
}

// differs reports whether a member moves otherwise than by a screw.
func (m *motion) differs(member int32, screw rigid.Screw) bool {
	own := m.screws[member]
	if m.isSpin {
		return own.Turn.Dist(screw.Turn) > slight
	}
	return slices.ContainsFunc(m.pointsOf(member), func(p geom.Vec) bool { return own.Shift(p).Dist(screw.Shift(p)) > slight })
}

// goOneWay reports whether nearly all of the motion is in one direction.
func (m *motion) goOneWay(direction geom.Vec) bool {
	var along, all float64
	for _, member := range m.moving {
		for _, p := range m.pointsOf(member) {
			shift := m.shift(member, p)
			along, all = along+shift.Dot(direction), all+shift.Len()
		}
	}
	return along > 0.8*all
}

func directionWords(d geom.Vec) string { return rigid.DirectionWords(tidy(d)) }

func axisWords(s rigid.Screw) string {
	return rigid.AxisWords(rigid.Screw{Motion: rigid.Motion{Turn: tidy(s.Turn)}, At: s.Pivot()})
}

// tidy drops the components of a direction that rounded coordinates explain.
func tidy(d geom.Vec) geom.Vec {
	d = d.Unit()
	for _, component := range [...]*float64{&d.X, &d.Y, &d.Z} {
		if math.Abs(*component) < slight/4 {
			*component = 0
		}
	}
	return d
}
