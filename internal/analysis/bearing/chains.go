package bearing

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/topology"
)

// What a step towards the ground costs, so that a chain goes down through the frame wherever it can.
const (
	downwards  = 1
	sideways   = 3
	upwards    = 10
	notBearing = 20 // more, to step onto an element that is not load-bearing
)

// findChains is Dijkstra's search outwards from the ground, with a bucket for each cost.
func (b *building) findChains() {
	costs := slices.Repeat([]int{math.MaxInt}, len(b.Elements))
	buckets := map[int][]int32{}
	for _, element := range b.bodies {
		if b.onGround[element] {
			costs[element], buckets[0], b.body(element).Chain = 0, append(buckets[0], element), &topology.Chain{}
		}
	}
	for cost := 0; len(buckets) > 0; cost++ {
		for _, holder := range buckets[cost] {
			if costs[holder] != cost {
				continue
			}
			for _, c := range b.contacts[holder] {
				held, total := across(c, holder), cost+b.stepCost(c, holder)
				if total < costs[held] {
					costs[held], buckets[total] = total, append(buckets[total], held)
					b.body(held).Chain = &topology.Chain{Steps: b.body(holder).Chain.Steps + 1, Via: b.Elements[holder].ID}
				}
			}
		}
		delete(buckets, cost)
	}
}

func (b *building) stepCost(c *topology.Contact, holder int32) int {
	cost := sideways
	if c.Rests && c.To == holder {
		cost = downwards
	} else if c.Rests {
		cost = upwards
	}
	if body := b.body(holder); !body.Bearing && body.Role != topology.Fitting {
		cost += notBearing
	}
	return cost
}

// findDependents finds what each element alone ties to the ground, and ranks the elements so that those follow it.
func (b *building) findDependents() {
	found, sole := b.soleHolders()
	for _, element := range slices.Backward(found) {
		if holder := sole[element]; holder >= 0 {
			b.body(holder).Chain.Dependents += 1 + b.body(element).Chain.Dependents
		}
	}
	next, free := make([]int32, len(b.Elements)), int32(0)
	for _, element := range found {
		chain, place := b.body(element).Chain, &free
		if holder := sole[element]; holder >= 0 {
			place = &next[holder]
		}
		chain.Rank, next[element] = *place, *place+1
		*place += 1 + chain.Dependents
	}
}

// soleHolders returns the elements that reach the ground, each after its holders; and for each, the nearest one whose
// loss would cut it off, or -1. It is Hopcroft and Tarjan's search for cut vertices, with the ground as vertex 0.
func (b *building) soleHolders() (found, sole []int32) {
	count := len(b.Elements)
	order, low, parent, tried := make([]int32, count), make([]int32, count), make([]int32, count), make([]int, count)
	enter := func(element, from int32) {
		found = append(found, element)
		if order[element], parent[element] = int32(len(found)), from; !b.onGround[element] {
			low[element] = order[element]
		}
	}
	for _, root := range b.bodies {
		if !b.onGround[root] || order[root] != 0 {
			continue
		}
		enter(root, -1)
		for at := root; at >= 0; {
			if tried[at] == len(b.contacts[at]) {
				if parent[at] >= 0 {
					low[parent[at]] = min(low[parent[at]], low[at])
				}
				at = parent[at]
				continue
			}
			other := across(b.contacts[at][tried[at]], at)
			if tried[at]++; order[other] == 0 {
				enter(other, at)
				at = other
			} else {
				low[at] = min(low[at], order[other])
			}
		}
	}
	sole = parent
	for _, element := range found {
		if above := parent[element]; above >= 0 && low[element] < order[above] {
			sole[element] = sole[above]
		}
	}
	return found, sole
}
