package kinematics

import (
	"cmp"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
)

const (
	// clearlyMore is by how much one push must beat an earlier one, so that rounding does not choose between equals.
	clearlyMore = 1.05
	// leastResponse is the least share of a push that tells a group apart from noise.
	leastResponse = 0.05
	// A projection ends after so many steps, or when so little is left.
	mostSteps, leastRest = 30, 1e-14
)

// field is a motion of each cluster of a group.
type field []rigid.Motion

func (f field) dot(other field) (sum float64) {
	for i := range f {
		sum += f[i].Dot(other[i])
	}
	return sum
}

// span is the modes of a group, with their clusters numbered as in a field.
type span [][]share

// project returns the mixture of the modes that is nearest to a field, by conjugate gradients.
func (s span) project(push field) field {
	rest, step := slices.Clone(push), make(field, len(push))
	gradient, direction := make([]float64, len(s)), make([]float64, len(s))
	var first, last float64
	for n := range min(mostSteps, 2*len(s)) {
		size := 0.0
		for i, shares := range s {
			gradient[i] = 0
			for _, part := range shares {
				gradient[i] += part.Dot(rest[part.cluster])
			}
			size += gradient[i] * gradient[i]
		}
		if n == 0 {
			first, last = size, size
		}
		if size <= leastRest*first {
			break
		}
		clear(step)
		for i, shares := range s {
			direction[i] = gradient[i] + size/last*direction[i]
			for _, part := range shares {
				step[part.cluster] = step[part.cluster].Add(part.Scale(direction[i]))
			}
		}
		length := size / step.dot(step)
		for i := range rest {
			rest[i] = rest[i].Add(step[i].Scale(-length))
		}
		last = size
	}
	for i := range rest {
		rest[i] = push[i].Add(rest[i].Scale(-1))
	}
	return rest
}

// typical chooses one motion of a group. It depends on what the modes span, and not on the modes that span it, which
// follow the order of the bodies.
func (s *solver) typical(modes []mode) []share {
	var shares []share
	places, group := map[int32]int32{}, make(span, len(modes))
	for i, m := range modes {
		group[i] = make([]share, len(m.shares))
		for k, part := range m.shares {
			place, ok := places[part.cluster]
			if !ok {
				place, shares = int32(len(shares)), append(shares, share{cluster: part.cluster})
				places[part.cluster] = place
			}
			group[i][k] = share{place, part.Motion}
		}
	}
	for i, m := range s.respond(group, shares) {
		shares[i].Motion = m
	}
	return shares
}

// respond returns the motion that follows the push along X, Y or Z with the most effect, or else a push on one cluster.
func (s *solver) respond(group span, shares []share) field {
	var best field
	most := leastResponse * leastResponse
	try := func(push field) {
		if response := group.project(push); response.dot(response) > clearlyMore*most {
			best, most = response, response.dot(response)
		}
	}
	for _, direction := range allMotions[:3] {
		try(slices.Repeat(field{direction}, len(shares)))
	}
	if best != nil {
		return best
	}
	// The cluster furthest along one skew line is the same whatever their order.
	far := slices.MaxFunc(shares, func(a, b share) int {
		return cmp.Compare(s.clusters[a.cluster].center.Sub(s.clusters[b.cluster].center).Dot(geom.Vec{X: 0.031, Y: 0.0017, Z: 1}), 0)
	})
	most = 0
	for _, direction := range allMotions {
		push := make(field, len(shares))
		push[slices.Index(shares, far)] = direction
		try(push)
	}
	return best
}
