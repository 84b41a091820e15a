package mesh

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// sliver, in the units of a sweep, is the height under which a trapezoid is only rounding.
const sliver = 1e-9

// Face adds the points of the loops in their order, and then covers the plane area inside them by the even-odd rule.
// Unlike ear clipping that needs no promise about the loops: exports have holes that touch the boundary, repeated
// points and either winding.
func (m *Mesh) Face(spend Spend, loops ...[]geom.Vec) bool {
	var normal geom.Vec
	for _, loop := range loops {
		if area := geom.VectorArea(loop); area.Dot(area) > normal.Dot(normal) {
			normal = area
		}
	}
	if len(loops) == 1 && isConvex(loops[0], normal) {
		m.fan(loops[0])
		return spend(len(loops[0]))
	}
	var edges []*edge
	for _, loop := range loops {
		first := m.add(loop...)
		flat := func(i int) corner {
			return flatten(first+int32(i), loop[i].Sub(m.Points[0]), normal)
		}
		for i := range loop {
			edges = appendEdge(edges, flat(i), flat((i+1)%len(loop)))
		}
	}
	return sweep(edges, spend, func(left, right *edge, from, to float64) {
		m.quad(m.at(left, from), m.at(right, from), m.at(right, to), m.at(left, to))
	})
}

func isConvex(loop []geom.Vec, normal geom.Vec) bool {
	for i := 2; i < len(loop); i++ {
		if loop[i-1].Sub(loop[0]).Cross(loop[i].Sub(loop[0])).Dot(normal) < 0 {
			return false
		}
	}
	return !normal.IsZero() // every corner can be seen from the first, which is all that a fan needs
}

// flatten drops the coordinate that is most nearly along the normal.
func flatten(point int32, p, normal geom.Vec) corner {
	switch x, y, z := math.Abs(normal.X), math.Abs(normal.Y), math.Abs(normal.Z); {
	case z >= x && z >= y:
		return corner{point, p.X, p.Y}
	case y >= x:
		return corner{point, p.X, p.Z}
	}
	return corner{point, p.Y, p.Z}
}

// at returns the point where an edge crosses a level.
func (m *Mesh) at(e *edge, level float64) int32 {
	switch level {
	case e.low.level:
		return e.low.point
	case e.high.level:
		return e.high.point
	}
	return m.add(geom.Segment{A: m.Points[e.low.point], B: m.Points[e.high.point]}.At(e.share(level)))
}

// corner is a point in the plane of a sweep.
type corner struct {
	point         int32
	across, level float64
}

type edge struct {
	low, high corner
	right     *edge // the other side of the open trapezoid that this edge is the left side of
	since     float64
}

// appendEdge leaves out an edge that is level, since it bounds no trapezoid's side.
func appendEdge(edges []*edge, a, b corner) []*edge {
	switch {
	case a.level < b.level:
		return append(edges, &edge{low: a, high: b})
	case b.level < a.level:
		return append(edges, &edge{low: b, high: a})
	}
	return edges
}

func (e *edge) share(level float64) float64 {
	return (level - e.low.level) / (e.high.level - e.low.level)
}

func (e *edge) across(level float64) float64 {
	return e.low.across + (e.high.across-e.low.across)*e.share(level)
}

// sweep visits trapezoids that cover the area between edges. A trapezoid grows for as long as its two sides stay the
// same, which keeps their number in proportion to that of the edges.
func sweep(edges []*edge, spend Spend, visit func(left, right *edge, from, to float64)) bool {
	levels := make([]float64, 0, 2*len(edges))
	for _, e := range edges {
		levels = append(levels, e.low.level, e.high.level)
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	slices.SortStableFunc(edges, func(a, b *edge) int { return cmp.Compare(a.low.level, b.low.level) })
	pair := func(left, right *edge, level float64) {
		if left.right == right {
			return
		}
		if left.right != nil && level-left.since > sliver {
			visit(left, left.right, left.since, level)
		}
		left.right, left.since = right, level
	}
	var active []*edge
	for l, level := range levels {
		for len(edges) > 0 && edges[0].low.level <= level {
			active, edges = append(active, edges[0]), edges[1:]
		}
		active = slices.DeleteFunc(active, func(e *edge) bool {
			if e.high.level <= level {
				pair(e, nil, level)
			}
			return e.high.level <= level
		})
		if !spend(2 + len(active)/4) {
			return false
		}
		if len(active) == 0 {
			continue
		}
		middle := (level + levels[l+1]) / 2
		slices.SortStableFunc(active, func(a, b *edge) int { return cmp.Compare(a.across(middle), b.across(middle)) })
		for i, e := range active {
			if i%2 == 0 && i+1 < len(active) {
				pair(e, active[i+1], level)
			} else {
				pair(e, nil, level)
			}
		}
	}
	return true
}
