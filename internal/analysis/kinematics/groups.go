package kinematics

import (
	"maps"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
)

// describe says what moves, and gathers the modes into groups.
func (s *solver) describe() (all Movers, groups []Group) {
	barsAt := lists.GroupBy(len(s.Bodies), 2*len(s.Bars), func(i int32) (int32, int32) {
		return [...]int32{s.Bars[i/2].A, s.Bars[i/2].B}[i%2], i / 2
	})
	all = s.movers(s.known, barsAt)
	for _, modes := range s.gather() {
		group := Group{Movers: s.movers(modes, barsAt), Typical: map[int32]rigid.Screw{}}
		for _, m := range modes {
			group.Mechanisms += m.mechanisms
		}
		for _, part := range s.typical(modes) {
			for _, body := range s.bodiesOf.Of(part.cluster) {
				group.Typical[body] = s.clusters[part.cluster].screw(part.Motion)
			}
		}
		all.Bodies, all.Bars = append(all.Bodies, group.Bodies...), append(all.Bars, group.Bars...)
		groups = append(groups, group)
	}
	return all, groups
}

// gather joins the modes that share a cluster with a node in it. A strut between two that sway apart does not join them.
func (s *solver) gather() [][]mode {
	sets := lists.NewSets(len(s.clusters))
	keys := make([]int32, len(s.modes))
	hasNode := func(part share) bool { return s.clusters[part.cluster].members < len(s.bodiesOf.Of(part.cluster)) }
	for i, m := range s.modes {
		first := slices.IndexFunc(m.shares, hasNode)
		keys[i] = m.shares[max(first, 0)].cluster
		for _, part := range m.shares {
			if first < 0 || hasNode(part) {
				sets.Join(keys[i], part.cluster)
			}
		}
	}
	var groups [][]mode
	numbers := map[int32]int{}
	for i, m := range s.modes {
		number, ok := numbers[sets.Find(keys[i])]
		if !ok {
			number, groups = len(groups), append(groups, nil)
			numbers[sets.Find(keys[i])] = number
		}
		groups[number] = append(groups[number], m)
	}
	return groups
}

func (s *solver) movers(modes []mode, barsAt lists.Lists) (found Movers) {
	motions := map[int32][]rigid.Screw{} // by cluster, in units of their modes' noise
	for _, m := range modes {
		for _, part := range m.shares {
			motions[part.cluster] = append(motions[part.cluster], s.clusters[part.cluster].screw(part.Scale(1/m.noise)))
		}
	}
	for _, cluster := range slices.Sorted(maps.Keys(motions)) {
		shifts := func(p geom.Vec) bool {
			return slices.ContainsFunc(motions[cluster], func(m rigid.Screw) bool { return m.Shift(p).Len() > 1 })
		}
		for _, body := range s.bodiesOf.Of(cluster) {
			if b := &s.Bodies[body]; b.IsMember || shifts(b.Center) {
				found.Bodies = append(found.Bodies, body)
			}
			for _, i := range barsAt.Of(body) {
				if bar := &s.Bars[i]; bar.A == body && shifts(bar.From) || bar.B == body && shifts(bar.To) {
					found.Bars = append(found.Bars, i)
				}
			}
		}
	}
	found.Bars = lists.SortedSet(found.Bars)
	return found
}
