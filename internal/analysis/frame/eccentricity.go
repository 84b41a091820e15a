package frame

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// followConstraint moves a seat from the closest points to those that an eccentric link declares. Exporters disagree
// on the offset's sign and on the axes of the two sides, so a declared value counts only where the coordinates bear it out.
func (f *Frame) followConstraint(link *topology.Link, s *seat) {
	d, figure := link.Detail, f.Figure(s.member)
	onMember, hasOnMember := f.sideOn(d.OnMember, d.Constraint, figure)
	onConnection, hasOnConnection := f.sideOn(d.OnConnection, d.Constraint, f.Figure(f.Vertex(link.Connection)))
	switch {
	case hasOnMember && hasOnConnection:
		s.onMember, s.onConnection, s.isDeclared = onMember, onConnection.Point, true
	case f.Connections[link.Connection].Kind != topology.Point:
	case d.Offset != nil:
		f.followOffset(*d.Offset, s)
	case hasOnMember && len(d.OnConnection.Points) == 0 && s.gap() >= f.Touch:
		s.onMember = onMember
	}
}

// sideOn returns the middle of one side of a constraint, if it lies on the figure.
func (f *Frame) sideOn(side topology.Shape, kind topology.Kind, figure geom.Figure) (geom.Spot, bool) {
	if len(side.Points) == 0 {
		return geom.Spot{}, false
	}
	return figure.Within(side.Center(kind), f.Touch)
}

// followOffset prefers an end that is as far from the node as the offset is long, which needs no sign and no axes.
func (f *Frame) followOffset(offset geom.Vec, s *seat) {
	if offset.IsZero() {
		return
	}
	member, figure := &f.Members[s.member], f.Figure(s.member)
	if member.Kind == topology.Curve {
		ends := [...]geom.Spot{figure.At(0), figure.At(figure.Len())}
		if s.onMember.Along > figure.Len()/2 {
			ends[0], ends[1] = ends[1], ends[0]
		}
		for _, end := range ends {
			if math.Abs(end.Point.Dist(s.onConnection)-offset.Len()) < f.Touch {
				s.onMember = end
				return
			}
		}
	}
	if member.Axes == nil {
		return
	}
	world := carriedAxes(*member.Axes, member.Shape, member.Kind, s.onMember, topology.Along).Apply(offset)
	for _, p := range [...]geom.Vec{s.onConnection.Add(world), s.onConnection.Sub(world)} {
		if spot, ok := figure.Within(p, f.Touch); ok {
			s.onMember = spot
			return
		}
	}
}
