package kinematics

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
)

// zeroEigenvalue is what rounding may leave of one.
const zeroEigenvalue = 1e-12

// gripOn returns the form that all its edges put on a cluster while the others stay still.
func (s *solver) gripOn(index int32, how reading) (grip block) {
	for _, edge := range s.edgesOf.Of(index) {
		s.addGrip(&grip, edge, index, how)
	}
	return grip
}

// infirm returns those of the chosen clusters that may be able to move while all others stay still. Few can, and no
// cluster's grip depends on another's basis, so the search is shared among the cores.
func (s *solver) infirm(how reading, isChosen func(*cluster) bool) []int32 {
	const leastShare = 1000
	count := len(s.clusters)
	found := make([][]int32, lists.Shares(count, leastShare))
	lists.EachShare(len(found), func(share int) {
		for i := share; i < count; i += len(found) {
			if c := &s.clusters[i]; isChosen(c) && !s.gripOn(int32(i), how).isFirm(len(c.basis), zeroEigenvalue) {
				found[share] = append(found[share], int32(i))
			}
		}
	})
	return slices.Sorted(slices.Values(slices.Concat(found...)))
}

// takeLoose takes out of a cluster's basis the motions that it can make while all others stay still.
func (s *solver) takeLoose(index int32, how reading) (loose []rigid.Motion) {
	c := &s.clusters[index]
	values, vectors := s.gripOn(index, how).eigen(len(c.basis))
	motions := make([]rigid.Motion, len(c.basis))
	kept, first := 0, len(motions)
	for i := range c.basis {
		if values[i] > zeroEigenvalue || how == withSlack && s.strainsAnEdge(index, &vectors[i]) {
			motions[kept] = c.motion(vectors[i])
			kept++
		} else {
			first--
			motions[first] = c.motion(vectors[i])
		}
	}
	if kept < len(motions) {
		c.basis = motions[:kept:kept]
	}
	return motions[kept:]
}

// strainsAnEdge reports whether a cluster's motion is loose only by pooling its edges' slack, which confirm must judge.
func (s *solver) strainsAnEdge(index int32, motion *[6]float64) bool {
	return slices.ContainsFunc(s.edgesOf.Of(index), func(edge int32) bool {
		a, b := motion, new([6]float64)
		if s.edges[edge][0] != index {
			a, b = b, a
		}
		strain, slack := s.strain(edge, a, b)
		return strain > slack+zeroEigenvalue
	})
}

// takeIdle takes out the motions in which no member moves, and returns the nodes that turn in them.
func (s *solver) takeIdle() (turning []int32) {
	for _, idle := range s.Idle {
		if index := s.clusterOf[idle.Body]; index != Ground {
			s.clusters[index].hold(s.clusters[index].own(idle.Screw))
		}
	}
	turns := func(m rigid.Motion) bool { return m.Turn.Len() > rigid.SkewTolerance }
	for _, i := range s.infirm(barsStill, func(c *cluster) bool { return c.members == 0 }) {
		if slices.ContainsFunc(s.takeLoose(i, barsStill), turns) {
			turning = append(turning, s.bodiesOf.Of(i)...)
		}
	}
	return turning
}

// takeLocal takes out the mechanisms of single clusters, so that they stop nothing else from being fixed.
func (s *solver) takeLocal() {
	for _, i := range s.infirm(withSlack, func(*cluster) bool { return true }) {
		for _, m := range s.takeLoose(i, withSlack) {
			s.modes = append(s.modes, newMode([]share{{i, m}}, greatestNoise))
		}
	}
}

// takeKnown holds one unknown for each known mechanism. What can then still move is independent of them.
func (s *solver) takeKnown() {
	for _, known := range s.Known {
		if index := s.clusterOf[known.Body]; index != Ground {
			c := &s.clusters[index]
			if m := c.own(known.Screw); c.hold(m) {
				s.known = append(s.known, newMode([]share{{index, m}}, greatestNoise))
			}
		}
	}
	whole := slices.Clone(s.KnownWhole)
	for i, screw := range whole {
		anchor := s.anchorFor(screw)
		if anchor == Ground {
			continue
		}
		s.known = append(s.known, s.modeOfAll(screw))
		c := &s.clusters[anchor]
		held := c.within(c.own(screw))
		for k := i + 1; k < len(whole); k++ {
			whole[k].Motion = whole[k].Add(screw.Seen(whole[k].At).Scale(-held.Dot(c.own(whole[k])) / held.Dot(held)))
		}
		c.hold(held)
	}
}

// anchorFor returns the cluster at which to hold a motion of the whole: of those that take a real part in it, the one
// with the most members, and then the one that moves most. It is Ground if the motion moves nothing that counts.
func (s *solver) anchorFor(screw rigid.Screw) int32 {
	amplitudes := make([]float64, len(s.clusters))
	greatest, whole := 0.0, 0.0
	for i := range s.clusters {
		c := &s.clusters[i]
		amplitudes[i] = c.within(c.own(screw)).Len()
		greatest, whole = max(greatest, amplitudes[i]), max(whole, c.own(screw).Len())
	}
	anchor, members, amplitude := int32(Ground), -1, math.Inf(-1)
	for i, c := range s.clusters {
		if amplitudes[i] > greatestNoise*max(greatest, whole/2) &&
			(c.members > members || c.members == members && amplitudes[i] > amplitude) {
			anchor, members, amplitude = int32(i), c.members, amplitudes[i]
		}
	}
	return anchor
}

func (s *solver) modeOfAll(screw rigid.Screw) mode {
	if s.CountOnly {
		return mode{}
	}
	shares := make([]share, len(s.clusters))
	for i := range s.clusters {
		shares[i] = share{int32(i), s.clusters[i].own(screw)}
	}
	for _, idle := range s.Idle {
		if i := s.clusterOf[idle.Body]; i != Ground {
			spin := s.clusters[i].own(idle.Screw)
			shares[i].Motion = rigid.Space{spin.Scale(1 / spin.Len())}.Rest(shares[i].Motion)
		}
	}
	return newMode(shares, leastNoise)
}
