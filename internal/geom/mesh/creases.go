package mesh

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// creaseSine is that of the least bend that is drawn as an edge: more than lies between the chords of an arc.
const creaseSine = 0.6

// Creases returns the edges at which the surface bends sharply or ends, as pairs of points.
func (m *Mesh) Creases() (creases [][2]int32) {
	type side struct {
		triangle  int32
		count     int
		isCreased bool
	}
	sides := make(map[[2]int32]side, 3*len(m.Triangles)/2)
	key := func(t, i int) [2]int32 {
		a, b := m.Triangles[t][i], m.Triangles[t][(i+1)%3]
		return [2]int32{min(a, b), max(a, b)}
	}
	normals := make([]geom.Vec, len(m.Triangles))
	for t := range m.Triangles {
		corners := m.corners(int32(t))
		normals[t] = corners.normal()
		for i := 0; i < 3 && !normals[t].IsZero(); i++ {
			s, known := sides[key(t, i)]
			if !known {
				s.triangle = int32(t)
			}
			sides[key(t, i)] = side{s.triangle, s.count + 1, s.isCreased || normals[t].Cross(normals[s.triangle]).Len() > creaseSine}
		}
	}
	for t := range m.Triangles {
		for i := range 3 {
			s := sides[key(t, i)]
			if s.triangle == int32(t) && (s.isCreased || s.count == 1 && !m.continues(int32(t), i, normals[t])) {
				creases = append(creases, key(t, i))
			}
		}
	}
	return creases
}

// continues reports whether the surface goes on past an edge that no other triangle has, as it does where a cut
// left a corner in the middle of a side.
func (m *Mesh) continues(t int32, side int, normal geom.Vec) bool {
	corners := m.corners(t)
	edge := corners.edge(side)
	step := math.Min(5e-4, edge.Len()/4)
	beyond := edge.At(0.5).Add(edge.Direction().Cross(normal).Scale(step))
	return Placed{m, geom.Identity()}.Reaches(beyond, step*creaseSine)
}
