package shape

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// Surface is a curved surface. Its parameters are the x and y of a vector, and need not be those of the schema.
type Surface struct {
	At   func(parameters geom.Vec) geom.Vec
	Find func(point geom.Vec) (parameters geom.Vec) // of the nearest place

	Domain geom.Box
	Period geom.Vec // of each parameter in which the surface closes on itself; else zero
	Work   int      // what one Find costs
}

// unbounded, in metres, is how far lines and extrusions are taken to run.
const unbounded = 1e4

// Surface reads an IfcSurface that is not a plane.
func (ev *Evaluator) Surface(e *decode.Entity) (Surface, bool) {
	if e.Is("IfcBSplineSurfaceWithKnots") {
		return ev.splineSurface(e)
	}
	at, placed := ev.OptionalPlacement(e.Get("Position"))
	if !placed {
		return Surface{}, false
	}
	meridian := func(center, radius, from, to float64) []geom.Vec {
		upright := geom.Transform{Axes: geom.Axes{X: geom.Vec{X: 1}, Y: geom.Vec{Z: 1}}, Origin: geom.Vec{X: center}}
		return conic{at.Compose(upright), radius, radius, ev.Chords}.arc(from, to, true).Points
	}
	switch radius := e.Either("Radius", "MinorRadius").Size(); {
	case e.Is("IfcCylindricalSurface") && radius > 0:
		side := []geom.Vec{at.Apply(geom.Vec{X: radius, Z: -unbounded}), at.Apply(geom.Vec{X: radius, Z: unbounded})}
		return revolved(side, at.Origin, at.Axes.Z), true
	case e.Is("IfcSphericalSurface") && radius > 0:
		return revolved(meridian(0, radius, -math.Pi/2, math.Pi/2), at.Origin, at.Axes.Z), true
	case e.Is("IfcToroidalSurface") && radius > 0:
		return revolved(meridian(e.Get("MajorRadius").Size(), radius, 0, 0), at.Origin, at.Axes.Z), true
	case e.Is("IfcSurfaceOfRevolution"):
		origin, axis, ok := ev.Axis1(e.Ref("AxisPosition"))
		if curve := ev.sweptCurve(e.Ref("SweptCurve")).Transformed(at); ok && curve.Known() {
			return revolved(curve.Points, at.Apply(origin), at.Axes.Apply(axis)), true
		}
	case e.Is("IfcSurfaceOfLinearExtrusion"):
		along, _ := ev.Direction(e.Get("ExtrudedDirection"), geom.Vec{})
		if curve := ev.sweptCurve(e.Ref("SweptCurve")).Transformed(at); !along.IsZero() && curve.Known() {
			return extruded(curve.Points, at.Axes.Apply(along)), true
		}
	}
	return Surface{}, false
}

// Axis1 reads an IfcAxis1Placement.
func (ev *Evaluator) Axis1(e *decode.Entity) (origin, direction geom.Vec, ok bool) {
	origin, placed := ev.Point(e.Ref("Location"))
	direction, turned := ev.Direction(e.Get("Axis"), geom.Vec{Z: 1})
	return origin, direction, placed && turned
}

func (ev *Evaluator) sweptCurve(profile *decode.Entity) Path {
	e := profile.Either("Curve", "OuterCurve").Entity()
	if !e.Is("IfcLine") {
		return ev.Curve(e)
	}
	origin, step, ok := ev.line(e)
	if step = step.Unit().Scale(unbounded); !ok {
		return Path{}
	}
	return Path{Points: []geom.Vec{origin.Sub(step), origin.Add(step)}}
}

// generator is the curve that makes a surface as it moves. Its parameter counts segments.
type generator struct {
	curve  geom.Polyline
	shadow geom.Polyline // the curve, with the motion taken out
}

func newGenerator(curve []geom.Vec, project func(geom.Vec) geom.Vec) generator {
	g := generator{curve, make(geom.Polyline, len(curve))}
	for i, p := range curve {
		g.shadow[i] = project(p)
	}
	return g
}

func (g generator) period() float64 {
	if len(g.curve) > 2 && g.curve[0].Dist(g.curve[len(g.curve)-1]) <= joinTolerance {
		return float64(g.curve.Segments())
	}
	return 0
}

