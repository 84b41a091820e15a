package solid

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/shape"
)

// corner is one of an outline, with the radius that rounds it.
type corner struct{ x, y, radius float64 }

func (c corner) point() geom.Vec { return geom.Vec{X: c.x, Y: c.y} }

// mirrored returns the corners scaled by 1 or -1 each way, in reverse order.
func mirrored(corners []corner, x, y float64) []corner {
	image := make([]corner, len(corners))
	for i, c := range corners {
		image[len(image)-1-i] = corner{c.x * x, c.y * y, c.radius}
	}
	return image
}

func rounded(corners []corner) (loop []geom.Vec) {
	for i, c := range corners {
		before, after := corners[(i+len(corners)-1)%len(corners)], corners[(i+1)%len(corners)]
		// A side that is rounded at both ends is shared between them.
		room := func(other corner) geom.Vec {
			return geom.Segment{A: c.point(), B: other.point()}.At(c.radius / (c.radius + other.radius))
		}
		if c.radius > 0 {
			loop = append(loop, fillet(room(before), c.point(), room(after), c.radius)...)
		} else {
			loop = append(loop, c.point())
		}
	}
	return loop
}

// fillet returns the arc that rounds the corner at p. It shrinks so as to end no further out than before and after.
func fillet(before, p, after geom.Vec, radius float64) []geom.Vec {
	in, out := p.Sub(before).Unit(), after.Sub(p).Unit()
	axis := in.Cross(out)
	if axis.Len() < 1e-6 {
		return []geom.Vec{p}
	}
	turn := math.Atan2(axis.Len(), in.Dot(out))
	back := min(radius*math.Tan(turn/2), p.Dist(before), p.Dist(after))
	radius, axis = back/math.Tan(turn/2), axis.Unit()
	start := p.Sub(in.Scale(back))
	center := start.Add(axis.Cross(in).Scale(radius))
	arc := make([]geom.Vec, chords.Count(radius, turn)+1)
	for i := range arc {
		arc[i] = shape.Turn(center, axis, turn*float64(i)/float64(len(arc)-1)).Apply(start)
	}
	return arc
}

// rectangle takes half its sizes.
func rectangle(x, y, radius float64) []geom.Vec {
	return rounded([]corner{{-x, -y, radius}, {x, -y, radius}, {x, y, radius}, {-x, y, radius}})
}

// ellipse has a point at each end of its axes, so that it lies on a level face without a gap.
func ellipse(a, b float64) []geom.Vec {
	loop := make([]geom.Vec, 4*min(chords.Count(max(a, b), math.Pi/2), shape.MaxChords/4))
	for i := range loop {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(loop)))
		loop[i] = geom.Vec{X: a * cos, Y: b * sin}
	}
	return loop
}

// disk is a ring where the inner radius leaves one.
func disk(outer, inner float64) region {
	if inner > 0 && inner < outer {
		return region{ellipse(outer, outer), ellipse(inner, inner)}
	}
	return region{ellipse(outer, outer)}
}

func shift(by geom.Vec) geom.Transform { return geom.Transform{Axes: geom.WorldAxes(), Origin: by} }
