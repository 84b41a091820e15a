package likeness

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

const (
	keptOneIn = 5  // GlobalIds are not shared by chance, so few need be
	several   = 10 // items are enough to judge by
)

// set leaves out the zero value, which stands for what the file does not give.
type set[T comparable] map[T]struct{}

func (s set[T]) add(value T) {
	var unset T
	if value != unset {
		s[value] = struct{}{}
	}
}

func (s set[T]) shared(other set[T]) (n int) {
	for value := range s {
		if _, ok := other[value]; ok {
			n++
		}
	}
	return n
}

// mostlyShared asks more of a small set, since any two frames may have a column in the same place.
func (s set[T]) mostlyShared(other set[T]) bool {
	n := s.shared(other)
	return n > 0 && 2*n >= max(len(s), len(other)) || n >= several && 2*n >= min(len(s), len(other))
}

// portrait is what a building is known by. Its nodes are left out: buildings on one grid share them.
type portrait struct {
	projects          set[string] // GlobalIds
	members, elements marks
}

// marks know the items of one kind in several ways, each of which outlasts some change of the others.
type marks struct {
	count     int
	globalIDs set[string]
	places    set[place]
	names     set[sizedName]
	bareNames set[string] // of the first few, for a sketch in which one moved node changes most lengths
}

type place struct{ x, y, z, length int64 }

type sizedName struct {
	name   string
	length int64
}

func newPortrait() *portrait {
	empty := func() marks {
		return marks{globalIDs: set[string]{}, places: set[place]{}, names: set[sizedName]{}, bareNames: set[string]{}}
	}
	return &portrait{set[string]{}, empty(), empty()}
}

func (p *portrait) add(isMember bool, globalID, name string, points []geom.Vec) {
	m := &p.elements
	if isMember {
		m = &p.members
	}
	m.count++
	m.globalIDs.add(globalID)
	shape := topology.Shape{Points: points}
	length := millimetres(shape.Length())
	if name != "" {
		m.names.add(sizedName{name, length})
	}
	if m.count < several {
		m.bareNames.add(name)
	}
	if len(points) > 0 {
		middle := shape.Center(topology.Surface)
		m.places.add(place{millimetres(middle.X), millimetres(middle.Y), millimetres(middle.Z), length})
	}
}

// millimetres rounds away from the halves, on which designers' numbers fall and a change of unit would tip them.
func millimetres(metres float64) int64 { return int64(math.Floor(metres*1000 + 0.37)) }

func (m marks) resemble(other marks) bool {
	fewer, more := min(m.count, other.count), max(m.count, other.count)
	kept := m.globalIDs.shared(other.globalIDs)
	switch {
	case fewer == 0:
		return false
	case kept*keptOneIn >= fewer, m.places.mostlyShared(other.places):
		return true
	case more < several && m.bareNames.mostlyShared(other.bareNames):
		return true
	case m.tellsApart(len(m.names)) && other.tellsApart(len(other.names)):
		return m.names.mostlyShared(other.names)
	}
	// Where the items have no axes, and are all called Beam or nothing, only their number is left.
	sameWords := len(m.names)+len(other.names) == 0 || m.names.mostlyShared(other.names)
	return !m.tellsApart(len(m.places)) && !other.tellsApart(len(other.places)) && sameWords && 10*fewer >= 9*more
}

// tellsApart reports whether so many different marks are enough to know the items by.
func (m marks) tellsApart(different int) bool { return 4*different >= m.count }

// resembles trusts the project's GlobalId only where the items cannot speak, because projects that start from one
// template share it.
func (p *portrait) resembles(other *portrait) bool {
	bothEmpty := p.members.count+p.elements.count+other.members.count+other.elements.count == 0
	if bothEmpty || p.members.resemble(other.members) || p.elements.resemble(other.elements) {
		return true
	}
	itemsDiffer := min(p.members.count, other.members.count) >= several || min(p.elements.count, other.elements.count) >= several
	return !itemsDiffer && p.projects.shared(other.projects) > 0
}