func (g generator) at(t float64) geom.Vec {
	if period := g.period(); period > 0 {
		t -= period * math.Floor(t/period)
	}
	segment := min(max(int(t), 0), g.curve.Segments()-1)
	return g.curve.Segment(segment).At(t - float64(segment))
}

func (g generator) find(projected geom.Vec) float64 {
	spot := g.shadow.Closest(projected)
	return float64(spot.Segment) + g.shadow.Segment(spot.Segment).Project(spot.Point)
}

// extruded has x along the curve, and y along the unit direction.
func extruded(curve []geom.Vec, along geom.Vec) Surface {
	project := func(p geom.Vec) geom.Vec { return p.Sub(along.Scale(p.Sub(curve[0]).Dot(along))) }
	g := newGenerator(curve, project)
	return Surface{
		At: func(uv geom.Vec) geom.Vec { return g.at(uv.X).Add(along.Scale(uv.Y)) },
		Find: func(p geom.Vec) geom.Vec {
			t := g.find(project(p))
			return geom.Vec{X: t, Y: p.Sub(g.at(t)).Dot(along)}
		},
		Domain: geom.Box{Min: geom.Vec{Y: -unbounded}, Max: geom.Vec{X: float64(g.curve.Segments()), Y: unbounded}},
		Period: geom.Vec{X: g.period()}, Work: 1 + len(curve)/8,
	}
}

// revolved has x about the unit axis, in radians, and y along the curve.
func revolved(curve []geom.Vec, origin, axis geom.Vec) Surface {
	radial := func(p geom.Vec) geom.Vec { return p.Sub(origin).Sub(axis.Scale(p.Sub(origin).Dot(axis))) }
	project := func(p geom.Vec) geom.Vec { return geom.Vec{X: radial(p).Len(), Y: p.Sub(origin).Dot(axis)} }
	if a, b := radial(curve[0]), radial(curve[len(curve)-1]); len(curve) == 2 && a.Dot(b) < 0 {
		tip := geom.Segment{A: curve[0], B: curve[1]}.At(a.Len() / (a.Len() + b.Len()))
		curve = []geom.Vec{curve[0], tip, curve[1]} // a cone's line crosses the axis, where its shadow bends
	}
	g := newGenerator(curve, project)
	return Surface{
		At: func(uv geom.Vec) geom.Vec { return Turn(origin, axis, uv.X).Apply(g.at(uv.Y)) },
		Find: func(p geom.Vec) geom.Vec {
			t := g.find(project(p))
			from, to := radial(g.at(t)), radial(p)
			return geom.Vec{X: math.Atan2(from.Cross(to).Dot(axis), from.Dot(to)), Y: t}
		},
		Domain: geom.Box{Max: geom.Vec{X: 2 * math.Pi, Y: float64(g.curve.Segments())}},
		Period: geom.Vec{X: 2 * math.Pi, Y: g.period()}, Work: 1 + len(curve)/8,
	}
}

// Turn returns the rotation by an angle about a unit axis through origin.
func Turn(origin, axis geom.Vec, angle float64) geom.Transform {
	sin, cos := math.Sincos(angle)
	turn := func(v geom.Vec) geom.Vec {
		return v.Scale(cos).Add(axis.Cross(v).Scale(sin)).Add(axis.Scale(axis.Dot(v) * (1 - cos)))
	}
	axes := geom.Axes{X: turn(geom.Vec{X: 1}), Y: turn(geom.Vec{Y: 1}), Z: turn(geom.Vec{Z: 1})}
	return geom.Transform{Axes: axes, Origin: origin.Sub(axes.Apply(origin))}
}

// Slopes returns how the point at some parameters moves with each of them.
func (s Surface) Slopes(uv geom.Vec) (alongX, alongY geom.Vec) {
	slope := func(step geom.Vec) geom.Vec {
		return s.At(uv.Add(step)).Sub(s.At(uv.Sub(step))).Scale(0.5 / step.Len())
	}
	size := s.Domain.Max.Sub(s.Domain.Min).Scale(1e-6)
	return slope(geom.Vec{X: size.X}), slope(geom.Vec{Y: size.Y})
}
