package mend

import (
	"maps"
	"regexp"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// The reasons to leave connections as they are.
const (
	joinedByMember = "a member joins them"
	joinedAlready  = "a member or line connection joins them already"
	otherSupports  = "their supports differ"
	damagedSupport = "a support of theirs could not be read"
	twoSprings     = "each has a spring of its own"
	namedAsJoint   = "they are named as a movement joint"
	twinMembers    = "each has its own copy of a member, as at an expansion joint"
	seam           = "they are in a row of such pairs between parts that each stand alone, as at an expansion joint"
	otherWholes    = "they belong to different wholes or types"
	otherLoadAxes  = "their loads are in different axes"
	tooSpread      = "merging them would open a gap"
	unclearCopy    = "it is unclear which one a support or load belongs to"
	acrossJoint    = "joining here would bridge parts that are kept apart elsewhere"
)

// findDoubts looks, before anything is joined, for signs that linked nodes in one place are meant to be two.
func (r *round) findDoubts(sites []site) {
	seams, isTied := map[[2]int32][]*site{}, r.tiedNodes()
	for i := range sites {
		s := &sites[i]
		linked, _ := r.splitByLinks(s.nodes)
		if len(linked) < 2 {
			continue
		}
		s.doubt = r.whyNotMerge(linked)
		switch parts := lists.SortedSet(r.partsOf(linked...)); {
		case s.doubt == joinedByMember && isTied[r.Identity(linked[0]).ID] && !slices.ContainsFunc(r.bodiesAt(linked...), r.isSpring):
			s.doubt = joinedAlready
		case s.doubt != "":
		case slices.ContainsFunc(linked, r.isNamedAsJoint):
			r.markJoint(s, namedAsJoint, parts)
		case isTied[r.Identity(linked[0]).ID]:
			s.doubt = joinedAlready
		case r.hasTwins(linked):
			r.markJoint(s, twinMembers, parts)
		case len(parts) == 2 && r.isStructure(parts[0]) && r.isStructure(parts[1]):
			seams[[2]int32(parts)] = append(seams[[2]int32(parts)], s)
		}
	}
	maps.DeleteFunc(seams, func(_ [2]int32, row []*site) bool { return len(row) < 2 })
	if len(seams) == 0 {
		return
	}
	bridged := r.bridgedParts(sites, seams)
	for parts, row := range seams {
		if bridged.Find(parts[0]) != bridged.Find(parts[1]) {
			for _, s := range row {
				r.markJoint(s, seam, parts[:])
			}
		}
	}
}

// bridgedParts joins the parts between which, away from the seams, something hangs that does not stand by itself.
// Nothing does across a real joint.
func (r *round) bridgedParts(sites []site, seams map[[2]int32][]*site) lists.Sets {
	bridged, isOnSeam := lists.NewSets(len(r.Parts)+1), map[*site]bool{}
	for _, row := range seams {
		for _, s := range row {
			isOnSeam[s] = true
		}
	}
	for i := range sites {
		s := &sites[i]
		parts := slices.DeleteFunc(r.partsOf(slices.Concat(s.nodes, s.unlinked)...), func(number int32) bool { return number == 0 })
		if !isOnSeam[s] && slices.ContainsFunc(parts, func(number int32) bool { return !r.parts.stands[number] }) {
			for _, number := range parts {
				bridged.Join(parts[0], number)
			}
		}
	}
	return bridged
}

// isSpring is true of a member so short that it matters which of its ends another is linked to, and nothing shows which.
func (r *round) isSpring(member int32) bool {
	return r.Members[member].Kind != topology.Surface && r.Members[member].Shape.Length() < r.Near
}

// tiedNodes returns the ids of those whose members are joined in their place without a merge.
func (r *round) tiedNodes() map[int64]bool {
	isTied := map[int64]bool{}
	for i := range r.Facts {
		if fact := &r.Facts[i]; fact.Kind == coincidentNodes && fact.Values["cause"] == "joined" {
			for _, id := range fact.Items {
				isTied[id] = true
			}
		}
	}
	return isTied
}

func (r *round) markJoint(s *site, reason string, parts []int32) {
	s.doubt = reason
	for i := 1; i < len(parts); i++ {
		r.parts.keepApart(parts[i-1], parts[i])
	}
}

func (r *round) splitByLinks(connections []int32) (linked, orphans []int32) {
	for _, c := range connections {
		if r.hasLinks(c) {
			linked = append(linked, c)
		} else {
			orphans = append(orphans, c)
		}
	}
	return linked, orphans
}

// whyNotMerge returns what making one of several linked nodes would change or lose, or "".
func (r *round) whyNotMerge(linked []int32) string {
	keeper := r.keeperOf(linked)
	if r.areJoinedByMember(linked) {
		return joinedByMember
	}
	for _, node := range linked {
		if node == keeper {
			continue
		}
		if reason := r.whyNotInto(keeper, node); reason != "" {
			return reason
		}
	}
	return ""
}

// whyNotInto returns what giving up one connection for another would change or lose, or "".
func (r *round) whyNotInto(keeper, other int32) string {
	a, b := r.Connection(keeper), r.Connection(other)
	switch {
	case r.isDamaged[a.ID] || r.isDamaged[b.ID]:
		return damagedSupport
	case hasCondition(b) && !isSameSupport(a, b):
		return otherSupports
	case r.hasLinks(keeper) && r.hasLinks(other) && b.Condition.Has(topology.Spring):
		return twoSprings // side by side, they are twice as stiff as one
	case a.Kind == topology.Point && r.opensGap(keeper, other):
		return tooSpread
	case r.haveOtherWholes(keeper, other):
		return otherWholes
	case !isSameAxes(a.Axes, b.Axes) && r.isLoaded(other):
		return otherLoadAxes
	}
	return ""
}

// areJoinedByMember is true of a spring with no length, a ring, a slit in a surface, and a member that each node
// holds in another way. A member that is merely linked twice keeps nothing apart.
func (r *round) areJoinedByMember(nodes []int32) bool {
	seen := map[int32]*topology.Link{}
	for _, node := range nodes {
		for _, l := range r.linksAt.Of(node) {
			link := &r.Links[l]
			first, ok := seen[link.Member]
			if !ok {
				seen[link.Member] = link
			} else if first.Connection != link.Connection && (!isSameLink(first, link) || r.comesTwice(link.Member, r.point(node))) {
				return true
			}
		}
	}
	return false
}

// comesTwice reports whether a member has two ends or corners at a point, or may have.
func (r *round) comesTwice(member int32, p geom.Vec) bool {
	count := 0
	for _, q := range r.Members[member].Shape.Points {
		if q.Dist(p) < 2*r.Touch {
			count++
		}
	}
	return count > 1 || !r.IsPlaced(member)
}

// opensGap reports whether a link of one node would no longer touch its member at the other. Nodes in a chain can each
// touch the next.
func (r *round) opensGap(keeper, other int32) bool {
	to, from := r.point(keeper), r.point(other)
	return to.Dist(from) >= r.Touch || to != from && slices.ContainsFunc(r.linksAt.Of(other), func(link int32) bool {
		member := r.Links[link].Member
		return r.IsPlaced(member) && r.Figure(member).Touches(from, r.Touch) && !r.Figure(member).Touches(to, r.Touch)
	})
}

// onlyOne are the relations that an object may have just one of.
var onlyOne = []topology.RelationType{
	topology.PartOf, topology.NestedIn, topology.DeclaredIn, topology.TypedBy, topology.DefinedBy, topology.ContainedIn,
}

func (r *round) haveOtherWholes(a, b int32) bool {
	for _, x := range r.relationsOf(a) {
		for _, y := range r.relationsOf(b) {
			if x == y || x.Type == y.Type && x.To != y.To && slices.Contains(onlyOne, x.Type) {
				return true
			}
		}
	}
	return false
}

func (r *round) isLoaded(connection int32) bool {
	return slices.ContainsFunc(r.relationsOf(connection), func(x *topology.Relation) bool { return x.Type == topology.ActsOn })
}

var jointWords = regexp.MustCompile(`(?i)expansion|(movement|seismic|isolation|settlement)[ _-]?(joint|gap)|dilata|(dehn|dehnungs|bewegungs|setzungs)fuge`)

func (r *round) isNamedAsJoint(node int32) bool {
	c := r.Connection(node)
	return jointWords.MatchString(c.Name) || slices.ContainsFunc(c.Description, func(values topology.Attributes) bool {
		description, _ := values["description"].(string)
		objectType, _ := values["objectType"].(string)
		return jointWords.MatchString(description) || jointWords.MatchString(objectType)
	})
}

// hasTwins reports whether two of the nodes each have one of two members that coincide. Both must reach a support and
// have more to them than that member, which a stray copy does not.
func (r *round) hasTwins(nodes []int32) bool {
	const most = 64 // members to compare, so that a heap does not cost its square
	type held struct{ node, member int32 }
	var seen []held
	for _, node := range nodes {
		if r.Reach(node).Part == 0 || !r.IsSupported(node) || r.PartOf(node).Bodies < 2 {
			continue
		}
		for _, link := range r.linksAt.Of(node) {
			member := r.Links[link].Member
			if len(seen) == most || !r.IsPlaced(member) {
				continue
			}
			if slices.ContainsFunc(seen, func(other held) bool {
				return other.node != node && other.member != member && r.Members[other.member].Kind == r.Members[member].Kind &&
					r.Figure(member).Matches(r.Figure(other.member), r.Touch)
			}) {
				return true
			}
			seen = append(seen, held{node, member})
		}
	}
	return false
}

// isStructure tells a part that could be a building from a column or wall that merely stands on its foot.
func (r *round) isStructure(number int32) bool {
	if !r.parts.stands[number] {
		return false
	}
	part := &r.Parts[number-1]
	return part.Bodies > 2 && (len(part.Supports) > 1 || r.Connection(part.Supports[0]).Kind != topology.Point)
}
