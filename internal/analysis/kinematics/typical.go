package kinematics

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
)

const (
	// mostModesMixed bounds the work of choosing among a group's modes.
	mostModesMixed = 24
	// clearlyMore is by how much one push must beat an earlier one, so that rounding does not choose between equals.
	clearlyMore = 1.05
	// leastResponse is the least share of a push that tells a group apart from noise.
	leastResponse = 0.05
)

// field is a motion of each cluster of a group.
type field []rigid.Motion

func (f field) dot(other field) (sum float64) {
	for i := range f {
		sum += f[i].Dot(other[i])
	}
	return sum
}

func (f field) add(other field, factor float64) {
	for i := range f {
		f[i] = f[i].Add(other[i].Scale(factor))
	}
}

// span is orthonormal fields.
type span []field

func (s span) project(f field) field {
	projection := make(field, len(f))
	for _, unit := range s {
		projection.add(unit, unit.dot(f))
	}
	return projection
}

// typical chooses one motion of a group. It depends on what the modes span, and not on the modes that span it, which
// follow the order of the bodies.
func (s *solver) typical(modes []mode) []share {
	var shares []share
	places := map[int32]int{}
	for _, m := range modes {
		for _, part := range m.shares {
			if _, ok := places[part.cluster]; !ok {
				places[part.cluster], shares = len(shares), append(shares, share{cluster: part.cluster})
			}
		}
	}
	fields := make([]field, min(len(modes), mostModesMixed))
	for i := range fields {
		fields[i] = make(field, len(shares))
	}
	for i, m := range modes {
		for _, part := range m.shares {
			at := &fields[i%len(fields)][places[part.cluster]]
			*at = at.Add(part.Motion)
		}
	}
	for i, m := range s.respond(orthonormal(fields), shares) {
		shares[i].Motion = m
	}
	return shares
}

func orthonormal(fields []field) (units span) {
	for _, f := range fields {
		f.add(units.project(f), -1)
		if length := math.Sqrt(f.dot(f)); length > leastNoise {
			f.add(f, 1/length-1)
			units = append(units, f)
		}
	}
	return units
}

// respond returns the motion that follows the push along X, Y or Z with the most effect, or else that of one cluster.
func (s *solver) respond(units span, shares []share) field {
	var best field
	most := leastResponse * leastResponse
	for _, direction := range allMotions[:3] {
		response := units.project(slices.Repeat(field{direction}, len(shares)))
		if size := response.dot(response); size > clearlyMore*most {
			best, most = response, size
		}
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
		if response := units.project(push); response.dot(response) > clearlyMore*most {
			best, most = response, response.dot(response)
		}
	}
	return best
}
