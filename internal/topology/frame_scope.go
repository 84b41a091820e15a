package topology

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// scope is a set of items that are compared with each other: those of one analysis model at the top, or of none.
type scope struct {
	*frame
	model    int32   // or none
	vertices []int32 // ascending

	shapes []int32           // the members that supply geometry, and only one of each set of duplicates
	pooled map[int32][]int32 // by shape with duplicates: the connections of them all
	sites
}

// scopes divides the items among the analysis models, and tells each part which ones it is in.
func (f *frame) scopes() []*scope {
	top := topmost(f.AnalysisModels, func(m *AnalysisModel) *AnalysisModel { return m.Parent })
	roots := sortedSet(slices.Clone(top))
	rest := &scope{frame: f, model: none}
	if len(roots) <= 1 {
		if len(roots) == 1 {
			rest.model = roots[0]
		}
		rest.vertices = make([]int32, f.vertices())
		for v := range f.vertices() {
			rest.vertices[v] = v
		}
		for i := range f.parts {
			f.parts[i].models = roots
		}
		return []*scope{rest}
	}

	f.assignParts(top)
	scopes := make([]*scope, len(roots)+1)
	scopes[len(roots)] = rest
	for i, root := range roots {
		scopes[i] = &scope{frame: f, model: root}
	}
	for v := range f.vertices() {
		models := f.modelsOf(v)
		if len(models) == 0 && f.reach(v).Part > 0 {
			models = f.partOf(v).models
		}
		if len(models) == 0 {
			rest.vertices = append(rest.vertices, v)
		}
		for _, model := range models {
			i, _ := slices.BinarySearch(roots, top[model])
			if s := scopes[i]; len(s.vertices) == 0 || s.vertices[len(s.vertices)-1] != v {
				s.vertices = append(s.vertices, v)
			}
		}
	}
	return scopes
}

func (f *frame) assignParts(top []int32) {
	for v := range f.vertices() {
		if f.reach(v).Part == 0 {
			continue
		}
		part := f.partOf(v)
		for _, model := range f.modelsOf(v) {
			if i, found := slices.BinarySearch(part.models, top[model]); !found {
				part.models = slices.Insert(part.models, i, top[model])
			}
		}
	}
}

func (f *frame) modelsOf(vertex int32) []int32 {
	if vertex >= f.firstConnection {
		return f.connection(vertex).Models
	}
	if models := f.Members[vertex].Models; len(models) > 0 {
		return models
	}
	return f.Members[f.body[vertex]].Models
}

// split returns the scope's members and its connections.
func (s *scope) split() (members, connections []int32) {
	i, _ := slices.BinarySearch(s.vertices, s.firstConnection)
	return s.vertices[:i], s.vertices[i:]
}

// compare finds the facts that come from where items lie.
func (s *scope) compare() {
	s.findDuplicates()
	s.findSites()
	s.findCoincidentNodes()
	s.findContacts()
	s.findCrossings()
	s.findNearMisses()
	s.findOrphanHosts()
	for _, node := range s.nodes.values {
		s.siteOf[node-s.firstConnection] = none
	}
	s.shapes, s.pooled, s.sites = nil, nil, sites{}
}

// connectionsOf returns what a shape is linked to, through any of its duplicates.
func (s *scope) connectionsOf(shape int32) []int32 {
	if pooled, ok := s.pooled[shape]; ok {
		return pooled
	}
	return s.linkedTo(shape)
}

// areJoined reports whether two shapes are one body or share a connection.
func (s *scope) areJoined(a, b int32) bool {
	return s.body[a] == s.body[b] || anyShared(s.connectionsOf(a), s.connectionsOf(b), nil)
}

// visitNear visits each shape with each of the points that is near it. The shapes do the searching, each along
// itself, because the bounds of long or slanting members would hold far more points than lie near them.
func (s *scope) visitNear(count int, point func(int) geom.Vec, visit func(shape int32, point int, dist float64)) {
	if count == 0 {
		return
	}
	index, visitor := indexPoints(count, point), nones(count)
	for _, shape := range s.shapes {
		figure := s.figure(shape)
		figure.Search(index, s.near, func(i int) {
			if visitor[i] == shape {
				return
			}
			visitor[i] = shape
			if spot, ok := figure.Within(point(i), s.near); ok {
				visit(shape, i, spot.Point.Dist(point(i)))
			}
		})
	}
}
