package ldl

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

const (
	smallestPlaneCut = 48 // blocks; in fewer, planes gain less than they cost
	planesTried      = 5
)

// cut is a separator, and what it costs for the balance that it gives.
type cut struct {
	separator []int32
	cost      float64
}

// separate returns few blocks that part a connected piece into halves. The piece is in order of distance from one of
// its far ends, which is in key.
func (d *dissection) separate(piece []int32) []int32 {
	best := d.cutAt(piece, d.key[piece[len(piece)/2]])
	try := func(c cut) {
		if c.cost < best.cost {
			best = c
		}
	}
	if len(piece) >= smallestPlaneCut {
		for _, normal := range d.directionsAt(piece[len(piece)/2]) {
			try(d.cutAt(piece, d.project(piece, normal)))
		}
	}
	// Around a hub, all blocks are equally far and may be in one place. Their order always halves them.
	if best.cost > float64(len(piece)) {
		for i, b := range piece {
			d.key[b] = float64(i)
		}
		try(d.cutAt(piece, float64(len(piece)/2)))
	}
	return best.separator
}

// directionsAt returns those of a block's edges. Planes square to them follow a building's grid however it is turned.
func (d *dissection) directionsAt(block int32) (directions []geom.Vec) {
	for _, next := range d.neighbors.Of(block) {
		direction := d.blocks[next].Place.Sub(d.blocks[block].Place).Unit()
		isKnown := func(known geom.Vec) bool { return math.Abs(known.Dot(direction)) > 0.95 }
		if !direction.IsZero() && !slices.ContainsFunc(directions, isKnown) {
			if directions = append(directions, direction); len(directions) == planesTried {
				break
			}
		}
	}
	return directions
}

// project sets each key to the block's height over a plane, and returns a height near the median that lies in a gap, so
// that a layer of blocks is not torn by rounding.
func (d *dissection) project(piece []int32, normal geom.Vec) float64 {
	const samples = 64
	origin := d.blocks[piece[0]].Place
	for _, b := range piece {
		d.key[b] = d.blocks[b].Place.Sub(origin).Dot(normal)
	}
	var heights [samples]float64
	for i := range heights {
		heights[i] = d.key[piece[i*len(piece)/samples]]
	}
	slices.Sort(heights[:])
	widest := samples / 2
	for i := samples/2 - 4; i <= samples/2+4; i++ {
		if heights[i]-heights[i-1] > heights[widest]-heights[widest-1] {
			widest = i
		}
	}
	return heights[widest] - (heights[widest]-heights[widest-1])/100
}

// cutAt covers the edges between the blocks whose key is under a limit and the others: by their ends on one side, on
// the other, or by whichever end has more of them.
func (d *dissection) cutAt(piece []int32, limit float64) cut {
	own := d.piece[piece[0]]
	crosses := func(a, b int32) bool { return d.piece[b] == own && (d.key[a] < limit) != (d.key[b] < limit) }
	var low, high, busier []int32
	lower := 0
	for _, b := range piece {
		d.crossings[b] = 0
		for _, next := range d.neighbors.Of(b) {
			if crosses(b, next) {
				d.crossings[b]++
			}
		}
		if d.key[b] < limit {
			lower++
		}
		if d.crossings[b] > 0 && d.key[b] < limit {
			low = append(low, b)
		} else if d.crossings[b] > 0 {
			high = append(high, b)
		}
	}
	smaller := min(lower, len(piece)-lower)
	if 8*smaller < len(piece) {
		return cut{cost: math.Inf(1)}
	}
	for _, b := range slices.Concat(low, high) {
		if slices.ContainsFunc(d.neighbors.Of(b), func(next int32) bool {
			return crosses(b, next) && (d.crossings[b] > d.crossings[next] || d.crossings[b] == d.crossings[next] && d.key[b] < limit)
		}) {
			busier = append(busier, b)
		}
	}
	separator := slices.MinFunc([][]int32{low, high, busier}, func(a, b []int32) int { return d.unknowns(a) - d.unknowns(b) })
	return cut{separator, float64(d.unknowns(separator)) * float64(len(piece)) / float64(2*smaller)}
}

func (d *dissection) unknowns(set []int32) (count int) {
	for _, b := range set {
		count += d.blocks[b].Size
	}
	return count
}
