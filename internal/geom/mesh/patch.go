package mesh

import "github.com/loadpath/loadpath/internal/geom"

// maxSteps is the most pieces that one trapezoid of a patch is cut into, each way.
const maxSteps = 128

// Patch covers part of a curved surface, to within stray. The surface takes parameters (x and y) to points. The part
// is what lies between the edges at each x, by the even-odd rule, so edges along y may be left out.
func (m *Mesh) Patch(spend Spend, surface func(geom.Vec) geom.Vec, bounds []geom.Segment, stray float64) bool {
	var edges []*edge
	for _, s := range bounds {
		edges = appendEdge(edges, corner{across: s.A.Y, level: s.A.X}, corner{across: s.B.Y, level: s.B.X})
	}
	afforded := true
	return sweep(edges, spend, func(left, right *edge, from, to float64) {
		at := func(s, t float64) geom.Vec {
			x := from + (to-from)*s
			return surface(geom.Vec{X: x, Y: left.across(x) + (right.across(x)-left.across(x))*t})
		}
		if !afforded {
			return
		}
		columns, rows := steps(at, stray), steps(func(t, s float64) geom.Vec { return at(s, t) }, stray)
		if afforded = spend(4 * (columns + 2) * (rows + 2)); afforded {
			m.grid(at, int32(columns), int32(rows))
		}
	}) && afforded
}

// steps returns into how many chords the unit square must be cut along its first parameter.
func steps(at func(s, t float64) geom.Vec, stray float64) int {
	fits := func(n int) bool {
		for _, t := range [...]float64{0, 0.5, 1} {
			for i := range n {
				on := func(share float64) geom.Vec { return at((float64(i)+share)/float64(n), t) }
				// Two places, since the middle of an S lies on its chord.
				if chord := (geom.Segment{A: on(0), B: on(1)}); chord.Dist(on(0.5)) > stray || chord.Dist(on(0.25)) > stray {
					return false
				}
			}
		}
		return true
	}
	n := 1
	for n < maxSteps && !fits(n) {
		n *= 2
	}
	return n
}

func (m *Mesh) grid(at func(s, t float64) geom.Vec, columns, rows int32) {
	for i := range columns + 1 {
		for j := range rows + 1 {
			if p := m.add(at(float64(i)/float64(columns), float64(j)/float64(rows))); i > 0 && j > 0 {
				m.quad(p-rows-2, p-1, p, p-rows-1)
			}
		}
	}
}
