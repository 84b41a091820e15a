package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func ring(center Vec, radius float64, corners int) []Vec {
	points := make([]Vec, corners)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		points[i] = center.Add(Vec{radius * cos, radius * sin, 0})
	}
	return points
}

func TestFaceDistance(t *testing.T) {
	tilted := AxesAlong(Vec{1, 2, 3}.Unit())
	for _, corners := range []int{4, 400} {
		for _, axes := range []Axes{WorldAxes(), tilted} {
			place := func(points ...Vec) []Vec {
				placed := make([]Vec, len(points))
				for i, p := range points {
					placed[i] = axes.Apply(p).Add(Vec{5e6, 7e6, 100})
				}
				return placed
			}
			face := NewFace(place(ring(Vec{}, 10, corners)...), [][]Vec{place(ring(Vec{}, 2, 4)...)}, 0.001)
			for p, want := range map[Vec]float64{
				{5, 0, 0}:    0,
				{-5, 0, 0}:   0, // level with four corners
				{3, 3, -2}:   2,
				{0, 0, 0}:    math.Sqrt2,
				{13, 0, 4}:   5,
				{-13, 0, 0}:  3,
				{0, 10.5, 0}: 0.5,
			} {
				if got := face.Dist(place(p)[0]); math.Abs(got-want) > 1e-7 {
					t.Errorf("%d corners: %v is %g away, want %g", corners, p, got, want)
				}
			}
		}
	}
}

func TestWarpedFaceHasOnlyEdges(t *testing.T) {
	saddle := NewFace([]Vec{{}, {4, 0, 1}, {4, 4, 0}, {0, 4, 1}}, nil, 0.001)
	if middle := (Vec{2, 2, 0.5}); saddle.Touches(middle, 0.001) || !saddle.MayHold(middle, 0.001) {
		t.Error("its middle should be possible, but not certain")
	}
	if !saddle.Touches(Vec{2, 0, 0.5}, 0.001) {
		t.Error("its edge should be certain")
	}
	if saddle.MayHold(Vec{2, 2, 1.1}, 0.001) || saddle.MayHold(Vec{5, 2, 0.5}, 0.001) {
		t.Error("points above it or beside it should be impossible")
	}
}

func TestCurveAgreesWithPolyline(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, count := range []int{1, 2, 3, 100} {
		walk := func(start Vec) Polyline {
			line := Polyline{start}
			for len(line) < count {
				line = append(line, line[len(line)-1].Add(randomVec(r, 1)).Sub(Vec{0.4, 0.5, 0.5}))
			}
			return line
		}
		for range 50 {
			a, b, p := walk(Vec{}), walk(randomVec(r, 4)), randomVec(r, 4)
			curve := NewCurve(a)
			got, want := curve.Closest(p), a.Closest(p)
			if got.Point.Dist(want.Point) > 1e-9 || math.Abs(got.Along-want.Along) > 1e-9 || curve.At(got.Along).Point.Dist(got.Point) > 1e-9 {
				t.Fatalf("Closest: got %v, want %v", got, want)
			}
			onA, onB := curve.Approach(NewCurve(b), 0)
			wantA, wantB := a.Approach(b)
			if math.Abs(onA.Dist(onB)-wantA.Point.Dist(wantB.Point)) > 1e-9 || a.Dist(onA) > 1e-9 {
				t.Fatalf("Approach: got %v and %v, want %v and %v", onA, onB, wantA, wantB)
			}
		}
	}
}

func TestFaceApproach(t *testing.T) {
	slab := NewFace(ring(Vec{}, 10, 40), nil, 0.001)
	for name, test := range map[string]struct {
		other Figure
		want  float64
	}{
		"a post through it":  {NewCurve(Polyline{{1, 1, -1}, {1, 1, 1}}), 0},
		"a post above it":    {NewCurve(Polyline{{1, 1, 2}, {1, 1, 3}}), 2},
		"a post beside it":   {NewCurve(Polyline{{11, 0, -1}, {11, 0, 1}}), 1},
		"a bar across it":    {NewCurve(Polyline{{-20, 1, 1}, {20, 1, 1}}), 1},
		"a small face above": {NewFace(ring(Vec{Z: 3}, 1, 100), nil, 0.001), 3},
		"a large face below": {NewFace(ring(Vec{Z: -3}, 100, 4), nil, 0.001), 3},
	} {
		if p, q := slab.Approach(test.other, 0); math.Abs(p.Dist(q)-test.want) > 1e-9 || slab.Dist(p) > 1e-9 {
			t.Errorf("%s: got %v and %v, want them %g apart", name, p, q, test.want)
		}
	}
}

func TestMatches(t *testing.T) {
	square := []Vec{{}, {X: 4}, {4, 4, 0}, {Y: 4}}
	face := NewFace(square, nil, 0.001)
	for name, test := range map[string]struct {
		other Figure
		want  bool
	}{
		"backwards, with a spare corner": {NewFace([]Vec{{4, 4, 0}, {X: 4}, {X: 1}, {}, {Y: 4}}, nil, 0.001), true},
		"with a hole":                    {NewFace(square, [][]Vec{ring(Vec{2, 2, 0}, 1, 4)}, 0.001), false},
		"half of it":                     {NewFace(square[:3], nil, 0.001), false},
	} {
		if got := face.Matches(test.other, 0.001); got != test.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestClustersAgreeWithTryingAll(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for _, count := range []int{0, 1, 9, 600} {
		points, want := make([]Vec, count), make([]int32, count)
		for i := range points {
			points[i], want[i] = randomVec(r, 10), int32(i)
		}
		together := func(a, b int) bool { return points[a].Dist(points[b]) < 1 }
		for changed := true; changed; {
			changed = false
			for a := range points {
				for b := range points {
					if want[b] < want[a] && together(a, b) {
						want[a], changed = want[b], true
					}
				}
			}
		}
		if got := NewIndex(count, func(i int) Box { return BoxOf(points[i]) }).Clusters(1, together); !slices.Equal(got, want) {
			t.Errorf("%d points: got %v, want %v", count, got, want)
		}
	}
}

func TestClustersTryEachOfAHeapOnce(t *testing.T) {
	const count = 5000
	tries := 0
	NewIndex(count, func(int) Box { return Box{} }).Clusters(1, func(int, int) bool { tries++; return true })
	if tries != count-1 {
		t.Errorf("got %d tries, want %d", tries, count-1)
	}
}

func TestTurn(t *testing.T) {
	want := Axes{Vec{Y: 1}, Vec{X: -1}, Vec{Z: 1}}
	if got := WorldAxes().Turn(Vec{X: 1}, Vec{Y: 1}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
