package shape

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// Face is a plane surface. With no loops it is unknown.
type Face struct {
	loops  [][]geom.Vec // the outer boundary, then the holes; no loop repeats its first point
	curved bool
	axes   *geom.Axes // of its plane, where the file gives one
}

func (f Face) transformed(t geom.Transform) Face {
	for _, loop := range f.loops {
		t.ApplyAll(loop)
	}
	if f.axes != nil {
		x, y := t.Axes.Apply(f.axes.X), t.Axes.Apply(f.axes.Y)
		axes, ok := axesFromZ(x.Cross(y).Unit(), x)
		if f.axes = &axes; !ok || axes.Z.IsZero() {
			f.axes = nil
		}
	}
	return f
}

// face reads an IfcFace or an IfcCurveBoundedPlane, in its own coordinates.
func (ev *Evaluator) face(e *decode.Entity) Face {
	if e.Is("IfcCurveBoundedPlane") {
		return ev.boundedPlane(e)
	}
	if !e.Is("IfcFace") {
		e.Unsupported()
		return Face{}
	}
	surface := e.Ref("FaceSurface")
	if surface.Is("IfcCurveBoundedPlane") || surface.Is("IfcRectangularTrimmedSurface") {
		surface = surface.Ref("BasisSurface")
	}
	if surface != nil && !surface.Is("IfcPlane") {
		surface.Unsupported()
		return Face{}
	}
	f, outerBounds := ev.bounds(e)
	if outerBounds > 1 {
		ev.Note("some faces are written as a mesh, with an outer bound for each facet; the mesh's outline was taken as the face")
		if f.loops = outline(f.loops); !ev.holesLieInside(f.loops) {
			e.Unreadable("is a mesh whose facets do not make one surface")
			return Face{}
		}
	} else if outerBounds == 0 {
		largestFirst(f.loops)
	}
	if plane, ok := ev.PlacementAxes(surface.Ref("Position")); ok {
		if !e.Get("SameSense").Sense() {
			plane.Y, plane.Z = plane.Y.Scale(-1), plane.Z.Scale(-1)
		}
		f.axes = &plane
	}
	return f
}

// bounds reads the loops of an IfcFace, an outer one first.
func (ev *Evaluator) bounds(e *decode.Entity) (f Face, outerBounds int) {
	bounds := e.Get("Bounds").List()
	for i := range bounds.Len() {
		bound := bounds.At(i).Entity()
		loop := ev.Loop(bound.Ref("Bound"))
		if !loop.Known() {
			return Face{}, 0
		}
		if !bound.Get("Orientation").Sense() {
			slices.Reverse(loop.Points[1:])
		}
		f.loops, f.curved = append(f.loops, loop.Points), f.curved || loop.curved
		if bound.Is("IfcFaceOuterBound") {
			f.loops[0], f.loops[i] = f.loops[i], f.loops[0]
			outerBounds++
		}
	}
	return f, outerBounds
}

// Loop reads a loop or a closed curve, and leaves out the point that closes it.
func (ev *Evaluator) Loop(e *decode.Entity) Path {
	var p Path
	switch {
	case e.Is("IfcPolyLoop"):
		p.Points, _ = ev.Points(e.Get("Polygon"))
	case e.Is("IfcEdgeLoop"):
		p = ev.edgeLoop(e)
	default:
		p = ev.Curve(e)
	}
	if p.Points = withoutRepeats(p.Points); len(p.Points) > 1 && p.first().Dist(p.last()) <= SamePoint {
		p.Points = p.Points[:len(p.Points)-1]
	}
	return p
}

// edgeLoop turns round any edge that the file has running against the loop.
func (ev *Evaluator) edgeLoop(e *decode.Entity) Path {
	edges := e.Get("EdgeList").List()
	parts := make([]Path, edges.Len())
	for i := range parts {
		if parts[i] = ev.Curve(edges.At(i).Entity()); !parts[i].Known() {
			return Path{}
		}
	}
	meets := func(p geom.Vec, q Path) bool { return min(p.Dist(q.first()), p.Dist(q.last())) <= joinTolerance }
	for i, part := range parts {
		if i == 0 && len(parts) > 2 && !meets(part.last(), parts[1]) && meets(part.first(), parts[1]) ||
			i > 0 && parts[i-1].last().Dist(part.last())+joinTolerance < parts[i-1].last().Dist(part.first()) {
			ev.Note("some edges run against the loop that they belong to; they were turned round")
			parts[i] = part.reversed()
		}
	}
	return chain(parts)
}

func (ev *Evaluator) boundedPlane(e *decode.Entity) Face {
	position, ok := ev.AxisPlacement(e.Ref("BasisSurface").Ref("Position"))
	outer := ev.Loop(e.Ref("OuterBoundary"))
	if !ok || !outer.Known() {
		return Face{}
	}
	f := Face{loops: [][]geom.Vec{outer.Points}, curved: outer.curved}
	holes := e.Get("InnerBoundaries").List()
	for i := range holes.Len() {
		hole := ev.Loop(holes.At(i).Entity())
		if !hole.Known() {
			return Face{}
		}
		f.loops, f.curved = append(f.loops, hole.Points), f.curved || hole.curved
	}
	return f.transformed(position)
}

func (ev *Evaluator) holesLieInside(loops [][]geom.Vec) bool {
	if len(loops) == 0 || !ev.Spend(len(loops)*len(loops[0])/8) {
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
