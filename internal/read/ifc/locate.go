package ifc

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/topology"
)

// Locator takes points of the world back to a file's own coordinates.
type Locator struct{ mapper *mapper }

// MapWithLocator is Map for a caller that goes on to edit the file. The locator keeps the document in memory.
func MapWithLocator(doc *source.Document, options Options) (*topology.Model, Locator, error) {
	m := newMapper(doc, options)
	model, err := m.mapAll()
	return model, Locator{m}, err
}

// Local returns a point's coordinates in the placement of a member that has a position, in that member's unit of length.
func (l Locator) Local(member int64, world geom.Vec) geom.Vec {
	in, _ := l.mapper.File.Get(member)
	l.mapper.Open(in.Index())
	return l.mapper.frameAt(in.Index()).Inverse().Apply(world).Scale(1 / l.mapper.Metre.ToSI(1))
}
