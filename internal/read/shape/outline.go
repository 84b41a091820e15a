package shape

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// meshPrecision, in metres, is how close two corners of a mesh must be to be one.
const meshPrecision = 1e-6

// areaNormal is square to a plane polygon, and twice as long as its area.
func areaNormal(polygon []geom.Vec) geom.Vec {
	var sum geom.Vec
	origin := polygon[0]
	for i, corner := range polygon[1:] {
		sum = sum.Add(polygon[i].Sub(origin).Cross(corner.Sub(origin)))
	}
	return sum
}

// largestFirst moves the loop with the largest area to the front.
func largestFirst(loops [][]geom.Vec) {
	largest := 0.0
	for i, loop := range loops {
		if area := areaNormal(loop).Len(); area > largest {
			largest, loops[0], loops[i] = area, loop, loops[0]
		}
	}
}

// outline returns the loops that bound a plane mesh, the largest first. They are made of the edges that only one
// facet has.
func outline(facets [][]geom.Vec) [][]geom.Vec {
	corners, next := freeEdges(facets)
	var loops [][]geom.Vec
	for start := range corners {
		for len(next[start]) > 0 {
			var loop []geom.Vec
			for at := start; len(next[at]) > 0 && (at != start || loop == nil); {
				loop = append(loop, corners[at])
				at, next[at] = next[at][0], next[at][1:]
			}
			if loop = withoutStraightCorners(loop); len(loop) >= 3 {
				loops = append(loops, loop)
			}
		}
	}
	largestFirst(loops)
	return loops
}

// freeEdges returns the corners of a mesh and, for each, the corners that a free edge leads to.
func freeEdges(facets [][]geom.Vec) (corners []geom.Vec, next [][]int) {
	largestFirst(facets)
	normal := areaNormal(facets[0])
	numbers := map[geom.Vec]int{}
	number := func(p geom.Vec) int {
		key := p.Scale(1 / meshPrecision)
		key = geom.Vec{X: math.Round(key.X), Y: math.Round(key.Y), Z: math.Round(key.Z)}
		n, ok := numbers[key]
		if !ok {
			n, numbers[key], corners = len(corners), len(corners), append(corners, p)
		}
		return n
	}
	var edges [][2]int
	uses := map[[2]int]int{}
	for _, facet := range facets {
		if areaNormal(facet).Dot(normal) < 0 {
			slices.Reverse(facet)
		}
		for i, p := range facet {
			edge := [2]int{number(p), number(facet[(i+1)%len(facet)])}
			edges = append(edges, edge)
			uses[edge]++
		}
	}
	next = make([][]int, len(corners))
	for _, edge := range edges {
		if uses[edge] > uses[[2]int{edge[1], edge[0]}] {
			uses[edge]--
			next[edge[0]] = append(next[edge[0]], edge[1])
		}
	}
	return corners, next
}

// withoutStraightCorners drops the corners that are in line with their neighbours.
func withoutStraightCorners(loop []geom.Vec) []geom.Vec {
	var kept []geom.Vec
	for i, p := range loop {
		before, after := loop[(i+len(loop)-1)%len(loop)], loop[(i+1)%len(loop)]
		if p.Sub(before).Unit().Cross(after.Sub(p).Unit()).Len() > parallelSine {
			kept = append(kept, p)
		}
	}
	return kept
}
