package ifc

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// face is a plane surface. With no loops it is unknown.
type face struct {
	loops  [][]geom.Vec // the outer boundary, then the holes; no loop repeats its first point
	curved bool
	axes   *geom.Axes // of its plane, where the file gives one
}

func (f face) transformed(t transform) face {
	for _, loop := range f.loops {
		t.applyAll(loop)
	}
	if f.axes != nil {
		x, y := t.axes.Apply(f.axes.X), t.axes.Apply(f.axes.Y)
		axes, ok := axesFromZ(x.Cross(y).Unit(), x)
		if f.axes = &axes; !ok || axes.Z.IsZero() {
			f.axes = nil
		}
	}
	return f
}

// face reads an IfcFace or an IfcCurveBoundedPlane, in its own coordinates.
func (m *mapper) face(e *entity) face {
	if e.is("IfcCurveBoundedPlane") {
		return m.boundedPlane(e)
	}
	if !e.is("IfcFace") {
		e.unsupported()
		return face{}
	}
	surface := e.ref("FaceSurface")
	if surface.is("IfcCurveBoundedPlane") || surface.is("IfcRectangularTrimmedSurface") {
		surface = surface.ref("BasisSurface")
	}
	if surface != nil && !surface.is("IfcPlane") {
		surface.unsupported()
		return face{}
	}
	f, outerBounds := m.bounds(e)
	if outerBounds > 1 {
		m.note("some faces are written as a mesh, with an outer bound for each facet; the mesh's outline was taken as the face")
		if f.loops = outline(f.loops); !m.holesLieInside(f.loops) {
			e.unreadable("is a mesh whose facets do not make one surface")
			return face{}
		}
	} else if outerBounds == 0 {
		largestFirst(f.loops)
	}
	if plane, ok := m.placementAxes(surface.ref("Position")); ok {
		if !e.get("SameSense").sense() {
			plane.Y, plane.Z = plane.Y.Scale(-1), plane.Z.Scale(-1)
		}
		f.axes = &plane
	}
	return f
}

// bounds reads the loops of an IfcFace, an outer one first.
func (m *mapper) bounds(e *entity) (f face, outerBounds int) {
	bounds := e.get("Bounds").list()
	for i := range bounds.len() {
		bound := bounds.at(i).entity()
		loop := m.loop(bound.ref("Bound"))
		if !loop.known() {
			return face{}, 0
		}
		if !bound.get("Orientation").sense() {
			slices.Reverse(loop.points[1:])
		}
		f.loops, f.curved = append(f.loops, loop.points), f.curved || loop.curved
		if bound.is("IfcFaceOuterBound") {
			f.loops[0], f.loops[i] = f.loops[i], f.loops[0]
			outerBounds++
		}
	}
	return f, outerBounds
}

// loop reads a loop or a closed curve, and leaves out the point that closes it.
func (m *mapper) loop(e *entity) path {
	var p path
	switch {
	case e.is("IfcPolyLoop"):
		p.points, _ = m.points(e.get("Polygon"))
	case e.is("IfcEdgeLoop"):
		p = m.edgeLoop(e)
	default:
		p = m.curve(e)
	}
	if p.points = withoutRepeats(p.points); len(p.points) > 1 && p.first().Dist(p.last()) <= samePoint {
		p.points = p.points[:len(p.points)-1]
	}
	return p
}

// edgeLoop turns round any edge that the file has running against the loop.
func (m *mapper) edgeLoop(e *entity) path {
	edges := e.get("EdgeList").list()
	parts := make([]path, edges.len())
	for i := range parts {
		if parts[i] = m.curve(edges.at(i).entity()); !parts[i].known() {
			return path{}
		}
	}
	meets := func(p geom.Vec, q path) bool { return min(p.Dist(q.first()), p.Dist(q.last())) <= joinTolerance }
	for i, part := range parts {
		if i == 0 && len(parts) > 2 && !meets(part.last(), parts[1]) && meets(part.first(), parts[1]) ||
			i > 0 && parts[i-1].last().Dist(part.last())+joinTolerance < parts[i-1].last().Dist(part.first()) {
			m.note("some edges run against the loop that they belong to; they were turned round")
			parts[i] = part.reversed()
		}
	}
	return chain(parts)
}

func (m *mapper) boundedPlane(e *entity) face {
	position, ok := m.axisPlacement(e.ref("BasisSurface").ref("Position"))
	outer := m.loop(e.ref("OuterBoundary"))
	if !ok || !outer.known() {
		return face{}
	}
	f := face{loops: [][]geom.Vec{outer.points}, curved: outer.curved}
	holes := e.get("InnerBoundaries").list()
	for i := range holes.len() {
		hole := m.loop(holes.at(i).entity())
		if !hole.known() {
			return face{}
		}
		f.loops, f.curved = append(f.loops, hole.points), f.curved || hole.curved
	}
	return f.transformed(position)
}

func (m *mapper) holesLieInside(loops [][]geom.Vec) bool {
	if len(loops) == 0 || !m.spend(len(loops)*len(loops[0])/8) {
		return false
	}
	for _, hole := range loops[1:] {
		if !encloses(loops[0], geom.Segment{A: hole[0], B: hole[1]}.At(0.5)) {
			return false
		}
	}
	return true
}

// encloses reports whether a point in the plane of a polygon lies in it or on its boundary.
func encloses(polygon []geom.Vec, p geom.Vec) bool {
	normal, winding := areaNormal(polygon).Unit(), 0.0
	for i, corner := range polygon {
		next := polygon[(i+1)%len(polygon)]
		if (geom.Segment{A: corner, B: next}).Dist(p) <= joinTolerance {
			return true
		}
		a, b := corner.Sub(p), next.Sub(p)
		winding += math.Atan2(a.Cross(b).Dot(normal), a.Dot(b))
	}
	return math.Abs(winding) > math.Pi
}
