package kinematics

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/kinematics/ldl"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
)

const (
	// The share of a mode's greatest motion under which a body counts as still lies between these. Rounded
	// coordinates leak a little motion into what is still, and more where they also strain the mode.
	leastNoise, greatestNoise = 3e-3, 1e-2
	noisePerStrain            = 100

	// Past this work, or so many shares, the remaining modes are found together, as one.
	modeWork, modeShares = 2e9, 2_000_000
)

// mode is one mechanism, or a mixture of several.
type mode struct {
	shares     []share // of the clusters that move; the greatest is of length 1
	noise      float64
	mechanisms int
}

type share struct {
	cluster int32
	rigid.Motion
}

func newMode(shares []share, noise float64) mode {
	scale := 1 / greatest(shares)
	for i := range shares {
		shares[i].Motion = shares[i].Scale(scale)
	}
	moving := slices.DeleteFunc(shares, func(s share) bool { return s.Len() <= noise })
	if len(moving) < len(shares)/2 {
		moving = slices.Clone(moving)
	}
	return mode{moving, noise, 1}
}

func greatest(shares []share) (size float64) {
	for _, s := range shares {
		size = max(size, s.Dot(s.Motion))
	}
	return math.Sqrt(size)
}

// findModes finds one mode for each unknown that was held out of a factor. Each moves as little else as it can.
func (s *solver) findModes(factor *ldl.Factor) {
	stored := 0
	for i, held := range factor.Held {
		if factor.Work > modeWork || stored > modeShares {
			s.modes = append(s.modes, s.mixture(factor, factor.Held[i:]))
			return
		}
		shares := s.sharesOf(factor.Vector([]ldl.Held{held}, []float64{1}))
		strain := math.Sqrt(math.Abs(held.Rest)) / greatest(shares)
		m := newMode(shares, min(max(noisePerStrain*strain, leastNoise), greatestNoise))
		s.modes, stored = append(s.modes, m), stored+len(m.shares)
	}
}

func (s *solver) mixture(factor *ldl.Factor, held []ldl.Held) mode {
	m := newMode(s.sharesOf(factor.Vector(held, mixing(held))), leastNoise)
	m.mechanisms = len(held)
	return m
}

// mixing gives modes uneven amounts, so that no two cancel.
func mixing(held []ldl.Held) []float64 {
	amounts := make([]float64, len(held))
	for i := range amounts {
		amounts[i] = 1 + math.Mod(float64(i)*math.Phi, 1)
	}
	return amounts
}

func (s *solver) sharesOf(entries []ldl.Entry) []share {
	shares := make([]share, len(entries))
	for i, entry := range entries {
		shares[i] = share{entry.Block, s.clusters[entry.Block].motion(entry.Values)}
	}
	return shares
}
