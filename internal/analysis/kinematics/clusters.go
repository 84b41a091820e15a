package kinematics

import (
	"github.com/loadpath/loadpath/internal/analysis/kinematics/ldl"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
)

// cluster is bodies that are welded together. Its motions are a slide at its centre and a turn times its size, so that
// all six numbers are displacements of its points.
type cluster struct {
	center  geom.Vec
	size    float64
	members int
	basis   rigid.Space // the motions that are still unknown; all six only as the world's own
}

var allMotions = rigid.Space(rigid.UnitMotions(geom.WorldAxes()))

// own returns a screw as a motion of the cluster.
func (c *cluster) own(s rigid.Screw) rigid.Motion {
	return rigid.Motion{Slide: s.Shift(c.center), Turn: s.Turn.Scale(c.size)}
}

// screw is the reverse of own.
func (c *cluster) screw(m rigid.Motion) rigid.Screw {
	return rigid.Screw{Motion: rigid.Motion{Slide: m.Slide, Turn: m.Turn.Scale(1 / c.size)}, At: c.center}
}

// unknowns returns a motion's components along the basis.
func (c *cluster) unknowns(m rigid.Motion) (values [6]float64) {
	if len(c.basis) == len(allMotions) {
		return [6]float64{m.Slide.X, m.Slide.Y, m.Slide.Z, m.Turn.X, m.Turn.Y, m.Turn.Z}
	}
	for i := range c.basis {
		values[i] = c.basis[i].Dot(m)
	}
	return values
}

// motion is the reverse of unknowns.
func (c *cluster) motion(values [6]float64) (m rigid.Motion) {
	for i, unit := range c.basis {
		m = m.Add(unit.Scale(values[i]))
	}
	return m
}

// within returns the part of a motion that the basis still has.
func (c *cluster) within(m rigid.Motion) rigid.Motion { return c.motion(c.unknowns(m)) }

// hold takes a motion out of the basis, unless it is out already.
func (c *cluster) hold(m rigid.Motion) bool {
	rest := c.within(m)
	if rest.Len() <= rigid.SkewTolerance*m.Len() {
		return false
	}
	c.basis = rigid.Space{rest.Scale(1 / rest.Len())}.Beyond(c.basis)
	return true
}

func (s *solver) weld() {
	ground := int32(len(s.Bodies))
	sets := lists.NewSets(len(s.Bodies) + 1)
	for _, pair := range s.Welds {
		if pair[1] == Ground {
			pair[1] = ground
		}
		sets.Join(pair[0], pair[1])
	}
	s.clusterOf = lists.Nones(len(s.Bodies) + 1)
	count := int32(0)
	for body := range ground {
		root := sets.Find(body)
		if root != sets.Find(ground) && s.clusterOf[root] == lists.None {
			s.clusterOf[root] = count
			count++
		}
		s.clusterOf[body] = s.clusterOf[root]
	}
	s.bodiesOf = lists.GroupBy(int(count), len(s.Bodies), func(body int32) (int32, int32) { return s.clusterOf[body], body })

	basis := allMotions
	if len(s.LeftOut) > 0 {
		basis = rigid.Space(s.LeftOut).Beyond(allMotions)
	}
	s.clusters = make([]cluster, count)
	for i := range count {
		s.clusters[i] = s.measure(s.bodiesOf.Of(i))
		s.clusters[i].basis = basis
	}
}

func (s *solver) measure(bodies []int32) (c cluster) {
	origin := s.Bodies[bodies[0]].Center
	for _, body := range bodies {
		c.center = c.center.Add(s.Bodies[body].Center.Sub(origin))
	}
	c.center = origin.Add(c.center.Scale(1 / float64(len(bodies))))
	for _, body := range bodies {
		b := &s.Bodies[body]
		c.size = max(c.size, b.Center.Dist(c.center)+b.Radius)
		if b.IsMember {
			c.members++
		}
	}
	return c
}

func (s *solver) clusterAt(body int32) int32 {
	if body == Ground {
		return Ground
	}
	return s.clusterOf[body]
}

// connect lists the edges, and makes each cluster as large as the levers that act on it.
func (s *solver) connect() {
	s.edges = make([]ldl.Edge, 0, len(s.Ties)+len(s.Bars))
	add := func(a, b int32, atA, atB geom.Vec, length float64) {
		edge := ldl.Edge{s.clusterAt(a), s.clusterAt(b)}
		if edge[0] == edge[1] {
			edge = ldl.Edge{Ground, Ground}
		}
		for side, at := range [...]geom.Vec{atA, atB} {
			if edge[side] != Ground {
				c := &s.clusters[edge[side]]
				c.size = max(c.size, at.Dist(c.center), s.lever(length)/2)
			}
		}
		s.edges = append(s.edges, edge)
	}
	for i := range s.Ties {
		t := &s.Ties[i]
		add(t.A, t.B, t.At, t.At, t.Length)
	}
	for _, b := range s.Bars {
		add(b.A, b.B, b.From, b.To, b.From.Dist(b.To))
	}
	for i := range s.clusters {
		s.clusters[i].size = max(s.clusters[i].size, s.lever(0))
	}
	s.edgesOf = lists.GroupBy(len(s.clusters), 2*len(s.edges), func(i int32) (int32, int32) { return s.edges[i/2][i%2], i / 2 })
}

// other returns the cluster at the far end of an edge.
func (s *solver) other(edge, from int32) int32 { return s.edges[edge][0] + s.edges[edge][1] - from }
