package mechanism

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/kinematics"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	// supportLever stands in for the length of a member, since a support's axes do not come from rounded points.
	supportLever = 2.0
	// mostSupportPoints of a curve or surface are enough to hold what all of them hold.
	mostSupportPoints = 8
)

// doubt says what to make of a release whose axes the file does not give.
type doubt bool

const holdDoubtful, freeDoubtful doubt = false, true

// heldBy counts springs and what is unknown as held.
func heldBy(link *topology.Link) kinematics.Freedoms {
	if link.IsFree {
		return 0
	}
	held := kinematics.All
	if link.Detail != nil && link.Detail.Release != nil {
		for i, r := range link.Detail.Release.Restraints[:6] {
			if r.State == topology.Free {
				held &^= 1 << i
			}
		}
	}
	return held
}

func (l *linkage) addLink(member, index int32) {
	link := &l.Links[index]
	tie := kinematics.Tie{A: l.local[member], B: l.local[l.Vertex(link.Connection)], Held: heldBy(link)}
	if l.isBar(member) {
		tie.Held &= kinematics.Slides
	}
	if tie.Held != 0 && tie.Held != kinematics.All {
		tie.Length = 2 * l.Bodies[tie.A].Radius
		l.orient(&tie, link)
	}
	switch tie.Held {
	case 0:
	case kinematics.All:
		l.Welds = append(l.Welds, [2]int32{tie.A, tie.B})
	default:
		for _, tie.At = range l.sharedPoints(index) {
			l.Ties, l.links = append(l.Ties, tie), append(l.links, index)
		}
	}
}

// orient gives a tie its axes. Where they are unknown, it makes alike the freedoms that cannot be told apart.
func (l *linkage) orient(tie *kinematics.Tie, link *topology.Link) {
	d, member := link.Detail, &l.Members[link.Member]
	if d != nil && d.WorldAxes != nil {
		tie.Axes = *d.WorldAxes
		return
	}
	tie.Axes = geom.WorldAxes()
	alike := kinematics.Slides
	keepsX := d == nil || d.ConditionAxes == nil || d.ConditionAxes.X.Cross(geom.Vec{X: 1}).Len() < rigid.SkewTolerance
	if points := member.Shape.Points; member.Kind == topology.Curve && len(points) == 2 && points[0] != points[1] && keepsX {
		tie.Axes, alike = geom.AxesAlong(points[1].Sub(points[0]).Unit()), kinematics.Slides&^1
	}
	for _, set := range [...]kinematics.Freedoms{alike, alike << 3} {
		if held := tie.Held & set; held != 0 && held != set {
			l.hasDoubts = true
			if tie.Held |= set; l.doubtful == freeDoubtful {
				tie.Held &^= set
			}
		}
	}
}

// sharedPoints returns where a link holds: its seat, or up to three points that span the line or area that the member
// shares with a curve or surface connection.
func (l *linkage) sharedPoints(index int32) []geom.Vec {
	link, seat := &l.Links[index], l.Seats[index:index+1:index+1]
	connection := l.Vertex(link.Connection)
	if l.isNode(connection) || !l.IsPlaced(link.Member) {
		return seat
	}
	own, other := l.Figure(link.Member), l.Figure(connection)
	reach, shared := other.Dist(seat[0])+l.Touch, seat
	for _, p := range l.Members[link.Member].Shape.Points {
		if other.Touches(p, reach) {
			shared = append(shared, p)
		}
	}
	for _, p := range l.Connection(connection).Shape.Points {
		if own.Touches(p, l.Touch) {
			shared = append(shared, p)
		} else if own.Touches(p, reach) {
			shared = append(shared, own.Closest(p).Point)
		}
	}
	return spanning(shared, 2*l.Touch)
}

// spanning returns the fewest of some points that span what all of them do, to within a tolerance.
func spanning(points []geom.Vec, tolerance float64) []geom.Vec {
	furthest := func(distance func(geom.Vec) float64) (best geom.Vec, most float64) {
		best = points[0]
		for _, p := range points {
			if d := distance(p); d > most {
				best, most = p, d
			}
		}
		return best, most
	}
	a, _ := furthest(points[0].Dist)
	b, length := furthest(a.Dist)
	if length <= tolerance {
		return points[:1]
	}
	line := geom.Segment{A: a, B: b}
	if c, width := furthest(func(p geom.Vec) float64 { return line.At(line.Project(p)).Dist(p) }); width > tolerance {
		return []geom.Vec{a, b, c}
	}
	return []geom.Vec{a, b}
}

func (l *linkage) addSupport(vertex int32) {
	c := l.Connection(vertex)
	tie := kinematics.Tie{A: l.local[vertex], B: kinematics.Ground, Length: max(supportLever, 2*l.Bodies[l.local[vertex]].Radius)}
	for freedom := range 6 {
		if frame.MayHold(c, freedom) {
			tie.Held |= 1 << freedom
		}
	}
	if tie.Held == kinematics.All {
		l.Welds = append(l.Welds, [2]int32{tie.A, tie.B})
		return
	}
	corners, step, i := spanning(c.Shape.Points, 0), len(c.Shape.Points)/mostSupportPoints+1, 0
	for tie.At, tie.Axes = range frame.ConditionsAlong(c) {
		if i%step == 0 || slices.Contains(corners, tie.At) {
			l.Ties, l.links = append(l.Ties, tie), append(l.links, lists.None)
		}
		i++
	}
}
