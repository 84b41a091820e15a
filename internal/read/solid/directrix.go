package solid

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
)

// alongDirectrix sweeps a region whose x axis follows a fixed direction, or the normal of a surface.
func (ev *Evaluator) alongDirectrix(e *decode.Entity, r region) pieces {
	line := ev.shapes.Directrix(e)
	fixed, ok := ev.shapes.Direction(e.Get("FixedReference"), geom.Vec{})
	reference := func(geom.Segment) geom.Vec { return fixed }
	if surface := e.Ref("ReferenceSurface"); surface.Is("IfcPlane") {
		var plane geom.Axes
		plane, ok = ev.shapes.PlacementAxes(surface.Ref("Position"))
		fixed = plane.Z
	} else if surface != nil {
		curved, understood := ev.shapes.Surface(surface)
		if ok = understood && ev.spend(len(line.Points)*curved.Work); !ok {
			ev.fail(surface, false)
		}
		reference = func(s geom.Segment) geom.Vec {
			x, y := curved.Slopes(curved.Find(s.At(0.5)))
			return x.Cross(y)
		}
	}
	if !ok {
		return nil
	}
	return ev.follow(r, line, reference)
}

func (ev *Evaluator) sweptDisk(e *decode.Entity) pieces {
	path, radius := ev.shapes.Directrix(e), e.Get("Radius").Size()
	if line, bend := path.Points, e.Get("FilletRadius").LengthOrZero(); bend > 0 && len(line) > 2 {
		bent := []geom.Vec{line[0]}
		for i := 1; i+1 < len(line) && ev.spend(chords.Count(bend, math.Pi)); i++ {
			before, after := geom.Segment{A: line[i-1], B: line[i]}, geom.Segment{A: line[i], B: line[i+1]}
			bent = append(bent, fillet(before.At(0.5), line[i], after.At(0.5), bend)...)
		}
		path.Points = slices.Concat(bent, line[len(line)-1:])
	}
	if radius <= 0 {
		return nil
	}
	return ev.follow(disk(radius, e.Get("InnerRadius").LengthOrZero()), path, func(geom.Segment) geom.Vec { return geom.Vec{} })
}

// follow sweeps a region along a line, mitred at its bends. On each segment, the region's x axis points towards what
// reference gives; where that is no guide, it is carried on without twisting.
func (ev *Evaluator) follow(r region, path shape.Path, reference func(geom.Segment) geom.Vec) pieces {
	startTangent, endTangent := path.Tangents()
	line := slices.CompactFunc(geom.Polyline(path.Points), func(a, b geom.Vec) bool { return a.Dist(b) <= mesh.Precision })
	if len(line) < 2 || !ev.spend(len(line)*r.size()) {
		return nil
	}
	frames := make([]geom.Axes, line.Segments())
	for i := range frames {
		s := line.Segment(i)
		z := s.Direction()
		carried := geom.AxesAlong(z).Y
		if i > 0 {
			carried = frames[i-1].Turn(frames[i-1].Z, z).X
		}
		y := z.Cross(reference(s).Unit())
		if y.Len() < 1e-3 {
			y = z.Cross(carried)
		}
		frames[i] = geom.Axes{X: y.Unit().Cross(z), Y: y.Unit(), Z: z}
	}
	last := len(frames) - 1
	isRing := last > 1 && line[0].Dist(line[last+1]) <= mesh.Precision
	regions := make([]region, len(line))
	for i, p := range line {
		frame := frames[max(i-1, 0)]
		normal := frame.Z.Add(frames[min(i, last)].Z)
		switch {
		case isRing && (i == 0 || i > last):
			normal = frames[0].Z.Add(frames[last].Z)
		case i == 0:
			normal = startTangent
		case i > last:
			normal = endTangent
		}
		regions[i] = r.transformed(geom.Transform{Axes: mitred(frame, normal.Unit()), Origin: p})
	}
	return ev.loft(!isRing, regions...)
}

// mitred slides a frame's x and y along its z, into the plane with the given normal.
func mitred(frame geom.Axes, normal geom.Vec) geom.Axes {
	slide := func(v geom.Vec) geom.Vec {
		return v.Sub(frame.Z.Scale(v.Dot(normal) / max(frame.Z.Dot(normal), sharpestMitre)))
	}
	return geom.Axes{X: slide(frame.X), Y: slide(frame.Y), Z: frame.Z}
}
