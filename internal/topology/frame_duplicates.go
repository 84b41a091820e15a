package topology

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// findDuplicates reports the members with the same geometry, and keeps one of each set as the scope's shapes.
func (s *scope) findDuplicates() {
	members, _ := s.split()
	placed := slices.DeleteFunc(slices.Clone(members), func(m int32) bool { return !s.suppliesGeometry(m) })
	copies := s.groupCopies(placed)
	s.shapes, s.pooled = make([]int32, 0, len(placed)), map[int32][]int32{}
	for i := range int32(len(placed)) {
		set := copies.of(i)
		if len(set) == 0 {
			continue
		}
		shape := s.foremost(set, s.isLinked)
		s.shapes = append(s.shapes, shape)
		if len(set) > 1 {
			var pooled []int32
			for _, member := range set {
				pooled = append(pooled, s.linkedTo(member)...)
			}
			s.pooled[shape] = sortedSet(pooled)
			s.addCluster("duplicate-member", nil, set)
		}
	}
}

// foremost picks the vertex that stands for several, from those that are preferred if any is.
func (f *frame) foremost(vertices []int32, isPreferred func(int32) bool) int32 {
	best := vertices[0]
	for _, v := range vertices[1:] {
		if a, b := isPreferred(v), isPreferred(best); a && !b || a == b && f.precedes(v, best) {
			best = v
		}
	}
	return best
}

// groupCopies lists each set of placed vertices with the same geometry under the position of its first.
func (f *frame) groupCopies(vertices []int32) lists {
	// Copies have the same bounds. The point that stands for them is off-centre, since bars often cross at their middles.
	index := geom.NewIndex(len(vertices), func(i int) geom.Box {
		shape, _ := f.shape(vertices[i])
		box := geom.BoxOf(shape.Points...)
		return geom.BoxOf(geom.Segment{A: box.Min, B: box.Max}.At(0.382))
	})
	first := index.Clusters(f.touch, func(i, j int) bool {
		_, a := f.shape(vertices[i])
		_, b := f.shape(vertices[j])
		return a == b && f.figure(vertices[i]).Matches(f.figure(vertices[j]), f.touch)
	})
	return groupBy(len(vertices), len(vertices), func(i int32) (int32, int32) { return first[i], vertices[i] })
}
