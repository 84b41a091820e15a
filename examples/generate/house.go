package main

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// The grid lines are 1 to 4 along x and A to C along y.
const (
	frames       = 4
	rows         = "ABC"
	bay          = 4.0
	storeyHeight = 3.2
	roofRise     = 2.6
)

// part is a kind of bar: its physical class and its section.
type part struct {
	class   string
	section ifctest.Section
}

var (
	column = part{"IfcColumn", ifctest.Section{Profile: "HEB 200", Material: "Steel S355", Width: 0.2, Depth: 0.2, Web: 0.009, Flange: 0.015}}
	beam   = part{"IfcBeam", ifctest.Section{Profile: "IPE 270", Material: "Steel S355", Width: 0.135, Depth: 0.27, Web: 0.0066, Flange: 0.0102}}
	rafter = part{"IfcBeam", ifctest.Section{Profile: "140x240", Material: "Glulam GL24h", Width: 0.14, Depth: 0.24}}
	purlin = part{"IfcBeam", ifctest.Section{Profile: "100x200", Material: "Glulam GL24h", Width: 0.1, Depth: 0.2}}
	strut  = part{"IfcMember", ifctest.Section{Profile: "120x120", Material: "Glulam GL24h", Width: 0.12, Depth: 0.12}}
	pad    = ifctest.Section{Profile: "Pad 1000x1000", Material: concrete, Width: 1, Depth: 1}
)

const concrete = "Concrete C30/37"

// house is a two-storey steel frame with a balcony, a timber truss roof, and masonry on the ground floor.
type house struct {
	*ifctest.File
	faulty  bool
	storeys [3]*ifctest.Instance
	nodes   map[string]*ifctest.Node
	members map[string]*ifctest.Member
}

func build(faulty bool) []byte {
	h := &house{File: ifctest.New(), faulty: faulty, nodes: map[string]*ifctest.Node{}, members: map[string]*ifctest.Member{}}
	h.Project.Set(3, "Example house")
	h.Building().Set(3, "House")
	for level, name := range []string{"Ground floor", "First floor", "Roof"} {
		h.storeys[level] = h.Storey(name, float64(level)*storeyHeight)
	}
	h.Root("IfcRelServicesBuildings", "", h.Model("House frame", "LOADING_3D"), ifctest.List{h.Building()})
	h.foundations()
	h.storey(1)
	h.storey(2)
	h.floor()
	h.balcony()
	h.roof()
	h.walls()
	if faulty {
		h.plantFrameFaults()
	}
	return h.Bytes()
}

// grid names a crossing of grid lines, such as B2.
func grid(frame, row int) string { return fmt.Sprintf("%c%d", rows[row], frame+1) }

// at returns the node at a crossing of grid lines. Level 0 has the supports.
func (h *house) at(frame, row, level int) *ifctest.Node {
	name := fmt.Sprintf("Node %s/%d", grid(frame, row), level)
	if level == 0 {
		name = "Support " + grid(frame, row)
	}
	return h.node(name, level, ifctest.P(float64(frame)*bay, float64(row)*bay, float64(level)*storeyHeight))
}

// node returns the node of this name, making it on first use.
func (h *house) node(name string, level int, p geom.Vec) *ifctest.Node {
	if h.nodes[name] == nil {
		h.nodes[name] = h.Node(name, p.X, p.Y, p.Z)
		h.Reference(h.storeys[level], h.nodes[name])
	}
	return h.nodes[name]
}

// bar adds a member between two nodes, and the physical element that it stands for.
func (h *house) bar(name string, kind part, level int, from, to *ifctest.Node) *ifctest.Member {
	member := h.Bar(name, from, to)
	h.Section(kind.section, member)
	h.embody(member, level, h.Prism(kind.class, name+" element", kind.section, from.At, to.At))
	return member
}

