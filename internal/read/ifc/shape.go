package ifc

import (
	"iter"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// placedItem is a representation item, with the transform from its coordinates to its product's.
type placedItem struct {
	*entity
	transform
}

// representations yields a product's representations.
func representations(product *entity) iter.Seq[*entity] {
	return product.ref("Representation").get("Representations").entities()
}

// appendItems appends a representation's items, with each mapped item replaced by those of its source.
func (m *mapper) appendItems(items []placedItem, representation *entity, t transform) []placedItem {
	list := representation.get("Items").list()
	for i := range list.len() {
		item := list.at(i).entity()
		if !item.is("IfcMappedItem") {
			if item != nil {
				items = append(items, placedItem{item, t})
			}
		} else if m.enter(item) {
			mapping, source := m.mapping(item)
			items = m.appendItems(items, source, t.compose(mapping))
			m.leave(item)
		}
	}
	return items
}

// topologyOf names the class, and the word, for the topology of each kind of structural item, and the geometry
// that some exporters write in its place.
var topologyOf = [...]struct{ class, word, standIn string }{
	topology.Point:   {"IfcVertex", "vertex", "IfcCartesianPoint"},
	topology.Curve:   {"IfcEdge", "edge", "IfcBoundedCurve"},
	topology.Surface: {"IfcFace", "face", "IfcCurveBoundedPlane"},
}

// topologyItems returns a product's vertices, edges and faces by kind: those of its 'Reference' representation, if it
// has several. They last until the next call.
func (m *mapper) topologyItems(product *entity) *[len(topologyOf)][]placedItem {
	list := product.ref("Representation").get("Representations").list()
	m.items = m.items[:0]
	var others []placedItem
	for i := range list.len() {
		representation := list.at(i).entity()
		start := len(m.items)
		m.items = m.appendItems(m.items, representation, identity())
		if list.len() > 1 && identifierOf(representation) != "reference" {
			others, m.items = append(others, m.items[start:]...), m.items[:start]
		}
	}
	if len(m.items) == 0 {
		m.items = append(m.items, others...)
	}
	for kind := topology.Point; kind <= topology.Surface; kind++ {
		m.itemsByKind[kind] = m.itemsByKind[kind][:0]
		for _, item := range m.items {
			if item.is(topologyOf[kind].class) {
				m.itemsByKind[kind] = append(m.itemsByKind[kind], item)
			}
		}
	}
	return &m.itemsByKind
}

// geometry is a shape in the world, with the axes of its plane if it is a face that has one.
type geometry struct {
	kind  topology.Kind
	shape topology.Shape
	plane *geom.Axes
}

// referenceTopology reads the one vertex, edge or face of a structural item. A zero kind, that of an abstract
// class, takes whichever the item has.
func (m *mapper) referenceTopology(e *entity, kind topology.Kind, at *frame, optional bool) geometry {
	defects := m.defects
	items := m.topologyItems(e)
	for other := topology.Surface; kind == 0 && other >= topology.Point; other-- {
		if len(items[other]) > 0 {
			kind = other
		}
	}
	switch count := len(items[kind]); {
	case count == 1 && at != nil:
		return m.geometry(items[kind][0].entity, kind, at.compose(items[kind][0].transform))
	case count == 1, count == 0 && optional, m.defects > defects:
	case kind == 0:
		m.report(codeTopology, e.index, "", "has no vertex, edge or face, so it has no position. Export it with its topology.")
	case len(m.items) == 1 && m.items[0].is(topologyOf[kind].standIn) && at != nil:
		m.report(codeTopology, e.index, "", "has an %s where it must have one %s. Its position was read from that, but "+
			"other programs may not find it. Export it with its topology.", m.items[0].class.name, topologyOf[kind].word)
		return m.geometry(m.items[0].entity, kind, at.compose(m.items[0].transform))
	case count == 0:
		m.report(codeTopology, e.index, "", "has no %s, so it has no position. Export it with exactly one.", topologyOf[kind].word)
	default:
		m.report(codeTopology, e.index, "", "has %d items where it must have exactly one %s, so its position is unknown. "+
			"Keep one, or split it into several.", count, topologyOf[kind].word)
	}
	return geometry{kind: kind}
}

// geometry reads a point, curve or surface, and takes it to the world.
func (m *mapper) geometry(e *entity, kind topology.Kind, toWorld transform) geometry {
	g := geometry{kind: kind}
	switch kind {
	case topology.Point:
		if p, ok := m.point(e); ok {
			g.shape.Points = m.pointSlab.of(toWorld.apply(p))
		}
	case topology.Curve:
		g.shape = m.curve(e).transformed(toWorld).shape()
	case topology.Surface:
		f := m.face(e).transformed(toWorld)
		g.shape, g.plane = f.shape(), f.axes
	}
	sound := inRange(g.shape.Points...)
	for _, hole := range g.shape.Holes() {
		sound = sound && inRange(hole...)
	}
	if !sound {
		e.malformed("is placed too far away to have a position")
		return geometry{kind: kind}
	}
	return g
}

func (p path) shape() topology.Shape {
	shape := topology.Shape{Points: p.points}
	if p.curved && isFinite(p.length) {
		shape.Detail = &topology.ShapeDetail{Curved: true, Length: p.length, StartTangent: p.start, EndTangent: p.end}
	}
	return shape
}

func (f face) shape() topology.Shape {
	if len(f.loops) == 0 {
		return topology.Shape{}
	}
	shape := topology.Shape{Points: f.loops[0]}
	if len(f.loops) > 1 {
		shape.Detail = &topology.ShapeDetail{Holes: f.loops[1:], Curved: f.curved}
	} else if f.curved {
		shape.Detail = &topology.ShapeDetail{Curved: true}
	}
	return shape
}

// startTangent returns the direction in which a curve sets out, or the zero vector if it has none.
func startTangent(s topology.Shape) geom.Vec {
	switch {
	case len(s.Points) < 2:
		return geom.Vec{}
	case s.Detail != nil && s.Detail.Curved:
		return s.Detail.StartTangent
	}
	return s.Points[1].Sub(s.Points[0]).Unit()
}

// connectionSides returns the kind of an IfcConnectionGeometry, and its geometry on the relating and on the related
// side. A volume has no kind.
func connectionSides(e *entity) (kind topology.Kind, relating, related *entity) {
	switch {
	case e.is("IfcConnectionPointGeometry"):
		return topology.Point, e.ref("PointOnRelatingElement"), e.ref("PointOnRelatedElement")
	case e.is("IfcConnectionCurveGeometry"):
		return topology.Curve, e.ref("CurveOnRelatingElement"), e.ref("CurveOnRelatedElement")
	case e.is("IfcConnectionSurfaceGeometry"):
		return topology.Surface, e.ref("SurfaceOnRelatingElement"), e.ref("SurfaceOnRelatedElement")
	}
	return 0, nil, nil
}

// placedShape reads one side of a connection geometry, which is in the system of that side's product.
func (m *mapper) placedShape(e *entity, kind topology.Kind, at *frame) topology.Shape {
	if e == nil || at == nil {
		return topology.Shape{}
	}
	return m.geometry(e, kind, at.transform).shape
}
