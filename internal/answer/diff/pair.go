package diff

import (
	"slices"
	"strconv"
)

// keyFunc gives what two objects must have in common to be paired. An object whose key is "" takes no part.
type keyFunc func(*object) string

// pairing finds each object's twin, using the strongest evidence first.
type pairing struct {
	from, to  *graph
	tolerance float64
	pairs     int
}

func pairGraphs(from, to *graph, tolerance float64) {
	p := &pairing{from: from, to: to, tolerance: tolerance}
	p.pairUnique(from.nodes, to.nodes, globalIDKey, ByGlobalID)
	// GlobalIds that repeat are told apart by place, then by name, then by being the last one left.
	p.pairShapes(globalIDKey, ByGlobalID)
	p.pairUnique(from.nodes, to.nodes, both(globalIDKey, nameKey), ByGlobalID)
	p.pairUnique(from.nodes, to.nodes, globalIDKey, ByGlobalID)

	for _, key := range []keyFunc{both(nameKey, likenessKey), both(shapedKey, likenessKey), both(shapedKey, nameKey), shapedKey} {
		p.pairShapes(key, ByGeometry)
	}
	p.dropChancePairs()
	p.pairMoved()

	for _, key := range []keyFunc{both(endsKey, globalIDKey), both(endsKey, both(nameKey, propertiesKey)), both(endsKey, propertiesKey), endsKey} {
		p.pairInOrder(key)
	}
	p.pairUnique(from.edges, to.edges, globalIDKey, ByGlobalID)
}

func (p *pairing) join(a, b *object, evidence Evidence) {
	if a.globalID != "" && a.globalID == b.globalID {
		evidence = ByGlobalID
	}
	p.pairs++
	a.twin, a.evidence, a.pair = b, evidence, p.pairs
	b.twin, b.evidence, b.pair = a, evidence, p.pairs
}

func paired(o *object) bool { return o.twin != nil }

// single visits the objects that have no twin and a key.
func single(objects []*object, key keyFunc, visit func(o *object, key string)) {
	for _, o := range objects {
		if paired(o) {
			continue
		}
		if k := key(o); k != "" {
			visit(o, k)
		}
	}
}

// pairUnique pairs the objects whose key only one on each side has, and returns those of the first side.
func (p *pairing) pairUnique(from, to []*object, key keyFunc, evidence Evidence) (joined []*object) {
	unique := func(objects []*object) map[string]*object {
		byKey := map[string]*object{}
		single(objects, key, func(o *object, k string) {
			if _, repeated := byKey[k]; repeated {
				o = nil
			}
			byKey[k] = o
		})
		return byKey
	}
	earlier, later := unique(from), unique(to)
	single(from, key, func(a *object, k string) {
		if b := later[k]; b != nil && earlier[k] != nil {
			p.join(a, b, evidence)
			joined = append(joined, a)
		}
	})
	return joined
}

// pairInOrder pairs edges with equal keys.
func (p *pairing) pairInOrder(key keyFunc) {
	waiting := map[string][]*object{}
	single(p.to.edges, key, func(b *object, k string) { waiting[k] = append(waiting[k], b) })
	single(p.from.edges, key, func(a *object, k string) {
		if queue := waiting[k]; len(queue) > 0 {
			p.join(a, queue[0], ByTopology)
			waiting[k] = queue[1:]
		}
	})
}

// pairShapes pairs nodes with equal keys and shapes. It works outwards along the links from every pair, so that of
// several nodes in one place it picks the one that is linked to the same members.
func (p *pairing) pairShapes(key keyFunc, evidence Evidence) {
	among := func(from, to []*object, found func(a *object)) {
		var candidates places[*object]
		single(to, key, func(b *object, k string) { candidates.add(k, b.shape, b) })
		if len(candidates.entries) == 0 {
			return
		}
		single(from, key, func(a *object, k string) {
			if b, ok := candidates.take(k, a.shape, p.tolerance, paired); ok {
				p.join(a, b, evidence)
				found(a)
			}
		})
	}
	spread := func(queue ...*object) {
		for i := 0; i < len(queue); i++ {
			among(queue[i].neighbours, queue[i].twin.neighbours, func(a *object) { queue = append(queue, a) })
		}
	}
	spread(p.pairedNodes()...)
	among(p.from.nodes, p.to.nodes, func(a *object) { spread(a) })
}

