package ifc

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// frame is a resolved object placement. A nil frame is an unknown position, which a diagnostic explains.
type frame struct {
	transform
	depth int // of the chain that leads to it
}

// point reads an IfcCartesianPoint, or a vertex on one, in metres.
func (m *mapper) point(e *entity) (geom.Vec, bool) {
	if e.is("IfcVertexPoint") {
		e = e.ref("VertexGeometry")
	}
	if !e.is("IfcCartesianPoint") {
		e.unsupported()
		return geom.Vec{}, false
	}
	return m.coordinates(e.get("Coordinates"))
}

// recentVertex is a vertex that was read lately. Members meet at vertices, so most are needed several times.
type recentVertex struct {
	index int // plus one
	point geom.Vec
}

const recentVertices = 1 << 14

// vertex is point for a reference.
func (m *mapper) vertex(f field) (geom.Vec, bool) {
	index, ok := f.target()
	if !ok {
		return geom.Vec{}, false
	}
	recent := &m.vertices[index%len(m.vertices)]
	if recent.index == index+1 {
		return recent.point, true
	}
	p, ok := m.point(m.load(index))
	if ok {
		*recent = recentVertex{index + 1, p}
	}
	return p, ok
}

func (m *mapper) coordinates(f field) (geom.Vec, bool) {
	p, ok := f.vector()
	p = geom.Vec{X: m.metre.toSI(p.X), Y: m.metre.toSI(p.Y), Z: m.metre.toSI(p.Z)}
	if ok && !inRange(p) {
		f.malformed("is too large to be a position")
		return geom.Vec{}, false
	}
	return p, ok
}

// points reads a list of references to points.
func (m *mapper) points(f field) ([]geom.Vec, bool) {
	list := f.list()
	points := make([]geom.Vec, list.len())
	for i := range points {
		var ok bool
		if points[i], ok = m.point(list.at(i).entity()); !ok {
			return nil, false
		}
	}
	return points, len(points) > 0
}

// pointList reads an IfcCartesianPointList.
func (m *mapper) pointList(e *entity) ([]geom.Vec, bool) {
	list := e.get("CoordList").list()
	points := make([]geom.Vec, list.len())
	for i := range points {
		var ok bool
		if points[i], ok = m.coordinates(list.at(i)); !ok {
			return nil, false
		}
	}
	return points, len(points) > 0
}

// direction reads a reference to an IfcDirection as a unit vector. An unset one gives the fallback.
func (m *mapper) direction(f field, fallback geom.Vec) (geom.Vec, bool) {
	if !f.isSet() {
		return fallback, true
	}
	index, ok := f.target()
	if !ok {
		return geom.Vec{}, false
	}
	if d, known := m.directions[index]; known {
		return d, true
	}
	ratios := m.load(index).get("DirectionRatios")
	d, ok := ratios.vector()
	if d = d.Unit(); d.IsZero() {
		if ok {
			ratios.malformed("has no length, so it points nowhere")
		}
		return d, false
	}
	if len(m.directions) < maxShared {
		m.directions[index] = d
	}
	return d, true
}

// axisPlacement reads an IfcAxis2Placement2D or 3D.
func (m *mapper) axisPlacement(e *entity) (transform, bool) {
	origin, placed := m.point(e.ref("Location"))
	axes, turned := m.placementAxes(e)
	return transform{axes, origin}, placed && turned
}

// optionalPlacement reads a Position that defaults to the identity.
func (m *mapper) optionalPlacement(f field) (transform, bool) {
	if !f.isSet() {
		return identity(), true
	}
	return m.axisPlacement(f.entity())
}

func (m *mapper) placementAxes(e *entity) (geom.Axes, bool) {
	z, hasZ := m.direction(e.get("Axis"), geom.Vec{Z: 1})
	x, hasX := m.direction(e.get("RefDirection"), geom.Vec{})
	if e == nil || !hasZ || !hasX {
		return geom.Axes{}, false
	}
	axes, ok := axesFromZ(z, x)
	if !ok {
		e.get("RefDirection").malformed("is parallel to Axis, so the two define no coordinate system")
	}
	return axes, ok
}

