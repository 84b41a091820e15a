package ifc

import (
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

func (m *mapper) mapElements() {
	indexes := m.instances[decode.RoleElement]
	m.model.Elements = make([]topology.Element, len(indexes))
	m.itemFrames[decode.RoleElement] = make([]*shape.Frame, len(indexes))
	// Those that may join go first: a shared placement is read once, and only they report one that is unsupported.
	for _, joins := range []bool{true, false} {
		for slot, index := range indexes {
			if m.mayJoin(int(index)) == joins {
				m.mapElement(m.Open(int(index)), &m.model.Elements[slot])
			}
		}
	}
}

// mayJoin reports whether rules read an element's geometry. Only then is it worth a warning, or reading the body.
func (m *mapper) mayJoin(index int) bool {
	return m.joined.Has(index) || m.ClassAt(index).Is("IfcWall")
}

func (m *mapper) mapElement(e *decode.Entity, element *topology.Element) {
	element.Identity, element.IsWall = m.identify(e), e.Is("IfcWall")
	element.Description = m.describe(e, nil)
	layers := m.materialOf(e.Index).layers
	if layers != nil && m.Spend(len(layers.layers)) {
		element.Layers = layers.layers
		if layers.thickness > 0 {
			element.Thickness = &layers.thickness
		}
	}

	joins := m.mayJoin(e.Index)
	m.Tolerant = !joins
	at := m.placeElement(e)
	m.itemFrames[decode.RoleElement][m.slots[e.Index]] = at
	if at == nil {
		return
	}
	element.Up = at.Axes.Z
	axis, hasAxis := m.shapes.Axis(e)
	if joins {
		m.Tolerant = true
		body := m.shapes.BodyWithParts(e, at, m.parts[e.Index])
		if !hasAxis && element.IsWall {
			axis = shape.Centerline(body, layers.totalThickness())
			element.AxisDerived = axis.Known()
		}
		element.Sides, element.Heights = m.shapes.Extent(body, axis)
	}
	if hasAxis && axis.Known() && layers != nil && layers.sides != nil && fitsIn(*layers.sides, element.Sides) {
		element.Sides = layers.sides
	}
	if element.Thickness == nil && element.Sides != nil && element.Sides.Max > element.Sides.Min {
		element.Thickness = new(shape.ToNanometre(element.Sides.Max - element.Sides.Min))
	}
	if axis = axis.Transformed(at.Transform); shape.InRange(axis.Points...) {
		element.Axis = axis.Shape()
	} else {
		element.AxisDerived = false
		e.Malformed("is placed too far away to have a position")
	}
	code := m.Culprit.Code
	if len(element.Axis.Points) == 0 && (code == decode.CodeMalformed || code == decode.CodeReference || hasAxis && code == decode.CodeMissing) {
		m.noteUnplacedWall(e, topology.BadGeometry)
	}
}

// fitsIn reports whether layers lie within a body. Where they do not, the body is what a viewer shows, and wins.
// Where they do, they win: a body also has returns, piers and cornices.
func fitsIn(layers topology.Span, body *topology.Span) bool {
	return body == nil || layers.Min >= body.Min-shape.LayerSlack && layers.Max <= body.Max+shape.LayerSlack
}
