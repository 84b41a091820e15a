package layout

import (
	"fmt"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// addCluster adds a fact about a cluster, unless another scope has found the same one.
func (f *survey) addCluster(kind string, values topology.Attributes, vertices []int32) {
	if key := fmt.Sprint(vertices); !f.clusters[key] {
		f.clusters[key] = true
		f.AddFact(kind, f.Center(vertices[0]), values, vertices...)
	}
}

// pairFacts keeps one fact of its kind for a pair of vertices, in either order, and bounds their number.
type pairFacts struct {
	survey *survey
	kind   string
	seen   map[[2]int32]bool
	first  topology.Attributes
	isFull bool
}

func (f *survey) newPairFacts(kind string) pairFacts {
	return pairFacts{survey: f, kind: kind, seen: map[[2]int32]bool{}}
}

// wants reports whether a fact about the pair would be news.
func (p *pairFacts) wants(a, b int32) bool {
	return !p.isFull && !p.seen[[2]int32{min(a, b), max(a, b)}]
}

func (p *pairFacts) add(a, b int32, location geom.Vec, values topology.Attributes) {
	if !p.wants(a, b) {
		return
	}
	if len(p.seen) == 10_000+10*len(p.survey.Members) {
		p.isFull, p.first["more"] = true, true
		return
	}
	if p.first == nil {
		p.first = values
	}
	p.seen[[2]int32{min(a, b), max(a, b)}] = true
	p.survey.AddFact(p.kind, &location, values, a, b)
}
