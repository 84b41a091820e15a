package topology

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

const restatedAxesNote = "every link of a curve member repeats that member's axes as its ConditionCoordinateSystem; " +
	"these systems were read as relative to the analysis model, not to the member"

// noteRestatedAxes recognises an exporter that writes a link's condition axes in the model's coordinates. Read as the
// schema says, they would be turned twice, and a column's hinge would release its torsion.
func (f *frame) noteRestatedAxes() {
	isSame := func(a, b geom.Axes) bool { return a.X.Dist(b.X) < skewTolerance && a.Z.Dist(b.Z) < skewTolerance }
	anyTurned := false
	for i := range f.Links {
		link := &f.Links[i]
		member := &f.Members[link.Member]
		if member.Kind != Curve || member.Axes == nil {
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

// modelAxes returns the axes of the placement of a member's analysis model.
func (f *frame) modelAxes(member int32) geom.Axes {
	if models := f.modelsOf(member); len(models) > 0 {
		return f.AnalysisModels[models[0]].Placement
	}
	return geom.WorldAxes()
}

// orientLink derives the axes of a link's release in the world.
func (f *frame) orientLink(link *Link, spot geom.Spot) {
	d, member := link.Detail, &f.Members[link.Member]
	if d == nil || member.Axes == nil || d.Release == nil && d.ConditionAxes == nil {
		return
	}
	if f.axesAreRestated && d.ConditionAxes != nil {
		d.WorldAxes = new(f.modelAxes(link.Member).Compose(*d.ConditionAxes))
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
