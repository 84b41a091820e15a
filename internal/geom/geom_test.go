package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomVec(r *rand.Rand, size float64) Vec {
	return Vec{r.Float64(), r.Float64(), r.Float64()}.Scale(size)
}

func TestSegmentApproach(t *testing.T) {
	far := Vec{5e6, 7e6, 100}
	base := Segment{Vec{}, Vec{X: 4}}
	for name, test := range map[string]struct {
		other           Segment
		onBase, onOther Vec
	}{
		"crossing":      {Segment{Vec{1, -1, 0}, Vec{1, 1, 0}}, Vec{X: 1}, Vec{X: 1}},
		"skew":          {Segment{Vec{1, -1, 2}, Vec{1, 1, 2}}, Vec{X: 1}, Vec{1, 0, 2}},
		"short of it":   {Segment{Vec{2, 1, 0}, Vec{3, 2, 0}}, Vec{X: 2}, Vec{2, 1, 0}},
		"in line":       {Segment{Vec{X: 9}, Vec{X: 5}}, Vec{X: 4}, Vec{X: 5}},
		"parallel":      {Segment{Vec{2, 1, 0}, Vec{6, 1, 0}}, Vec{X: 2}, Vec{2, 1, 0}},
		"a point":       {Segment{Vec{3, 1, 0}, Vec{3, 1, 0}}, Vec{X: 3}, Vec{3, 1, 0}},
		"past the ends": {Segment{Vec{6, 1, 0}, Vec{6, 5, 0}}, Vec{X: 4}, Vec{6, 1, 0}},
	} {
		for _, shift := range []Vec{{}, far} {
			move := func(s Segment) Segment { return Segment{s.A.Add(shift), s.B.Add(shift)} }
			p, q := move(base).Approach(move(test.other))
			if p.Sub(shift).Dist(test.onBase) > 1e-8 || q.Sub(shift).Dist(test.onOther) > 1e-8 {
				t.Errorf("%s at %v: got %v and %v", name, shift, p, q)
			}
		}
	}
}

func TestSegmentApproachIsLeast(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		a, b := Segment{randomVec(r, 1), randomVec(r, 1)}, Segment{randomVec(r, 1), randomVec(r, 1)}
		p, q := a.Approach(b)
		for i := range 51 {
			if d := b.Dist(a.At(float64(i) / 50)); d < p.Dist(q)-1e-12 {
				t.Fatalf("%v and %v come within %g, not %g", a, b, d, p.Dist(q))
			}
		}
	}
}

func TestPolyline(t *testing.T) {
	bend := Polyline{{}, {X: 4}, {4, 4, 0}}
	if got, want := bend.Closest(Vec{5, 1, 0}), (Spot{Vec{4, 1, 0}, 1, 5}); got != want {
		t.Errorf("Closest: got %v, want %v", got, want)
	}
	a, b := bend.Approach(Polyline{{9, 2, 0}, {5, 2, 0}})
	if a != (Spot{Vec{4, 2, 0}, 1, 6}) || b != (Spot{Vec{5, 2, 0}, 0, 4}) {
		t.Errorf("Approach: got %v and %v", a, b)
	}
	if got := (Polyline{{X: 1}}).Dist(Vec{X: 3}); got != 2 {
		t.Errorf("Dist from a lone point: got %g, want 2", got)
	}
}

func TestIndexAgreesWithTryingAll(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, count := range []int{0, 1, 8, 9, 16, 17, 33, 1000} {
		points := make([]Vec, count)
		for i := range points {
			points[i] = randomVec(r, 10)
			points[i].Z = math.Round(points[i].Z)
		}
		index := NewIndex(count, func(i int) Box { return BoxOf(points[i]) })
		for range 100 {
			s := Segment{randomVec(r, 10), randomVec(r, 10)}
			box := s.Box()
			var inBox, nearLine, wantInBox []int
			index.Search(box, func(i int) { inBox = append(inBox, i) })
			index.SearchSegment(s, 0.5, func(i int) { nearLine = append(nearLine, i) })
			wantNearest := -1
			for i, p := range points {
				if box.With(p) == box {
					wantInBox = append(wantInBox, i)
				}
				if d, found := s.Dist(p), slices.Contains(nearLine, i); d <= 0.5 && !found || d > 0.87 && found {
					t.Fatalf("SearchSegment: found is %v at a distance of %g", found, d)
				}
				if wantNearest < 0 || p.Dist(s.A) < points[wantNearest].Dist(s.A) {
					wantNearest = i
				}
			}
			if slices.Sort(inBox); !slices.Equal(inBox, wantInBox) {
				t.Fatalf("Search: got %v, want %v", inBox, wantInBox)
			}
			if got, _ := index.Nearest(s.A, func(i int) float64 { return points[i].Dist(s.A) }); got != wantNearest {
				t.Fatalf("Nearest: got %d, want %d", got, wantNearest)
			}
		}
	}
}