// placement resolves a reference to an IfcObjectPlacement. An unset one is the world.
//
// It climbs to the first placement already known and then works down, so that a chain costs the same, and
// gives the same answer, whichever of its links is asked for first.
func (m *mapper) placement(f field) *frame {
	var chain []*entity
	base := m.world
	for f.isSet() {
		index, ok := f.target()
		if !ok {
			base = nil
			break
		}
		if known, seen := m.frames[index]; seen {
			if base = known; known == m.climbing {
				f.malformed("leads back to a placement that depends on it, so nothing placed by it has a position")
				base = nil
			}
			break
		}
		e := m.load(index)
		m.frames[index] = m.climbing
		chain = append(chain, e)
		f = m.placementParent(e)
	}
	for _, c := range slices.Backward(chain) {
		base = m.placeWithin(base, c)
		if c != nil {
			m.frames[c.index] = base
		}
	}
	return base
}

// placementParent returns the reference to the placement that e is relative to.
func (m *mapper) placementParent(e *entity) field {
	if e.is("IfcGridPlacement") {
		if grid := m.gridOf(e); grid != nil {
			return grid.get("ObjectPlacement")
		}
	}
	return e.get("PlacementRelTo")
}

func (m *mapper) placeWithin(parent *frame, e *entity) *frame {
	if parent == nil || e == nil {
		return nil
	}
	if parent.depth >= m.maxChain {
		e.malformed("ends a chain of more than %d placements, the limit on chains, so nothing placed by it has a position",
			m.maxChain)
		return nil
	}
	local, ok := m.relativePlacement(e)
	if !ok {
		return nil
	}
	return &frame{parent.compose(local), parent.depth + 1}
}

func (m *mapper) relativePlacement(e *entity) (transform, bool) {
	switch {
	case e.is("IfcLocalPlacement"):
		return m.axisPlacement(e.ref("RelativePlacement"))
	case e.is("IfcGridPlacement"):
		return m.gridPlacement(e)
	case e.get("CartesianPosition").isSet(): // a linear placement, worked out by the exporter
		return m.axisPlacement(e.ref("CartesianPosition"))
	}
	e.unsupported()
	return transform{}, false
}

// mapping returns the transform from an IfcMappedItem's source to the item's own system, and the source.
func (m *mapper) mapping(item *entity) (transform, *entity) {
	source := item.ref("MappingSource")
	origin, hasOrigin := m.axisPlacement(source.ref("MappingOrigin"))
	target, hasTarget := m.operator(item.ref("MappingTarget"))
	if !hasOrigin || !hasTarget {
		return transform{}, nil
	}
	return target.compose(origin), source.ref("MappedRepresentation")
}

// operator reads an IfcCartesianTransformationOperator. Axis2 only decides whether it mirrors.
func (m *mapper) operator(e *entity) (transform, bool) {
	origin, placed := m.point(e.ref("LocalOrigin"))
	x, hasX := m.direction(e.get("Axis1"), geom.Vec{})
	y, hasY := m.direction(e.get("Axis2"), geom.Vec{})
	z, hasZ := m.direction(e.get("Axis3"), geom.Vec{Z: 1})
	if !placed || !hasX || !hasY || !hasZ {
		return transform{}, false
	}
	if x.IsZero() && e.is("IfcCartesianTransformationOperator2D") {
		x = y.Cross(z)
	}
	axes, ok := axesFromZ(z, x)
	if !ok {
		e.get("Axis1").malformed("is parallel to Axis3, so the two define no coordinate system")
		return transform{}, false
	}
	if axes.Y.Dot(y) < 0 {
		axes.Y = axes.Y.Scale(-1)
	}
	scale := e.get("Scale").numberOr(1)
	axes.X = axes.X.Scale(scale)
	axes.Y = axes.Y.Scale(e.get("Scale2").numberOr(scale))
	axes.Z = axes.Z.Scale(e.get("Scale3").numberOr(scale))
	return transform{axes, origin}, true
}

// enter guards the descent into a definition that can refer to itself. If it returns true, call leave afterwards.
func (m *mapper) enter(e *entity) bool {
	switch {
	case e == nil:
		return false
	case m.entered.has(e.index):
		e.malformed("is defined in terms of itself, so it was left out")
		return false
	case m.depth >= m.maxChain:
		e.malformed("is nested more than %d deep, the limit on chains, so it was left out", m.maxChain)
		return false
	}
	m.entered.set(e.index)
	m.depth++
	return true
}

func (m *mapper) leave(e *entity) {
	m.entered.clear(e.index)
	m.depth--
}
