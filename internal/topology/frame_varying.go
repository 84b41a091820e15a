package topology

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// pieceIndex finds the pieces that supply a varying member's geometry.
type pieceIndex struct {
	frame  *frame
	pieces []int32
	index  *geom.Index
}

// indexPieces returns nil for a body with no piece that is placed.
func (f *frame) indexPieces(body int32) *pieceIndex {
	if !slices.ContainsFunc(f.pieces.of(body), f.suppliesGeometry) {
		return nil
	}
	pieces := slices.DeleteFunc(slices.Clone(f.pieces.of(body)), func(m int32) bool { return !f.suppliesGeometry(m) })
	return &pieceIndex{f, pieces, geom.NewIndex(len(pieces), func(i int) geom.Box {
		return geom.BoxOf(f.Members[pieces[i]].Shape.Points...)
	})}
}

// nearest returns the piece that is nearest to p, leaving one out; or none.
func (x *pieceIndex) nearest(p geom.Vec, except int32) int32 {
	i, _ := x.index.Nearest(p, func(i int) float64 {
		if x.pieces[i] == except {
			return math.Inf(1)
		}
		return x.frame.figure(x.pieces[i]).Dist(p)
	})
	if i == none {
		return none
	}
	return x.pieces[i]
}

// placeOnWhole turns a link's place on a piece into its place on the varying member.
func (f *frame) placeOnWhole(link *Link, s *seat, pieces *pieceIndex) Place {
	p := s.onMember.Point
	if f.isPlaced(link.Member) {
		return f.placeOn(link, &seat{member: link.Member, onMember: f.figure(link.Member).Closest(p), onConnection: s.onConnection})
	}
	if next := pieces.nearest(p, s.member); next != none && f.figure(next).Touches(p, f.touch) {
		return Along
	}
	return link.At
}

// suppliesGeometry is false for a member that has none, and for a varying member whose pieces have.
func (f *frame) suppliesGeometry(member int32) bool {
	return f.isPlaced(member) && !f.wholes[&f.Members[member]]
}

// findWholes returns the varying members that have a piece with geometry.
func (f *frame) findWholes() map[*Member]bool {
	wholes := map[*Member]bool{}
	for m := range f.firstConnection {
		if f.body[m] != m && f.isPlaced(m) {
			wholes[f.Members[m].Whole], wholes[&f.Members[f.body[m]]] = true, true
		}
	}
	return wholes
}
