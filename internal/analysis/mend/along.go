package mend

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/frame/layout"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// contact is a member that a curve or surface connection lies on, and a point that they share.
type contact struct {
	member int32
	point  geom.Vec
}

// joinAlong links the curve and surface connections of a scope to the members that they lie on.
func (r *round) joinAlong(scope frame.Scope, members []int32) {
	spread := slices.DeleteFunc(slices.Clone(scope.Connections), func(v int32) bool {
		return r.Connection(v).Kind == topology.Point || !r.IsPlaced(v) || r.busy[v]
	})
	if len(spread) == 0 {
		return
	}
	index := geom.NewIndex(len(spread), func(i int) geom.Box { return geom.BoxOf(r.Connection(spread[i]).Shape.Points...) })
	contacts, visitor := make([][]contact, len(spread)), lists.Nones(len(spread))
	for _, member := range members {
		if r.isOverBudget() {
			return
		}
		r.Figure(member).SearchInside(index, r.Touch, func(i int) {
			if _, isLinked := slices.BinarySearch(r.LinkedTo(member), spread[i]); isLinked || visitor[i] == member {
				return
			}
			visitor[i] = member
			if p, ok := layout.LiesOn(r.Frame, spread[i], member); ok {
				contacts[i] = append(contacts[i], contact{member, p})
				r.contacts++
			}
		})
	}
	isSettled := r.settleCopies(spread, index)
	for i, connection := range spread {
		if !isSettled[i] {
			r.linkAlong(connection, contacts[i])
		}
	}
}

// settleCopies removes each connection with no link that only repeats another, and leaves those whose support
// contradicts the other's. It tells which it has dealt with.
func (r *round) settleCopies(spread []int32, index *geom.Index) (isSettled []bool) {
	isSettled = make([]bool, len(spread))
	if !slices.ContainsFunc(spread, func(c int32) bool { return !r.hasLinks(c) }) {
		return isSettled
	}
	first := index.Clusters(r.Touch, func(i, j int) bool {
		return r.Connection(spread[i]).Kind == r.Connection(spread[j]).Kind && r.Figure(spread[i]).Matches(r.Figure(spread[j]), r.Touch)
	})
	copies := lists.GroupBy(len(spread), len(spread), func(i int32) (int32, int32) { return first[i], spread[i] })
	for set := range copies.Len() {
		if len(copies.Of(set)) < 2 {
			continue
		}
		linked, orphans := r.splitByLinks(copies.Of(set))
		keeper := r.keeperOf(copies.Of(set))
		if len(linked) > 0 {
			keeper = r.keeperOf(linked)
		}
		for _, orphan := range orphans {
			i, _ := slices.BinarySearch(spread, orphan)
			switch reason := r.whyNotInto(keeper, orphan); {
			case orphan == keeper:
			case reason == "" && r.plan.allows(orphanConnection):
				isSettled[i] = true
				r.giveUp(orphan, keeper, Edit{Kind: RemoveCopy, Rule: orphanConnection})
			case reason == otherSupports && hasCondition(r.Connection(keeper)):
				isSettled[i] = true
				r.doubt(reason, *r.Center(orphan), []int32{keeper, orphan})
			}
		}
	}
	return isSettled
}

func (r *round) linkAlong(connection int32, contacts []contact) {
	rule := unlinkedContact
	if !r.hasLinks(connection) {
		rule = orphanConnection
	}
	if len(contacts) == 0 || !r.plan.allows(rule) {
		return
	}
	bodies, isHeld := r.bodiesAt(connection), map[int32]bool{}
	for _, body := range bodies {
		isHeld[body] = true
	}
	holdsOne := func(other int32) bool {
		return slices.ContainsFunc(r.LinkedTo(other), func(body int32) bool { return isHeld[body] })
	}
	for _, c := range contacts {
		body := r.Body[c.member]
		like, ok := r.releaseAt(c.member, c.point, r.Connection(connection).Kind)
		if !ok || isHeld[body] || slices.ContainsFunc(r.spreadThrough(body, c.point), holdsOne) {
			continue
		}
		if r.linkIfFree(join{c.member, like}, connection, bodies, Edit{Kind: AddLink, Rule: rule, Location: &c.point}) {
			isHeld[body], bodies = true, append(bodies, body)
		}
	}
}
