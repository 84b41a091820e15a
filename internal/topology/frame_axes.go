package topology

import "github.com/loadpath/loadpath/internal/geom"

// orientLink derives the axes of a link's release in the world.
func (f *frame) orientLink(link *Link, spot geom.Spot) {
	d, member := link.Detail, &f.Members[link.Member]
	if d == nil || member.Axes == nil || d.Release == nil && d.ConditionAxes == nil {
		return
	}
	d.WorldAxes = member.Axes
	if isBent(member.Shape, member.Kind) {
		if link.At == 0 {
			d.WorldAxes = nil
			return
		}
		spot = f.figure(link.Member).Closest(spot.Point)
		d.WorldAxes = new(carriedAxes(*member.Axes, member.Shape, member.Kind, spot, link.At))
	}
	if d.ConditionAxes != nil {
		d.WorldAxes = new(d.WorldAxes.Compose(*d.ConditionAxes))
	}
}

func isBent(shape Shape, kind Kind) bool { return kind == Curve && len(shape.Points) > 2 }

// carriedAxes takes the axes at a curve's start along it to a spot, without twisting them.
func carriedAxes(axes geom.Axes, shape Shape, kind Kind, spot geom.Spot, place Place) geom.Axes {
	if !isBent(shape, kind) || place == Start {
		return axes
	}
	c := newCarrier(axes, shape)
	for i := range spot.Segment + 1 {
		c.turnTo(geom.Polyline(shape.Points).Segment(i).Direction())
	}
	if place == End && shape.Detail != nil {
		c.turnTo(shape.Detail.EndTangent)
	}
	return c.axes
}

// carrier holds axes on their way along a curve.
type carrier struct {
	axes    geom.Axes
	tangent geom.Vec
}

func newCarrier(axes geom.Axes, shape Shape) carrier {
	if shape.Detail != nil && shape.Detail.Curved {
		return carrier{axes, shape.Detail.StartTangent}
	}
	return carrier{axes: axes}
}

func (c *carrier) turnTo(tangent geom.Vec) {
	if !tangent.IsZero() {
		c.axes, c.tangent = c.axes.Turn(c.tangent, tangent), tangent
	}
}
