// Package bearing follows the contacts between bodies down to the ground, and finds the elements that nothing holds.
// It is about contact, and says nothing of forces.
//
// Any body can hold another, since exporters write columns as proxies and mark walls carelessly. Only load-bearing
// elements are blamed.
package bearing

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/topology"
)

// The steps that the searches for what is nearest may take in all.
const (
	baseSteps    = 50_000_000
	stepsPerBody = 20_000
)

// building is a model's bodies as a graph. A body is known by the index of its element.
type building struct {
	*topology.Model
	near     float64
	bodies   []int32 // those with a solid
	index    *geom.Index
	unknown  *geom.Index // of where the bodies with no solid are likely to lie
	unplaced bool        // some unread body may lie anywhere
	contacts [][]*topology.Contact
	groups   []*group
	groupOf  []*group
	onGround []bool
	ground   ground
	budget   int
}

// Judge fills each body's chain, and adds the facts of floating and unsupported elements. The contacts must be found.
func Judge(m *topology.Model, tolerances topology.Tolerances) {
	b := newBuilding(m, tolerances.Near)
	if m.Physical.Unchecked != "" || len(b.bodies) == 0 {
		return
	}
	b.addCutBacks()
	b.findGroups()
	b.findGround()
	b.judgeGroups()
	b.judgeFeet()
	b.judgeBeams()
	b.findChains()
	b.findDependents()
	if b.budget < 0 {
		m.Physical.Unchecked = "So many elements are loose that looking for what lies near each would take time out of all " +
			"proportion to the file. Mend those that are reported, and load it again."
	}
}

func newBuilding(m *topology.Model, near float64) *building {
	count := len(m.Elements)
	b := &building{
		Model: m, near: near, contacts: make([][]*topology.Contact, count), groupOf: make([]*group, count), onGround: make([]bool, count),
	}
	var around []geom.Box
	for i := range m.Elements {
		body := m.Elements[i].Body
		if body == nil {
			continue
		}
		switch body.Chain = nil; {
		case body.Solid != nil:
			b.bodies = append(b.bodies, int32(i))
		case body.Around != nil:
			around = append(around, *body.Around)
		case body.Unread:
			b.unplaced = true
		}
	}
	b.budget = baseSteps + stepsPerBody*len(b.bodies)
	b.index = geom.NewIndex(len(b.bodies), func(i int) geom.Box { return b.box(b.bodies[i]) })
	b.unknown = geom.NewIndex(len(around), func(i int) geom.Box { return around[i] })
	for i := range m.Physical.Contacts {
		b.add(&m.Physical.Contacts[i])
	}
	return b
}

func (b *building) add(c *topology.Contact) {
	b.contacts[c.From], b.contacts[c.To] = append(b.contacts[c.From], c), append(b.contacts[c.To], c)
}

func (b *building) body(element int32) *topology.Body { return b.Elements[element].Body }

func (b *building) box(element int32) geom.Box { return b.body(element).Solid.Box }

func (b *building) bottom(element int32) float64 { return b.box(element).Min.Z }

func across(c *topology.Contact, from int32) int32 { return c.From + c.To - from }

// search visits the bodies whose boxes meet a box.
func (b *building) search(box geom.Box, visit func(element int32)) {
	if b.budget >= 0 {
		b.index.Search(box, func(i int) {
			b.budget--
			visit(b.bodies[i])
		})
	}
}

// mayMeetUnknown reports whether a body that could not be read may touch what is in a box.
func (b *building) mayMeetUnknown(box geom.Box) (meets bool) {
	b.unknown.Search(box.Grow(b.near), func(int) { meets = true })
	return meets
}

// neighbor is the nearest body to some others.
type neighbor struct {
	element int32
	gap     mesh.Gap
}

// nearest returns the closest body that is wanted, looking ever further out. It is nil if there is none.
func (b *building) nearest(from []*mesh.Group, wanted func(element int32) bool) (found *neighbor) {
	const farthest = 1e4 // metres
	for reach := 4 * b.near; found == nil && reach < 4*farthest; reach *= 4 {
		limit := reach
		for _, solid := range from {
			b.search(solid.Box.Grow(limit), func(other int32) {
				if !wanted(other) {
					return
				}
				if gap, ok := solid.Gap(b.body(other).Solid, limit, &b.budget); ok && (found == nil || gap.Length < limit-mesh.Precision) {
					found, limit = &neighbor{other, gap}, gap.Length
				}
			})
		}
	}
	return found
}

// addFact adds one about elements, with the gap to what they miss.
func (b *building) addFact(kind string, elements []int32, missed *neighbor, values topology.Attributes) {
	f := topology.Fact{Kind: kind, Location: new(b.box(elements[0]).Center()), Values: values}
	for _, element := range elements {
		f.Items = append(f.Items, b.Elements[element].ID)
	}
	if missed != nil {
		f.Location, values["nearestPoint"] = &missed.gap.A, missed.gap.B
		values["nearest"], values["gap"] = b.Elements[missed.element].ID, math.Round(missed.gap.Length*1e6)/1e6
	}
	if b.unplaced {
		values["doubtful"] = true
	}
	b.Facts = append(b.Facts, f)
}
