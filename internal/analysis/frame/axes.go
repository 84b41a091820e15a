package frame

import (
	"iter"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

const restatedAxesNote = "every link of a curve member repeats that member's axes as its ConditionCoordinateSystem; " +
	"these systems were read as relative to the analysis model, not to the member"

// noteRestatedAxes recognises an exporter that writes a link's condition axes in the model's coordinates. Read as the
// schema says, they would be turned twice, and a column's hinge would release its torsion.
func (f *Frame) noteRestatedAxes() {
	isSame := func(a, b geom.Axes) bool {
		return a.X.Dist(b.X) < rigid.SkewTolerance && a.Z.Dist(b.Z) < rigid.SkewTolerance
	}
	anyTurned := false
	for i := range f.Links {
		link := &f.Links[i]
		member := &f.Members[link.Member]
		if member.Kind != topology.Curve || member.Axes == nil {
			continue
		}
		written := geom.WorldAxes()
		if link.Detail != nil && link.Detail.ConditionAxes != nil {
			written = *link.Detail.ConditionAxes
		}
		if !isSame(f.modelAxes(link.Member).Compose(written), *member.Axes) {
			return
		}
		anyTurned = anyTurned || !isSame(written, geom.WorldAxes())
	}
	f.axesAreRestated = anyTurned
	if anyTurned && !slices.Contains(f.Notes, restatedAxesNote) {
		f.Notes = append(f.Notes, restatedAxesNote)
	}
}

// RestatedAxes returns the condition axes that a further link of a member must have, in a file whose links all repeat
// their members' axes. In any other file it returns nil.
func (f *Frame) RestatedAxes(member int32) *geom.Axes {
	m := &f.Members[member]
	if !f.axesAreRestated || m.Kind != topology.Curve || m.Axes == nil {
		return nil
	}
	return new(geom.Transform{Axes: f.modelAxes(member)}.Inverse().Axes.Compose(*m.Axes))
}

// modelAxes returns the axes of the placement of a member's analysis model.
func (f *Frame) modelAxes(member int32) geom.Axes {
	if models := f.ModelsOf(member); len(models) > 0 {
		return f.AnalysisModels[models[0]].Placement
	}
	return geom.WorldAxes()
}

// orientLink derives the axes of a link's release in the world.
func (f *Frame) orientLink(link *topology.Link, spot geom.Spot) {
	d, member := link.Detail, &f.Members[link.Member]
	if d == nil || member.Axes == nil || d.Release == nil && d.ConditionAxes == nil {
		return
	}
	if f.axesAreRestated && d.ConditionAxes != nil {
		d.WorldAxes = new(f.modelAxes(link.Member).Compose(*d.ConditionAxes))
		return
	}
	d.WorldAxes = member.Axes
	if IsBent(member.Shape, member.Kind) {
		if link.At == 0 {
			d.WorldAxes = nil
			return
		}
		spot = f.Figure(link.Member).Closest(spot.Point)
		d.WorldAxes = new(carriedAxes(*member.Axes, member.Shape, member.Kind, spot, link.At))
	}
	if d.ConditionAxes != nil {
		d.WorldAxes = new(d.WorldAxes.Compose(*d.ConditionAxes))
	}
}

// IsBent reports whether a shape is a curve of more than one segment.
func IsBent(shape topology.Shape, kind topology.Kind) bool {
	return kind == topology.Curve && len(shape.Points) > 2
}

// carriedAxes takes the axes at a curve's start along it to a spot, without twisting them.
func carriedAxes(axes geom.Axes, shape topology.Shape, kind topology.Kind, spot geom.Spot, place topology.Place) geom.Axes {
	if !IsBent(shape, kind) || place == topology.Start {
		return axes
	}
	c := newCarrier(axes, shape)
	for i := range spot.Segment + 1 {
		c.turnTo(geom.Polyline(shape.Points).Segment(i).Direction())
	}
	if place == topology.End && shape.Detail != nil {
		c.turnTo(shape.Detail.EndTangent)
	}
	return c.axes
}

// carrier holds axes on their way along a curve.
type carrier struct {
	axes    geom.Axes
	tangent geom.Vec
}

func newCarrier(axes geom.Axes, shape topology.Shape) carrier {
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

// ConditionAxes returns the axes of a connection's condition in the world.
func ConditionAxes(c *topology.Connection) geom.Axes {
	if c.ConditionAxes == nil {
		return geom.WorldAxes()
	}
	return *c.ConditionAxes
}

// tangentAt returns the direction of a bent curve at one of its points.
func tangentAt(shape topology.Shape, i int) geom.Vec {
	last := len(shape.Points) - 1
	if d := shape.Detail; d != nil && d.Curved && i == 0 {
		return d.StartTangent
	} else if d != nil && d.Curved && i == last {
		return d.EndTangent
	}
	return shape.Points[min(i+1, last)].Sub(shape.Points[max(i-1, 0)]).Unit()
}

// ConditionsAlong yields each point of a connection's shape, with the axes of its condition there.
func ConditionsAlong(c *topology.Connection) iter.Seq2[geom.Vec, geom.Axes] {
	return func(yield func(geom.Vec, geom.Axes) bool) {
		along := newCarrier(ConditionAxes(c), c.Shape)
		for i, p := range c.Shape.Points {
			if c.ConditionAxes != nil && IsBent(c.Shape, c.Kind) {
				along.turnTo(tangentAt(c.Shape, i))
			}
			if !yield(p, along.axes) {
				return
			}
		}
	}
}
