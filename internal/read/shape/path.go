package shape

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// How finely curves are cut, and when their points count as one.
const (
	MaxChords     = 4096 // in one arc; a whole circle of 340 m radius needs as many
	SamePoint     = 1e-9 // metres
	joinTolerance = 1e-3 // metres: curve ends and vertices this close are meant to meet
)

// Chords says how finely curves are cut: the most that a chord may turn, in radians, and stray, in metres.
type Chords struct{ Angle, Stray float64 }

// Count returns how many chords an arc needs.
func (c Chords) Count(radius, sweep float64) int {
	step := min(c.Angle, math.Sqrt(8*c.Stray/radius))
	return int(min(max(math.Ceil(sweep/step-1e-6), 2), MaxChords))
}

// Path is a bounded curve as a polyline, with what its chords lose. With no points it is unknown.
// It owns its points.
type Path struct {
	Points []geom.Vec
	curved bool
	// These are set only where it is curved.
	length     float64
	start, end geom.Vec // unit tangents
}

// Known reports whether the path could be read.
func (p Path) Known() bool { return len(p.Points) > 0 }

func (p Path) first() geom.Vec { return p.Points[0] }

func (p Path) last() geom.Vec { return p.Points[len(p.Points)-1] }

// Tangents returns the directions in which the path starts and ends.
func (p Path) Tangents() (start, end geom.Vec) {
	p = p.measured()
	return p.start, p.end
}

// measured returns the path with its length and tangents set, from its chords if it is not curved.
func (p Path) measured() Path {
	if p.curved || len(p.Points) < 2 {
		return p
	}
	p.length = chordLength(p.Points)
	p.start, p.end = p.Points[1].Sub(p.first()).Unit(), p.last().Sub(p.Points[len(p.Points)-2]).Unit()
	return p
}

func chordLength(points []geom.Vec) float64 {
	length := 0.0
	for i := 1; i < len(points); i++ {
		length += points[i].Dist(points[i-1])
	}
	return length
}

// sampled returns the curved path that is known only by these points on it.
func sampled(points []geom.Vec) Path {
	p := Path{Points: points}.measured()
	p.curved = true
	return p
}

func (p Path) reversed() Path {
	slices.Reverse(p.Points)
	p.start, p.end = p.end.Scale(-1), p.start.Scale(-1)
	return p
}

// Transformed moves the path, whose points it reuses.
func (p Path) Transformed(t geom.Transform) Path {
	t.ApplyAll(p.Points)
	if !p.curved {
		return p
	}
	p.start, p.end = t.Axes.Apply(p.start).Unit(), t.Axes.Apply(p.end).Unit()
	if scale, uniform := t.Scale(); uniform {
		p.length *= scale
	} else {
		p.length = chordLength(p.Points)
	}
	return p
}

// chain joins paths end to start. A gap between two is bridged by a straight line.
func chain(parts []Path) Path {
	var whole Path
	for i, part := range parts {
		part = part.measured()
		if i == 0 {
			whole = part
			continue
		}
		gap := whole.last().Dist(part.first())
		if gap <= SamePoint {
			part.Points = part.Points[1:]
		}
		whole.Points = append(whole.Points, part.Points...)
		whole.curved, whole.length, whole.end = whole.curved || part.curved, whole.length+gap+part.length, part.end
	}
	return whole
}

// between returns the part of the path from one point on it to another. On a closed path that part runs forwards,
// past the start if need be.
func (p Path) between(from, to geom.Vec) Path {
	if p.first().Dist(from) <= joinTolerance && p.last().Dist(to) <= joinTolerance {
		return p
	}
	line := geom.Polyline(p.Points)
	a, b := line.Closest(from), line.Closest(to)
	points := []geom.Vec{from}
	switch {
	case a.Along < b.Along:
		points = append(points, line[a.Segment+1:b.Segment+1]...)
	case p.first().Dist(p.last()) <= joinTolerance:
		points = append(append(points, line[a.Segment+1:]...), line[:b.Segment+1]...)
	default:
		points = append(points, line[b.Segment+1:a.Segment+1]...)
		slices.Reverse(points[1:])
	}
	if points = withoutRepeats(append(points, to)); p.curved && len(points) > 2 {
		return sampled(points)
	}
	return Path{Points: points}
}

