package mesh

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

type triangle [3]geom.Vec

// normal is a unit vector, or zero if the triangle has no area.
func (t *triangle) normal() geom.Vec { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Unit() }

func (t *triangle) center() geom.Vec {
	return t[0].Add(t[1].Sub(t[0]).Add(t[2].Sub(t[0])).Scale(1.0 / 3))
}

func (t *triangle) edge(i int) geom.Segment { return geom.Segment{A: t[i], B: t[(i+1)%3]} }

// heights returns how far each corner is above a plane.
func (t *triangle) heights(p plane) [3]float64 {
	return [3]float64{p.height(t[0]), p.height(t[1]), p.height(t[2])}
}

// covers reports whether p lies straight above or below the triangle.
func (t *triangle) covers(p, normal geom.Vec) bool {
	return t[1].Sub(t[0]).Cross(p.Sub(t[0])).Dot(normal) >= 0 && t[2].Sub(t[1]).Cross(p.Sub(t[1])).Dot(normal) >= 0 &&
		t[0].Sub(t[2]).Cross(p.Sub(t[2])).Dot(normal) >= 0 && !normal.IsZero()
}

// isHit reports whether a ray passes through the triangle.
func (t *triangle) isHit(origin, along geom.Vec) bool {
	a, b, c := t[0].Sub(origin), t[1].Sub(origin), t[2].Sub(origin)
	ab := a.Cross(b)
	u, v, w, side := ab.Dot(along), b.Cross(c).Dot(along), c.Cross(a).Dot(along), ab.Dot(c)
	return u > 0 && v > 0 && w > 0 && side > 0 || u < 0 && v < 0 && w < 0 && side < 0
}

// dist returns the distance to a point.
func (t *triangle) dist(p geom.Vec) float64 {
	if normal := t.normal(); t.covers(p, normal) {
		return math.Abs(p.Sub(t[0]).Dot(normal))
	}
	return min(t.edge(0).Dist(p), t.edge(1).Dist(p), t.edge(2).Dist(p))
}

// plane has a unit normal.
type plane struct{ origin, normal geom.Vec }

func (p plane) height(point geom.Vec) float64 { return point.Sub(p.origin).Dot(p.normal) }

// clearance returns how far corners at these heights stay from the plane; it is negative if they straddle it.
func clearance(h [3]float64) float64 { return max(min(h[0], h[1], h[2]), -max(h[0], h[1], h[2])) }

// approach improves a gap with the closest points of two triangles.
func (g *Gap) approach(a, b *triangle) {
	ofA := plane{a[0], a.normal()}
	overA := b.heights(ofA)
	if g.rulesOut(clearance(overA)) {
		return
	}
	ofB := plane{b[0], b.normal()}
	overB := a.heights(ofB)
	if g.rulesOut(clearance(overB)) {
		return
	}
	approachFace(a, ofA.normal, b, overA, g.offer)
	approachFace(b, ofB.normal, a, overB, func(onB, onA geom.Vec) { g.offer(onA, onB) })
	for i := 0; i < 9 && !g.rulesOut(0); i++ {
		g.offer(a.edge(i / 3).Approach(b.edge(i % 3)))
	}
}

// approachFace offers the corners of other that lie over a face, and the places where its edges pierce the face.
func approachFace(face *triangle, normal geom.Vec, other *triangle, heights [3]float64, offer func(onFace, onOther geom.Vec)) {
	for i, h := range heights {
		if face.covers(other[i], normal) {
			offer(other[i].Sub(normal.Scale(h)), other[i])
		}
		if next := heights[(i+1)%3]; h*next < 0 {
			if p := other.edge(i).At(h / (h - next)); face.covers(p, normal) {
				offer(p, p)
			}
		}
	}
}
