package bearing

import (
	"slices"
	"sort"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	// footHeight, in metres, is how much of a column or wall is its foot.
	footHeight = 0.3
	// largestFitting, in metres across, is the size up to which a beam or member is taken for a plate or a bolt.
	largestFitting = 1.0
	// shortBy, in metres, is how far from a beam something may be and still be meant to hold it.
	shortBy = 2.0
	// sameFloor, in metres, is how much the heights of feet may differ on one floor.
	sameFloor = 0.5
)

// foot is that of a column or wall which nothing holds.
type foot struct {
	element int32
	solid   *mesh.Group
	own     map[int32]bool // the element and the fittings at its foot
	level   float64        // of the lowest of those
}

func (b *building) isSuspect(element int32) bool {
	return b.body(element).Bearing && !b.groupOf[element].floats && !b.onGround[element]
}

func (b *building) judgeFeet() {
	var open []foot // with nothing anywhere below
	for _, element := range b.bodies {
		if !b.body(element).Role.IsUpright() || !b.isSuspect(element) {
			continue
		}
		f, free := b.footOf(element)
		switch {
		case !free:
		case f.level <= b.ground.lowest+b.near:
			b.onGround[element] = true
		case b.hasAnythingBelow(f):
			b.reportFoot(f)
		default:
			open = append(open, f)
		}
	}
	levels := make([]float64, len(open))
	for i, f := range open {
		levels[i] = f.level
	}
	slices.Sort(levels)
	floors := b.footingsByLevel()
	for _, f := range open {
		role, terrain := b.body(f.element).Role, b.ground.terrain+b.near
		if role == topology.Wall {
			terrain += plinth
		}
		// Several feet in the open at one height stand on something that the file leaves out.
		isTerrace := countWithin(levels, f.level, b.near) >= 3
		lacksFooting := countWithin(floors[role].founded, f.level, sameFloor) >= 2*countWithin(floors[role].others, f.level, sameFloor)
		if b.onGround[f.element] = (f.level <= terrain || isTerrace) && !lacksFooting; !b.onGround[f.element] {
			b.reportFoot(f)
		}
	}
}

// footings are the sorted heights of the feet that have a foundation, and of the rest.
type footings struct{ founded, others []float64 }

func (b *building) footingsByLevel() map[topology.Role]footings {
	floors := map[topology.Role]footings{}
	for _, element := range b.bodies {
		body := b.body(element)
		if !body.Role.IsUpright() || !body.Bearing {
			continue
		}
		own := floors[body.Role]
		if slices.ContainsFunc(b.contacts[element], func(c *topology.Contact) bool {
			other := b.body(across(c, element))
			return other.Role == topology.Foundation && extent(other.Solid.Box) < 10*b.near+2*extent(body.Solid.Box)
		}) {
			own.founded = append(own.founded, b.bottom(element))
		} else {
			own.others = append(own.others, b.bottom(element))
		}
		floors[body.Role] = own
	}
	for _, own := range floors {
		slices.Sort(own.founded)
		slices.Sort(own.others)
	}
	return floors
}

func extent(box geom.Box) float64 { return box.Min.Dist(box.Max) }

func countWithin(sorted []float64, level, reach float64) int {
	return sort.SearchFloat64s(sorted, level+reach) - sort.SearchFloat64s(sorted, level-reach)
}

// footOf returns an upright's foot, if nothing is under or around it.
func (b *building) footOf(element int32) (f foot, free bool) {
	for _, c := range b.contacts[element] {
		if c.Rests && c.From == element && !b.isFitting(c.To) {
			return f, false
		}
	}
	box := b.box(element)
	f = foot{element: element, solid: b.body(element).Solid.Below(box.Min.Z + min(footHeight, (box.Max.Z-box.Min.Z)/4)), level: box.Min.Z}
	if f.solid == nil || b.mayMeetUnknown(f.solid.Box) {
		return f, false
	}
	var held bool
	f.own, held = b.throughFittings(element, func(c *topology.Contact) bool {
		_, touches := f.solid.Gap(b.body(across(c, element)).Solid, b.near, &b.budget)
		return touches
	})
	for fitting := range f.own {
		f.level = min(f.level, b.bottom(fitting))
	}
	return f, !held && b.budget >= 0
}

