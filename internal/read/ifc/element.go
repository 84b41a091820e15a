package ifc

import (
	"strings"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// layerSlack, in metres, is how far a wall's layers may stick out of its body and still be believed.
const layerSlack = 0.005

func (m *mapper) mapElements() {
	indexes := m.instances[roleElement]
	m.model.Elements = make([]topology.Element, len(indexes))
	m.itemFrames[roleElement] = make([]*frame, len(indexes))
	// Those that may join go first: a shared placement is read once, and only they report one that is unsupported.
	for _, joins := range []bool{true, false} {
		for slot, index := range indexes {
			if m.mayJoin(int(index)) == joins {
				m.mapElement(m.open(int(index)), &m.model.Elements[slot])
			}
		}
	}
}

// mayJoin reports whether rules read an element's geometry. Only then is it worth a warning, or reading the body.
func (m *mapper) mayJoin(index int) bool {
	return m.joined.has(index) || m.classAt(index).is("IfcWall")
}

func (m *mapper) mapElement(e *entity, element *topology.Element) {
	element.Identity, element.IsWall = m.identify(e), e.is("IfcWall")
	element.Description = m.describe(e, nil)
	layers := m.materialOf(e.index).layers
	if layers != nil && m.spend(len(layers.layers)) {
		element.Layers = layers.layers
		if layers.thickness > 0 {
			element.Thickness = &layers.thickness
		}
	}

	joins := m.mayJoin(e.index)
	m.tolerant = !joins
	at := m.placement(e.get("ObjectPlacement"))
	m.itemFrames[roleElement][m.slots[e.index]] = at
	if at == nil {
		return
	}
	element.Up = at.axes.Z
	axis, hasAxis := m.axis(e)
	if joins {
		m.tolerant = true
		body := m.bodyWithParts(e, at)
		if !hasAxis && element.IsWall {
			axis = centerline(body, layers.totalThickness())
			element.AxisDerived = axis.known()
		}
		element.Sides, element.Heights = m.extent(body, axis)
	}
	if hasAxis && axis.known() && layers != nil && layers.sides != nil && fitsIn(*layers.sides, element.Sides) {
		element.Sides = layers.sides
	}
	if element.Thickness == nil && element.Sides != nil && element.Sides.Max > element.Sides.Min {
		element.Thickness = new(toNanometre(element.Sides.Max - element.Sides.Min))
	}
	if axis = axis.transformed(at.transform); inRange(axis.points...) {
		element.Axis = axis.shape()
	} else {
		element.AxisDerived = false
		e.malformed("is placed too far away to have a position")
	}
}

// fitsIn reports whether layers lie within a body. Where they do not, the body is what a viewer shows, and wins.
// Where they do, they win: a body also has returns, piers and cornices.
func fitsIn(layers topology.Span, body *topology.Span) bool {
	return body == nil || layers.Min >= body.Min-layerSlack && layers.Max <= body.Max+layerSlack
}

func identifierOf(representation *entity) string {
	return strings.ToLower(representation.get("RepresentationIdentifier").text())
}

func isCurveRepresentation(representation *entity) bool {
	return strings.HasPrefix(strings.ToLower(representation.get("RepresentationType").text()), "curve")
}

// axis reads an element's 'Axis' representation in its own system. Several curves are taken as one, in their order.
func (m *mapper) axis(e *entity) (axis path, present bool) {
	for representation := range representations(e) {
		if identifierOf(representation) != "axis" {
			continue
		}
		var parts []path
		for _, item := range m.appendItems(nil, representation, identity()) {
			if item.is("IfcGeometricSet") {
				for curve := range item.get("Elements").entities() {
					parts = append(parts, m.curve(curve).transformed(item.transform))
				}
			} else {
				parts = append(parts, m.curve(item.entity).transformed(item.transform))
			}
		}
		for i, part := range parts {
			if !part.known() {
				return path{}, true
			}
			if i > 0 && parts[i-1].last().Dist(part.first()) > joinTolerance {
				representation.unreadable("is an axis made of curves that do not follow on from each other")
				return path{}, true
			}
		}
		return chain(parts), true
	}
	return path{}, false
}

// bodyWithParts returns an element's body or, if it has none, those of its parts, in the element's system.
func (m *mapper) bodyWithParts(e *entity, at *frame) hull {
	whole := m.body(e)
	if whole != nil {
		return whole
	}
	for _, index := range m.parts[e.index] {
		part := m.load(index)
		h, partAt := m.body(part), m.placement(part.get("ObjectPlacement"))
		if h == nil || partAt == nil {
			return nil
		}
		whole = append(whole, h.transformed(at.inverse().compose(partAt.transform))...)
	}
	return whole
}

// extent measures a body from its axis: to the left, and upwards. With no axis, heights are from the origin.
func (m *mapper) extent(body hull, axis path) (sides, heights *topology.Span) {
	plan, base := make(geom.Polyline, len(axis.points)), 0.0
	for i, p := range axis.points {
		plan[i], base = geom.Vec{X: p.X, Y: p.Y}, axis.first().Z
	}
	level := chordLength(plan) > joinTolerance
	offset := m.offsetFrom(plan)
	for _, polygon := range body {
		if !inRange(polygon...) || !m.spend(len(polygon)) {
			return nil, nil
		}
		for _, p := range polygon {
			heights = widen(heights, p.Z-base)
			if level {
				sides = widen(sides, offset(geom.Vec{X: p.X, Y: p.Y}))
			}
		}
	}
	return sides, heights
}

// offsetFrom returns a function that gives the distance of a point to the left of a line in plan. It measures
// square to the nearest segment, so that mitred corners and ends do not count as thickness.
func (m *mapper) offsetFrom(plan geom.Polyline) func(geom.Vec) float64 {
	if len(plan) < 2 {
		return nil
	}
	segments := geom.NewIndex(plan.Segments(), func(i int) geom.Box { return plan.Segment(i).Box() })
	return func(p geom.Vec) float64 {
		nearest, _ := segments.Nearest(p, func(i int) float64 {
			if !m.spend(1) {
				return 0 // ends the search
			}
			return plan.Segment(i).Dist(p)
		})
		s := plan.Segment(max(nearest, 0))
		return s.Direction().Cross(p.Sub(s.A)).Z
	}
}

// widen grows a span to hold x.
func widen(span *topology.Span, x float64) *topology.Span {
	x = toNanometre(x)
	if span == nil {
		return &topology.Span{Min: x, Max: x}
	}
	span.Min, span.Max = min(span.Min, x), max(span.Max, x)
	return span
}
