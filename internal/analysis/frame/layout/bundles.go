package layout

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// leastBundle is the number of strands from which it pays to set them apart.
const leastBundle = 32

// strand is one edge of a curve shape.
type strand struct{ shape, edge int32 }

func (f *survey) segment(a strand) geom.Segment {
	return geom.Polyline(f.Members[a.shape].Shape.Points).Segment(int(a.edge))
}

// bundle is a set of strands, indexed in axes that suit them.
type bundle struct {
	strands []strand
	axes    geom.Axes
	bounds  geom.Box // in the world
	index   *geom.Index
}

func (b *bundle) local(s geom.Segment) geom.Segment {
	return geom.Segment{A: b.axes.Resolve(s.A), B: b.axes.Resolve(s.B)}
}

// bundles sets apart the straight members that are parallel, and those that meet at one hub. Neither can cross their
// own kind, and the bounds of all of them may meet. The first bundle is the rest.
func (s *scope) bundles() []bundle {
	taken := make([]bool, len(s.shapes))
	bundles := slices.Concat([]bundle{{axes: geom.WorldAxes()}}, s.parallelBundles(taken), s.hubBundles(taken))
	for i, shape := range s.shapes {
		if member := &s.Members[shape]; member.Kind == topology.Curve && !taken[i] {
			for edge := range int32(len(member.Shape.Points) - 1) {
				bundles[0].strands = append(bundles[0].strands, strand{shape, edge})
			}
		}
	}
	for i := range bundles {
		b := &bundles[i]
		for j, a := range b.strands {
			if j == 0 {
				b.bounds = s.segment(a).Box()
			}
			b.bounds = b.bounds.Union(s.segment(a).Box())
		}
	}
	return bundles
}

func (f *survey) isStraight(member int32) bool {
	return f.Members[member].Kind == topology.Curve && len(f.Members[member].Shape.Points) == 2
}

// parallelBundles takes each direction that a sixteenth of the shapes have, so that there are few bundles to try.
func (s *scope) parallelBundles(taken []bool) (bundles []bundle) {
	numbers := map[[3]int32]int32{}
	families := lists.GroupBy(len(s.shapes), len(s.shapes), func(i int32) (int32, int32) {
		if !s.isStraight(s.shapes[i]) {
			return lists.None, i
		}
		key := directionKey(s.segment(strand{shape: s.shapes[i]}).Direction())
		number, ok := numbers[key]
		if !ok {
			number = int32(len(numbers))
			numbers[key] = number
		}
		return number, i
	})
	for number := range int32(len(numbers)) {
		family := families.Of(number)
		if len(family) < max(leastBundle, len(s.shapes)/16) {
			continue
		}
		direction := s.segment(strand{shape: s.shapes[family[0]]}).Direction()
		if direction.IsZero() {
			continue
		}
		b := bundle{axes: geom.AxesAlong(direction), strands: make([]strand, 0, len(family))}
		for _, i := range family {
			a := strand{shape: s.shapes[i]}
			if segment := s.segment(a); segment.B.Sub(segment.A).Cross(direction).Len() < s.Touch/4 {
				taken[i], b.strands = true, append(b.strands, a)
			}
		}
		bundles = append(bundles, b)
	}
	return bundles
}

// directionKey is the same for nearly all directions that are parallel, whichever way they point.
func directionKey(d geom.Vec) [3]int32 {
	d = rigid.Forwards(d).Scale(1000)
	return [3]int32{int32(math.Round(d.X)), int32(math.Round(d.Y)), int32(math.Round(d.Z))}
}

func (s *scope) hubBundles(taken []bool) (bundles []bundle) {
	numbers := map[int32]int{} // by site
	for i, shape := range s.shapes {
		if taken[i] || !s.isStraight(shape) {
			continue
		}
		hub := s.endSite[2*shape]
		if other := s.endSite[2*shape+1]; len(s.endsAt.Of(other)) > len(s.endsAt.Of(hub)) {
			hub = other
		}
		if len(s.endsAt.Of(hub)) < leastBundle {
			continue
		}
		if _, ok := numbers[hub]; !ok {
			numbers[hub], bundles = len(bundles), append(bundles, bundle{axes: geom.WorldAxes()})
		}
		b := &bundles[numbers[hub]]
		taken[i], b.strands = true, append(b.strands, strand{shape: shape})
	}
	return bundles
}
