package solid

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
)

func (ev *Evaluator) sweptArea(e *decode.Entity) (result pieces, understood bool) {
	var sweep func(e *decode.Entity, start, end region) pieces
	switch {
	case e.Is("IfcExtrudedAreaSolid"):
		sweep = ev.extrusion
	case e.Is("IfcRevolvedAreaSolid"):
		sweep = ev.revolution
	case e.Is("IfcSurfaceCurveSweptAreaSolid"), e.Is("IfcFixedReferenceSweptAreaSolid"):
		sweep = func(e *decode.Entity, start, _ region) pieces { return ev.alongDirectrix(e, start) }
	default:
		return nil, false
	}
	at, placed := ev.shapes.OptionalPlacement(e.Get("Position"))
	start := ev.section(e.Ref("SweptArea"))
	end := make(section, len(start))
	if tapered := e.Get("EndSweptArea"); tapered.IsSet() {
		end = ev.section(tapered.Entity())
	}
	if !placed || len(end) != len(start) {
		return nil, true
	}
	for i, first := range start {
		last, ok := end[i], true
		if last != nil {
			first, last, ok = matched(first, last)
		}
		if !ok {
			return nil, true
		}
		part := sweep(e, first, last)
		if part == nil {
			return nil, true
		}
		result = append(result, part...)
	}
	return ev.place(result, at), true
}

// extrusion takes a nil end for one that does not taper, as revolution does.
func (ev *Evaluator) extrusion(e *decode.Entity, start, end region) pieces {
	direction, _ := ev.shapes.Direction(e.Get("ExtrudedDirection"), geom.Vec{})
	along := direction.Scale(e.Get("Depth").LengthOrZero())
	switch {
	case math.Abs(along.Z) < shape.SamePoint:
		return nil
	case end == nil:
		return ev.prism(start, along)
	}
	return ev.loft(true, start, end.transformed(shift(along)))
}

// prism sweeps a region along a vector. Its mesh is one metre long and stretched, so that it can be shared.
func (ev *Evaluator) prism(r region, along geom.Vec) pieces {
	key := make([]byte, 0, 16*r.size()+4*len(r))
	for _, loop := range r {
		key = binary.LittleEndian.AppendUint32(key, uint32(len(loop)))
		for _, p := range loop {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(p.X))
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(p.Y))
		}
	}
	unit := ev.prisms[string(key)]
	if unit == nil {
		flat := r.transformed(stretch(1, 1, 0))
		made := ev.loft(true, flat, flat.transformed(shift(geom.Vec{Z: 1})))
		if made == nil {
			return nil
		}
		unit = made[0].Mesh
		ev.prisms[string(key)] = unit
	}
	return alone(unit, geom.Transform{Axes: geom.Axes{X: geom.Vec{X: 1}, Y: geom.Vec{Y: 1}, Z: along}})
}

// loft joins matched regions, and closes the two ends if it is capped.
func (ev *Evaluator) loft(capped bool, regions ...region) pieces {
	m := &mesh.Mesh{}
	for loop := range regions[0] {
		rings := make([][]geom.Vec, len(regions))
		for i, r := range regions {
			rings[i] = r[loop]
		}
		m.Skin(rings...)
	}
	if capped && (!m.Face(ev.spend, regions[0]...) || !m.Face(ev.spend, regions[len(regions)-1]...)) {
		return nil
	}
	return ev.finish(m, geom.Identity())
}

func (ev *Evaluator) revolution(e *decode.Entity, start, end region) pieces {
	origin, axis, ok := ev.shapes.Axis1(e.Ref("Axis"))
	angle, _ := e.Get("Angle").Angle()
	if math.Abs(angle) > 2*math.Pi+1e-3 {
		ev.shapes.Note("some solids are revolved by angles too large to be in radians, the file's unit; they were read as degrees")
		angle *= math.Pi / 180
	}
	if !ok || angle == 0 {
		return nil
	}
	return ev.revolve(start, end, origin, axis, min(max(angle, -2*math.Pi), 2*math.Pi))
}

func (ev *Evaluator) revolve(start, end region, origin, axis geom.Vec, angle float64) pieces {
	capped := end != nil || math.Abs(angle) < 2*math.Pi-1e-6
	if end == nil {
		end = start
	}
	radius := 0.0
	for _, p := range slices.Concat(start[0], end[0]) {
		radius = max(radius, p.Sub(origin).Cross(axis).Len())
	}
	steps := chords.Count(radius, math.Abs(angle))
	if !ev.spend(steps * start.size()) {
		return nil
	}
	regions := make([]region, steps+1)
	for i := range regions {
		share := float64(i) / float64(steps)
		regions[i] = between(start, end, share).transformed(shape.Turn(origin, axis, angle*share))
	}
	if !capped {
		regions[steps] = regions[0]
	}
	return ev.loft(capped, regions...)
}

func (ev *Evaluator) sectionedSpine(e *decode.Entity) pieces {
	profiles, positions := e.Get("CrossSections").List(), e.Get("CrossSectionPositions").List()
	var whole pieces
	var previous section
	for i := range profiles.Len() {
		at, placed := ev.shapes.AxisPlacement(positions.At(i).Entity())
		next := ev.section(profiles.At(i).Entity()).transformed(at)
		if !placed || next == nil || i > 0 && len(next) != len(previous) {
			return nil
		}
		for r := range previous {
			from, to, ok := matched(previous[r], next[r])
			if !ok {
				return nil
			}
			part := ev.loft(true, from, to)
			if part == nil {
				return nil
			}
			whole = append(whole, part...)
		}
		previous = next
	}
	return whole
}
