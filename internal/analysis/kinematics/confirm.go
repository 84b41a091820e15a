package kinematics

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/kinematics/ldl"
)

const (
	// A motion's strain is judged as a share of its slack. Under the first it needs no slack to be a mechanism, and
	// rounded coordinates seldom take it past the second.
	exactShare, roundedShare = 1e-7, 0.1
	// Weights are raised at most so many times, by at most so much each time, and to no more than arithmetic can bear.
	mostReweighings, greatestRaise, greatestWeight = 8, 1e3, 1e5
)

// confirm counts the negative eigenvalues that do not come from pooling the slack of all edges, and returns the factor
// that gives their modes.
//
// A tall frame with one brace at its foot strains that brace by less than the slack of its thousands of hinges, yet it
// stands. A true mechanism keeps within the slack of each edge, so it stays negative however the edges are weighed.
// Weighing most the edges that the motions found strain most thus removes the others.
func (s *solver) confirm(plan *ldl.Plan) (int, *ldl.Factor) {
	negatives := plan.Negatives(s.rowsWithSlack)
	if negatives.Count == 0 {
		return 0, nil
	}
	factor := plan.Factor(s.heldRows, negatives)
	weights := slices.Repeat([]float64{1}, len(s.edges))
	weighed := func(how reading) ldl.Rows {
		return func(edge int32, rows []ldl.Row) []ldl.Row {
			rows = s.rows(edge, how, rows)
			for i := range rows {
				rows[i].Weight *= weights[edge]
			}
			return rows
		}
	}
	for range int(min(mostReweighings, s.Budget/plan.Work)) {
		share := s.reweigh(weights, factor)
		if !(share > exactShare) {
			break
		}
		again := plan.Negatives(weighed(withSlack))
		if again.Count == 0 {
			return 0, nil
		}
		if again.Count > negatives.Count || again.Count == negatives.Count && share < roundedShare {
			break
		}
		negatives, factor = again, plan.Factor(weighed(heldOnly), again)
	}
	return negatives.Count, factor
}

// reweigh raises the weight of each edge by how much a mixture of the modes strains it, and returns their strain as a
// share of their slack.
func (s *solver) reweigh(weights []float64, factor *ldl.Factor) float64 {
	values := make([][6]float64, len(s.clusters)+1) // the ground comes first
	entries := factor.Vector(factor.Held, mixing(factor.Held))
	for _, entry := range entries {
		values[entry.Block+1] = entry.Values
	}
	strains, slacks := make([]float64, len(s.edges)), make([]float64, len(s.edges))
	var allStrain, allSlack, moving float64
	for e, edge := range s.edges {
		a, b := &values[edge[0]+1], &values[edge[1]+1]
		if *a == [6]float64{} && *b == [6]float64{} {
			continue
		}
		strains[e], slacks[e] = s.strain(int32(e), a, b)
		strains[e], slacks[e] = weights[e]*strains[e], weights[e]*slacks[e]
		allStrain, allSlack, moving = allStrain+strains[e], allSlack+slacks[e], moving+1
	}
	// Measured against the mean strain, the edges that hold most stand out even where pooled slack is far greater.
	for e, strain := range strains {
		weights[e] = min(weights[e]*(1+min(strain/(allStrain/moving+slacks[e]), greatestRaise)), greatestWeight)
	}
	return allStrain / allSlack
}