// dropChancePairs parts the connections of two frames that have no member in common: different buildings often
// have nodes in the same places.
func (p *pairing) dropChancePairs() {
	anchors := p.pairedNodes()
	if slices.ContainsFunc(anchors, func(o *object) bool { return o.kind == Member }) {
		return
	}
	for _, a := range anchors {
		if b := a.twin; a.kind == Connection && a.evidence == ByGeometry && a.name != b.name && len(a.neighbours)+len(b.neighbours) > 0 {
			a.twin, a.pair, b.twin, b.pair = nil, 0, nil, 0
		}
	}
}

func (p *pairing) pairedNodes() []*object {
	return slices.DeleteFunc(slices.Clone(p.from.nodes), func(o *object) bool { return !paired(o) })
}

// pairMoved finds what has both moved and got a new GlobalId: by a name that nothing else has, or as the only
// unpaired neighbour of a pair. That is weak evidence, so it is used only for kinds whose GlobalIds were renewed, and
// only where most of the model is still in its place.
func (p *pairing) pairMoved() {
	anchors := p.pairedNodes()
	renewed, reported := map[Kind]int{}, 0
	for _, o := range anchors {
		if o.kind != otherElement {
			reported++
		}
		if o.evidence == ByGeometry {
			renewed[o.kind]++
		} else {
			renewed[o.kind]--
		}
	}
	if 2*reported < min(p.from.reportedNodes(), p.to.reportedNodes()) {
		return
	}
	eligible := func(o *object) string {
		if renewed[o.kind] <= 0 {
			return ""
		}
		return o.class
	}
	earlier, later := nameCounts(p.from.nodes), nameCounts(p.to.nodes)
	ownName := func(o *object) string {
		if k := nameKey(o); o.name != "" && earlier[k] == 1 && later[k] == 1 {
			return k
		}
		return ""
	}
	queue := slices.Concat(anchors, p.pairUnique(p.from.nodes, p.to.nodes, both(eligible, ownName), ByName))
	for i := 0; i < len(queue); i++ {
		queue = append(queue, p.pairUnique(queue[i].neighbours, queue[i].twin.neighbours, both(eligible, degreeKey), ByTopology)...)
	}
}

func (g *graph) reportedNodes() (count int) {
	for _, o := range g.nodes {
		if o.kind != otherElement {
			count++
		}
	}
	return count
}

func nameCounts(objects []*object) map[string]int {
	counts := map[string]int{}
	for _, o := range objects {
		counts[nameKey(o)]++
	}
	return counts
}

func both(first, second keyFunc) keyFunc {
	return func(o *object) string {
		a, b := first(o), second(o)
		if a == "" || b == "" {
			return ""
		}
		return a + "\x00" + b
	}
}

func globalIDKey(o *object) string {
	if o.globalID == "" {
		return ""
	}
	return string(o.kind) + " " + o.globalID
}

func nameKey(o *object) string { return string(o.kind) + " " + o.name }

// shapedKey admits any object that has a place.
func shapedKey(o *object) string {
	if !o.shape.known() {
		return ""
	}
	return string(o.kind)
}

func propertiesKey(o *object) string { return o.properties.fingerprint }

func degreeKey(o *object) string { return strconv.Itoa(len(o.neighbours)) }

func likenessKey(o *object) string { return propertiesKey(o) + degreeKey(o) }

// endsKey is the same whichever element of a joint is the relating one.
func endsKey(o *object) string {
	a, b := o.ends[0].pair, o.ends[1].pair
	if a == 0 || b == 0 {
		return ""
	}
	return strconv.Itoa(min(a, b)) + " " + strconv.Itoa(max(a, b))
}
