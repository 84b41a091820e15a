package shape

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// IndexGrid records which grid each axis belongs to: a grid placement names only the axes.
func (ev *Evaluator) IndexGrid(grid *decode.Entity) {
	for _, name := range []string{"UAxes", "VAxes", "WAxes"} {
		for axis := range grid.Get(name).Targets() {
			ev.grids[axis] = grid.Index
		}
	}
}

func (ev *Evaluator) gridOf(placement *decode.Entity) *decode.Entity {
	for axis := range placement.Ref("PlacementLocation").Get("IntersectingAxes").Targets() {
		if grid, ok := ev.grids[axis]; ok {
			return ev.Load(grid)
		}
	}
	return nil
}

// gridPlacement reads an IfcGridPlacement in its grid's system.
func (ev *Evaluator) gridPlacement(e *decode.Entity) (geom.Transform, bool) {
	origin, ok := ev.gridIntersection(e.Ref("PlacementLocation"))
	if !ok {
		return geom.Transform{}, false
	}
	if ev.gridOf(e) == nil && !e.Get("PlacementRelTo").IsSet() {
		e.Malformed("lies on axes that belong to no grid, so nothing placed by it has a position")
		return geom.Transform{}, false
	}
	var x geom.Vec
	towards := e.Get("PlacementRefDirection")
	if target := towards.Entity(); target.Is("IfcVirtualGridIntersection") {
		x, ok = ev.gridIntersection(target)
		x = x.Sub(origin)
	} else {
		x, ok = ev.Direction(towards, geom.Vec{})
	}
	axes, square := axesFromZ(geom.Vec{Z: 1}, x)
	if ok && !square {
		towards.Malformed("is square to the grid, so it gives no direction in it")
	}
	return geom.Transform{Axes: axes, Origin: origin}, ok && square
}

// gridIntersection finds where two grid axes cross, each moved to its left by its offset.
func (ev *Evaluator) gridIntersection(e *decode.Entity) (geom.Vec, bool) {
	axes, offsets := e.Get("IntersectingAxes").List(), e.Get("OffsetDistances").List()
	if axes.Len() != 2 {
		return geom.Vec{}, false
	}
	var lines [2]geom.Polyline
	for i := range lines {
		if lines[i] = ev.gridLine(axes.At(i).Entity(), offsets.At(i).LengthOrZero()); lines[i] == nil {
			return geom.Vec{}, false
		}
	}
	if !ev.Spend(len(lines[0]) * len(lines[1]) / 8) {
		return geom.Vec{}, false
	}
	p, ok := crossing(lines[0], lines[1])
	if !ok {
		e.Malformed("has axes that do not cross, so nothing placed by it has a position")
	}
	p.Z = offsets.At(2).LengthOrZero()
	return p, ok
}

func (ev *Evaluator) gridLine(axis *decode.Entity, offset float64) geom.Polyline {
	var points []geom.Vec
	if e := axis.Ref("AxisCurve"); e.Is("IfcLine") {
		if origin, step, ok := ev.line(e); ok {
			points = []geom.Vec{origin, origin.Add(step.Unit())}
		}
	} else {
		points = ev.Curve(e).Points
	}
	if len(points) < 2 {
		return nil
	}
	if !axis.Get("SameSense").Sense() {
		slices.Reverse(points)
	}
	moved := make(geom.Polyline, len(points))
	for i, p := range points {
		along := points[min(i+1, len(points)-1)].Sub(points[max(i-1, 0)])
		moved[i] = p.Add(geom.Vec{Z: 1}.Cross(along).Unit().Scale(offset))
	}
	return moved
}

// crossing returns where two lines in plan cross. Straight ones run on beyond their ends.
func crossing(a, b geom.Polyline) (geom.Vec, bool) {
	onA, onB := a.Approach(b)
	s, t := a.Segment(onA.Segment), b.Segment(onB.Segment)
	sine := s.Direction().Cross(t.Direction()).Z
	meet := onA.Point.Dist(onB.Point) <= joinTolerance || len(a) == 2 && len(b) == 2
	if !meet || math.Abs(sine) < parallelSine {
		return geom.Vec{}, false
	}
	return s.A.Add(s.Direction().Scale(t.A.Sub(s.A).Cross(t.Direction()).Z / sine)), true
}
