package mechanism

import (
	"cmp"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/kinematics"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	// slight is the share of a motion under which a difference is rounding.
	slight = 0.02
	// spinRadius, in metres, is where a member's spin is measured, so that it can be compared with a displacement.
	spinRadius = 0.1
	// mostShapes bounds what a fact holds for drawing.
	mostShapes = 20_000
)

// motion is the typical motion of a group, scaled so that the greatest displacement is about a metre.
type motion struct {
	*linkage
	screws   map[int32]rigid.Screw // by vertex; what is not here is still
	moving   []int32               // the members, the one that moves most first
	location geom.Vec              // the point that moves most
	isSpin   bool                  // members only turn about their own axes
}

func (j *judge) reportGroups(l *linkage, groups []kinematics.Group) {
	if len(groups) == 0 {
		return
	}
	if j.causes == nil {
		j.causes = newCauses(j.Frame)
	}
	tiesAt := lists.GroupBy(len(l.Bodies), len(l.Ties), func(i int32) (int32, int32) {
		if l.Ties[i].B == kinematics.Ground {
			return l.Ties[i].A, i
		}
		return l.Ties[i].B, i
	})
	for _, group := range groups {
		m := l.newMotion(group)
		if len(m.moving) == 0 {
			continue
		}
		values := topology.Attributes{"freedoms": int64(group.Mechanisms), "motion": m.words(), "shape": m.shape()}
		if !m.isSpin {
			values["bracing"] = "along " + directionWords(m.shift(m.moving[0], m.location)) + " at " + rigid.PointWords(m.location)
		}
		m.addReleases(values, tiesAt)
		j.causes.add(values, m)
		j.AddFact("mechanism", &m.location, values, m.moving...)
	}
}

func (l *linkage) newMotion(group kinematics.Group) *motion {
	m := &motion{linkage: l, screws: make(map[int32]rigid.Screw, len(group.Typical)+len(group.Bars))}
	for body, screw := range group.Typical {
		m.screws[l.vertices[body]] = screw
	}
	for _, i := range group.Bars {
		bar := &l.Bars[i]
		from, to, run := group.Typical[bar.A].Shift(bar.From), group.Typical[bar.B].Shift(bar.To), bar.To.Sub(bar.From)
		m.screws[l.members[i]] = rigid.Screw{Motion: rigid.Motion{Slide: from, Turn: run.Cross(to.Sub(from)).Scale(1 / run.Dot(run))}, At: bar.From}
	}
	m.moving = slices.DeleteFunc(l.verticesOf(group.Movers), func(v int32) bool { return v >= l.FirstConnection })
	if len(m.moving) > 0 {
		m.scale()
		m.rank()
	}
	return m
}

func (m *motion) shift(vertex int32, p geom.Vec) geom.Vec { return m.screws[vertex].Shift(p) }

// travel returns the mean and the greatest displacement of a member's points.
func (m *motion) travel(member int32) (mean, most float64) {
	screw, points := m.screws[member], m.pointsOf(member)
	for _, p := range points {
		d := screw.Shift(p).Len()
		mean, most = mean+d/float64(len(points)), max(most, d)
	}
	return mean, most
}

func (m *motion) scale() {
	var shift, turn float64
	for _, member := range m.moving {
		_, most := m.travel(member)
		shift, turn = max(shift, most), max(turn, m.screws[member].Turn.Len())
	}
	// A member that spins strays from its line by no more than its coordinates do.
	size := shift
	if m.isSpin = shift < 10*m.Touch*turn; m.isSpin {
		size = turn
	}
	for v, screw := range m.screws {
		screw.Motion = screw.Scale(1 / cmp.Or(size, 1))
		m.screws[v] = screw
	}
}

func (m *motion) rank() {
	travels := make(map[int32]float64, len(m.moving))
	for _, member := range m.moving {
		mean, _ := m.travel(member)
		travels[member] = mean + spinRadius*m.screws[member].Turn.Len()*float64(count(m.isSpin))
	}
	rankAlike(m.moving, func(member int32) float64 { return travels[member] }, m.Precedes)

	lead := m.moving[0]
	points := m.pointsOf(lead)
	mean, most := m.travel(lead)
	m.location = slices.MaxFunc(points, func(p, q geom.Vec) int { return cmp.Compare(m.shift(lead, p).Len(), m.shift(lead, q).Len()) })
	if center := m.Center(lead); center != nil && (m.isSpin || mean > (1-slight)*most && m.shift(lead, *center).Len() > most/2) {
		m.location = *center
	}
}

func count(is bool) int {
	if is {
		return 1
	}
	return 0
}

// rankAlike sorts by size, the greatest first. Sizes that differ by little go by precedence, so that rounding and the
// order of the file do not choose among equals.
func rankAlike[T any](items []T, size func(T) float64, precedes func(a, b T) bool) {
	slices.SortFunc(items, func(a, b T) int { return cmp.Compare(size(b), size(a)) })
	for first := 0; first < len(items); {
		end, least := first+1, min(size(items[first])*(1-slight), size(items[first])-slight*slight*size(items[0]))
		for end < len(items) && size(items[end]) >= least {
			end++
		}
		slices.SortFunc(items[first:end], func(a, b T) int { return count(precedes(b, a)) - count(precedes(a, b)) })
		first = end
	}
}

// shape returns each moving member's displacement at the location, and its rotation.
func (m *motion) shape() []float64 {
	members := m.moving[:min(len(m.moving), mostShapes)]
	sign := 1.0
	if lead := m.screws[members[0]].Seen(m.location); m.isSpin && rigid.Forwards(lead.Turn) != lead.Turn || !m.isSpin && rigid.Forwards(lead.Slide) != lead.Slide {
		sign = -1
	}
	shape := make([]float64, 0, 6*len(members))
	for _, member := range members {
		shape = append(shape, m.screws[member].Seen(m.location).Scale(sign).Numbers()...)
	}
	return shape
}
