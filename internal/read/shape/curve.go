package shape

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// Curve reads a bounded curve or an edge, in its own coordinates.
func (ev *Evaluator) Curve(e *decode.Entity) Path {
	if !ev.Enter(e) {
		return Path{}
	}
	defer ev.Leave(e)
	p := ev.curveOfClass(e)
	if !ev.Spend(len(p.Points)) || len(p.Points) < 2 {
		return Path{}
	}
	if !InRange(p.Points...) {
		e.Malformed("is too large to be a curve")
		return Path{}
	}
	p.Points = withoutRepeats(p.Points)
	return p
}

func (ev *Evaluator) curveOfClass(e *decode.Entity) Path {
	switch {
	case e.Is("IfcPolyline"):
		points, _ := ev.Points(e.Get("Points"))
		return Path{Points: points}
	case e.Is("IfcOrientedEdge"):
		return ev.oriented(e.Ref("EdgeElement"), e.Get("Orientation"))
	case e.Is("IfcEdge"):
		return ev.edge(e)
	case e.Is("IfcTrimmedCurve"):
		return ev.trimmedCurve(e)
	case e.Is("IfcIndexedPolyCurve"):
		return ev.indexedCurve(e)
	case e.Is("IfcCompositeCurve"):
		return ev.chainOf(e.Get("Segments"))
	case e.Is("IfcEdgeLoop"):
		return ev.chainOf(e.Get("EdgeList"))
	case e.Is("IfcCompositeCurveSegment") && !e.Get("Placement").IsSet():
		return ev.oriented(e.Ref("ParentCurve"), e.Get("SameSense"))
	case e.Is("IfcConic"):
		if c, ok := ev.conic(e); ok {
			return c.arc(0, 0, true)
		}
	case e.Is("IfcBSplineCurve"):
		if s, ok := ev.spline(e); ok {
			return s.path(s.domain())
		}
	case e.Is("IfcSurfaceCurve"):
		return ev.Curve(e.Ref("Curve3D"))
	default:
		e.Unsupported()
	}
	return Path{}
}

func (ev *Evaluator) oriented(e *decode.Entity, sense decode.Field) Path {
	p := ev.Curve(e)
	if !sense.Sense() {
		return p.reversed()
	}
	return p
}

func (ev *Evaluator) chainOf(f decode.Field) Path {
	list := f.List()
	parts := make([]Path, list.Len())
	for i := range parts {
		if parts[i] = ev.Curve(list.At(i).Entity()); !parts[i].Known() {
			return Path{}
		}
	}
	return chain(parts)
}

// edge reads any edge but an oriented one. Its vertices decide where it starts and ends.
func (ev *Evaluator) edge(e *decode.Entity) Path {
	from, hasStart := ev.vertex(e.Get("EdgeStart"))
	to, hasEnd := ev.vertex(e.Get("EdgeEnd"))
	var p Path
	switch {
	case !hasStart || !hasEnd:
	case e.Is("IfcEdgeCurve"):
		p = ev.curveBetween(e.Ref("EdgeGeometry"), from, to, e.Get("SameSense").Sense())
	case e.Is("IfcSubedge"):
		p = ev.curveBetween(e.Ref("ParentEdge"), from, to, true)
	default:
		p.Points = ev.pointSlab.Of(from, to)
	}
	if p.Known() {
		p.Points[0], p.Points[len(p.Points)-1] = from, to
	}
	return p
}

// curveBetween returns the part of a curve that runs between two points on it.
func (ev *Evaluator) curveBetween(e *decode.Entity, from, to geom.Vec, forwards bool) Path {
	if e.Is("IfcSurfaceCurve") {
		e = e.Ref("Curve3D")
	}
	if e.Is("IfcLine") {
		return Path{Points: ev.pointSlab.Of(from, to)}
	}
	if e.Is("IfcConic") {
		c, ok := ev.conic(e)
		if !ok {
			return Path{}
		}
		return c.arc(c.angleOf(from), c.angleOf(to), forwards)
	}
	p := ev.Curve(e)
	if !p.Known() {
		return p
	}
	if !forwards {
		p = p.reversed()
	}
	return p.between(from, to)
}

func (ev *Evaluator) conic(e *decode.Entity) (conic, bool) {
	position, ok := ev.AxisPlacement(e.Ref("Position"))
	a, b := e.Get("SemiAxis1"), e.Get("SemiAxis2")
	if e.Is("IfcCircle") {
		a, b = e.Get("Radius"), e.Get("Radius")
	}
	c := conic{position, a.Size(), b.Size(), ev.Chords}
	return c, ok && c.a > 0 && c.b > 0
}

// line returns an IfcLine's point, and the step that one unit of its parameter takes.
func (ev *Evaluator) line(e *decode.Entity) (origin, step geom.Vec, ok bool) {
	origin, placed := ev.Point(e.Ref("Pnt"))
	vector := e.Ref("Dir")
	direction, _ := ev.Direction(vector.Get("Orientation"), geom.Vec{})
	magnitude, sized := vector.Get("Magnitude").Length()
	return origin, direction.Scale(magnitude), placed && sized && !direction.IsZero()
}

