package ldl

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
)

// form is a random one over a grid of blocks, with a hub. It has too few rows to be definite.
type form struct {
	blocks []Block
	edges  []Edge
	rows   [][]Row
	starts []int
}

func newForm(random *rand.Rand, side int, negativeShare float64) *form {
	f := &form{starts: []int{0}}
	add := func(a, b int32) {
		rows := make([]Row, random.IntN(4))
		for i := range rows {
			if rows[i].Weight = 1; random.Float64() < negativeShare {
				rows[i].Weight = -1
			}
			for k := range 6 {
				rows[i].A[k], rows[i].B[k] = random.NormFloat64(), random.NormFloat64()
			}
		}
		f.edges, f.rows = append(f.edges, Edge{a, b}), append(f.rows, rows)
	}
	for i := range int32(side * side) {
		x, y := int(i)%side, int(i)/side
		f.blocks = append(f.blocks, Block{random.IntN(7), geom.Vec{X: float64(x), Y: float64(y)}})
		f.starts = append(f.starts, f.starts[i]+f.blocks[i].Size)
		add(i, lists.None)
		if x > 0 {
			add(i-1, i)
		}
		if y > 0 {
			add(i, i-int32(side))
		}
		if i > 0 && random.IntN(8) == 0 {
			add(i, random.Int32N(i))
		}
	}
	return f
}

func (f *form) rowsOf(edge int32, rows []Row) []Row { return append(rows, f.rows[edge]...) }

func (f *form) size() int { return f.starts[len(f.blocks)] }

func (f *form) dense() *mat.SymDense {
	m := mat.NewSymDense(f.size(), nil)
	for e, edge := range f.edges {
		for _, row := range f.rows[e] {
			entries := map[int]float64{}
			for side, values := range [][6]float64{row.A, row.B} {
				for k := 0; edge[side] != lists.None && k < f.blocks[edge[side]].Size; k++ {
					entries[f.starts[edge[side]]+k] = values[k]
				}
			}
			for i, a := range entries {
				for j, b := range entries {
					if i <= j {
						m.SetSym(i, j, m.At(i, j)+row.Weight*a*b)
					}
				}
			}
		}
	}
	return m
}

func notPositive(t *testing.T, m mat.Symmetric) (count int) {
	var eigen mat.EigenSym
	if !eigen.Factorize(m, false) {
		t.Fatal("no eigenvalues")
	}
	for _, value := range eigen.Values(nil) {
		if value < 1e-10 {
			count++
		}
	}
	return count
}

func TestNegativesAreTheInertia(t *testing.T) {
	for seed, side := range []int{1, 2, 3, 5, 8, 14} {
		f := newForm(rand.New(rand.NewPCG(uint64(seed), 1)), side+1, 0.3)
		for i := range f.blocks {
			// A definite term on every unknown keeps the eigenvalues clear of zero.
			f.edges, f.rows = append(f.edges, Edge{int32(i), lists.None}), append(f.rows, make([]Row, 6))
			for k := range 6 {
				row := &f.rows[len(f.rows)-1][k]
				row.Weight, row.A[k] = 0.1, 1
			}
		}
		if got, want := NewPlan(f.blocks, f.edges).Negatives(f.rowsOf).Count, notPositive(t, f.dense()); got != want {
			t.Errorf("side %d: %d negatives, want %d", side, got, want)
		}
	}
}

func TestVectorsSpanTheNullSpace(t *testing.T) {
	f := newForm(rand.New(rand.NewPCG(7, 1)), 14, 0)
	withSlack := func(edge int32, rows []Row) []Row {
		for k := 0; k < 6 && f.edges[edge][1] == lists.None; k++ {
			rows = append(rows, Row{Weight: -1e-10})
			rows[k].A[k] = 1
		}
		return f.rowsOf(edge, rows)
	}
	plan, dense := NewPlan(f.blocks, f.edges), f.dense()
	factor := plan.Factor(f.rowsOf, plan.Negatives(withSlack))
	if want := notPositive(t, dense); len(factor.Held) != want || want < 10 {
		t.Fatalf("%d unknowns were held, want %d", len(factor.Held), want)
	}
	vectors := mat.NewDense(f.size(), len(factor.Held), nil)
	for k, held := range factor.Held {
		for _, entry := range factor.Vector([]Held{held}, []float64{1}) {
			for i, v := range entry.Values[:f.blocks[entry.Block].Size] {
				vectors.Set(f.starts[entry.Block]+i, k, v)
			}
		}
		if v := vectors.ColView(k); math.Abs(mat.Inner(v, dense, v)) > 1e-9*mat.Dot(v, v) {
			t.Errorf("the form is %g at vector %d", mat.Inner(v, dense, v), k)
		}
	}
	if condition := mat.Cond(vectors, 2); condition > 1e8 {
		t.Errorf("the vectors are not independent: their condition is %g", condition)
	}
}

// Its first update is large enough to be shared among cores, and its last is not.
func TestAFrontWiderThanAPanel(t *testing.T) {
	const size, own = 8*panel + 21, 8*panel + 6
	random := rand.New(rand.NewPCG(3, 1))
	packed, full := new(workspace).newTriangle(size), mat.NewSymDense(size, nil)
	for i := range size {
		for j := range packed.row(i) {
			packed.row(i)[j] = random.NormFloat64()
			full.SetSym(i, j, packed.row(i)[j])
		}
	}
	m := mat.DenseCopyOf(full)
	var solved, want mat.Dense
	if err := solved.Solve(m.Slice(0, own, 0, own), m.Slice(0, own, own, size)); err != nil {
		t.Fatal(err)
	}
	want.Mul(m.Slice(own, size, 0, own), &solved)
	want.Sub(m.Slice(own, size, own, size), &want)
	newDense(packed, size, own, new(workspace)).eliminate(own, 0)
	for i := own; i < size; i++ {
		for j, got := range packed.row(i)[own:] {
			if math.Abs(got-want.At(i-own, j)) > 1e-7 {
				t.Fatalf("what is left has %g at (%d, %d), want %g", got, i-own, j, want.At(i-own, j))
			}
		}
	}
}

// In its natural order, a grid of side n takes about n⁴ operations for each pair of unknowns; dissected, about n³.
func TestAGridIsDissected(t *testing.T) {
	const side = 100
	var blocks []Block
	var edges []Edge
	for i := range int32(side * side) {
		blocks = append(blocks, Block{1, geom.Vec{X: float64(i % side), Y: float64(i / side)}})
		if i%side > 0 {
			edges = append(edges, Edge{i - 1, i})
		}
		if i >= side {
			edges = append(edges, Edge{i - side, i})
		}
	}
	plan := NewPlan(blocks, edges)
	if work := plan.fronts[plan.roots[0]].work; work > 20*side*side*side {
		t.Errorf("it takes %g operations", work)
	}
}
