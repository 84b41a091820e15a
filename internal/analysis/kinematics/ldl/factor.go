package ldl

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
)

const (
	// roundingShift makes an eigenvalue of exactly zero count as negative, whichever way rounding takes it.
	roundingShift = 1e-13
	// Pivots up to these are zero: in a form that has negative ones, and in one that has none.
	zeroPivot, zeroSemidefinitePivot = 1e-18, 1e-11
	// negligible is the share of a vector's greatest entry under which a subtree is left at zero.
	negligible = 1e-8
)

// Negatives are the unknowns whose pivots are not positive. The entries of rows are taken to be of the order of 1.
type Negatives struct {
	Count   int
	byFront [][]int
}

// Negatives eliminates every unknown, and keeps no factors.
func (p *Plan) Negatives(rows Rows) Negatives {
	found := Negatives{byFront: make([][]int, len(p.fronts))}
	(&sweep{Plan: p, rows: rows, shift: roundingShift, eliminate: func(front int32, _ layout, d *dense) {
		taken := d.eliminate(len(d.unknowns), zeroPivot)
		for i, unknown := range d.unknowns {
			if i >= taken || d.diagonal[i] < 0 {
				found.byFront[front] = append(found.byFront[front], unknown)
			}
		}
	}}).run(p.roots)
	for _, unknowns := range found.byFront {
		found.Count += len(unknowns)
	}
	return found
}

// Factor is L of a form with no negative weights, from which some unknowns were held out.
type Factor struct {
	Held []Held
	Work float64 // spent on vectors so far

	plan    *Plan
	fronts  []*factoredFront
	values  [][6]float64 // by position; zero between calls
	scratch []float64
}

// Held is an unknown that was held out.
type Held struct {
	// Rest is the value of the form at its vector.
	Rest       float64
	front, row int32
}

type factoredFront struct {
	layout
	unknowns []int
	taken    int
	l        []float64 // taken columns of each row
	rests    []float64 // of the rows that were held
}

// Factor factors a form over the same edges, holding out the negatives of the first and any that it finds to be zero.
// It leaves out the fronts that no vector reaches.
func (p *Plan) Factor(rows Rows, negatives Negatives) *Factor {
	f := &Factor{plan: p, fronts: make([]*factoredFront, len(p.fronts)), values: make([][6]float64, len(p.order))}
	var tops []int32
	isBelow := make([]bool, len(p.fronts))
	for i, front := range slices.Backward(p.fronts) {
		isBelow[i] = front.parent != lists.None && isBelow[front.parent]
		if !isBelow[i] && len(negatives.byFront[i]) > 0 {
			isBelow[i], tops = true, append(tops, int32(i))
		}
	}
	(&sweep{Plan: p, rows: rows, eliminate: func(front int32, l layout, d *dense) {
		f.fronts[front] = factorFront(l, d, negatives.byFront[front])
	}}).run(tops)
	for i, front := range f.fronts {
		if front != nil {
			for k, rest := range front.rests {
				f.Held = append(f.Held, Held{Rest: rest, front: int32(i), row: int32(front.taken + k)})
			}
		}
	}
	return f
}

func factorFront(l layout, d *dense, held []int) *factoredFront {
	count := len(d.unknowns)
	for _, unknown := range held {
		count--
		d.swap(slices.Index(d.unknowns, unknown), count)
	}
	taken := d.eliminate(count, zeroSemidefinitePivot)
	f := &factoredFront{layout: l, unknowns: d.unknowns, taken: taken, l: make([]float64, d.size*taken), rests: d.diagonal[taken:]}
	for i := range d.size {
		copy(f.l[i*taken:], d.row(i)[:min(i, taken)])
	}
	return f
}

// Entry is one block of a vector.
type Entry struct {
	Block  int32
	Values [6]float64
}

// Vector returns the vector at which the form is least, given that these held unknowns have these values, and that the
// other held ones and all that are eliminated after them are zero. Blocks that are all zero are left out.
func (f *Factor) Vector(held []Held, values []float64) []Entry {
	s := substitution{Factor: f, given: map[int32]map[int32]float64{}}
	var starts []int32
	for i, h := range held {
		if s.given[h.front] == nil {
			s.given[h.front], starts = map[int32]float64{}, append(starts, h.front)
		}
		s.given[h.front][h.row] = values[i]
	}
	slices.Sort(starts)
	for _, front := range slices.Backward(starts) {
		if s.given[front] != nil {
			s.descend(front)
		}
	}
	for _, entry := range s.entries {
		f.values[f.plan.position[entry.Block]] = [6]float64{}
	}
	return s.entries
}

type substitution struct {
	*Factor
	given    map[int32]map[int32]float64 // by front and row, until the front is done
	greatest float64
	entries  []Entry
}

func (s *substitution) descend(index int32) {
	s.solve(index)
	for _, child := range s.plan.fronts[index].children {
		boundary := s.plan.fronts[child].boundary
		s.Work += float64(6 * len(boundary))
		if slices.ContainsFunc(boundary, func(position int32) bool { return largest(s.values[position][:]) > negligible*s.greatest }) {
			s.descend(child)
		}
	}
}

func (s *substitution) solve(index int32) {
	f := s.fronts[index]
	own := f.own()
	s.scratch = slices.Grow(s.scratch[:0], f.size()+own)[:f.size()+own]
	clear(s.scratch)
	x, sorted := s.scratch[:f.size()], s.scratch[f.size():]
	for row, value := range s.given[index] {
		x[row] = value
	}
	delete(s.given, index)
	for i, position := range f.boundary {
		at := f.starts[int(f.end-f.first)+i:]
		copy(x[at[0]:at[1]], s.values[position][:])
	}
	for i := len(x) - 1; i > 0; i-- {
		if x[i] != 0 {
			addScaled(x, f.l[i*f.taken:][:min(i, f.taken)], -x[i])
			s.Work += float64(2 * f.taken)
		}
	}
	for row, unknown := range f.unknowns {
		sorted[unknown] = x[row]
	}
	for position := f.first; position < f.end; position++ {
		start, size := f.span(position)
		if values := sorted[start : start+size]; largest(values) > 0 {
			copy(s.values[position][:], values)
			s.greatest = max(s.greatest, largest(values))
			s.entries = append(s.entries, Entry{s.plan.order[position], s.values[position]})
		}
	}
	s.Work += float64(4 * len(x))
}

func largest(values []float64) (size float64) {
	for _, v := range values {
		if v = math.Abs(v); v > size {
			size = v
		}
	}
	return size
}