// trim is one end of a trimmed curve: a point, a parameter, or both.
type trim struct {
	point                  geom.Vec
	parameter              float64
	hasPoint, hasParameter bool
}

func (ev *Evaluator) trim(ends decode.Field) trim {
	list := ends.List()
	var t trim
	for i := range list.Len() {
		if f := list.At(i); f.IsReference() {
			t.point, t.hasPoint = ev.Point(f.Entity())
		} else {
			t.parameter, t.hasParameter = f.Number()
		}
	}
	return t
}

// trimmedCurve goes by points where it has them, whatever the file prefers: exporters write angles in degrees
// while declaring radians, and a point cannot be misread.
func (ev *Evaluator) trimmedCurve(e *decode.Entity) Path {
	basis, forwards := e.Ref("BasisCurve"), e.Get("SenseAgreement").Sense()
	ends := [2]trim{ev.trim(e.Get("Trim1")), ev.trim(e.Get("Trim2"))}
	if basis.Is("IfcConic") && !ends[0].hasPoint && !ends[1].hasPoint {
		c, ok := ev.conic(basis)
		if !ok || !ends[0].hasParameter || !ends[1].hasParameter {
			return Path{}
		}
		from, to := ev.trimAngles(ends[0].parameter, ends[1].parameter)
		return c.arc(from, to, forwards)
	}
	for i, end := range ends {
		if !end.hasPoint && end.hasParameter {
			ends[i].point, ends[i].hasPoint = ev.pointOnCurve(basis, end.parameter)
		}
		if !ends[i].hasPoint {
			return Path{}
		}
	}
	return ev.curveBetween(basis, ends[0].point, ends[1].point, forwards)
}

// trimAngles converts the two parameters of an arc to radians.
func (ev *Evaluator) trimAngles(from, to float64) (float64, float64) {
	angle := ev.OfMeasure("IfcPlaneAngleMeasure")
	if largest := max(math.Abs(from), math.Abs(to)); angle.Factor == 1 && largest > 4*math.Pi+1e-3 && largest <= 720 {
		ev.Note("some arcs are trimmed at angles too large to be in radians, the file's unit; they were read as degrees")
		angle = decode.NewUnit(math.Pi / 180)
	}
	return angle.ToSI(from), angle.ToSI(to)
}

func (ev *Evaluator) pointOnCurve(e *decode.Entity, parameter float64) (geom.Vec, bool) {
	switch {
	case e.Is("IfcLine"):
		origin, step, ok := ev.line(e)
		return origin.Add(step.Scale(parameter)), ok
	case e.Is("IfcConic"):
		c, ok := ev.conic(e)
		angle, _ := ev.trimAngles(parameter, 0)
		return c.at(angle), ok
	case e.Is("IfcPolyline"):
		if points, _ := ev.Points(e.Get("Points")); len(points) > 1 {
			segment := min(max(math.Floor(parameter), 0), float64(len(points)-2))
			return geom.Polyline(points).Segment(int(segment)).At(parameter - segment), true
		}
	case e.Is("IfcBSplineCurve"):
		if s, ok := ev.spline(e); ok {
			return s.at(parameter), true
		}
	default:
		e.Unsupported()
	}
	return geom.Vec{}, false
}

func (ev *Evaluator) indexedCurve(e *decode.Entity) Path {
	points, ok := ev.PointList(e.Ref("Points"))
	segments := e.Get("Segments").List()
	if !ok || segments.Len() == 0 {
		return Path{Points: points}
	}
	parts := make([]Path, segments.Len())
	for i := range parts {
		segment := segments.At(i)
		corners, ok := Pick(segment, points)
		switch isArc := segment.IsOfType("IfcArcIndex"); {
		case !ok:
			return Path{}
		case isArc && len(corners) == 3:
			parts[i] = arcThrough(corners[0], corners[1], corners[2], ev.Chords)
		case !isArc && len(corners) >= 2:
			parts[i] = Path{Points: corners}
		default:
			segment.Malformed("has a segment with the wrong number of points")
			return Path{}
		}
		if !ev.Spend(len(parts[i].Points)) {
			return Path{}
		}
	}
	return chain(parts)
}

// Pick reads a list of positions, counted from 1, and returns those points.
func Pick(f decode.Field, points []geom.Vec) ([]geom.Vec, bool) {
	list := f.List()
	picked := make([]geom.Vec, list.Len())
	for i := range picked {
		n, ok := list.At(i).Integer()
		if !ok || n < 1 || n > int64(len(points)) {
			f.Malformed("names a point that its list of %d does not have", len(points))
			return nil, false
		}
		picked[i] = points[n-1]
	}
	return picked, true
}
