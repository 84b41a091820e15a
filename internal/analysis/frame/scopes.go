package frame

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

// Scope is a set of items that are compared with each other: those of one analysis model at the top, or of none.
type Scope struct {
	Model                int32   // or none
	Members, Connections []int32 // vertices, ascending
}

func (f *Frame) add(s *Scope, vertex int32) {
	list := &s.Members
	if vertex >= f.FirstConnection {
		list = &s.Connections
	}
	if n := len(*list); n == 0 || (*list)[n-1] != vertex {
		*list = append(*list, vertex)
	}
}

// Scopes divides the items among the analysis models, and tells each part which ones it is in.
func (f *Frame) Scopes() []Scope {
	top := lists.Topmost(f.AnalysisModels, func(m *topology.AnalysisModel) *topology.AnalysisModel { return m.Parent })
	roots := lists.SortedSet(slices.Clone(top))
	rest := Scope{Model: lists.None}
	if len(roots) <= 1 {
		if len(roots) == 1 {
			rest.Model = roots[0]
		}
		all := make([]int32, f.Vertices())
		for v := range f.Vertices() {
			all[v] = v
		}
		rest.Members, rest.Connections = all[:f.FirstConnection:f.FirstConnection], all[f.FirstConnection:]
		for i := range f.Parts {
			f.Parts[i].Models = roots
		}
		return []Scope{rest}
	}

	f.assignParts(top)
	scopes := make([]Scope, len(roots)+1)
	scopes[len(roots)] = rest
	for i, root := range roots {
		scopes[i] = Scope{Model: root}
	}
	for v := range f.Vertices() {
		models := f.ModelsOf(v)
		if len(models) == 0 && f.Reach(v).Part > 0 {
			models = f.PartOf(v).Models
		}
		if len(models) == 0 {
			f.add(&scopes[len(roots)], v)
		}
		for _, model := range models {
			i, _ := slices.BinarySearch(roots, top[model])
			f.add(&scopes[i], v)
		}
	}
	return scopes
}

func (f *Frame) assignParts(top []int32) {
	for v := range f.Vertices() {
		if f.Reach(v).Part == 0 {
			continue
		}
		part := f.PartOf(v)
		for _, model := range f.ModelsOf(v) {
			if i, found := slices.BinarySearch(part.Models, top[model]); !found {
				part.Models = slices.Insert(part.Models, i, top[model])
			}
		}
	}
}

// ModelsOf returns the analysis models that a vertex is assigned to.
func (f *Frame) ModelsOf(vertex int32) []int32 {
	if vertex >= f.FirstConnection {
		return f.Connection(vertex).Models
	}
	if models := f.Members[vertex].Models; len(models) > 0 {
		return models
	}
	return f.Members[f.Body[vertex]].Models
}
