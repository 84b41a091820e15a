package shape

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// Frame is a resolved object placement. A nil frame is an unknown position, which a diagnostic explains.
type Frame struct {
	geom.Transform
	depth int // of the chain that leads to it
}

// Point reads an IfcCartesianPoint, or a vertex on one, in metres.
func (ev *Evaluator) Point(e *decode.Entity) (geom.Vec, bool) {
	if e.Is("IfcVertexPoint") {
		e = e.Ref("VertexGeometry")
	}
	if !e.Is("IfcCartesianPoint") {
		e.Unsupported()
		return geom.Vec{}, false
	}
	return ev.coordinates(e.Get("Coordinates"))
}

// recentVertex is a vertex that was read lately. Members meet at vertices, so most are needed several times.
type recentVertex struct {
	index int // plus one
	point geom.Vec
}

const recentVertices = 1 << 14

// vertex is Point for a reference.
func (ev *Evaluator) vertex(f decode.Field) (geom.Vec, bool) {
	index, ok := f.Target()
	if !ok {
		return geom.Vec{}, false
	}
	recent := &ev.vertices[index%len(ev.vertices)]
	if recent.index == index+1 {
		return recent.point, true
	}
	p, ok := ev.Point(ev.Load(index))
	if ok {
		*recent = recentVertex{index + 1, p}
	}
	return p, ok
}

func (ev *Evaluator) coordinates(f decode.Field) (geom.Vec, bool) {
	p, ok := f.Vector()
	p = geom.Vec{X: ev.Metre.ToSI(p.X), Y: ev.Metre.ToSI(p.Y), Z: ev.Metre.ToSI(p.Z)}
	if ok && !InRange(p) {
		f.Malformed("is too large to be a position")
		return geom.Vec{}, false
	}
	return p, ok
}

// Points reads a list of references to points.
func (ev *Evaluator) Points(f decode.Field) ([]geom.Vec, bool) {
	list := f.List()
	points := make([]geom.Vec, list.Len())
	for i := range points {
		var ok bool
		if points[i], ok = ev.Point(list.At(i).Entity()); !ok {
			return nil, false
		}
	}
	return points, len(points) > 0
}

// PointList reads an IfcCartesianPointList.
func (ev *Evaluator) PointList(e *decode.Entity) ([]geom.Vec, bool) {
	list := e.Get("CoordList").List()
	points := make([]geom.Vec, list.Len())
	for i := range points {
		var ok bool
		if points[i], ok = ev.coordinates(list.At(i)); !ok {
			return nil, false
		}
	}
	return points, len(points) > 0
}

// Direction reads a reference to an IfcDirection as a unit vector. An unset one gives the fallback.
func (ev *Evaluator) Direction(f decode.Field, fallback geom.Vec) (geom.Vec, bool) {
	if !f.IsSet() {
		return fallback, true
	}
	index, ok := f.Target()
	if !ok {
		return geom.Vec{}, false
	}
	if d, known := ev.directions[index]; known {
		return d, true
	}
	ratios := ev.Load(index).Get("DirectionRatios")
	d, ok := ratios.Vector()
	if d = d.Unit(); d.IsZero() {
		if ok {
			ratios.Malformed("has no length, so it points nowhere")
		}
		return d, false
	}
	if len(ev.directions) < decode.MaxShared {
		ev.directions[index] = d
	}
	return d, true
}

// AxisPlacement reads an IfcAxis2Placement2D or 3D.
func (ev *Evaluator) AxisPlacement(e *decode.Entity) (geom.Transform, bool) {
	origin, placed := ev.Point(e.Ref("Location"))
	axes, turned := ev.PlacementAxes(e)
	return geom.Transform{Axes: axes, Origin: origin}, placed && turned
}

// OptionalPlacement reads a Position that defaults to the identity.
func (ev *Evaluator) OptionalPlacement(f decode.Field) (geom.Transform, bool) {
	if !f.IsSet() {
		return geom.Identity(), true
	}
	return ev.AxisPlacement(f.Entity())
}

// PlacementAxes reads only the axes of an IfcAxis2Placement.
func (ev *Evaluator) PlacementAxes(e *decode.Entity) (geom.Axes, bool) {
	z, hasZ := ev.Direction(e.Get("Axis"), geom.Vec{Z: 1})
	x, hasX := ev.Direction(e.Get("RefDirection"), geom.Vec{})
	if e == nil || !hasZ || !hasX {
		return geom.Axes{}, false
	}
	axes, ok := axesFromZ(z, x)
	if !ok {
		e.Get("RefDirection").Malformed("is parallel to Axis, so the two define no coordinate system")
	}
	return axes, ok
}

