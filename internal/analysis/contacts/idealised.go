package contacts

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// CompareWithMembers adds a fact for each pair of load-bearing elements that touch, while the members that idealise
// them share an analysis model and no connected part, even as repaired.
func CompareWithMembers(m *topology.Model, touch float64) {
	membersOf := idealisations(m)
	for i := range m.Physical.Contacts {
		c := &m.Physical.Contacts[i]
		a, b := &m.Elements[c.From], &m.Elements[c.To]
		if c.Gap > touch || !a.Body.Bearing || !b.Body.Bearing {
			continue
		}
		if first, second := apart(membersOf[a.ID], membersOf[b.ID], c.Location); first != nil {
			m.Facts = append(m.Facts, topology.Fact{
				Kind: "contact-not-modeled", Items: []int64{first.ID, second.ID, a.ID, b.ID}, Location: &c.Location,
			})
		}
	}
}

// idealisations returns the members of each element, by its id.
func idealisations(m *topology.Model) map[int64][]*topology.Member {
	membersOf := map[int64][]*topology.Member{}
	for _, r := range m.Relations {
		if r.Type == topology.Idealises {
			i, found := slices.BinarySearchFunc(m.Members, r.From, func(member topology.Member, id int64) int { return cmp.Compare(member.ID, id) })
			if found {
				membersOf[r.To] = append(membersOf[r.To], &m.Members[i])
			}
		}
	}
	return membersOf
}

// apart returns the member of each list that is nearest to a place, if no part has members of both.
func apart(these, those []*topology.Member, at geom.Vec) (first, second *topology.Member) {
	if len(these) == 0 || len(those) == 0 {
		return nil, nil
	}
	parts := map[int32]bool{}
	for _, member := range these {
		parts[member.RepairedPart] = true
	}
	if slices.ContainsFunc(those, func(member *topology.Member) bool { return parts[member.RepairedPart] }) {
		return nil, nil
	}
	first = nearestTo(at, these)
	those = slices.DeleteFunc(slices.Clone(those), func(member *topology.Member) bool { return !areCompared(first, member) })
	if len(those) == 0 {
		return nil, nil
	}
	return first, nearestTo(at, those)
}

// areCompared is false for members of different analysis models.
func areCompared(a, b *topology.Member) bool {
	return len(a.Models) == 0 || len(b.Models) == 0 || slices.ContainsFunc(a.Models, func(model int32) bool { return slices.Contains(b.Models, model) })
}

func nearestTo(at geom.Vec, members []*topology.Member) *topology.Member {
	dist := func(member *topology.Member) float64 {
		if len(member.Shape.Points) == 0 {
			return math.Inf(1)
		}
		return geom.Polyline(member.Shape.Points).Dist(at)
	}
	return slices.MinFunc(members, func(a, b *topology.Member) int { return cmp.Compare(dist(a), dist(b)) })
}
