// Package contacts finds which elements' bodies are near each other, which rests on which, and which are there twice.
package contacts

import (
	"slices"
	"sync/atomic"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/topology"
)

// Bodies in one heap have contacts without bound, so the search is given up past these. A step is about one
// comparison of two boxes, and real frames take a few hundred for each body.
const (
	baseSteps       = 50_000_000
	stepsPerBody    = 20_000
	baseContacts    = 100_000
	contactsPerBody = 100
)

// body is an element that has a solid.
type body struct {
	*topology.Body
	element int32
	length  geom.Segment
}

// Find fills the model's contacts, on all cores, and adds the facts of duplicates.
func Find(m *topology.Model, tolerances topology.Tolerances) {
	*m.Physical = topology.Physical{}
	var bodies []body
	for i := range m.Elements {
		if b := m.Elements[i].Body; b != nil && b.Solid != nil {
			bodies = append(bodies, body{b, int32(i), b.Solid.Length()})
		}
	}
	s := search{bodies: bodies, near: tolerances.Near}
	s.index = geom.NewIndex(len(bodies), func(i int) geom.Box { return bodies[i].Solid.Box })
	s.steps.Store(int64(baseSteps + stepsPerBody*len(bodies)))
	s.room.Store(int64(baseContacts + contactsPerBody*len(bodies)))

	found := make([][]topology.Contact, len(bodies))
	var next atomic.Int64
	lists.EachShare(lists.Shares(len(bodies), 1), func(int) {
		for i := int(next.Add(1) - 1); i < len(bodies) && !s.exhausted(); i = int(next.Add(1) - 1) {
			found[i] = s.contactsOf(i)
		}
	})
	if s.exhausted() {
		m.Physical.Unchecked = "The bodies overlap so much that finding their contacts would take time out of all proportion to " +
			"the file. Look for many copies in one place, or export it in parts."
		return
	}
	m.Physical.Contacts = slices.Concat(found...)
	findDuplicates(m, tolerances.Touch)
}

type search struct {
	bodies []body
	index  *geom.Index
	near   float64
	// What is left. Whether either runs out does not depend on the order of the work.
	steps, room atomic.Int64
}

func (s *search) exhausted() bool { return s.steps.Load() < 0 || s.room.Load() < 0 }

// contactsOf returns the contacts of a body with those after it.
func (s *search) contactsOf(i int) (found []topology.Contact) {
	a := &s.bodies[i]
	var others []int
	s.index.Search(a.Solid.Box.Grow(s.near+mesh.Precision), func(j int) {
		if j > i {
			others = append(others, j)
		}
	})
	slices.Sort(others)
	granted := int(s.steps.Load())
	budget := granted
	for _, j := range others {
		b := &s.bodies[j]
		if gap, ok := a.Solid.Gap(b.Solid, s.near, &budget); ok {
			found = append(found, orient(side{a, gap.A}, side{b, gap.B}, gap))
		}
	}
	s.steps.Add(int64(budget - granted))
	s.room.Add(int64(-len(found)))
	return found
}
