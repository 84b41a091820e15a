package support

import "github.com/loadpath/loadpath/internal/topology"

// findCritical finds the cut vertices of the graph in which all supports hang from one ground. It is Hopcroft and
// Tarjan's depth-first search, with its own stack because a chain can be millions long.
func (f *bearing) findCritical() {
	type visit struct {
		vertex, next int32
		low          int32 // the earliest vertex that its subtree leads to; 0 is the ground
		bodies       int32 // in its subtree
	}
	var stack []visit
	order, cutOff := make([]int32, f.Vertices()), make([]int32, f.Vertices())
	count := int32(0)
	enter := func(vertex int32) {
		count++
		order[vertex] = count
		v := visit{vertex: vertex, low: count}
		if vertex < f.FirstConnection {
			v.bodies = 1
		} else if f.IsSupport(vertex) {
			v.low = 0
		}
		stack = append(stack, v)
	}
	for i := range f.Parts {
		if supports := f.Parts[i].Supports; len(supports) > 0 {
			enter(supports[0])
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			if neighbors := f.Holding.Of(top.vertex); int(top.next) < len(neighbors) {
				next := neighbors[top.next]
				top.next++
				if order[next] == 0 {
					enter(next)
				} else {
					top.low = min(top.low, order[next])
				}
				continue
			}
			if stack = stack[:len(stack)-1]; len(stack) > 0 {
				parent := &stack[len(stack)-1]
				if top.low >= order[parent.vertex] {
					cutOff[parent.vertex] += top.bodies
				}
				parent.low, parent.bodies = min(parent.low, top.low), parent.bodies+top.bodies
			}
		}
	}
	for vertex, bodies := range cutOff {
		if bodies > 0 {
			f.AddFact("critical", f.Center(int32(vertex)), topology.Attributes{"members": int64(bodies)}, int32(vertex))
		}
	}
}