// throughFittings follows an element's chosen contacts, and on through plates and bolts. It reports whether they lead
// to anything else, and otherwise returns all that they reach.
func (b *building) throughFittings(element int32, chosen func(*topology.Contact) bool) (own map[int32]bool, held bool) {
	own = map[int32]bool{element: true}
	for queue := []int32{element}; len(queue) > 0; queue = queue[1:] {
		for _, c := range b.contacts[queue[0]] {
			other := across(c, queue[0])
			if b.budget--; own[other] || queue[0] == element && !chosen(c) {
				continue
			}
			if !b.isFitting(other) || b.onGround[other] || b.mayMeetUnknown(b.box(other)) || b.budget < 0 {
				return nil, true
			}
			own[other], queue = true, append(queue, other)
		}
	}
	return own, false
}

// isFitting goes by size too, since Tekla writes plates as beams.
func (b *building) isFitting(element int32) bool {
	role := b.body(element).Role
	small := extent(b.box(element)) <= largestFitting
	return small && (role == topology.Beam || role == topology.Brace) || role == topology.Fitting && extent(b.box(element)) <= 2*largestFitting
}

// hasAnythingBelow stretches the foot downwards, to see what it meets.
func (b *building) hasAnythingBelow(f foot) (found bool) {
	top := f.solid.Box.Max.Z
	factor := (top - b.ground.lowest) / max(top-f.solid.Box.Min.Z, mesh.Precision)
	down := geom.Identity()
	down.Axes.Z.Z, down.Origin.Z = factor, top*(1-factor)
	shadow := f.solid.Moved(down)
	b.search(shadow.Box, func(other int32) {
		if !found && !f.own[other] && b.body(other).Role != topology.Proxy {
			_, found = shadow.Gap(b.body(other).Solid, 0, &b.budget)
		}
	})
	return found
}

func (b *building) reportFoot(f foot) {
	missed := b.nearest([]*mesh.Group{f.solid}, func(other int32) bool { return !f.own[other] && b.bottom(other) < f.solid.Box.Max.Z })
	b.addFact("unsupported-element", []int32{f.element}, missed, topology.Attributes{"cause": "foot"})
	if missed == nil {
		b.Facts[len(b.Facts)-1].Location = new(f.solid.Box.Center())
	}
}

// judgeBeams finds the beams that touch only slabs and walls which lie on them. Anything else above may be a hanger.
func (b *building) judgeBeams() {
	for _, element := range b.bodies {
		if b.body(element).Role != topology.Beam || !b.isSuspect(element) || b.isFitting(element) || b.mayMeetUnknown(b.box(element)) {
			continue
		}
		var loads []int32
		own, held := b.throughFittings(element, func(c *topology.Contact) bool {
			role := b.body(c.From).Role
			isLoad := c.Rests && c.To == element && (role == topology.Slab || role == topology.Wall) && !b.onGround[c.From]
			if isLoad {
				loads = append(loads, c.From)
			}
			return !isLoad
		})
		if held {
			continue
		}
		for _, load := range loads {
			own[load] = true
		}
		solid := b.body(element).Solid
		missed := b.nearest([]*mesh.Group{solid}, func(other int32) bool {
			return !own[other] && b.bottom(other) < solid.Box.Max.Z
		})
		// With nothing below or close by, it is a ground beam.
		if missed != nil && missed.gap.Length <= shortBy || b.hasAnythingBelow(foot{solid: solid, own: own}) {
			b.addFact("unsupported-element", []int32{element}, missed, topology.Attributes{"cause": "beam"})
		} else {
			b.onGround[element] = true
		}
	}
}
