package shape

import (
	"iter"
	"strings"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/topology"
)

// PlacedItem is a representation item, with the transform from its coordinates to its product's.
type PlacedItem struct {
	*decode.Entity
	geom.Transform
}

// Representations yields a product's representations.
func Representations(product *decode.Entity) iter.Seq[*decode.Entity] {
	return product.Ref("Representation").Get("Representations").Entities()
}

// AppendItems appends a representation's items, with each mapped item replaced by those of its source.
func (ev *Evaluator) AppendItems(items []PlacedItem, representation *decode.Entity, t geom.Transform) []PlacedItem {
	list := representation.Get("Items").List()
	for i := range list.Len() {
		item := list.At(i).Entity()
		if !item.Is("IfcMappedItem") {
			if item != nil {
				items = append(items, PlacedItem{item, t})
			}
		} else if ev.Enter(item) {
			mapping, source := ev.Mapping(item)
			items = ev.AppendItems(items, source, t.Compose(mapping))
			ev.Leave(item)
		}
	}
	return items
}

// Geometry is a shape in the world, with the axes of its plane if it is a face that has one.
type Geometry struct {
	Kind  topology.Kind
	Shape topology.Shape
	Plane *geom.Axes
}

// Geometry reads a point, curve or surface, and takes it to the world.
func (ev *Evaluator) Geometry(e *decode.Entity, kind topology.Kind, toWorld geom.Transform) Geometry {
	g := Geometry{Kind: kind}
	switch kind {
	case topology.Point:
		if p, ok := ev.Point(e); ok {
			g.Shape.Points = ev.pointSlab.Of(toWorld.Apply(p))
		}
	case topology.Curve:
		g.Shape = ev.Curve(e).Transformed(toWorld).Shape()
	case topology.Surface:
		f := ev.face(e).transformed(toWorld)
		g.Shape, g.Plane = f.shape(), f.axes
	}
	sound := InRange(g.Shape.Points...)
	for _, hole := range g.Shape.Holes() {
		sound = sound && InRange(hole...)
	}
	if !sound {
		e.Malformed("is placed too far away to have a position")
		return Geometry{Kind: kind}
	}
	return g
}

// Shape returns the path as the model keeps it.
func (p Path) Shape() topology.Shape {
	shape := topology.Shape{Points: p.Points}
	if p.curved && decode.IsFinite(p.length) {
		shape.Detail = &topology.ShapeDetail{Curved: true, Length: p.length, StartTangent: p.start, EndTangent: p.end}
	}
	return shape
}

func (f Face) shape() topology.Shape {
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

// StartTangent returns the direction in which a curve sets out, or the zero vector if it has none.
func StartTangent(s topology.Shape) geom.Vec {
	switch {
	case len(s.Points) < 2:
		return geom.Vec{}
	case s.Detail != nil && s.Detail.Curved:
		return s.Detail.StartTangent
	}
	return s.Points[1].Sub(s.Points[0]).Unit()
}

// ConnectionSides returns the kind of an IfcConnectionGeometry, and its geometry on the relating and on the related
// side. A volume has no kind.
func ConnectionSides(e *decode.Entity) (kind topology.Kind, relating, related *decode.Entity) {
	switch {
	case e.Is("IfcConnectionPointGeometry"):
		return topology.Point, e.Ref("PointOnRelatingElement"), e.Ref("PointOnRelatedElement")
	case e.Is("IfcConnectionCurveGeometry"):
		return topology.Curve, e.Ref("CurveOnRelatingElement"), e.Ref("CurveOnRelatedElement")
	case e.Is("IfcConnectionSurfaceGeometry"):
		return topology.Surface, e.Ref("SurfaceOnRelatingElement"), e.Ref("SurfaceOnRelatedElement")
	}
	return 0, nil, nil
}

// PlacedShape reads one side of a connection geometry, which is in the system of that side's product.
func (ev *Evaluator) PlacedShape(e *decode.Entity, kind topology.Kind, at *Frame) topology.Shape {
	if e == nil || at == nil {
		return topology.Shape{}
	}
	return ev.Geometry(e, kind, at.Transform).Shape
}

// IdentifierOf returns a representation's identifier, in lower case.
func IdentifierOf(representation *decode.Entity) string {
	return strings.ToLower(representation.Get("RepresentationIdentifier").Text())
}

// IsCurveRepresentation reports whether a representation says that it is made of curves.
func IsCurveRepresentation(representation *decode.Entity) bool {
	return strings.HasPrefix(strings.ToLower(representation.Get("RepresentationType").Text()), "curve")
}
