package support

import (
	"cmp"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

func (f *bearing) findParts() {
	seen := make([]bool, f.Vertices())
	queue := make([]int32, 0, f.Vertices())
	for body := range f.FirstConnection {
		if seen[body] || f.Body[body] != body {
			continue
		}
		first := len(queue)
		seen[body], queue = true, append(queue, body)
		for i := first; i < len(queue); i++ {
			for _, next := range f.Holding.Of(queue[i]) {
				if !seen[next] {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
		f.Parts = append(f.Parts, f.newPart(queue[first:]))
	}
	slices.SortFunc(f.Parts, func(a, b frame.Part) int {
		return cmp.Or(b.Bodies-a.Bodies, len(b.Vertices)-len(a.Vertices), int(a.Vertices[0]-b.Vertices[0]))
	})
	for i := range f.Parts {
		f.numberPart(&f.Parts[i], int32(i+1))
	}
	for member, body := range f.Body {
		f.Members[member].Part = f.Members[body].Part
	}
}

func (f *bearing) newPart(vertices []int32) frame.Part {
	slices.Sort(vertices)
	part := frame.Part{Vertices: vertices}
	part.Bodies, _ = slices.BinarySearch(vertices, f.FirstConnection)
	for _, v := range vertices[part.Bodies:] {
		if f.IsSupport(v) {
			part.Supports = append(part.Supports, v)
		}
	}
	return part
}

func (f *bearing) numberPart(part *frame.Part, number int32) {
	for _, v := range part.Vertices {
		f.Reach(v).Part = number
	}
	f.AddFact("part", f.Center(part.Vertices[0]), topology.Attributes{
		"number": int64(number), "members": int64(part.Bodies),
		"connections": int64(len(part.Vertices) - part.Bodies), "supports": int64(len(part.Supports)),
	}, part.Vertices[0])
}

// measureSupportDistances searches outwards from all supports at once.
func (f *bearing) measureSupportDistances() {
	distance := lists.Nones(int(f.Vertices()))
	queue := make([]int32, 0, f.Vertices())
	for v := f.FirstConnection; v < f.Vertices(); v++ {
		if f.IsSupport(v) {
			distance[v], queue = 0, append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, next := range f.Holding.Of(queue[i]) {
			if distance[next] == lists.None {
				distance[next], queue = distance[queue[i]]+1, append(queue, next)
			}
		}
	}
	for member, body := range f.Body {
		f.Members[member].SupportDistance = distance[body]
	}
	for c := range f.Connections {
		f.Connections[c].SupportDistance = distance[f.Vertex(int32(c))]
	}
}
