package mend

import (
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
)

// clusters are points, grouped where they touch, directly or through others. A heap of thousands is looked at once.
type clusters struct {
	point  func(int) geom.Vec
	points *geom.Index
	of     []int32     // by point: its cluster
	in     lists.Lists // by cluster: its points, ascending
	bounds *geom.Index // by cluster
}

func (r *round) cluster(count int, point func(int) geom.Vec) clusters {
	c := clusters{point: point, points: geom.NewIndex(count, func(i int) geom.Box { return geom.BoxOf(point(i)) })}
	c.of = c.points.Clusters(r.Touch, func(a, b int) bool { return point(a).Dist(point(b)) < r.Touch })
	next := 0
	for i, lowest := range c.of {
		if int(lowest) == i {
			c.of[i], next = int32(next), next+1
		} else {
			c.of[i] = c.of[lowest]
		}
	}
	c.in, c.bounds = lists.GroupBy(next, count, func(i int32) (int32, int32) { return c.of[i], i }), c.points
	if next < count {
		c.bounds = geom.NewIndex(next, func(cluster int) geom.Box {
			box := geom.BoxOf(c.first(int32(cluster)))
			for _, i := range c.in.Of(int32(cluster)) {
				box = box.With(point(int(i)))
			}
			return box
		})
	}
	return c
}

func (c *clusters) first(cluster int32) geom.Vec { return c.point(int(c.in.Of(cluster)[0])) }

// hasPointAt reports whether any is less than touch from p.
func (c *clusters) hasPointAt(p geom.Vec, touch float64) bool {
	i, _ := c.points.NearestWithin(p, touch, func(i int) float64 {
		if d := c.point(i).Dist(p); d >= touch {
			return d
		}
		return 0 // any will do, and this ends the search
	})
	return i != lists.None
}
