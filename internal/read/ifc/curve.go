package ifc

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// curve reads a bounded curve or an edge, in its own coordinates.
func (m *mapper) curve(e *entity) path {
	if !m.enter(e) {
		return path{}
	}
	defer m.leave(e)
	p := m.curveOfClass(e)
	if !m.spend(len(p.points)) || len(p.points) < 2 {
		return path{}
	}
	if !inRange(p.points...) {
		e.malformed("is too large to be a curve")
		return path{}
	}
	p.points = withoutRepeats(p.points)
	return p
}

func (m *mapper) curveOfClass(e *entity) path {
	switch {
	case e.is("IfcPolyline"):
		points, _ := m.points(e.get("Points"))
		return path{points: points}
	case e.is("IfcOrientedEdge"):
		return m.oriented(e.ref("EdgeElement"), e.get("Orientation"))
	case e.is("IfcEdge"):
		return m.edge(e)
	case e.is("IfcTrimmedCurve"):
		return m.trimmedCurve(e)
	case e.is("IfcIndexedPolyCurve"):
		return m.indexedCurve(e)
	case e.is("IfcCompositeCurve"):
		return m.chainOf(e.get("Segments"))
	case e.is("IfcEdgeLoop"):
		return m.chainOf(e.get("EdgeList"))
	case e.is("IfcCompositeCurveSegment") && !e.get("Placement").isSet():
		return m.oriented(e.ref("ParentCurve"), e.get("SameSense"))
	case e.is("IfcConic"):
		if c, ok := m.conic(e); ok {
			return c.arc(0, 0, true)
		}
	case e.is("IfcBSplineCurve"):
		if s, ok := m.spline(e); ok {
			return s.path(s.domain())
		}
	case e.is("IfcSurfaceCurve"):
		return m.curve(e.ref("Curve3D"))
	default:
		e.unsupported()
	}
	return path{}
}

func (m *mapper) oriented(e *entity, sense field) path {
	p := m.curve(e)
	if !sense.sense() {
		return p.reversed()
	}
	return p
}

func (m *mapper) chainOf(f field) path {
	list := f.list()
	parts := make([]path, list.len())
	for i := range parts {
		if parts[i] = m.curve(list.at(i).entity()); !parts[i].known() {
			return path{}
		}
	}
	return chain(parts)
}

// edge reads any edge but an oriented one. Its vertices decide where it starts and ends.
func (m *mapper) edge(e *entity) path {
	from, hasStart := m.vertex(e.get("EdgeStart"))
	to, hasEnd := m.vertex(e.get("EdgeEnd"))
	var p path
	switch {
	case !hasStart || !hasEnd:
	case e.is("IfcEdgeCurve"):
		p = m.curveBetween(e.ref("EdgeGeometry"), from, to, e.get("SameSense").sense())
	case e.is("IfcSubedge"):
		p = m.curveBetween(e.ref("ParentEdge"), from, to, true)
	default:
		p.points = m.pointSlab.of(from, to)
	}
	if p.known() {
		p.points[0], p.points[len(p.points)-1] = from, to
	}
	return p
}

// curveBetween returns the part of a curve that runs between two points on it.
func (m *mapper) curveBetween(e *entity, from, to geom.Vec, forwards bool) path {
	if e.is("IfcSurfaceCurve") {
		e = e.ref("Curve3D")
	}
	if e.is("IfcLine") {
		return path{points: m.pointSlab.of(from, to)}
	}
	if e.is("IfcConic") {
		c, ok := m.conic(e)
		if !ok {
			return path{}
		}
		return c.arc(c.angleOf(from), c.angleOf(to), forwards)
	}
	p := m.curve(e)
	if !p.known() {
		return p
	}
	if !forwards {
		p = p.reversed()
	}
	return p.between(from, to)
}

func (m *mapper) conic(e *entity) (conic, bool) {
	position, ok := m.axisPlacement(e.ref("Position"))
	a, b := e.get("SemiAxis1"), e.get("SemiAxis2")
	if e.is("IfcCircle") {
		a, b = e.get("Radius"), e.get("Radius")
	}
	c := conic{position, a.size(), b.size()}
	return c, ok && c.a > 0 && c.b > 0
}

// line returns an IfcLine's point, and the step that one unit of its parameter takes.
func (m *mapper) line(e *entity) (origin, step geom.Vec, ok bool) {
	origin, placed := m.point(e.ref("Pnt"))
	vector := e.ref("Dir")
	direction, _ := m.direction(vector.get("Orientation"), geom.Vec{})
	magnitude, sized := vector.get("Magnitude").length()
	return origin, direction.Scale(magnitude), placed && sized && !direction.IsZero()
}

