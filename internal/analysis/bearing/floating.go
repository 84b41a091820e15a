package bearing

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	// plinth, in metres, is how far above the terrain a wall or slab may start, where its footing is in another file.
	plinth = 0.5
	// deepestBasement, in metres, is how far above a model's bottom the height zero can be the terrain.
	deepestBasement = 15
)

// group is bodies that touch each other.
type group struct {
	elements, bearing []int32
	box               geom.Box
	founded, floats   bool
}

// ground is where a model stands, which few files say.
type ground struct {
	lowest  float64 // the bottom of the model, strays aside
	terrain float64 // no lower than that
	main    *group  // the one with most load-bearing elements
}

func (b *building) findGroups() {
	for _, first := range b.bodies {
		if b.groupOf[first] != nil {
			continue
		}
		g := &group{elements: []int32{first}, box: b.box(first)}
		b.groups, b.groupOf[first] = append(b.groups, g), g
		for i := 0; i < len(g.elements); i++ {
			element := g.elements[i]
			g.box, g.founded = g.box.Union(b.box(element)), g.founded || b.body(element).Role == topology.Foundation
			if b.body(element).Bearing {
				g.bearing = append(g.bearing, element)
			}
			for _, c := range b.contacts[element] {
				if other := across(c, element); b.groupOf[other] == nil {
					b.groupOf[other], g.elements = g, append(g.elements, other)
				}
			}
		}
		slices.Sort(g.bearing)
	}
}

func (b *building) findGround() {
	main := slices.MaxFunc(b.groups, func(g, h *group) int { return cmp.Compare(len(g.bearing), len(h.bearing)) })
	lowest := main.box.Min.Z
	for _, g := range b.groups {
		if isStray := 10*len(g.bearing) < len(main.bearing); !isStray {
			lowest = min(lowest, g.box.Min.Z)
		}
	}
	b.ground = ground{lowest, lowest, main}
	if -deepestBasement < lowest && lowest < 0 {
		b.ground.terrain = 0
	}
}

func (b *building) judgeGroups() {
	var floating []*group
	for _, g := range b.groups {
		if g.floats = !b.stands(g); !g.floats {
			b.plant(g)
		} else if len(g.bearing) > 0 && !slices.ContainsFunc(g.elements, func(e int32) bool { return b.mayMeetUnknown(b.box(e)) }) {
			floating = append(floating, g)
		}
	}
	if b.reportScattered(floating) {
		return
	}
	for _, g := range floating {
		solids := make([]*mesh.Group, len(g.elements))
		for i, element := range g.elements {
			solids[i] = b.body(element).Solid
		}
		missed := b.nearest(solids, func(other int32) bool { return !b.groupOf[other].floats })
		b.addFact("floating-element", g.bearing, missed, topology.Attributes{})
	}
}

// reportScattered adds one fact for all the groups, where so much floats that what holds it must be in another file.
func (b *building) reportScattered(floating []*group) bool {
	manyGroups := 20
	if !slices.ContainsFunc(b.bodies, func(element int32) bool { return b.body(element).Role.IsUpright() }) {
		manyGroups = 2
	}
	var loose []int32
	for _, g := range floating {
		loose = append(loose, g.bearing...)
	}
	all := 0
	for _, g := range b.groups {
		all += len(g.bearing)
	}
	if len(floating) < manyGroups || 3*len(loose) < all {
		return false
	}
	b.addFact("floating-element", loose, nil, topology.Attributes{"groups": int64(len(floating))})
	return true
}

// stands reports whether a group reaches a foundation or the ground.
func (b *building) stands(g *group) bool {
	bottom := g.box.Min.Z
	if g.founded || bottom <= b.ground.lowest+b.near {
		return true
	}
	var hasFoot, hasFloor bool
	for _, element := range g.elements {
		if role := b.body(element).Role; b.bottom(element) <= bottom+b.near {
			hasFoot, hasFloor = hasFoot || role.IsUpright(), hasFloor || role == topology.Slab
		}
	}
	if !hasFoot && !hasFloor || b.isOverAnother(g) {
		return false
	}
	plan := below(g.box)
	isApart := hasFoot && len(g.bearing) > 1 && !plan.Meets(&b.ground.main.box) // a building of its own, on higher ground
	return bottom <= b.ground.terrain+plinth || isApart
}

// below returns the space under a box, and the box.
func below(box geom.Box) geom.Box {
	box.Min.Z = math.Inf(-1)
	return box
}

func (b *building) isOverAnother(g *group) (over bool) {
	for _, element := range g.elements {
		if box := b.box(element); !over && box.Min.Z <= g.box.Min.Z+b.near {
			b.search(below(box), func(other int32) { over = over || b.body(other).Bearing && b.bottom(other) < g.box.Min.Z-b.near })
		}
	}
	return over
}

// plant marks where a group that stands meets the ground.
func (b *building) plant(g *group) {
	for _, element := range g.elements {
		b.onGround[element] = b.body(element).Role == topology.Foundation || b.bottom(element) <= max(g.box.Min.Z, b.ground.lowest)+b.near
	}
}
