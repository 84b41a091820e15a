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

var worldMotions = rigid.UnitMotions(geom.WorldAxes())

// linkage is a part as the kinematics sees it, with the way back to the frame.
type linkage struct {
	kinematics.Linkage
	*judge
	part *frame.Part

	vertices []int32 // by body
	members  []int32 // by bar
	links    []int32 // by tie; none for a support

	doubtful  doubt
	hasDoubts bool
}

func (j *judge) newLinkage(part *frame.Part, doubtful doubt) *linkage {
	l := &linkage{judge: j, part: part, doubtful: doubtful}
	l.Bodies, l.vertices = make([]kinematics.Body, 0, len(part.Vertices)), make([]int32, 0, len(part.Vertices))
	for _, v := range part.Vertices[part.Bodies:] {
		l.addBody(v)
	}
	for _, support := range part.Supports {
		l.addSupport(support)
	}
	for _, member := range part.Vertices[:part.Bodies] {
		if !l.addBar(member) {
			l.addMember(member)
		}
	}
	return l
}

func (l *linkage) addBody(vertex int32) int32 {
	points := l.pointsOf(vertex)
	body := kinematics.Body{Center: topology.Shape{Points: points}.Center(topology.Point), IsMember: vertex < l.FirstConnection}
	for _, p := range points {
		body.Radius = max(body.Radius, p.Dist(body.Center))
	}
	l.local[vertex] = int32(len(l.Bodies))
	l.Bodies, l.vertices = append(l.Bodies, body), append(l.vertices, vertex)
	return l.local[vertex]
}

// pointsOf returns those of a vertex's shape, or of its pieces' if it has none.
func (j *judge) pointsOf(vertex int32) (points []geom.Vec) {
	if shape, _ := j.Shape(vertex); j.IsPlaced(vertex) {
		return shape.Points
	}
	for _, piece := range j.Pieces.Of(vertex) {
		points = append(points, j.Members[piece].Shape.Points...)
	}
	return points
}

func (j *judge) isBar(vertex int32) bool {
	return vertex < j.FirstConnection && j.Members[vertex].Kind == topology.Curve && frame.CarriesOnlyAxialForce(&j.Members[vertex])
}

func (j *judge) isNode(vertex int32) bool {
	return vertex >= j.FirstConnection && j.Connection(vertex).Kind == topology.Point
}

// addBar adds a member that carries only axial force between two nodes. It needs no unknowns of its own.
func (l *linkage) addBar(member int32) bool {
	links := l.LinksOf.Of(member)
	if !l.isBar(member) || len(links) != 2 {
		return false
	}
	var nodes [2]int32
	for i, link := range links {
		nodes[i] = l.Vertex(l.Links[link].Connection)
		if !l.isNode(nodes[i]) || heldBy(&l.Links[link])&kinematics.Slides != kinematics.Slides {
			return false
		}
	}
	from, to := l.Seats[links[0]], l.Seats[links[1]]
	if from.Dist(to) < l.Near {
		return false
	}
	l.local[member], l.members = lists.None, append(l.members, member)
	l.Bars = append(l.Bars, kinematics.Bar{A: l.local[nodes[0]], B: l.local[nodes[1]], From: from, To: to})
	return true
}

func (l *linkage) addMember(member int32) {
	body, firstTie := l.addBody(member), len(l.Ties)
	for _, link := range l.LinksOf.Of(member) {
		l.addLink(member, link)
	}
	for _, loose := range l.Loose[member] {
		l.Known = append(l.Known, kinematics.Freedom{Body: body, Screw: loose})
	}
	if !l.isBar(member) {
		return
	}
	// Any other bar is a beam on ball joints, whose spin does not count.
	points := l.pointsOf(member)
	chord := geom.Segment{A: points[0], B: points[len(points)-1]}
	isOff := func(t kinematics.Tie) bool { return chord.At(chord.Project(t.At)).Dist(t.At) > 2*l.Touch }
	if chord.Len() > 0 && !slices.ContainsFunc(l.Ties[firstTie:], isOff) {
		spin := rigid.Screw{Motion: rigid.Motion{Turn: chord.Direction()}, At: chord.A}
		l.Idle = append(l.Idle, kinematics.Freedom{Body: body, Screw: spin})
	}
}

func (l *linkage) verticesOf(movers kinematics.Movers) []int32 {
	vertices := make([]int32, 0, len(movers.Bodies)+len(movers.Bars))
	for _, body := range movers.Bodies {
		vertices = append(vertices, l.vertices[body])
	}
	for _, bar := range movers.Bars {
		vertices = append(vertices, l.members[bar])
	}
	return vertices
}
