package mend

import (
	"cmp"
	"slices"
)

// keeperOf picks the connection that stays. A support always does, so that its record is never touched.
func (r *round) keeperOf(connections []int32) int32 {
	rank := func(c int32) int {
		if hasCondition(r.Connection(c)) {
			return 0
		}
		return 1
	}
	return slices.MinFunc(connections, func(a, b int32) int {
		return cmp.Or(rank(a)-rank(b), len(r.linksAt.Of(b))-len(r.linksAt.Of(a)), cmp.Compare(a, b))
	})
}

// merge makes one node of those at a site, as far as that is safe. It returns the one that further members are to be
// linked to with all that it stands for, first; or nothing, where it is the engineer's choice.
func (r *round) merge(s *site) (hub []int32) {
	linked, orphans := r.splitByLinks(s.nodes)
	if len(linked) > 1 && s.doubt == "" && !r.parts.mayJoin(r.partsOf(linked...)...) {
		s.doubt = acrossJoint
	}
	if len(linked) > 1 && (s.doubt != "" || !r.plan.allows(coincidentNodes)) {
		if s.doubt != "" {
			r.doubt(s.doubt, s.point, linked)
		}
		r.removeCopiesAmong(linked, orphans)
		if s.doubt == joinedAlready {
			return []int32{r.keeperOf(linked)}
		}
		return nil
	}

	hub, left := r.gather(linked, orphans)
	joinsParts := r.parts.join(r.partsOf(linked...)...)
	for _, node := range hub[1:] {
		kind, rule := MergeNodes, coincidentNodes
		switch {
		case !r.hasLinks(node):
			kind, rule = RemoveCopy, orphanConnection
		case len(linked) == 1:
			rule = orphanConnection // its support was on a node with no link
		}
		r.giveUp(node, hub[0], Edit{Kind: kind, Rule: rule, JoinsParts: joinsParts && kind == MergeNodes})
		joinsParts = joinsParts && kind != MergeNodes
	}
	if len(linked) > 1 {
		r.removeRepeatsAt(hub, coincidentNodes)
	}
	if len(left) > 0 && len(linked) == 0 {
		return nil
	}
	return hub
}

// gather returns the nodes that can become one, with the keeper first, and the orphans that cannot go with them.
func (r *round) gather(linked, orphans []int32) (together, left []int32) {
	all := slices.Concat(linked, orphans)
	if !r.plan.allows(orphanConnection) && len(linked) > 0 {
		all, orphans = linked, nil
	}
	keeper := r.keeperOf(all)
	hinders := func(node int32) bool { return node != keeper && r.whyNotInto(keeper, node) != "" }
	var reason string
	// A support with no link takes the place of linked nodes only if all here agree with it.
	if i := slices.IndexFunc(all, hinders); i >= 0 && len(linked) > 0 && !r.hasLinks(keeper) {
		reason, keeper = r.whyNotInto(keeper, all[i]), r.keeperOf(linked)
	}
	together = []int32{keeper}
	for _, node := range all {
		switch {
		case node == keeper:
		case !r.hasLinks(node) && !r.plan.allows(orphanConnection):
			left = append(left, node)
		case hinders(node):
			reason, left = cmp.Or(reason, r.whyNotInto(keeper, node)), append(left, node)
		default:
			together = append(together, node)
		}
	}
	if reason != "" && len(orphans) > 0 {
		r.doubt(reason, r.point(keeper), append([]int32{keeper}, left...))
	}
	return together, left
}

// removeCopiesAmong removes the orphans that add nothing to linked connections which stay apart.
func (r *round) removeCopiesAmong(linked, orphans []int32) {
	for _, orphan := range orphans {
		i := slices.IndexFunc(linked, func(keeper int32) bool { return r.whyNotInto(keeper, orphan) == "" })
		switch {
		case i < 0 || len(linked) > 1 && r.isLoaded(orphan):
			r.doubt(unclearCopy, *r.Center(orphan), append(slices.Clip(linked), orphan))
		case r.plan.allows(orphanConnection):
			r.giveUp(orphan, linked[i], Edit{Kind: RemoveCopy, Rule: orphanConnection})
		}
	}
}

// giveUp completes and records the edit by which a keeper takes over a connection.
func (r *round) giveUp(gone, keeper int32, edit Edit) {
	edit.Items, edit.Location = r.identities(keeper, gone), r.Center(keeper)
	r.record(edit)
	r.mergedInto[gone], r.plan.Successors[r.Identity(gone).ID] = keeper, r.Identity(keeper).ID
	r.busy[gone], r.busy[keeper] = true, true
}

// removeRepeatedLinks goes by the facts, since they name just the connections that have any.
func (r *round) removeRepeatedLinks() {
	done := map[int64]bool{}
	for i := range r.Facts {
		if fact := &r.Facts[i]; fact.Kind == duplicateLink && r.plan.allows(duplicateLink) && !done[fact.Items[1]] {
			done[fact.Items[1]] = true
			r.removeRepeatsAt([]int32{r.Vertex(r.ConnectionIndex(fact.Items[1]))}, duplicateLink)
		}
	}
}

// removeRepeatsAt removes each link to the connections that says the same as an earlier one.
func (r *round) removeRepeatsAt(connections []int32, rule string) {
	const most = 16 // different links of one member to compare with
	kept := map[int32][]int32{}
	for _, connection := range connections {
		for _, l := range r.linksAt.Of(connection) {
			link := &r.Links[l]
			if r.isRemoved(link.ID) || r.isDamaged[r.Members[link.Member].ID] {
				continue
			}
			earlier := kept[link.Member]
			if i := slices.IndexFunc(earlier, func(other int32) bool { return isSameLink(link, &r.Links[other]) }); i >= 0 {
				r.plan.Successors[link.ID] = r.Links[earlier[i]].ID
				r.record(Edit{Kind: RemoveLink, Rule: rule, Items: append(r.identities(link.Member, connection), link.Identity), Location: r.Center(connection)})
			} else if len(earlier) < most {
				kept[link.Member] = append(earlier, l)
			}
		}
	}
}
