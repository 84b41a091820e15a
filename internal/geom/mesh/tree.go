package mesh

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

const (
	leafSize = 2
	maxDepth = 48 // below it, triangles are halved as they come
)

// node is a box in the mesh's own system, around the triangles order[from:to].
type node struct {
	center, half geom.Vec
	from, to     int32
	left         int32 // its first child, which the second follows; 0 in a leaf
}

func (n *node) box() geom.Box { return geom.Box{Min: n.center.Sub(n.half), Max: n.center.Add(n.half)} }

// tree returns the nested boxes of a mesh that has triangles, the root first.
//
// geom.Index would not do: it splits at the median along the widest spread, and so never parts the ends of a prism
// from its sides.
func (m *Mesh) tree() []node {
	m.indexed.Do(func() {
		boxes := make([]geom.Box, len(m.Triangles))
		m.order = make([]int32, len(boxes))
		for t := range boxes {
			corners := m.corners(int32(t))
			boxes[t], m.order[t] = geom.BoxOf(corners[:]...), int32(t)
		}
		m.nodes = make([]node, 1, len(boxes)+1)
		m.grow(0, 0, int32(len(boxes)), boxes, 0)
	})
	return m.nodes
}

func (m *Mesh) grow(n, from, to int32, boxes []geom.Box, depth int) {
	own := m.order[from:to]
	box, centers := boxes[own[0]], geom.BoxOf(boxes[own[0]].Center())
	for _, t := range own[1:] {
		box, centers = box.Union(boxes[t]), centers.With(boxes[t].Center())
	}
	m.nodes[n] = node{center: box.Center(), half: box.Max.Sub(box.Min).Scale(0.5), from: from, to: to}
	if len(own) <= leafSize {
		return
	}
	middle := (from + to) / 2
	if axis, ok := bestAxis(own, boxes, centers.Center()); ok && depth < maxDepth {
		middle = from
		for i, t := range own {
			if boxes[t].Center().Sub(centers.Center()).Dot(axis) < 0 {
				own[i], m.order[middle] = m.order[middle], t
				middle++
			}
		}
	}
	left := int32(len(m.nodes))
	m.nodes = append(m.nodes, node{}, node{})
	m.nodes[n].left = left
	m.grow(left, from, middle, boxes, depth+1)
	m.grow(left+1, middle, to, boxes, depth+1)
}

// bestAxis returns the axis along which a split at the middle leaves the least surface for each triangle.
func bestAxis(triangles []int32, boxes []geom.Box, middle geom.Vec) (best geom.Vec, ok bool) {
	least := math.Inf(1)
	for _, axis := range [...]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		var sides [2]geom.Box
		var counts [2]float64
		for _, t := range triangles {
			side := 1
			if boxes[t].Center().Sub(middle).Dot(axis) < 0 {
				side = 0
			}
			if counts[side]++; counts[side] == 1 {
				sides[side] = boxes[t]
			}
			sides[side] = sides[side].Union(boxes[t])
		}
		if cost := counts[0]*surface(sides[0]) + counts[1]*surface(sides[1]); counts[0] > 0 && counts[1] > 0 && cost < least {
			best, least, ok = axis, cost, true
		}
	}
	return best, ok
}

func surface(b geom.Box) float64 {
	size := b.Max.Sub(b.Min)
	return size.X*size.Y + size.Y*size.Z + size.Z*size.X
}

// search visits the triangles in the boxes that pass a test.
func (m *Mesh) search(test func(*node) bool, visit func(t int32)) {
	if len(m.Triangles) == 0 {
		return
	}
	nodes := m.tree()
	for stack := make([]int32, 1, 2*maxDepth); len(stack) > 0; {
		n := &nodes[stack[len(stack)-1]]
		switch stack = stack[:len(stack)-1]; {
		case !test(n):
		case n.left != 0:
			stack = append(stack, n.left, n.left+1)
		default:
			for _, t := range m.order[n.from:n.to] {
				visit(t)
			}
		}
	}
}

// searchBox visits the triangles that may meet a box.
func (m *Mesh) searchBox(box geom.Box, visit func(t int32)) {
	m.search(func(n *node) bool {
		own := n.box()
		return own.Meets(&box)
	}, visit)
}

// span returns the range of t for which origin + t·along lies in the node's box grown by margin. It is empty if
// from is above to.
func (n *node) span(origin, along, margin geom.Vec) (from, to float64) {
	offset, half := n.center.Sub(origin), n.half.Add(margin)
	from, to = math.Inf(-1), math.Inf(1)
	for _, axis := range [...][3]float64{{offset.X, half.X, along.X}, {offset.Y, half.Y, along.Y}, {offset.Z, half.Z, along.Z}} {
		middle, reach := axis[0]/axis[2], axis[1]/math.Abs(axis[2])
		if axis[2] != 0 {
			from, to = max(from, middle-reach), min(to, middle+reach)
		} else if math.Abs(axis[0]) > axis[1] {
			return 1, 0
		}
	}
	return from, to
}
