package kinematics

import (
	"github.com/loadpath/loadpath/internal/analysis/kinematics/ldl"
	"github.com/loadpath/loadpath/internal/analysis/lists"
)

// solver is a linkage in terms of its clusters.
type solver struct {
	*Linkage
	Options
	clusters  []cluster
	clusterOf []int32     // by body; Ground for those that are welded to it
	bodiesOf  lists.Lists // by cluster

	// An edge is a tie, or after those a bar, between the clusters of its bodies.
	edges   []ldl.Edge
	edgesOf lists.Lists // by cluster: those that lead out of it

	known, modes []mode
}

// Solve finds the mechanisms of a linkage.
func Solve(linkage *Linkage, options Options) Result {
	s := &solver{Linkage: linkage, Options: options}
	s.weld()
	if len(s.clusters) == 0 {
		return Result{}
	}
	s.connect()
	result := Result{Turning: s.takeIdle()}
	s.takeKnown()
	s.takeLocal()
	result.Mechanisms = len(s.known) + len(s.modes)

	plan := ldl.NewPlan(s.peel(), s.edges)
	if result.Work = plan.Work; plan.Work <= options.Budget {
		count, factor := s.confirm(plan)
		if result.Mechanisms += count; count > 0 && !options.CountOnly {
			s.findModes(factor)
		}
	}
	if result.Mechanisms > 0 && !options.CountOnly {
		result.Moving, result.Groups = s.describe()
	}
	return result
}
