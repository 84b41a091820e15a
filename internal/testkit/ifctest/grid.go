package ifctest

import "fmt"

// Portal adds a sound frame: fixed supports A and D, nodes B and C, and the bars Left, Beam and Right. It is 4 m wide
// along x and 3 m high.
func (f *File) Portal() Portal {
	p := Portal{A: f.Support("A", Fixed, 0, 0, 0), B: f.Node("B", 0, 0, 3), C: f.Node("C", 4, 0, 3), D: f.Support("D", Fixed, 4, 0, 0)}
	p.Left, p.Beam, p.Right = f.Bar("Left", p.A, p.B), f.Bar("Beam", p.B, p.C), f.Bar("Right", p.D, p.C)
	return p
}

// Portal holds the items of a portal frame.
type Portal struct {
	A, B, C, D        *Node
	Left, Beam, Right *Member
}

// Grid adds a sound, regular frame on fixed supports, with bays of 6 m by 5 m and storeys of 3 m. Its nodes are named
// "N i.j.k", and returned by those indexes; the columns "C", and the beams "X" and "Y", are named after their end node.
// It has storeys × (3·baysX·baysY + 2·baysX + 2·baysY + 1) members.
func (f *File) Grid(baysX, baysY, storeys int) map[[3]int]*Node {
	nodes := map[[3]int]*Node{}
	for k := range storeys + 1 {
		for j := range baysY + 1 {
			for i := range baysX + 1 {
				f.gridNode(nodes, i, j, k)
			}
		}
	}
	return nodes
}

func (f *File) gridNode(nodes map[[3]int]*Node, i, j, k int) {
	place := fmt.Sprintf(" %d.%d.%d", i, j, k)
	if k == 0 {
		nodes[[3]int{i, j, k}] = f.Support("N"+place, Fixed, 6*float64(i), 5*float64(j), 0)
		return
	}
	node := f.Node("N"+place, 6*float64(i), 5*float64(j), 3*float64(k))
	nodes[[3]int{i, j, k}] = node
	f.Bar("C"+place, nodes[[3]int{i, j, k - 1}], node)
	if i > 0 {
		f.Bar("X"+place, nodes[[3]int{i - 1, j, k}], node)
	}
	if j > 0 {
		f.Bar("Y"+place, nodes[[3]int{i, j - 1, k}], node)
	}
}
