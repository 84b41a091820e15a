package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// fill covers the area inside the mesh's segments with trapezoids, by the even-odd rule. Unlike ear clipping it needs
// no promise about the rings: exports have holes that touch the boundary, repeated points and either winding.
func (m *mesh) fill(normal geom.Vec) {
	edges, levels := m.sweepEdges(normal)
	var active []*edge
	for l, level := range levels {
		for len(edges) > 0 && edges[0].low.v <= level {
			active, edges = append(active, edges[0]), edges[1:]
		}
		active = slices.DeleteFunc(active, func(e *edge) bool {
			if e.high.v <= level {
				m.pair(e, nil, level)
			}
			return e.high.v <= level
		})
		if len(active) == 0 {
			continue
		}
		middle := (level + levels[l+1]) / 2
		slices.SortStableFunc(active, func(a, b *edge) int { return cmp.Compare(a.across(middle), b.across(middle)) })
		for i := 0; i+1 < len(active); i += 2 {
			m.pair(active[i], active[i+1], level)
			m.pair(active[i+1], nil, level)
		}
	}
}

// pair makes right the other side of left's trapezoid from a level on. A trapezoid grows for as long as its two
// sides stay the same, which keeps the number of triangles in proportion to the number of corners.
func (m *mesh) pair(left, right *edge, level float64) {
	if left.right == right {
		return
	}
	if old := left.right; old != nil {
		m.quad(m.at(left, left.since), m.at(old, left.since), m.at(old, level), m.at(left, level))
	}
	left.right, left.since = right, level
}

// at returns the point where an edge crosses a level.
func (m *mesh) at(e *edge, level float64) uint32 {
	switch level {
	case e.low.v:
		return e.low.point
	case e.high.v:
		return e.high.point
	}
	low, high := m.points[e.low.point], m.points[e.high.point]
	return m.add(low.Add(high.Sub(low).Scale(e.share(level))))
}

// corner is a point of the mesh in the plane of the sweep, which runs along v.
type corner struct {
	point uint32
	u, v  float64
}

type edge struct {
	low, high corner
	right     *edge // the other side of the open trapezoid that this edge is the left side of
	since     float64
}

func (e *edge) share(level float64) float64  { return (level - e.low.v) / (e.high.v - e.low.v) }
func (e *edge) across(level float64) float64 { return e.low.u + (e.high.u-e.low.u)*e.share(level) }

// sweepEdges returns the segments that are not level, lowest first, and the levels of their ends.
func (m *mesh) sweepEdges(normal geom.Vec) (edges []*edge, levels []float64) {
	flatten := func(point uint32) corner {
		p := m.points[point].Sub(m.points[0])
		switch x, y, z := math.Abs(normal.X), math.Abs(normal.Y), math.Abs(normal.Z); {
		case z >= x && z >= y:
			return corner{point, p.X, p.Y}
		case y >= x:
			return corner{point, p.X, p.Z}
		}
		return corner{point, p.Y, p.Z}
	}
	for ends := range slices.Chunk(m.segments, 2) {
		low, high := flatten(ends[0]), flatten(ends[1])
		if low.v > high.v {
			low, high = high, low
		}
		if low.v < high.v {
			edges, levels = append(edges, &edge{low: low, high: high}), append(levels, low.v, high.v)
		}
	}
	slices.SortStableFunc(edges, func(a, b *edge) int { return cmp.Compare(a.low.v, b.low.v) })
	slices.Sort(levels)
	return edges, slices.Compact(levels)
}

func normal(ring []geom.Vec) (sum geom.Vec) {
	for i := 2; i < len(ring); i++ {
		sum = sum.Add(ring[i-1].Sub(ring[0]).Cross(ring[i].Sub(ring[0])))
	}
	return sum
}
