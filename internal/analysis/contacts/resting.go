package contacts

import (
	"cmp"
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	// level, in metres, is the difference in height that counts as none.
	level = 0.005
	// endReach, in metres, is how far from its end a member may bear and still bear at its end.
	endReach = 0.4
)

// side is one body at a contact.
type side struct {
	*body
	at geom.Vec
}

// heights returns how low and how high the body is at the contact.
func (s side) heights() topology.Span {
	if !s.Role.IsUpright() {
		piece, ok := s.Solid.Pieces[0], true
		if len(s.Solid.Pieces) > 1 {
			piece, ok = s.Solid.PieceAt(s.at, level)
		}
		if ok {
			low, high := piece.Heights(s.at)
			return topology.Span{Min: max(low, s.Solid.Box.Min.Z), Max: min(high, s.Solid.Box.Max.Z)}
		}
	}
	return topology.Span{Min: s.Solid.Box.Min.Z, Max: s.Solid.Box.Max.Z}
}

func (s side) isAtEnd() bool {
	share := s.length.Project(s.at)
	return min(share, 1-share) <= min(endReach/s.length.Len(), 0.25)
}

// orient makes a contact that starts at the body that rests on the other, if one does.
func orient(a, b side, gap mesh.Gap) topology.Contact {
	c := topology.Contact{From: a.element, To: b.element, Gap: math.Round(gap.Length*1e6) / 1e6, Location: geom.Segment{A: gap.A, B: gap.B}.At(0.5)}
	order := compare(a, b)
	if c.Rests = order != 0; order < 0 {
		c.From, c.To = c.To, c.From
	}
	return c
}

// compare is positive where a rests on b, and negative where b rests on a.
//
// What lies on top rests on what is under it. Of two that meet side by side or overlap, a slab rests on a beam, and a
// beam on a column or wall that comes from lower down; of two beams, the one that ends there rests on the other.
func compare(a, b side) int {
	heightsA, heightsB := a.heights(), b.heights()
	return cmp.Or(
		either(liesOn(heightsA, heightsB), liesOn(heightsB, heightsA)),
		either(standsIn(a, b, heightsA, heightsB), standsIn(b, a, heightsB, heightsA)),
		compareRoles(a, b),
	)
}

func either(forwards, backwards bool) int {
	switch {
	case forwards == backwards:
		return 0
	case forwards:
		return 1
	}
	return -1
}

func liesOn(upper, lower topology.Span) bool {
	sunk := lower.Max - upper.Min
	return upper.Min > lower.Min+level && upper.Max > lower.Max+level && sunk <= min(upper.Max-upper.Min, lower.Max-lower.Min)/2
}

// standsIn reports whether a is upright, with its foot in a beam or slab.
func standsIn(a, b side, heightsA, heightsB topology.Span) bool {
	return a.Role.IsUpright() && ranks[b.Role] > ranks[a.Role] && heightsA.Min >= heightsB.Min-level && heightsA.Max > heightsB.Max+level
}

// ranks rise in the order in which elements carry each other. Fittings and proxies have none.
var ranks = [...]int{
	topology.Foundation: 1, topology.Column: 2, topology.Wall: 2, topology.Beam: 3, topology.Brace: 3, topology.Slab: 4,
	topology.Fitting: 0, topology.Proxy: 0,
}

func (s side) rank() int {
	size := s.Solid.Box.Max.Sub(s.Solid.Box.Min)
	if s.Role == topology.Proxy && size.Z > max(1, 2*size.X, 2*size.Y) {
		return ranks[topology.Column]
	}
	return ranks[s.Role]
}

func compareRoles(a, b side) int {
	switch rankA, rankB := a.rank(), b.rank(); {
	case rankA == 0 || rankB == 0:
		return 0
	case rankA == ranks[topology.Beam] && rankB == rankA:
		return either(a.isAtEnd(), b.isAtEnd())
	default:
		return cmp.Compare(rankA, rankB)
	}
}
