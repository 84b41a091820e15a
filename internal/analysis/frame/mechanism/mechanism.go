// Package mechanism decides whether a frame stands. It puts each connected part to the kinematics as a linkage, and
// turns the answer into a verdict, the items that move, and facts in an engineer's words.
package mechanism

import (
	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/kinematics"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
)

// DefaultBudget is the billions of floating-point operations that one part may take: some tens of seconds.
const DefaultBudget = 100

const billion = 1e9

// outcome is what is known of one part.
type outcome struct {
	mechanisms int
	moves      bool
	needs      float64 // the budget, where that is more than it had
	isDoubtful bool    // it stands or moves by how releases with unknown axes are turned
}

type judge struct {
	*frame.Frame
	budget   float64
	local    []int32 // by vertex: its body in the linkage at hand
	outcomes []outcome
	turning  map[int32]bool // vertices
	causes   *causes        // made on first use
}

// Judge fills the verdicts and what moves, and adds the facts about the mechanisms that support.Judge has not found.
func Judge(f *frame.Frame, scopes []frame.Scope, budget float64) {
	j := &judge{Frame: f, budget: budget, local: make([]int32, f.Vertices()), outcomes: make([]outcome, len(f.Parts)), turning: map[int32]bool{}}
	for v := range f.Vertices() {
		*j.moves(v) = false
	}
	for i := range f.Parts {
		j.outcomes[i] = j.judgePart(&f.Parts[i])
	}
	for member, body := range f.Body {
		f.Members[member].Moves = f.Members[body].Moves
	}
	j.reportTurning(scopes)
	j.giveVerdicts(scopes)
}

func (j *judge) moves(vertex int32) *bool {
	if vertex < j.FirstConnection {
		return &j.Members[vertex].Moves
	}
	return &j.Connection(vertex).Moves
}

func (j *judge) judgePart(part *frame.Part) (o outcome) {
	o.moves = len(part.Supports) == 0
	for _, v := range part.Vertices {
		*j.moves(v) = o.moves
	}
	if !j.isAllPlaced(part) {
		return o
	}
	l := j.newLinkage(part, holdDoubtful)
	result := j.solve(l, o.moves)
	if result.Work > j.budget*billion {
		o.needs = result.Work / billion
	}
	o.mechanisms = result.Mechanisms
	o.moves = o.moves || result.Mechanisms > 0 || len(l.Known)+len(l.KnownWhole) > 0
	if !o.moves && o.needs == 0 && l.hasDoubts {
		freed := j.solve(j.newLinkage(part, freeDoubtful), true)
		o.isDoubtful = freed.Mechanisms > 0 || freed.Work > j.budget*billion
	}
	for _, v := range l.verticesOf(result.Moving) {
		*j.moves(v) = true
	}
	for _, body := range result.Turning {
		j.turning[l.vertices[body]] = true
	}
	j.reportGroups(l, result.Groups)
	return o
}

// solve gives a 2D model whose plane is not known the reading that leaves it the fewest mechanisms.
func (j *judge) solve(l *linkage, countOnly bool) (fewest kinematics.Result) {
	options := kinematics.Options{Slack: 2 * j.Touch, Budget: j.budget * billion, CountOnly: countOnly}
	for i, leftOut := range j.LeftOut(l.part) {
		l.LeftOut, l.KnownWhole = leftOut, l.part.Free
		if len(l.part.Supports) == 0 {
			l.KnownWhole = nil
			for _, m := range rigid.Space(leftOut).Beyond(worldMotions) {
				l.KnownWhole = append(l.KnownWhole, rigid.Screw{Motion: m, At: l.Bodies[0].Center})
			}
		}
		if result := kinematics.Solve(&l.Linkage, options); i == 0 || result.Mechanisms < fewest.Mechanisms {
			fewest = result
		}
	}
	return fewest
}

// reportTurning adds one fact for each analysis model.
func (j *judge) reportTurning(scopes []frame.Scope) {
	for _, s := range scopes {
		var nodes []int32
		for _, v := range s.Connections {
			if j.turning[v] && j.isNode(v) {
				nodes = append(nodes, v)
			}
		}
		if len(nodes) > 0 {
			j.AddFact("free-node-rotation", j.Middle(nodes), nil, nodes...)
		}
	}
}
