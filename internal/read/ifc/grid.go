package ifc

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// indexGrid records which grid each axis belongs to: a grid placement names only the axes.
func (m *mapper) indexGrid(grid *entity) {
	for _, name := range []string{"UAxes", "VAxes", "WAxes"} {
		for axis := range grid.get(name).targets() {
			m.grids[axis] = grid.index
		}
	}
}

func (m *mapper) gridOf(placement *entity) *entity {
	for axis := range placement.ref("PlacementLocation").get("IntersectingAxes").targets() {
		if grid, ok := m.grids[axis]; ok {
			return m.load(grid)
		}
	}
	return nil
}

// gridPlacement reads an IfcGridPlacement in its grid's system.
func (m *mapper) gridPlacement(e *entity) (transform, bool) {
	origin, ok := m.gridIntersection(e.ref("PlacementLocation"))
	if !ok {
		return transform{}, false
	}
	if m.gridOf(e) == nil && !e.get("PlacementRelTo").isSet() {
		e.malformed("lies on axes that belong to no grid, so nothing placed by it has a position")
		return transform{}, false
	}
	var x geom.Vec
	towards := e.get("PlacementRefDirection")
	if target := towards.entity(); target.is("IfcVirtualGridIntersection") {
		x, ok = m.gridIntersection(target)
		x = x.Sub(origin)
	} else {
		x, ok = m.direction(towards, geom.Vec{})
	}
	axes, square := axesFromZ(geom.Vec{Z: 1}, x)
	if ok && !square {
		towards.malformed("is square to the grid, so it gives no direction in it")
	}
	return transform{axes, origin}, ok && square
}

// gridIntersection finds where two grid axes cross, each moved to its left by its offset.
func (m *mapper) gridIntersection(e *entity) (geom.Vec, bool) {
	axes, offsets := e.get("IntersectingAxes").list(), e.get("OffsetDistances").list()
	if axes.len() != 2 {
		return geom.Vec{}, false
	}
	var lines [2]geom.Polyline
	for i := range lines {
		if lines[i] = m.gridLine(axes.at(i).entity(), offsets.at(i).lengthOrZero()); lines[i] == nil {
			return geom.Vec{}, false
		}
	}
	if !m.spend(len(lines[0]) * len(lines[1]) / 8) {
		return geom.Vec{}, false
	}
	p, ok := crossing(lines[0], lines[1])
	if !ok {
		e.malformed("has axes that do not cross, so nothing placed by it has a position")
	}
	p.Z = offsets.at(2).lengthOrZero()
	return p, ok
}

func (m *mapper) gridLine(axis *entity, offset float64) geom.Polyline {
	var points []geom.Vec
	if e := axis.ref("AxisCurve"); e.is("IfcLine") {
		if origin, step, ok := m.line(e); ok {
			points = []geom.Vec{origin, origin.Add(step.Unit())}
		}
	} else {
		points = m.curve(e).points
	}
	if len(points) < 2 {
		return nil
	}
	if !axis.get("SameSense").sense() {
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
