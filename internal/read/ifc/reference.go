package ifc

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

// topologyOf names the class, and the word, for the topology of each kind of structural item, and the geometry
// that some exporters write in its place.
var topologyOf = [...]struct{ class, word, standIn string }{
	topology.Point:   {"IfcVertex", "vertex", "IfcCartesianPoint"},
	topology.Curve:   {"IfcEdge", "edge", "IfcBoundedCurve"},
	topology.Surface: {"IfcFace", "face", "IfcCurveBoundedPlane"},
}

// topologyItems returns a product's vertices, edges and faces by kind: those of its 'Reference' representation, if it
// has several. They last until the next call.
func (m *mapper) topologyItems(product *decode.Entity) *[len(topologyOf)][]shape.PlacedItem {
	list := product.Ref("Representation").Get("Representations").List()
	m.items = m.items[:0]
	var others []shape.PlacedItem
	for i := range list.Len() {
		representation := list.At(i).Entity()
		start := len(m.items)
		m.items = m.shapes.AppendItems(m.items, representation, geom.Identity())
		if list.Len() > 1 && shape.IdentifierOf(representation) != "reference" {
			others, m.items = append(others, m.items[start:]...), m.items[:start]
		}
	}
	if len(m.items) == 0 {
		m.items = append(m.items, others...)
	}
	for kind := topology.Point; kind <= topology.Surface; kind++ {
		m.itemsByKind[kind] = m.itemsByKind[kind][:0]
		for _, item := range m.items {
			if item.Is(topologyOf[kind].class) {
				m.itemsByKind[kind] = append(m.itemsByKind[kind], item)
			}
		}
	}
	return &m.itemsByKind
}

// referenceTopology reads the one vertex, edge or face of a structural item. A zero kind, that of an abstract
// class, takes whichever the item has.
func (m *mapper) referenceTopology(e *decode.Entity, kind topology.Kind, at *shape.Frame, optional bool) shape.Geometry {
	defects := m.Defects
	items := m.topologyItems(e)
	for other := topology.Surface; kind == 0 && other >= topology.Point; other-- {
		if len(items[other]) > 0 {
			kind = other
		}
	}
	switch count := len(items[kind]); {
	case count == 1 && at != nil:
		return m.shapes.Geometry(items[kind][0].Entity, kind, at.Compose(items[kind][0].Transform))
	case count == 1, count == 0 && optional, m.Defects > defects:
	case kind == 0:
		m.Report(decode.CodeTopology, e.Index, "", "has no vertex, edge or face, so it has no position. Export it with its topology.")
	case len(m.items) == 1 && m.items[0].Is(topologyOf[kind].standIn) && at != nil:
		m.Report(decode.CodeTopology, e.Index, "", "has an %s where it must have one %s. Its position was read from that, but "+
			"other programs may not find it. Export it with its topology.", m.items[0].Class.Name, topologyOf[kind].word)
		return m.shapes.Geometry(m.items[0].Entity, kind, at.Compose(m.items[0].Transform))
	case count == 0:
		m.Report(decode.CodeTopology, e.Index, "", "has no %s, so it has no position. Export it with exactly one.", topologyOf[kind].word)
	default:
		m.Report(decode.CodeTopology, e.Index, "", "has %d items where it must have exactly one %s, so its position is unknown. "+
			"Keep one, or split it into several.", count, topologyOf[kind].word)
	}
	return shape.Geometry{Kind: kind}
}
