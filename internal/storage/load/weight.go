package load

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// Rough sizes in bytes, by which batches are cut so that no transaction outgrows the server's memory.
const (
	recordWeight = 150
	valueWeight  = 16
	pointWeight  = 32
)

// diskNeed is what batches take on the server's disk: in its store, and until a checkpoint in its log too.
func diskNeed(batches []batch) (bytes uint64) {
	const bytesPerWeight = 4
	for _, b := range batches {
		bytes += bytesPerWeight * uint64(b.weight)
	}
	return bytes
}

// weight is the size of a node, or of the source of an edge.
func weight(record any) int {
	var shape topology.Shape
	var description topology.Description
	size := recordWeight
	switch r := record.(type) {
	case *topology.Member:
		shape, description = r.Shape, r.Description
	case *topology.Connection:
		shape, description = r.Shape, r.Description
	case *topology.Element:
		shape, description = r.Axis, r.Description
	case *topology.AnalysisModel:
		description = r.Description
	case *topology.Object:
		description = r.Description
	case *topology.Joint:
		description = r.Description
	case *topology.Relation:
		description = r.Description
	case *topology.Link:
		if description = r.Description; r.Detail != nil {
			size += 2 * recordWeight
		}
	}
	if id := identity(record); id != nil {
		size += len(id.Name)
	}
	size += pointWeight * len(shape.Points)
	for _, hole := range shape.Holes() {
		size += pointWeight * len(hole)
	}
	for _, attributes := range description {
		size += attributesWeight(attributes)
	}
	return size
}

func attributesWeight(attributes topology.Attributes) (size int) {
	for name, value := range attributes {
		size += valueWeight + len(name)
		switch v := value.(type) {
		case string:
			size += len(v)
		case []string:
			for _, text := range v {
				size += valueWeight + len(text)
			}
		case []geom.Vec:
			size += pointWeight * len(v)
		case []float64:
			size += valueWeight * len(v)
		case []int64:
			size += valueWeight * len(v)
		}
	}
	return size
}
