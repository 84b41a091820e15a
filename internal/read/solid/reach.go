package solid

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
)

// maxVisits bounds the search of one body for its points.
const maxVisits = 20_000

// Reach returns a box that a product's body is likely to lie in, for one that cannot be evaluated: its bounding box
// if the file gives one, and else the points that the body mentions, grown by the largest size that it does.
func (ev *Evaluator) Reach(product *decode.Entity, at geom.Transform) (geom.Box, bool) {
	if box := ev.Box(product, at); len(box) > 0 {
		return boundsIn(geom.Identity(), box), true
	}
	s := survey{shapes: ev.shapes}
	for _, representation := range bodiesOf(product) {
		s.visit(representation, at)
	}
	if len(s.points) == 0 || !shape.InRange(s.points...) || s.visits > maxVisits {
		return geom.Box{}, false
	}
	return geom.BoxOf(s.points...).Grow(s.size), true
}

type survey struct {
	shapes *shape.Evaluator
	points []geom.Vec
	size   float64
	visits int
}

func (s *survey) visit(e *decode.Entity, at geom.Transform) {
	if s.visits++; s.visits > maxVisits || e.Is("IfcRepresentationContext") || !s.shapes.Enter(e) {
		return
	}
	defer s.shapes.Leave(e)
	switch {
	case e.Is("IfcCartesianPoint"):
		if p, ok := s.shapes.Point(e); ok {
			s.points = append(s.points, at.Apply(p))
		}
	case e.Is("IfcCartesianPointList"):
		points, _ := s.shapes.PointList(e)
		at.ApplyAll(points)
		s.points = append(s.points, points...)
	case e.Is("IfcMappedItem"):
		mapping, source := s.shapes.Mapping(e)
		s.visit(source, at.Compose(mapping))
	case e.Is("IfcBooleanResult") && e.Get("Operator").Enum() != "UNION":
		s.visit(e.Ref("FirstOperand"), at)
	default:
		s.visitAttributes(e, at)
	}
}

func (s *survey) visitAttributes(e *decode.Entity, at geom.Transform) {
	if position := e.Get("Position"); position.IsSet() {
		if own, ok := s.shapes.AxisPlacement(position.Entity()); ok {
			at = at.Compose(own)
			s.points = append(s.points, at.Origin)
		}
	}
	for i, a := range e.Class.Attributes {
		switch f := e.Field(i); {
		case a.Name == "Position":
		case a.Name == "Depth" && e.Is("IfcExtrudedAreaSolid"):
			along, _ := s.shapes.Direction(e.Get("ExtrudedDirection"), geom.Vec{})
			s.visit(e.Ref("SweptArea"), at.Compose(shift(along.Scale(f.LengthOrZero()))))
			s.points = append(s.points, at.Apply(along.Scale(f.LengthOrZero())))
		case a.Type == "IfcPositiveLengthMeasure" && !f.IsList():
			s.size = max(s.size, f.LengthOrZero())
		default:
			for member := range f.Members() {
				if member.IsReference() {
					s.visit(member.Entity(), at)
				}
			}
		}
	}
}
