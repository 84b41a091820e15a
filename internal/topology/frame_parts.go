package topology

import (
	"cmp"
	"slices"
)

// framePart is a connected part.
type framePart struct {
	vertices []int32 // its bodies, then its connections, ascending
	bodies   int
	supports []int32
	models   []int32 // the analysis models at the top that it is in
	cause    suspicion
	readings [][]motion // see leftOut
}

func (p *framePart) hasLinks() bool { return len(p.vertices) > p.bodies }

// partOf returns the part of any vertex but a connection with no link.
func (f *frame) partOf(vertex int32) *framePart { return &f.parts[f.reach(vertex).Part-1] }

func (f *frame) findParts() {
	seen := make([]bool, f.vertices())
	queue := make([]int32, 0, f.vertices())
	for body := range f.firstConnection {
		if seen[body] || f.body[body] != body {
			continue
		}
		first := len(queue)
		seen[body], queue = true, append(queue, body)
		for i := first; i < len(queue); i++ {
			for _, next := range f.neighbors.of(queue[i]) {
				if !seen[next] {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
		f.parts = append(f.parts, f.newPart(queue[first:]))
	}
	slices.SortFunc(f.parts, func(a, b framePart) int {
		return cmp.Or(b.bodies-a.bodies, len(b.vertices)-len(a.vertices), int(a.vertices[0]-b.vertices[0]))
	})
	for i := range f.parts {
		f.numberPart(&f.parts[i], int32(i+1))
	}
	for member, body := range f.body {
		f.Members[member].Part = f.Members[body].Part
	}
}

func (f *frame) newPart(vertices []int32) framePart {
	slices.Sort(vertices)
	part := framePart{vertices: vertices}
	part.bodies, _ = slices.BinarySearch(vertices, f.firstConnection)
	for _, v := range vertices[part.bodies:] {
		if f.isSupport(v) {
			part.supports = append(part.supports, v)
		}
	}
	return part
}

func (f *frame) numberPart(part *framePart, number int32) {
	for _, v := range part.vertices {
		f.reach(v).Part = number
	}
	f.addFact("part", f.center(part.vertices[0]), Attributes{
		"number": int64(number), "members": int64(part.bodies),
		"connections": int64(len(part.vertices) - part.bodies), "supports": int64(len(part.supports)),
	}, part.vertices[0])
}

// measureSupportDistances searches outwards from all supports at once.
func (f *frame) measureSupportDistances() {
	distance := nones(int(f.vertices()))
	queue := make([]int32, 0, f.vertices())
	for v := f.firstConnection; v < f.vertices(); v++ {
		if f.isSupport(v) {
			distance[v], queue = 0, append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, next := range f.neighbors.of(queue[i]) {
			if distance[next] == none {
				distance[next], queue = distance[queue[i]]+1, append(queue, next)
			}
		}
	}
	for member, body := range f.body {
		f.Members[member].SupportDistance = distance[body]
	}
	for c := range f.Connections {
		f.Connections[c].SupportDistance = distance[f.vertex(int32(c))]
	}
}

func (f *frame) reportUnconnected() {
	for i := range f.parts {
		if part := &f.parts[i]; !part.hasLinks() {
			body := part.vertices[0]
			f.addFact("unconnected-member", f.center(body), Attributes{"nodes": int64(f.nodesOn[body])}, body)
		}
	}
}
