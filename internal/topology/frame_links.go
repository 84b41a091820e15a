package topology

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// memberEnd is what the links say of one end of a curve member.
type memberEnd struct {
	node     int32 // the vertex of a linked point connection that touches it, or 0: vertex 0 is a member
	isLinked bool
	isHeld   bool // a link there leads to a support or another member
}

// endPoint returns the point of an index into ends.
func (f *frame) endPoint(end int32) geom.Vec {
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

// placeLinks fills the derived fields of each link, and finds the gaps.
func (f *frame) placeLinks() {
	f.ends = make([]memberEnd, 2*len(f.Members))
	for body := range f.firstConnection {
		pieces := f.indexPieces(body)
		for _, l := range f.linksOf.of(body) {
			link := &f.Links[l]
			s, ok := f.seatOf(link, pieces)
			if !ok {
				f.orientLink(link, geom.Spot{})
				continue
			}
			link.At = f.placeOn(link, &s)
			f.markEnds(link, &s)
			if s.member != link.Member {
				link.At = f.placeOnWhole(link, &s, pieces)
			}
			f.orientLink(link, s.onMember)
			f.measureLink(link, &s)
		}
	}
}

func (f *frame) seatOf(link *Link, pieces *pieceIndex) (seat, bool) {
	connection := f.vertex(link.Connection)
	if !f.isPlaced(connection) {
		return seat{}, false
	}
	s := seat{member: link.Member}
	if pieces != nil && f.body[link.Member] == link.Member {
		s.member = pieces.nearest(*f.center(connection), none)
	}
	if !f.isPlaced(s.member) {
		return seat{}, false
	}
	figure, c := f.figure(s.member), &f.Connections[link.Connection]
	if c.Kind == Point {
		s.onConnection = c.Shape.Points[0]
		s.onMember = figure.Closest(s.onConnection)
	} else {
		var p geom.Vec
		p, s.onConnection = figure.Approach(f.figure(connection), roundingSlack)
		s.onMember = figure.Closest(p)
	}
	if figure.MayHold(s.onConnection, f.touch) {
		s.onMember = geom.Spot{Point: s.onConnection}
	}
	if link.Detail != nil && link.Detail.Eccentric {
		f.followConstraint(link, &s)
	}
	return s, true
}

func (f *frame) placeOn(link *Link, s *seat) Place {
	if f.Members[s.member].Kind != Curve {
		return Along
	}
	figure := f.figure(s.member)
	length, along := figure.Len(), s.onMember.Along
	place, inwards := Start, min(f.near, length/2)
	if along > length/2 {
		place, along, inwards = End, length-along, length-inwards
	}
	if along > f.touch {
		return Along
	}
	// A curve or surface that runs on beside the member holds more than its end.
	if f.Connections[link.Connection].Kind != Point &&
		f.figure(f.vertex(link.Connection)).Touches(figure.At(inwards).Point, s.gap()+f.touch) {
		return Along
	}
	return place
}

func (f *frame) markEnds(link *Link, s *seat) {
	if f.Members[s.member].Kind != Curve {
		return
	}
	connection, isPoint := f.vertex(link.Connection), f.Connections[link.Connection].Kind == Point
	for i, place := range [...]Place{Start, End} {
		e := 2*s.member + int32(i)
		if link.At != place && (isPoint || !f.figure(connection).Touches(f.endPoint(e), s.gap()+f.touch)) {
			continue
		}
		end := &f.ends[e]
		end.isLinked = true
		end.isHeld = end.isHeld || f.leadsOn(connection)
		if isPoint && s.onConnection.Dist(f.endPoint(e)) < f.touch {
			end.node = connection
		}
	}
}

// leadsOn reports whether a linked connection gives its member something to bear on.
func (f *frame) leadsOn(connection int32) bool {
	return len(f.neighbors.of(connection)) > 1 || f.isSupport(connection)
}

func (f *frame) measureLink(link *Link, s *seat) {
	d := link.Detail
	isEccentric := d != nil && d.Eccentric
	if isEccentric {
		offset := s.onMember.Point.Sub(s.onConnection)
		d.Eccentricity = &geom.Vec{X: nanometres(offset.X), Y: nanometres(offset.Y), Z: nanometres(offset.Z)}
	}
	bridged := isEccentric && (s.isDeclared || d.Offset == nil || !d.Offset.IsZero())
	if gap := s.gap(); gap >= f.touch && !bridged {
		f.addFact("link-gap", new(s.onConnection), Attributes{"gap": nanometres(gap), "eccentric": isEccentric}, link.Member, f.vertex(link.Connection))
	}
}

// nanometres rounds away the noise of arithmetic, and the sign of a zero.
func nanometres(length float64) float64 { return math.Round(length*1e9)/1e9 + 0 }