func (h *house) embody(member *ifctest.Member, level int, element *ifctest.Instance) {
	h.members[member.Name()] = member
	h.Idealise(member, element)
	h.Contain(h.storeys[level], element)
	h.Reference(h.storeys[level], member)
}

func hinge(member *ifctest.Member) {
	for _, link := range member.Links {
		link.Release(ifctest.Hinge)
	}
}

func (h *house) foundations() {
	for frame := range frames {
		for row := range rows {
			support := h.at(frame, row, 0)
			support.Set(8, h.Condition("IfcBoundaryNodeCondition", ifctest.Fixed))
			footing := h.Prism("IfcFooting", "Footing "+grid(frame, row), pad, support.At.Sub(ifctest.P(0, 0, 0.5)), support.At)
			h.Contain(h.storeys[0], footing)
		}
	}
}

// storey adds the columns below a level and the beams at it. The frames across the house are rigid.
func (h *house) storey(level int) {
	for frame := range frames {
		for row := range rows {
			here, place := h.at(frame, row, level), fmt.Sprintf("%s/%d", grid(frame, row), level)
			h.bar("Column "+place, column, level-1, h.at(frame, row, level-1), here)
			if row > 0 {
				h.bar("Beam "+grid(frame, row-1)+"-"+place, beam, level, h.at(frame, row-1, level), here)
			}
			if frame == 0 {
				continue
			}
			if along := h.bar("Beam "+grid(frame-1, row)+"-"+place, beam, level, h.at(frame-1, row, level), here); row == 1 {
				hinge(along)
			}
		}
	}
}

func (h *house) floor() {
	stairwell := []geom.Vec{
		ifctest.P(0.4, 6.2, storeyHeight), ifctest.P(0.4, 7.6, storeyHeight), ifctest.P(1.8, 7.6, storeyHeight), ifctest.P(1.8, 6.2, storeyHeight),
	}
	for frame := range frames - 1 {
		for row := range len(rows) - 1 {
			var holes [][]geom.Vec
			if frame == 0 && row == 1 {
				holes = append(holes, stairwell)
			}
			h.slab("Slab "+grid(frame, row)+"-"+grid(frame+1, row+1), holes,
				h.at(frame, row, 1), h.at(frame+1, row, 1), h.at(frame+1, row+1, 1), h.at(frame, row+1, 1))
		}
	}
}

func (h *house) slab(name string, holes [][]geom.Vec, corners ...*ifctest.Node) {
	var boundary []geom.Vec
	for _, corner := range corners {
		boundary = append(boundary, corner.At)
	}
	member := h.LooseSlab(name, boundary, holes...)
	for _, corner := range corners {
		h.Link(member, corner)
	}
	element := h.Floor(name+" element", boundary, holes...)
	h.Material(concrete, member, element)
	h.embody(member, 1, element)
}

// balcony has an edge beam that hangs below the slab, on eccentric links.
func (h *house) balcony() {
	out, down := ifctest.P(0, -1.8, 0), ifctest.P(0, 0, -0.25)
	leftRoot, rightRoot := h.at(1, 0, 1), h.at(2, 0, 1)
	left, right := h.node("Balcony left", 1, leftRoot.At.Add(out)), h.node("Balcony right", 1, rightRoot.At.Add(out))
	h.bar("Cantilever A2", beam, 1, leftRoot, left)
	h.bar("Cantilever A3", beam, 1, rightRoot, right)
	h.slab("Balcony slab", nil, left, right, rightRoot, leftRoot)

	edge := h.LooseBar("Balcony edge beam", left.At.Add(down), right.At.Add(down))
	for _, tip := range []*ifctest.Node{left, right} {
		h.Link(edge, tip).Eccentric(tip.At.Add(down), tip.At)
	}
	h.Section(beam.section, edge)
	h.embody(edge, 1, h.Prism(beam.class, edge.Name()+" element", beam.section, left.At.Add(down), right.At.Add(down)))
}