// withoutRepeats drops each point that repeats the one before, but leaves a curve two points.
func withoutRepeats(points []geom.Vec) []geom.Vec {
	if len(points) <= 2 {
		return points
	}
	points = slices.CompactFunc(points, func(a, b geom.Vec) bool { return a.Dist(b) <= SamePoint })
	if len(points) == 1 {
		return append(points, points[0])
	}
	return points
}

// conic is an ellipse or a circle about the origin of its position.
type conic struct {
	position geom.Transform
	a, b     float64
	chords   Chords
}

func (c conic) at(angle float64) geom.Vec {
	sin, cos := math.Sincos(angle)
	return c.position.Apply(geom.Vec{X: c.a * cos, Y: c.b * sin})
}

func (c conic) velocity(angle float64) geom.Vec {
	sin, cos := math.Sincos(angle)
	return c.position.Axes.Apply(geom.Vec{X: -c.a * sin, Y: c.b * cos})
}

func (c conic) angleOf(p geom.Vec) float64 {
	local := p.Sub(c.position.Origin)
	return math.Atan2(local.Dot(c.position.Axes.Y)/c.b, local.Dot(c.position.Axes.X)/c.a)
}

// arc runs from one angle to another, and all the way round if they are the same.
func (c conic) arc(from, to float64, forwards bool) Path {
	sense := 1.0
	if !forwards {
		sense = -1
	}
	from, to = math.Mod(from, 2*math.Pi), math.Mod(to, 2*math.Pi)
	sweep := math.Mod(sense*(to-from)+6*math.Pi, 2*math.Pi)
	if sweep < 1e-9 {
		sweep = 2 * math.Pi
	}
	chords := c.chords.Count(max(c.a, c.b), sweep)
	step := sense * sweep / float64(chords)

	p := Path{Points: make([]geom.Vec, chords+1), curved: true}
	for i := range p.Points {
		angle := from + step*float64(i)
		p.Points[i] = c.at(angle)
		if i < chords && c.a != c.b { // Simpson's rule
			speed := c.velocity(angle).Len() + 4*c.velocity(angle+step/2).Len() + c.velocity(angle+step).Len()
			p.length += speed / 6 * math.Abs(step)
		}
	}
	if c.a == c.b {
		p.length = c.a * sweep
	}
	p.start, p.end = c.velocity(from).Scale(sense).Unit(), c.velocity(from+sense*sweep).Scale(sense).Unit()
	return p
}

// arcThrough returns the circular arc from a through b to c, or the polyline if they are in line.
func arcThrough(a, b, c geom.Vec, chords Chords) Path {
	u, v := b.Sub(a), c.Sub(a)
	normal := u.Cross(v)
	if normal.Len() <= 1e-9*u.Len()*v.Len() || normal.Dot(normal) == 0 {
		return Path{Points: []geom.Vec{a, b, c}}
	}
	toCenter := v.Scale(u.Dot(u)).Sub(u.Scale(v.Dot(v))).Cross(normal).Scale(0.5 / normal.Dot(normal))
	x, z, radius := toCenter.Scale(-1).Unit(), normal.Unit(), toCenter.Len()
	if !InRange(toCenter) || radius == 0 {
		return Path{Points: []geom.Vec{a, b, c}}
	}
	circle := conic{geom.Transform{Axes: geom.Axes{X: x, Y: z.Cross(x), Z: z}, Origin: a.Add(toCenter)}, radius, radius, chords}
	p := circle.arc(0, circle.angleOf(c), true)
	p.Points[0], p.Points[len(p.Points)-1] = a, c
	return p
}
