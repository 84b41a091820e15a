package layout

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
)

// findDuplicates reports the members with the same geometry, and keeps one of each set as the scope's shapes.
func (s *scope) findDuplicates() {
	members := s.items.Members
	placed := slices.DeleteFunc(slices.Clone(members), func(m int32) bool { return !s.SuppliesGeometry(m) })
	copies := s.groupCopies(placed)
	s.shapes, s.pooled = make([]int32, 0, len(placed)), map[int32][]int32{}
	for i := range int32(len(placed)) {
		set := copies.Of(i)
		if len(set) == 0 {
			continue
		}
		shape := s.foremost(set, s.IsLinked)
		s.shapes = append(s.shapes, shape)
		if len(set) > 1 {
			var pooled []int32
			for _, member := range set {
				pooled = append(pooled, s.LinkedTo(member)...)
			}
			s.pooled[shape] = lists.SortedSet(pooled)
			s.addCluster("duplicate-member", nil, set)
		}
	}
}

// foremost picks the vertex that stands for several, from those that are preferred if any is.
func (f *survey) foremost(vertices []int32, isPreferred func(int32) bool) int32 {
	best := vertices[0]
	for _, v := range vertices[1:] {
		if a, b := isPreferred(v), isPreferred(best); a && !b || a == b && f.Precedes(v, best) {
			best = v
		}
	}
	return best
}

// groupCopies lists each set of placed vertices with the same geometry under the position of its first.
func (f *survey) groupCopies(vertices []int32) lists.Lists {
	// Copies have the same bounds. The point that stands for them is off-centre, since bars often cross at their middles.
	index := geom.NewIndex(len(vertices), func(i int) geom.Box {
		shape, _ := f.Shape(vertices[i])
		box := geom.BoxOf(shape.Points...)
		return geom.BoxOf(geom.Segment{A: box.Min, B: box.Max}.At(0.382))
	})
	first := index.Clusters(f.Touch, func(i, j int) bool {
		_, a := f.Shape(vertices[i])
		_, b := f.Shape(vertices[j])
		return a == b && f.Figure(vertices[i]).Matches(f.Figure(vertices[j]), f.Touch)
	})
	return lists.GroupBy(len(vertices), len(vertices), func(i int32) (int32, int32) { return first[i], vertices[i] })
}
