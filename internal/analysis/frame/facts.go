package frame

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// IDs returns the ids of vertices.
func (f *Frame) IDs(vertices ...int32) []int64 {
	ids := make([]int64, len(vertices))
	for i, v := range vertices {
		ids[i] = f.Identity(v).ID
	}
	return ids
}

// AddFact adds a fact about the vertices to the model.
func (f *Frame) AddFact(kind string, location *geom.Vec, values topology.Attributes, vertices ...int32) {
	f.Facts = append(f.Facts, topology.Fact{Kind: kind, Items: f.IDs(vertices...), Location: location, Values: values})
}

// Middle is the mean of the vertices' centres, which unlike any one of them does not depend on the file's order.
func (f *Frame) Middle(vertices []int32) *geom.Vec {
	var sum geom.Vec
	placed := 0
	for _, v := range vertices {
		if center := f.Center(v); center != nil {
			sum, placed = sum.Add(*center), placed+1
		}
	}
	if placed == 0 {
		return nil
	}
	return new(sum.Scale(1 / float64(placed)))
}