// Placement resolves a reference to an IfcObjectPlacement. An unset one is the world.
//
// It climbs to the first placement already known and then works down, so that a chain costs the same, and
// gives the same answer, whichever of its links is asked for first.
func (ev *Evaluator) Placement(f decode.Field) *Frame {
	var chain []*decode.Entity
	base := ev.World
	for f.IsSet() {
		index, ok := f.Target()
		if !ok {
			base = nil
			break
		}
		if known, seen := ev.frames[index]; seen {
			if base = known; known == ev.climbing {
				f.Malformed("leads back to a placement that depends on it, so nothing placed by it has a position")
				base = nil
			} else if known == nil {
				ev.Culprit = ev.culprits[index]
			}
			break
		}
		e := ev.Load(index)
		ev.frames[index] = ev.climbing
		chain = append(chain, e)
		f = ev.placementParent(e)
	}
	for _, c := range slices.Backward(chain) {
		base = ev.placeWithin(base, c)
		if c != nil {
			if ev.frames[c.Index] = base; base == nil {
				ev.culprits[c.Index] = ev.Culprit
			}
		}
	}
	return base
}

// placementParent returns the reference to the placement that e is relative to.
func (ev *Evaluator) placementParent(e *decode.Entity) decode.Field {
	if e.Is("IfcGridPlacement") {
		if grid := ev.gridOf(e); grid != nil {
			return grid.Get("ObjectPlacement")
		}
	}
	return e.Get("PlacementRelTo")
}

func (ev *Evaluator) placeWithin(parent *Frame, e *decode.Entity) *Frame {
	if parent == nil || e == nil {
		return nil
	}
	if parent.depth >= ev.MaxChain {
		e.Malformed("ends a chain of more than %d placements, the limit on chains, so nothing placed by it has a position",
			ev.MaxChain)
		return nil
	}
	local, ok := ev.relativePlacement(e)
	if !ok {
		return nil
	}
	return &Frame{parent.Compose(local), parent.depth + 1}
}

func (ev *Evaluator) relativePlacement(e *decode.Entity) (geom.Transform, bool) {
	switch {
	case e.Is("IfcLocalPlacement"):
		return ev.AxisPlacement(e.Ref("RelativePlacement"))
	case e.Is("IfcGridPlacement"):
		return ev.gridPlacement(e)
	case e.Get("CartesianPosition").IsSet(): // a linear placement, worked out by the exporter
		return ev.AxisPlacement(e.Ref("CartesianPosition"))
	}
	e.Unsupported()
	return geom.Transform{}, false
}

// Mapping returns the transform from an IfcMappedItem's source to the item's own system, and the source.
func (ev *Evaluator) Mapping(item *decode.Entity) (geom.Transform, *decode.Entity) {
	source := item.Ref("MappingSource")
	origin, hasOrigin := ev.AxisPlacement(source.Ref("MappingOrigin"))
	target, hasTarget := ev.Operator(item.Ref("MappingTarget"))
	if !hasOrigin || !hasTarget {
		return geom.Transform{}, nil
	}
	return target.Compose(origin), source.Ref("MappedRepresentation")
}

// Operator reads an IfcCartesianTransformationOperator. Axis2 only decides whether it mirrors.
func (ev *Evaluator) Operator(e *decode.Entity) (geom.Transform, bool) {
	origin, placed := ev.Point(e.Ref("LocalOrigin"))
	x, hasX := ev.Direction(e.Get("Axis1"), geom.Vec{})
	y, hasY := ev.Direction(e.Get("Axis2"), geom.Vec{})
	z, hasZ := ev.Direction(e.Get("Axis3"), geom.Vec{Z: 1})
	if !placed || !hasX || !hasY || !hasZ {
		return geom.Transform{}, false
	}
	if x.IsZero() && e.Is("IfcCartesianTransformationOperator2D") {
		x = y.Cross(z)
	}
	axes, ok := axesFromZ(z, x)
	if !ok {
		e.Get("Axis1").Malformed("is parallel to Axis3, so the two define no coordinate system")
		return geom.Transform{}, false
	}
	if axes.Y.Dot(y) < 0 {
		axes.Y = axes.Y.Scale(-1)
	}
	scale := e.Get("Scale").NumberOr(1)
	axes.X = axes.X.Scale(scale)
	axes.Y = axes.Y.Scale(e.Get("Scale2").NumberOr(scale))
	axes.Z = axes.Z.Scale(e.Get("Scale3").NumberOr(scale))
	return geom.Transform{Axes: axes, Origin: origin}, true
}
