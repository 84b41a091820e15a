// Package unseen finds what the other analyses could not look at, so that their silence is not taken for a pass.
package unseen

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/topology"
)

// The rules that are blind to what reading left out. Those of kinematics go by the verdict.
var (
	holdingRules    = []string{"no-supports", "floating-part", "unstable-supports", "release-mechanism"}
	conditionRules  = slices.Concat(holdingRules, []string{"negative-stiffness"})
	linkRules       = slices.Concat(conditionRules, []string{"duplicate-link", "link-gap", "connection-kind-mismatch"})
	connectionRules = slices.Concat(conditionRules, []string{"orphan-connection", "coincident-nodes", "unlinked-contact"})
	memberRules     = slices.Concat(holdingRules, []string{
		"unconnected-member", "duplicate-member", "overlapping-members", "short-member", "unlinked-contact", "near-miss",
		"crossing-members", "degenerate-surface", "axis-parallel",
	})
	jointRules = []string{"duplicate-joint", "joint-gap", "joint-type-mismatch"}
)

// Find adds the facts about the items with no position, and about what could not be read at all.
func Find(f *frame.Frame) {
	findUnplaced(f)
	unread := &f.Unread
	for _, lost := range []struct {
		count int
		noun  string
		rules []string
	}{
		{unread.Members, "member", memberRules}, {unread.Connections, "connection", connectionRules}, {unread.Links, "link", linkRules},
		{unread.Walls, "wall", []string{"missing-joint"}}, {unread.Joints, "joint", jointRules},
	} {
		if lost.count == 1 {
			f.AddBlindSpot("A "+lost.noun+" could not be read", lost.rules, nil)
		} else if lost.count > 1 {
			f.AddBlindSpot(fmt.Sprintf("%d %ss could not be read", lost.count, lost.noun), lost.rules, nil)
		}
	}
	if len(unread.Conditions) > 0 {
		f.AddBlindSpot("A support or release could not be read", conditionRules, unread.Conditions)
	}
}

// findUnplaced gathers the items with no position by what is to blame.
func findUnplaced(f *frame.Frame) {
	facts := map[topology.Damage]int{}
	add := func(id int64) {
		damage := f.Unread.Positions[id]
		damage.Cause = cmp.Or(damage.Cause, topology.BadGeometry)
		if _, known := facts[damage]; !known {
			values := topology.Attributes{"cause": damage.Cause}
			if damage.Line > 0 {
				values["instance"], values["line"] = damage.Instance, int64(damage.Line)
			}
			facts[damage], f.Facts = len(f.Facts), append(f.Facts, topology.Fact{Kind: "no-position", Values: values})
		}
		fact := &f.Facts[facts[damage]]
		fact.Items = append(fact.Items, id)
	}
	f.Unplaced = topology.Unplaced{}
	for v := range f.Vertices() {
		if f.HasPosition(v) {
			continue
		}
		add(f.Identity(v).ID)
		if v < f.FirstConnection {
			f.Unplaced.Members++
		} else {
			f.Unplaced.Connections++
		}
	}
	for i := range f.Elements {
		if _, isDamaged := f.Unread.Positions[f.Elements[i].ID]; isDamaged {
			add(f.Elements[i].ID)
		}
	}
}
