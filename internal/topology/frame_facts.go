package topology

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/geom"
)

func (f *frame) ids(vertices ...int32) []int64 {
	ids := make([]int64, len(vertices))
	for i, v := range vertices {
		ids[i] = f.identity(v).ID
	}
	return ids
}

func (f *frame) addFact(kind string, location *geom.Vec, values Attributes, vertices ...int32) {
	f.Facts = append(f.Facts, Fact{Kind: kind, Items: f.ids(vertices...), Location: location, Values: values})
}

// middle is the mean of the vertices' centres, which unlike any one of them does not depend on the file's order.
func (f *frame) middle(vertices []int32) *geom.Vec {
	var sum geom.Vec
	placed := 0
	for _, v := range vertices {
		if center := f.center(v); center != nil {
			sum, placed = sum.Add(*center), placed+1
		}
	}
	if placed == 0 {
		return nil
	}
	return new(sum.Scale(1 / float64(placed)))
}

// addCluster adds a fact about a cluster, unless another scope has found the same one.
func (f *frame) addCluster(kind string, values Attributes, vertices []int32) {
	if key := fmt.Sprint(vertices); !f.clusters[key] {
		f.clusters[key] = true
		f.addFact(kind, f.center(vertices[0]), values, vertices...)
	}
}

// pairFacts keeps one fact of its kind for a pair of vertices, in either order, and bounds their number.
type pairFacts struct {
	frame  *frame
	kind   string
	seen   map[[2]int32]bool
	first  Attributes
	isFull bool
}

func (f *frame) newPairFacts(kind string) pairFacts {
	return pairFacts{frame: f, kind: kind, seen: map[[2]int32]bool{}}
}

// wants reports whether a fact about the pair would be news.
func (p *pairFacts) wants(a, b int32) bool {
	return !p.isFull && !p.seen[[2]int32{min(a, b), max(a, b)}]
}

func (p *pairFacts) add(a, b int32, location geom.Vec, values Attributes) {
	if !p.wants(a, b) {
		return
	}
	if len(p.seen) == 10_000+10*len(p.frame.Members) {
		p.isFull, p.first["more"] = true, true
		return
	}
	if p.first == nil {
		p.first = values
	}
	p.seen[[2]int32{min(a, b), max(a, b)}] = true
	p.frame.addFact(p.kind, &location, values, a, b)
}
