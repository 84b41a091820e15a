package frame

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// pieceIndex finds the pieces that supply a varying member's geometry.
type pieceIndex struct {
	frame  *Frame
	pieces []int32
	index  *geom.Index
}

// indexPieces returns nil for a body with no piece that is placed.
func (f *Frame) indexPieces(body int32) *pieceIndex {
	if !slices.ContainsFunc(f.Pieces.Of(body), f.SuppliesGeometry) {
		return nil
	}
	pieces := slices.DeleteFunc(slices.Clone(f.Pieces.Of(body)), func(m int32) bool { return !f.SuppliesGeometry(m) })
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
		return x.frame.Figure(x.pieces[i]).Dist(p)
	})
	if i == lists.None {
		return lists.None
	}
	return x.pieces[i]
}

// placeOnWhole turns a link's place on a piece into its place on the varying member.
func (f *Frame) placeOnWhole(link *topology.Link, s *seat, pieces *pieceIndex) topology.Place {
	p := s.onMember.Point
	if f.IsPlaced(link.Member) {
		return f.placeOn(link, &seat{member: link.Member, onMember: f.Figure(link.Member).Closest(p), onConnection: s.onConnection})
	}
	if next := pieces.nearest(p, s.member); next != lists.None && f.Figure(next).Touches(p, f.Touch) {
		return topology.Along
	}
	return link.At
}

// SuppliesGeometry is false for a member that has none, and for a varying member whose pieces have.
func (f *Frame) SuppliesGeometry(member int32) bool {
	return f.IsPlaced(member) && !f.wholes[&f.Members[member]]
}

// HasPosition reports whether a vertex is placed, or is a varying member whose pieces are.
func (f *Frame) HasPosition(vertex int32) bool {
	return f.IsPlaced(vertex) || vertex < f.FirstConnection && f.wholes[&f.Members[vertex]]
}

// findWholes returns the varying members that have a piece with geometry.
func (f *Frame) findWholes() map[*topology.Member]bool {
	wholes := map[*topology.Member]bool{}
	for m := range f.FirstConnection {
		if f.Body[m] != m && f.IsPlaced(m) {
			wholes[f.Members[m].Whole], wholes[&f.Members[f.Body[m]]] = true, true
		}
	}
	return wholes
}
