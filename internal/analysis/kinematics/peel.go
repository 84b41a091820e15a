package kinematics

import "github.com/loadpath/loadpath/internal/analysis/kinematics/ldl"

// firmPivot is the least by which a cluster is plainly held: bars that meet at more than about two degrees.
const firmPivot = 1e-3

// peeling fixes clusters one by one. Besides saving work, it keeps a tall mast from looking soft by its length alone.
type peeling struct {
	*solver
	grips   []block // by cluster: the form that the ground and the fixed clusters put on it
	isFixed []bool
	leansOn []int32 // by cluster: the one that it has passed its grip on to, plus one
	open    []int32 // by cluster: its edges to those that are not fixed
	queue   []int32 // the fixed ones whose neighbours have not been tried
	gripped []int32 // those whose grip has grown, for fixTiers
	visits  int
}

// peel fixes each cluster that the ground and the clusters fixed before it plainly hold, and returns the unknowns of
// the rest.
func (s *solver) peel() []ldl.Block {
	n := len(s.clusters)
	p := &peeling{solver: s, grips: make([]block, n), isFixed: make([]bool, n), leansOn: make([]int32, n), open: make([]int32, n)}
	for i := range int32(n) {
		for _, edge := range s.edgesOf.Of(i) {
			if s.other(edge, i) == Ground {
				s.addGrip(&p.grips[i], edge, i, withSlack)
			} else {
				p.open[i]++
			}
		}
	}
	for i := range int32(n) {
		p.try(i)
	}
	for len(p.queue)+len(p.gripped) > 0 {
		for ; len(p.queue) > 0; p.queue = p.queue[1:] {
			p.spread(p.queue[0])
		}
		p.fixTiers()
	}
	blocks := make([]ldl.Block, n)
	for i := range int32(n) {
		if !p.isFixed[i] {
			blocks[i] = s.blockOf(i)
		}
	}
	return blocks
}

func (s *solver) blockOf(index int32) ldl.Block {
	return ldl.Block{Size: len(s.clusters[index].basis), Place: s.clusters[index].center}
}

func (p *peeling) fix(index int32) { p.isFixed[index], p.queue = true, append(p.queue, index) }

func (p *peeling) spread(fixed int32) {
	for _, edge := range p.edgesOf.Of(fixed) {
		if next := p.other(edge, fixed); next != Ground && !p.isFixed[next] {
			p.addGrip(&p.grips[next], edge, next, withSlack)
			p.open[next]--
			p.try(next)
		}
	}
}

func (p *peeling) try(index int32) {
	if p.isFixed[index] {
		return
	}
	if p.grips[index].isFirm(len(p.clusters[index].basis), firmPivot) {
		p.fix(index)
		return
	}
	if p.isGripped(index) {
		p.gripped = append(p.gripped, index)
	}
	if p.open[index] == 1 && p.leansOn[index] == 0 && len(p.edgesOf.Of(index)) > 1 {
		p.lean(index)
	}
}

// lean lets a strut between what is fixed and one other cluster grip that one, as a bar would.
func (p *peeling) lean(strut int32) {
	for _, edge := range p.edgesOf.Of(strut) {
		next := p.other(edge, strut)
		if next == Ground || p.isFixed[next] || p.leansOn[next] == strut+1 {
			continue
		}
		own, coupling, passed := p.grips[strut], block{}, p.grips[next]
		var buffer [6]ldl.Row
		for _, row := range p.rowsWithSlack(edge, buffer[:0]) {
			near, far := p.sides(edge, strut, &row)
			own.addProduct(near[:], near[:], row.Weight)
			coupling.addProduct(near[:], far[:], row.Weight)
			passed.addProduct(far[:], far[:], row.Weight)
		}
		if own.condense(len(p.clusters[strut].basis), firmPivot, &coupling, &passed) {
			p.grips[next], p.leansOn[strut] = passed, next+1
			if p.gripped = append(p.gripped, next); p.grips[next].isFirm(len(p.clusters[next].basis), firmPivot) {
				p.fix(next)
			}
		}
	}
}