// trim is one end of a trimmed curve: a point, a parameter, or both.
type trim struct {
	point                  geom.Vec
	parameter              float64
	hasPoint, hasParameter bool
}

func (m *mapper) trim(ends field) trim {
	list := ends.list()
	var t trim
	for i := range list.len() {
		if f := list.at(i); f.isReference() {
			t.point, t.hasPoint = m.point(f.entity())
		} else {
			t.parameter, t.hasParameter = f.number()
		}
	}
	return t
}

// trimmedCurve goes by points where it has them, whatever the file prefers: exporters write angles in degrees
// while declaring radians, and a point cannot be misread.
func (m *mapper) trimmedCurve(e *entity) path {
	basis, forwards := e.ref("BasisCurve"), e.get("SenseAgreement").sense()
	ends := [2]trim{m.trim(e.get("Trim1")), m.trim(e.get("Trim2"))}
	if basis.is("IfcConic") && !ends[0].hasPoint && !ends[1].hasPoint {
		c, ok := m.conic(basis)
		if !ok || !ends[0].hasParameter || !ends[1].hasParameter {
			return path{}
		}
		from, to := m.trimAngles(ends[0].parameter, ends[1].parameter)
		return c.arc(from, to, forwards)
	}
	for i, end := range ends {
		if !end.hasPoint && end.hasParameter {
			ends[i].point, ends[i].hasPoint = m.pointOnCurve(basis, end.parameter)
		}
		if !ends[i].hasPoint {
			return path{}
		}
	}
	return m.curveBetween(basis, ends[0].point, ends[1].point, forwards)
}

// trimAngles converts the two parameters of an arc to radians.
func (m *mapper) trimAngles(from, to float64) (float64, float64) {
	angle := m.ofMeasure("IfcPlaneAngleMeasure")
	if largest := max(math.Abs(from), math.Abs(to)); angle.factor == 1 && largest > 4*math.Pi+1e-3 && largest <= 720 {
		m.note("some arcs are trimmed at angles too large to be in radians, the file's unit; they were read as degrees")
		angle = newUnit(math.Pi / 180)
	}
	return angle.toSI(from), angle.toSI(to)
}

func (m *mapper) pointOnCurve(e *entity, parameter float64) (geom.Vec, bool) {
	switch {
	case e.is("IfcLine"):
		origin, step, ok := m.line(e)
		return origin.Add(step.Scale(parameter)), ok
	case e.is("IfcConic"):
		c, ok := m.conic(e)
		angle, _ := m.trimAngles(parameter, 0)
		return c.at(angle), ok
	case e.is("IfcPolyline"):
		if points, _ := m.points(e.get("Points")); len(points) > 1 {
			segment := min(max(math.Floor(parameter), 0), float64(len(points)-2))
			return geom.Polyline(points).Segment(int(segment)).At(parameter - segment), true
		}
	case e.is("IfcBSplineCurve"):
		if s, ok := m.spline(e); ok {
			return s.at(parameter), true
		}
	default:
		e.unsupported()
	}
	return geom.Vec{}, false
}

func (m *mapper) indexedCurve(e *entity) path {
	points, ok := m.pointList(e.ref("Points"))
	segments := e.get("Segments").list()
	if !ok || segments.len() == 0 {
		return path{points: points}
	}
	parts := make([]path, segments.len())
	for i := range parts {
		segment := segments.at(i)
		corners, ok := segment.pick(points)
		switch isArc := segment.isOfType("IfcArcIndex"); {
		case !ok:
			return path{}
		case isArc && len(corners) == 3:
			parts[i] = arcThrough(corners[0], corners[1], corners[2])
		case !isArc && len(corners) >= 2:
			parts[i] = path{points: corners}
		default:
			segment.malformed("has a segment with the wrong number of points")
			return path{}
		}
		if !m.spend(len(parts[i].points)) {
			return path{}
		}
	}
	return chain(parts)
}

// pick reads a list of positions, counted from 1, and returns those points.
func (f field) pick(points []geom.Vec) ([]geom.Vec, bool) {
	list := f.list()
	picked := make([]geom.Vec, list.len())
	for i := range picked {
		n, ok := list.at(i).integer()
		if !ok || n < 1 || n > int64(len(points)) {
			f.malformed("names a point that its list of %d does not have", len(points))
			return nil, false
		}
		picked[i] = points[n-1]
	}
	return picked, true
}
