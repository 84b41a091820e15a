package mechanism

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

// giveVerdicts gives one to each analysis model at the top, and the worst to the file.
func (j *judge) giveVerdicts(scopes []frame.Scope) {
	j.Verdict = topology.Verdict{}
	for _, s := range scopes {
		v := j.verdictOf(s)
		if s.Model != lists.None {
			j.AnalysisModels[s.Model].Verdict = &v
		}
		j.Verdict.Stability, j.Verdict.Reason = max(j.Verdict.Stability, v.Stability), cmp.Or(j.Verdict.Reason, v.Reason)
	}
	for _, o := range j.outcomes {
		j.Verdict.Mechanisms += o.mechanisms
	}
}

func (j *judge) verdictOf(s frame.Scope) (v topology.Verdict) {
	if len(s.Members) == 0 {
		return v
	}
	all, unplaced := j.outcomeOf(s), j.countUnplaced(s)
	v.Mechanisms, v.Reason = all.mechanisms, j.reason(all, unplaced)
	switch {
	case !j.hasSupport(s):
		v.Stability = topology.Unsupported
	case all.moves && unplaced == 0:
		v.Stability = topology.Moves
	case v.Reason != "":
		v.Stability = topology.Undecided
	default:
		v.Stability = topology.Stands
	}
	return v
}

// outcomeOf sums those of a scope's parts.
func (j *judge) outcomeOf(s frame.Scope) (all outcome) {
	parts := make([]int32, 0, 1)
	for _, member := range s.Members {
		if part := j.Reach(member).Part - 1; len(parts) == 0 || parts[len(parts)-1] != part {
			parts = append(parts, part)
		}
	}
	for _, part := range lists.SortedSet(parts) {
		o := j.outcomes[part]
		all = outcome{all.mechanisms + o.mechanisms, all.moves || o.moves, max(all.needs, o.needs), all.isDoubtful || o.isDoubtful}
	}
	return all
}

// hasSupport lets the items that are in no analysis model count on the supports of the whole file.
func (j *judge) hasSupport(s frame.Scope) bool {
	if s.Model == lists.None {
		return slices.ContainsFunc(j.Connections, func(c topology.Connection) bool { return c.IsSupport() })
	}
	return slices.ContainsFunc(s.Members, j.IsSupported) || slices.ContainsFunc(s.Connections, j.IsSupported)
}

func (j *judge) countUnplaced(s frame.Scope) (count int) {
	for _, vertices := range [...][]int32{s.Members, s.Connections} {
		for _, v := range vertices {
			if !j.HasPosition(v) {
				count++
			}
		}
	}
	return count
}

func (j *judge) isAllPlaced(part *frame.Part) bool {
	lacks := func(v int32) bool { return !j.HasPosition(v) }
	return !slices.ContainsFunc(part.Vertices, func(v int32) bool {
		return lacks(v) || v < j.FirstConnection && slices.ContainsFunc(j.Pieces.Of(v), lacks)
	})
}

func (j *judge) reason(o outcome, unplaced int) string {
	switch {
	case unplaced == 1:
		return "An item has no position, so its part of the frame could not be judged. The rule no-position names it."
	case unplaced > 1:
		return fmt.Sprintf("%d items have no position, so their parts of the frame could not be judged. The rule no-position names them.", unplaced)
	case j.Unread.OfFrame():
		return "A member, connection, link, support or release could not be read. The findings about the file say which."
	case o.needs > 0:
		return fmt.Sprintf("Finding every mechanism takes more work than the budget of %g billion operations. Load the file again with --verdict-budget %g.",
			j.budget, roundUp(o.needs))
	case o.isDoubtful:
		return "Some releases free one of a member's y and z and hold the other, and the file does not say how these members are turned. " +
			"Whether the frame stands depends on it: give each of them an Axis that is not along it."
	}
	return ""
}

// roundUp keeps two digits.
func roundUp(x float64) float64 {
	power := math.Ceil(math.Log10(x)) - 2
	if power < 0 {
		return math.Ceil(x*math.Pow(10, -power)) / math.Pow(10, -power)
	}
	return math.Ceil(x/math.Pow(10, power)) * math.Pow(10, power)
}
