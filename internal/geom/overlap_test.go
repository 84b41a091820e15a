package geom

import (
	"math"
	"math/rand/v2"
	"testing"
)

// randomStar is an outline that does not cross itself, and is seldom convex.
func randomStar(random *rand.Rand) []Vec {
	center, corners := Vec{X: 3 * random.Float64(), Y: 3 * random.Float64()}, make([]Vec, 4+random.IntN(9))
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + 0.8*random.Float64()) / float64(len(corners)))
		corners[i] = center.Add(Vec{X: cos, Y: sin}.Scale(0.5 + 1.5*random.Float64()))
	}
	return corners
}

func TestSharedAreaAndLengthAgreeWithSampling(t *testing.T) {
	const limit, step = 1e-4, 0.04
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 60 {
		first := randomStar(random)
		a, b := NewFace(first, nil, limit), NewFace(randomStar(random), nil, limit)
		if fault, _ := Ring(first).Fault(limit); fault != SoundRing {
			t.Errorf("%d: a sound outline has the fault %d", trial, fault)
		}
		sampled := 0.0
		for x := -2.0; x < 5; x += step {
			for y := -2.0; y < 5; y += step {
				if p := (Vec{X: x, Y: y}); a.face().covers(p) && b.face().covers(p) {
					sampled += step * step
				}
			}
		}
		if area, _, ok := a.SharedArea(b, limit); !ok || math.Abs(area-sampled) > 0.03 {
			t.Errorf("%d: the area is %g, and by sampling %g", trial, area, sampled)
		}

		const samples = 2000
		line, length := Segment{first[0], first[2]}, 0.0
		for i := range samples {
			if b.Touches(line.At((float64(i)+0.5)/samples), limit) {
				length += line.Len() / samples
			}
		}
		curve := NewCurve(Polyline{line.A, line.B})
		_, isLonger := curve.RunsOn(b, limit, length+0.02)
		if _, isAsLong := curve.RunsOn(b, limit, length-0.02); isLonger || !isAsLong && length > 0.02 {
			t.Errorf("%d: by sampling %g of the line is on the face", trial, length)
		}
	}
}
