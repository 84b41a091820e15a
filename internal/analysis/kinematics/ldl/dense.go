package ldl

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
)

// panel is how many columns are eliminated before the rest of a front is updated: few enough to stay in the cache.
const panel = 48

// triangle is the lower half of a symmetric matrix, row after row.
type triangle []float64

func (t triangle) row(i int) []float64 {
	start := i * (i + 1) / 2
	return t[start : start+i+1]
}

// dense is a front on its way to L and D, which replace its entries.
type dense struct {
	triangle
	size     int
	unknowns []int     // by own row: which unknown of the front it is now
	diagonal []float64 // by own row: what its pivot would be now
	work     *workspace
}

func newDense(t triangle, size, own int, w *workspace) *dense {
	d := &dense{t, size, make([]int, own), make([]float64, own), w}
	for i := range own {
		d.unknowns[i], d.diagonal[i] = i, t.row(i)[i]
	}
	return d
}

// swap exchanges two own unknowns.
func (d *dense) swap(k, p int) {
	if k == p {
		return
	}
	k, p = min(k, p), max(k, p)
	d.unknowns[k], d.unknowns[p] = d.unknowns[p], d.unknowns[k]
	d.diagonal[k], d.diagonal[p] = d.diagonal[p], d.diagonal[k]
	upper, lower := d.row(k), d.row(p)
	for j := range k {
		upper[j], lower[j] = lower[j], upper[j]
	}
	upper[k], lower[p] = lower[p], upper[k]
	for j := k + 1; j < p; j++ {
		between := d.row(j)
		between[k], lower[j] = lower[j], between[k]
	}
	for i := p + 1; i < d.size; i++ {
		below := d.row(i)
		below[k], below[p] = below[p], below[k]
	}
}

// eliminate takes the first count unknowns, the greatest pivot first, until none is larger than least in size.
// It returns how many it took.
func (d *dense) eliminate(count int, least float64) int {
	for first := 0; first < count; first += panel {
		end := min(first+panel, count)
		for k := first; k < end; k++ {
			greatest := k
			for i := k + 1; i < count; i++ {
				if math.Abs(d.diagonal[i]) > math.Abs(d.diagonal[greatest]) {
					greatest = i
				}
			}
			if usable := math.Abs(d.diagonal[greatest]) > least; !usable {
				d.update(first, k)
				return k
			}
			d.swap(k, greatest)
			d.column(first, k)
		}
		d.update(first, end)
	}
	return count
}

// column finishes column k of L, given the columns of its panel from first on.
func (d *dense) column(first, k int) {
	var buffer [panel]float64
	scaled := buffer[:k-first]
	for j, l := range d.row(k)[first:k] {
		scaled[j] = l * d.diagonal[first+j]
	}
	inverse := 1 / d.diagonal[k]
	for i := k + 1; i < d.size; i++ {
		row := d.row(i)
		value := row[k]
		for j, l := range row[first:k][:len(scaled)] {
			value -= l * scaled[j]
		}
		row[k] = value * inverse
		if i < len(d.diagonal) {
			d.diagonal[i] -= value * row[k]
		}
	}
}

// update takes the columns from first to end out of all that follows them. Nearly all the time goes here.
func (d *dense) update(first, end int) {
	width, rest := end-first, d.size-end
	if width == 0 || rest == 0 {
		return
	}
	// The rows of L·D, four side by side.
	count := (rest + 3) / 4 * width
	d.work.scaled = slices.Grow(d.work.scaled[:0], count)[:count]
	scaled := d.work.scaled
	clear(scaled[count-width:])
	for i := range rest {
		four := scaled[i/4*width:][:width]
		for j, l := range d.row(end + i)[first:end] {
			four[j][i%4] = l * d.diagonal[first+j]
		}
	}
	if shares := lists.Shares(rest*rest*width, leastParallelWork); shares > 1 {
		lists.EachShare(shares, func(share int) { d.updateRows(first, end, scaled, share, shares) })
	} else {
		d.updateRows(first, end, scaled, 0, 1)
	}
}

// updateRows does one share of an update: of the pairs of rows after end, one in every so many.
func (d *dense) updateRows(first, end int, scaled [][4]float64, share, shares int) {
	width := end - first
	for i := end + 2*share; i < d.size; i += 2 * shares {
		upper, lower := d.row(i), d.row(min(i+1, d.size-1))
		for j := end; j < len(lower); j += 4 {
			a, b := products(upper[first:end], lower[first:end], scaled[(j-end)/4*width:][:width])
			subtract(lower[j:], &b)
			if j < len(upper) && len(upper) < len(lower) {
				subtract(upper[j:], &a)
			}
		}
	}
}

// products multiplies two rows by four columns, with all eight sums in registers.
func products(upper, lower []float64, columns [][4]float64) (a, b [4]float64) {
	var a0, a1, a2, a3, b0, b1, b2, b3 float64
	upper, lower = upper[:len(columns)], lower[:len(columns)]
	for k := range columns {
		c, u, l := &columns[k], upper[k], lower[k]
		a0, b0 = a0+u*c[0], b0+l*c[0]
		a1, b1 = a1+u*c[1], b1+l*c[1]
		a2, b2 = a2+u*c[2], b2+l*c[2]
		a3, b3 = a3+u*c[3], b3+l*c[3]
	}
	return [4]float64{a0, a1, a2, a3}, [4]float64{b0, b1, b2, b3}
}

func subtract(from []float64, values *[4]float64) {
	for i := range min(len(from), len(values)) {
		from[i] -= values[i]
	}
}
