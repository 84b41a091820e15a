package mechanism_test

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/loadpath/loadpath/internal/geom"
)

// denseModel is the plainest kinematics: six unknowns for every item, about the origin, and a row for each held freedom.
type denseModel struct {
	items []denseItem
	rows  []map[int]float64
}

type denseItem struct {
	name     string
	isMember bool
	points   []geom.Vec // it moves if one of these does
	spins    bool       // or, for a beam, if it turns
}

const ground = -1

func (d *denseModel) add(item denseItem) int {
	d.items = append(d.items, item)
	return len(d.items) - 1
}

// slide and turn add to a row an item's motion along a direction.
func slide(row map[int]float64, item int, at, direction geom.Vec) map[int]float64 {
	for i, v := range []float64{direction.X, direction.Y, direction.Z} {
		row[6*item+i] += v
	}
	return turn(row, item, at.Cross(direction))
}

func turn(row map[int]float64, item int, direction geom.Vec) map[int]float64 {
	for i, v := range []float64{direction.X, direction.Y, direction.Z} {
		row[6*item+3+i] += v
	}
	return row
}

func (d *denseModel) hold(a, b int, at geom.Vec, axes geom.Axes, letters string) {
	for i, letter := range letters {
		if letter == 'F' {
			continue
		}
		row, direction := map[int]float64{}, []geom.Vec{axes.X, axes.Y, axes.Z}[i%3]
		for item, sign := range map[int]float64{a: 1, b: -1} {
			if item != ground && i < 3 {
				slide(row, item, at, direction.Scale(sign))
			} else if item != ground {
				turn(row, item, direction.Scale(sign))
			}
		}
		d.rows = append(d.rows, row)
	}
}

func (d *denseModel) matrix(rows []map[int]float64) *mat.Dense {
	m := mat.NewDense(max(len(rows), 1), 6*len(d.items), nil)
	for i, row := range rows {
		for k, v := range row {
			m.Set(i, k, v)
		}
	}
	return m
}

// motionRows are zero for a motion in which the item does not move.
func (d *denseModel) motionRows(item int) (rows []map[int]float64) {
	for _, direction := range []geom.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		for _, p := range d.items[item].points {
			rows = append(rows, slide(map[int]float64{}, item, p, direction))
		}
		if d.items[item].spins {
			rows = append(rows, turn(map[int]float64{}, item, direction))
		}
	}
	return rows
}

// rank is not clear if a singular value is neither zero nor well above it.
func rank(m mat.Matrix, kind mat.SVDKind) (svd *mat.SVD, rank int, isClear bool) {
	svd = new(mat.SVD)
	isClear = svd.Factorize(m, kind)
	for _, value := range svd.Values(nil) {
		if isClear = isClear && (value < 1e-9 || value > 2e-3); value > 1e-9 {
			rank++
		}
	}
	return svd, rank, isClear
}

// solve counts the motions in which a member moves, and names what moves in them. The answer is not clear where a node
// slides on its own.
func (d *denseModel) solve() (mechanisms int, moving []string, isClear bool) {
	unknowns := 6 * len(d.items)
	svd, held, isClear := rank(d.matrix(d.rows), mat.SVDFullV)
	if held == unknowns {
		return 0, nil, isClear
	}
	var v mat.Dense
	svd.VTo(&v)
	free := func(rows []map[int]float64) int {
		var motions mat.Dense
		motions.Mul(d.matrix(rows), v.Slice(0, unknowns, held, unknowns))
		_, count, ok := rank(&motions, mat.SVDNone)
		isClear = isClear && ok
		return count
	}
	var members, all []map[int]float64
	for i, item := range d.items {
		rows := d.motionRows(i)
		if all = append(all, rows...); item.isMember {
			members = append(members, rows...)
		}
		if free(rows) > 0 {
			moving = append(moving, item.name)
		}
	}
	slices.Sort(moving)
	mechanisms = free(members)
	return mechanisms, moving, free(all) == mechanisms && isClear
}
