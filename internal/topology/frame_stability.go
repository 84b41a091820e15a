package topology

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/geom"
)

// footing is the restraints that a part's supports put on it as a rigid body. Turns are about origin, and lever arms
// are in units of size, so that slides and turns weigh alike.
type footing struct {
	origin     geom.Vec
	size       float64
	restraints []motion
}

func (f *frame) findUnstable() {
	isUnplaced := func(v int32) bool { return !f.isPlaced(v) }
	for i := range f.parts {
		part := &f.parts[i]
		if len(part.supports) == 0 || slices.ContainsFunc(part.supports, f.isFixed) || slices.ContainsFunc(part.supports, isUnplaced) {
			continue
		}
		footing := f.footingOf(part.supports)
		// Supports that stray from one line by less than touch are on it.
		tolerance := min(max(f.touch/footing.size, 1e-6), 1e-2)
		var held motionSpace
		for _, reading := range f.leftOut(part) {
			if space := motionSpace(reading).with(footing.restraints, tolerance); held == nil || len(space) > len(held) {
				held = space
			}
		}
		if len(held) < 6 {
			values := Attributes{"number": int64(i + 1), "freedoms": int64(6 - len(held)), "motion": footing.describe(held)}
			if part.cause.supports {
				f.addCause(values, part.cause)
			}
			f.addFact("unstable-supports", new(footing.origin), values, part.supports...)
		}
	}
}

// mayHold is true of a degree of freedom that is held or unknown. A surface's condition has no turns.
func mayHold(c *Connection, freedom int) bool {
	r := c.Condition.Restraints[freedom]
	return r.Holds() || r.State != Free && (c.Kind != Surface || freedom < 3)
}

func (f *frame) isFixed(support int32) bool {
	for freedom := range 6 {
		if !mayHold(f.connection(support), freedom) {
			return false
		}
	}
	return true
}

func (f *frame) footingOf(supports []int32) footing {
	first := slices.MinFunc(supports, func(a, b int32) int {
		p, q := f.connection(a).Shape.Points[0], f.connection(b).Shape.Points[0]
		return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y), cmp.Compare(p.Z, q.Z))
	})
	footing := footing{origin: f.connection(first).Shape.Points[0], size: 1}
	for _, v := range supports {
		for _, p := range f.connection(v).Shape.Points {
			footing.size = max(footing.size, p.Dist(footing.origin))
		}
	}
	for _, v := range supports {
		c := f.connection(v)
		along := newCarrier(conditionAxes(c), c.Shape)
		for i, p := range c.Shape.Points {
			if c.ConditionAxes != nil && isBent(c.Shape, c.Kind) {
				along.turnTo(tangentAt(c.Shape, i))
			}
			footing.restrain(c, p, along.axes)
		}
	}
	return footing
}

// tangentAt returns the direction of a bent curve at one of its points.
func tangentAt(shape Shape, i int) geom.Vec {
	last := len(shape.Points) - 1
	if d := shape.Detail; d != nil && d.Curved && i == 0 {
		return d.StartTangent
	} else if d != nil && d.Curved && i == last {
		return d.EndTangent
	}
	return shape.Points[min(i+1, last)].Sub(shape.Points[max(i-1, 0)]).Unit()
}

func (g *footing) restrain(c *Connection, p geom.Vec, axes geom.Axes) {
	arm := p.Sub(g.origin).Scale(1 / g.size)
	for freedom, m := range unitMotions(axes) {
		if mayHold(c, freedom) {
			g.restraints = append(g.restraints, motion{m.slide, m.turn.Add(arm.Cross(m.slide))})
		}
	}
}

// describe puts the motions that the held space leaves free into words, which follow "it can".
func (g *footing) describe(held motionSpace) string {
	all := unitMotions(geom.WorldAxes())
	resisted := make([]motion, len(held))
	for i, m := range held {
		resisted[i].slide = m.slide
	}
	slides := motionSpace{}.with(resisted, skewTolerance).beyond(all[:3])
	turns := held.with(slides, skewTolerance).beyond(all)

	var words []string
	switch len(slides) {
	case 1:
		words = append(words, "slide along "+directionWords(slides[0].slide))
	case 2:
		words = append(words, "slide in any direction square to "+directionWords(slides[0].slide.Cross(slides[1].slide)))
	case 3:
		words = append(words, "slide in any direction")
	}
	switch len(turns) {
	case 1:
		m := turns[0]
		through := g.origin.Add(m.turn.Cross(m.slide).Scale(g.size / m.turn.Dot(m.turn)))
		words = append(words, fmt.Sprintf("turn about the line along %s through %s", directionWords(m.turn), pointWords(through)))
	case 2:
		words = append(words, "turn about axes square to "+directionWords(turns[0].turn.Cross(turns[1].turn)))
	case 3:
		words = append(words, "turn about any axis")
	}
	return strings.Join(words, ", and ")
}

// directionWords names a direction by a world axis if it is one, whichever way it points.
func directionWords(d geom.Vec) string {
	d = d.Unit()
	for i, component := range [...]float64{d.X, d.Y, d.Z} {
		if math.Abs(component) > 1-skewTolerance*skewTolerance {
			return "XYZ"[i : i+1]
		}
	}
	return pointWords(forwards(d))
}

func pointWords(p geom.Vec) string {
	number := func(v float64) string { return strconv.FormatFloat(math.Round(v*1000)/1000+0, 'f', -1, 64) }
	return "(" + number(p.X) + ", " + number(p.Y) + ", " + number(p.Z) + ")"
}
