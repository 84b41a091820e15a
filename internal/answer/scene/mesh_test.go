package scene

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/loadpath/loadpath/internal/geom"
	solids "github.com/loadpath/loadpath/internal/geom/mesh"
)

func ring(xy ...float64) (points []geom.Vec) {
	for p := range slices.Chunk(xy, 2) {
		points = append(points, geom.Vec{X: p[0], Y: p[1]})
	}
	return points
}

func area(m mesh) (sum float64) {
	for t := range slices.Chunk(m.triangles, 3) {
		sum += geom.VectorArea([]geom.Vec{m.points[t[0]], m.points[t[1]], m.points[t[2]]}).Len()
	}
	return sum
}

func TestSurfacesAreFilledExactly(t *testing.T) {
	square := ring(0, 0, 4, 0, 4, 4, 0, 4)
	placements := map[string]func(geom.Vec) geom.Vec{
		"level":       func(p geom.Vec) geom.Vec { return p },
		"in xz":       func(p geom.Vec) geom.Vec { return geom.Vec{X: p.X, Z: p.Y} },
		"in yz":       func(p geom.Vec) geom.Vec { return geom.Vec{Y: -p.X, Z: p.Y} },
		"far, tilted": func(p geom.Vec) geom.Vec { return geom.Vec{X: p.X + 4e6, Y: 0.6*p.Y + 6e6, Z: 0.8 * p.Y} },
	}
	for name, c := range map[string]struct {
		rings [][]geom.Vec
		area  float64
	}{
		"square":               {[][]geom.Vec{square}, 16},
		"U, clockwise":         {[][]geom.Vec{ring(0, 0, 0, 3, 1, 3, 1, 1, 2, 1, 2, 3, 3, 3, 3, 0)}, 7},
		"two holes":            {[][]geom.Vec{square, ring(1, 1, 2, 1, 2, 2, 1, 2), ring(3, 1.5, 3.5, 3.5, 2.5, 3.5)}, 14},
		"hole on the boundary": {[][]geom.Vec{square, ring(0, 0, 1, 0, 1, 2, 0, 2)}, 14},
		"repeated points":      {[][]geom.Vec{ring(0, 0, 2, 0, 2, 0, 2, 2, 0, 0)}, 2},
		"no area":              {[][]geom.Vec{ring(0, 0, 1, 1, 2, 2)}, 0},
		"two points":           {[][]geom.Vec{ring(0, 0, 1, 1)}, 0},
		"no points":            {[][]geom.Vec{nil}, 0},
	} {
		for where, place := range placements {
			rings := column(c.rings, func(r []geom.Vec) []geom.Vec { return column(r, place) })
			if got := area(surfaceMesh(rings[0], rings[1:])); math.Abs(got-c.area) > 1e-6 {
				t.Errorf("%s, %s: the triangles cover %v, want %v", name, where, got, c.area)
			}
		}
	}
}

func TestAnyStarIsFilledWithFewTriangles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		radii := rapid.SliceOfN(rapid.Float64Range(1, 50), 3, 300).Draw(t, "radii")
		var star []geom.Vec
		for i, radius := range radii {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(radii)))
			star = append(star, geom.Vec{X: radius * cos, Y: radius * sin})
		}
		m := surfaceMesh(star, nil)
		if got, want := area(m), geom.VectorArea(star).Len(); math.Abs(got-want) > 1e-6 {
			t.Fatalf("the triangles cover %v, want %v", got, want)
		}
		if triangles := len(m.triangles) / 3; triangles > 4*len(star) {
			t.Fatalf("%d triangles for %d corners", triangles, len(star))
		}
	})
}

func TestWallsAreSweptToTheirOwnSideAndMitred(t *testing.T) {
	m := wallMesh(ring(0, 0, 4, 0, 4, 3), decodeBody(map[string]any{"sides": []any{0.0, 0.5}, "heights": []any{-1.0, 2.0}}))
	for _, want := range []geom.Vec{{Z: -1}, {Y: 0.5, Z: 2}, {X: 4, Z: 2}, {X: 3.5, Y: 0.5, Z: -1}, {X: 3.5, Y: 3, Z: 2}} {
		if !slices.ContainsFunc(m.points, func(p geom.Vec) bool { return p.Dist(want) < 1e-9 }) {
			t.Errorf("no corner at %v among %v", want, m.points)
		}
	}
	const faces, topAndBottom, ends = 3 * (7 + 6), 2 * 0.5 * 6.5, 2 * 0.5 * 3
	if got := area(m); math.Abs(got-(faces+topAndBottom+ends)) > 1e-9 {
		t.Errorf("the skin is %v m², want %v", got, faces+topAndBottom+ends)
	}
}

func TestWallOfUnknownSizeIsItsAxis(t *testing.T) {
	m := wallMesh(ring(0, 0, 4, 0), decodeBody(nil))
	if !slices.Equal(m.points, ring(0, 0, 4, 0)) || !slices.Equal(m.segments, []uint32{0, 1}) || m.triangles != nil {
		t.Errorf("got %+v", m)
	}
}

func TestPastTheLimitTheBodiesWithMostDetailBecomeBoxes(t *testing.T) {
	block := func(size float64) solids.Placed {
		return solids.Block(geom.Box{Max: geom.Vec{X: size, Y: size, Z: size}})
	}
	bodies := map[int64][]solids.Placed{1: {block(10), block(9)}, 2: {block(0.2), block(0.1)}, 3: {block(0.01)}}
	if boxed := simplify(bodies, 60); boxed != 0 {
		t.Fatalf("%d bodies were replaced within the limit", boxed)
	}
	if boxed := simplify(bodies, 59); boxed != 1 || len(bodies[1]) != 2 || len(bodies[2]) != 1 || bodies[2][0].Bounds() != block(0.2).Bounds() {
		t.Errorf("%d bodies were replaced, leaving %v", boxed, bodies)
	}
}
