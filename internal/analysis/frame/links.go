package frame

import (
	"math"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// MemberEnd is what the links say of one end of a curve member.
type MemberEnd struct {
	Node     int32 // the vertex of a linked point connection that touches it, or 0: vertex 0 is a member
	IsLinked bool
	IsHeld   bool // a link there leads to a support or another member
}

// EndPoint returns the point of an index into ends.
func (f *Frame) EndPoint(end int32) geom.Vec {
	points := f.Members[end/2].Shape.Points
	return points[int(end%2)*(len(points)-1)]
}

// seat is where a link's two sides come closest, or where its eccentricity says that they are tied.
type seat struct {
	member       int32 // the link's own, or the nearest piece of a varying one
	onMember     geom.Spot
	onConnection geom.Vec
	isDeclared   bool // the link's constraint gave the points
}

func (s *seat) gap() float64 { return s.onMember.Point.Dist(s.onConnection) }

// point prefers the connection's side where the two touch, so that all the links of a node meet in one point.
func (s *seat) point(touch float64) geom.Vec {
	if s.gap() < touch {
		return s.onConnection
	}
	return s.onMember.Point
}

// placeLinks fills the derived fields of each link, and finds the gaps.
func (f *Frame) placeLinks() {
	f.Ends, f.Seats = make([]MemberEnd, 2*len(f.Members)), make([]geom.Vec, len(f.Links))
	for body := range f.FirstConnection {
		pieces := f.indexPieces(body)
		for _, l := range f.LinksOf.Of(body) {
			link := &f.Links[l]
			s, ok := f.seatOf(link, pieces)
			if !ok {
				f.orientLink(link, geom.Spot{})
				continue
			}
			link.At, f.Seats[l] = f.placeOn(link, &s), s.point(f.Touch)
			f.markEnds(link, &s)
			if s.member != link.Member {
				link.At = f.placeOnWhole(link, &s, pieces)
			}
			f.orientLink(link, s.onMember)
			f.measureLink(link, &s)
		}
	}
}

func (f *Frame) seatOf(link *topology.Link, pieces *pieceIndex) (seat, bool) {
	connection := f.Vertex(link.Connection)
	if !f.IsPlaced(connection) {
		return seat{}, false
	}
	s := seat{member: link.Member}
	if pieces != nil && f.Body[link.Member] == link.Member {
		s.member = pieces.nearest(*f.Center(connection), lists.None)
	}
	if !f.IsPlaced(s.member) {
		return seat{}, false
	}
	figure, c := f.Figure(s.member), &f.Connections[link.Connection]
	if c.Kind == topology.Point {
		s.onConnection = c.Shape.Points[0]
		s.onMember = figure.Closest(s.onConnection)
	} else {
		var p geom.Vec
		p, s.onConnection = figure.Approach(f.Figure(connection), RoundingSlack)
		s.onMember = figure.Closest(p)
	}
	if figure.MayHold(s.onConnection, f.Touch) {
		s.onMember = geom.Spot{Point: s.onConnection}
	}
	if link.Detail != nil && link.Detail.Eccentric {
		f.followConstraint(link, &s)
	}
	return s, true
}

func (f *Frame) placeOn(link *topology.Link, s *seat) topology.Place {
	if f.Members[s.member].Kind != topology.Curve {
		return topology.Along
	}
	figure := f.Figure(s.member)
	length, along := figure.Len(), s.onMember.Along
	place, inwards := topology.Start, min(f.Near, length/2)
	if along > length/2 {
		place, along, inwards = topology.End, length-along, length-inwards
	}
	if along > f.Touch {
		return topology.Along
	}
	// A curve or surface that runs on beside the member holds more than its end.
	if f.Connections[link.Connection].Kind != topology.Point &&
		f.Figure(f.Vertex(link.Connection)).Touches(figure.At(inwards).Point, s.gap()+f.Touch) {
		return topology.Along
	}
	return place
}

func (f *Frame) markEnds(link *topology.Link, s *seat) {
	if f.Members[s.member].Kind != topology.Curve {
		return
	}
	connection, isPoint := f.Vertex(link.Connection), f.Connections[link.Connection].Kind == topology.Point
	for i, place := range [...]topology.Place{topology.Start, topology.End} {
		e := 2*s.member + int32(i)
		if link.At != place && (isPoint || !f.Figure(connection).Touches(f.EndPoint(e), s.gap()+f.Touch)) {
			continue
		}
		end := &f.Ends[e]
		end.IsLinked = true
		end.IsHeld = end.IsHeld || !link.IsFree && f.LeadsOn(connection)
		if isPoint && s.onConnection.Dist(f.EndPoint(e)) < f.Touch {
			end.Node = connection
		}
	}
}

// LeadsOn reports whether a linked connection gives its member something to bear on.
func (f *Frame) LeadsOn(connection int32) bool {
	return len(f.Holding.Of(connection)) > 1 || f.IsSupport(connection)
}

func (f *Frame) measureLink(link *topology.Link, s *seat) {
	d := link.Detail
	isEccentric := d != nil && d.Eccentric
	if isEccentric {
		offset := s.onMember.Point.Sub(s.onConnection)
		d.Eccentricity = &geom.Vec{X: Nanometres(offset.X), Y: Nanometres(offset.Y), Z: Nanometres(offset.Z)}
	}
	bridged := isEccentric && (s.isDeclared || d.Offset == nil || !d.Offset.IsZero())
	if gap := s.gap(); gap >= f.Touch && !bridged {
		f.AddFact("link-gap", new(s.onConnection), topology.Attributes{"gap": Nanometres(gap), "eccentric": isEccentric}, link.Member, f.Vertex(link.Connection))
	}
}

// Nanometres rounds away the noise of arithmetic, and the sign of a zero.
func Nanometres(length float64) float64 { return math.Round(length*1e9)/1e9 + 0 }
