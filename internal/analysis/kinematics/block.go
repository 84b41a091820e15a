package kinematics

import "math"

// block is a form on the unknowns of one cluster, or between those of two.
type block [6][6]float64

func (b *block) addProduct(left, right []float64, weight float64) {
	for i, l := range left {
		for j, r := range right {
			b[i][j] += weight * l * r
		}
	}
}

// isFirm reports whether every pivot of a symmetric block is above least, taking the greatest first.
func (b block) isFirm(size int, least float64) bool { return b.condense(size, least, nil, nil) }

// condense eliminates the block's unknowns if it is firm. Given its coupling to another cluster, it then takes from
// that one's block what the elimination leaves there.
func (b *block) condense(size int, least float64, coupling, other *block) bool {
	var taken [6]bool
	for range size {
		p, pivot := 0, math.Inf(-1)
		for i, isTaken := range taken[:size] {
			if !isTaken && b[i][i] > pivot {
				p, pivot = i, b[i][i]
			}
		}
		row := b[p]
		if !(pivot > least) {
			return false
		}
		taken[p] = true
		b.addProduct(row[:size], row[:size], -1/pivot)
		if coupling != nil {
			across := coupling[p]
			coupling.addProduct(row[:size], across[:], -1/pivot)
			other.addProduct(across[:], across[:], -1/pivot)
		}
	}
	return true
}

// eigen returns the eigenvalues of a symmetric block, and their vectors as rows. It is Jacobi's method, which for
// blocks this small needs no memory and is as exact as any.
func (b block) eigen(size int) (values [6]float64, vectors block) {
	const sweeps = 30
	for i := range size {
		vectors[i][i] = 1
	}
	for sweep, turned := 0, true; turned && sweep < sweeps; sweep++ {
		turned = false
		for p := range size {
			for q := p + 1; q < size; q++ {
				if math.Abs(b[p][q]) > 1e-17*(1+math.Abs(b[p][p])+math.Abs(b[q][q])) {
					b.rotate(&vectors, p, q)
					turned = true
				}
			}
		}
	}
	for i := range size {
		values[i] = b[i][i]
	}
	return values, vectors
}

// rotate makes the entry at p and q zero.
func (b *block) rotate(vectors *block, p, q int) {
	cotangent := (b[q][q] - b[p][p]) / (2 * b[p][q])
	tangent := math.Copysign(1, cotangent) / (math.Abs(cotangent) + math.Hypot(cotangent, 1))
	cos := 1 / math.Hypot(tangent, 1)
	sin := tangent * cos
	turn := func(x, y *float64) { *x, *y = cos**x-sin**y, sin**x+cos**y }
	for k := range b {
		turn(&b[k][p], &b[k][q])
	}
	for k := range b {
		turn(&b[p][k], &b[q][k])
		turn(&vectors[p][k], &vectors[q][k])
	}
	b[p][q], b[q][p] = 0, 0
}
