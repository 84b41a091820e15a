package mesh

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
)

func prismOf(xy ...float64) *Mesh {
	var bottom, top []geom.Vec
	for p := range slices.Chunk(xy, 2) {
		bottom, top = append(bottom, geom.Vec{X: p[0], Y: p[1]}), append(top, geom.Vec{X: p[0], Y: p[1], Z: 1})
	}
	m := &Mesh{}
	m.Skin(bottom, top)
	m.Face(Unlimited, bottom)
	m.Face(Unlimited, top)
	m.Weld()
	return m
}

var (
	cube    = prismOf(0, 0, 1, 0, 1, 1, 0, 1)
	channel = prismOf(1, 0.2, 0.2, 0.2, 0.2, 0.8, 1, 0.8, 1, 1, 0, 1, 0, 0, 1, 0)
)

func boxAt(x, y, z, size float64) Placed {
	axes := geom.Axes{X: geom.Vec{X: size}, Y: geom.Vec{Y: size}, Z: geom.Vec{Z: size}}
	return Placed{cube, geom.Transform{Axes: axes, Origin: geom.Vec{X: x, Y: y, Z: z}}}
}

func anyVec(random *rand.Rand) geom.Vec {
	return geom.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}
}

// anywhere turns, stretches, shears and perhaps mirrors.
func anywhere(random *rand.Rand, m *Mesh) Placed {
	axes := geom.AxesAlong(anyVec(random).Unit())
	axes.Z = axes.Z.Scale(float64(4*random.IntN(2) - 2)).Add(axes.X.Scale(random.Float64()))
	return Placed{m, geom.Transform{Axes: axes, Origin: anyVec(random).Scale(0.7)}}
}

func gapOf(a, b Placed, limit float64) (Gap, bool) {
	budget := math.MaxInt
	return NewGroup([]Placed{a}).Gap(NewGroup([]Placed{b}), limit, &budget)
}

func TestGaps(t *testing.T) {
	for name, c := range map[string]struct {
		a, b Placed
		want float64
	}{
		"face to face":     {boxAt(0, 0, 0, 1), boxAt(1, 0.5, 0.5, 1), 0},
		"at the limit":     {boxAt(0, 0, 0, 1), boxAt(1.5, 0, 0, 1), 0.5},
		"corner to corner": {boxAt(0, 0, 0, 1), boxAt(1.1, 1.2, 1.2, 1), 0.3},
		"one in the other": {boxAt(0, 0, 0, 3), boxAt(1, 1, 1, 1), 0},
		"in a hollow":      {Placed{channel, geom.Identity()}, boxAt(0.4, 0.3, 0.3, 0.2), 0.1},
		"far from zero":    {boxAt(5e6, 5e6, 0, 1), boxAt(5e6+1.002, 5e6, 0, 1), 0.002},
	} {
		for _, pair := range [][2]Placed{{c.a, c.b}, {c.b, c.a}} {
			if gap, ok := gapOf(pair[0], pair[1], 0.5); !ok || math.Abs(gap.Length-c.want) > Precision || math.Abs(gap.A.Dist(gap.B)-c.want) > Precision {
				t.Errorf("%s: got %v, %t, want %v", name, gap, ok, c.want)
			}
		}
	}
	if gap, ok := gapOf(boxAt(0, 0, 0, 1), boxAt(1.4, 1.4, 0, 1), 0.5); ok {
		t.Errorf("boxes whose corners are 0.57 apart have the gap %v", gap)
	}
}

// A gap is right if its ends lie on the two surfaces, and no point of one's edges is nearer to the other.
func TestAGapIsTheLeastDistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		a, b := anywhere(random, channel), anywhere(random, channel)
		gap, _ := gapOf(a, b, 100)
		if !a.Reaches(gap.A, Precision) || !b.Reaches(gap.B, Precision) {
			t.Fatalf("%v does not run between the surfaces", gap)
		}
		for i := range 3 * len(channel.Triangles) {
			onA, onB := a.corners(int32(i/3)), b.corners(int32(i/3))
			for share := 0.0; share < 1 && gap.Length > 0; share += 0.125 {
				if less := gap.Length - 2*Precision; b.Reaches(onA.edge(i%3).At(share), less) || a.Reaches(onB.edge(i%3).At(share), less) {
					t.Fatalf("there is a shorter way than %v", gap)
				}
			}
		}
	}
}

func TestCutsHoldThePointsThatTheyShould(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 60 {
		a, b := anywhere(random, channel), anywhere(random, channel)
		if round%2 == 0 { // with faces that are flush
			b = Placed{channel, a.At.Compose(boxAt(0.2*float64(random.IntN(4)), 0.2*float64(random.IntN(4)), 0, 1).At)}
		}
		rest, _ := Subtract(a, b, Unlimited)
		common, _ := Intersect(a, b, Unlimited)
		for range 200 {
			p := a.At.Apply(geom.Vec{X: 1.2*random.Float64() - 0.1, Y: 1.2*random.Float64() - 0.1, Z: 1.2*random.Float64() - 0.1})
			var work int
			if inA, inB := a.Encloses(p), b.Encloses(p); rest.holds(p, &work) != (inA && !inB) || common.holds(p, &work) != (inA && inB) {
				t.Fatalf("round %d: %v is in a: %t, in b: %t, and on the wrong side of a cut", round, p, inA, inB)
			}
		}
		for _, p := range slices.Concat(rest.Points, common.Points) {
			if !a.Encloses(p) && !a.Reaches(p, 1e-4) {
				t.Fatalf("round %d: %v sticks out of what was cut", round, p)
			}
		}
	}
}

func TestCreasesLeaveOutTheSeamsOfFlatFaces(t *testing.T) {
	notched, _ := Subtract(boxAt(0, 0, 0, 2), boxAt(1, 1, 1, 2), Unlimited)
	for want, m := range map[float64]*Mesh{12: cube, 24 - 3 + 9: notched} {
		length := 0.0
		for _, edge := range m.Creases() {
			length += m.Points[edge[0]].Dist(m.Points[edge[1]])
		}
		// An edge whose two faces are cut differently is drawn by each.
		if length < want-1e-9 || length > 2*want || m == cube && length != want {
			t.Errorf("the creases are %v long, want %v", length, want)
		}
		for _, edge := range m.Creases() {
			if middle := m.Points[edge[0]].Add(m.Points[edge[1]]); wholes(middle.Scale(0.5)) < 2 {
				t.Errorf("a crease runs across a face, through %v", middle.Scale(0.5))
			}
		}
	}
}

func wholes(p geom.Vec) (count int) {
	for _, x := range []float64{p.X, p.Y, p.Z} {
		if math.Abs(x-math.Round(x)) < 1e-9 {
			count++
		}
	}
	return count
}

func TestEncodingKeepsPiecesAndSharing(t *testing.T) {
	owned := map[int64][]Placed{7: {boxAt(5e6, 0, 0, 2), {channel, geom.Identity()}}, 0: {boxAt(1, 2, 3, 4)}}
	data := Encode(owned)
	got, err := Decode(data)
	if err != nil || len(got) != 2 || got[7][0].Mesh != got[0][0].Mesh {
		t.Fatalf("got %v, %v", got, err)
	}
	for id := range owned {
		if !NewGroup(got[id]).Matches(NewGroup(owned[id]), Precision) {
			t.Errorf("the body of %d has changed", id)
		}
	}
	for size := range data {
		if _, err := Decode(data[:size]); err == nil {
			t.Fatalf("the first %d of %d bytes were accepted", size, len(data))
		}
	}
}
