package support

import (
	"cmp"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// footing is the restraints that a part's supports put on it as a rigid body. Turns are about origin, and lever arms
// are in units of size, so that slides and turns weigh alike.
type footing struct {
	origin     geom.Vec
	size       float64
	restraints []rigid.Motion
}

func (f *bearing) findUnstable() {
	isUnplaced := func(v int32) bool { return !f.IsPlaced(v) }
	for i := range f.Parts {
		part := &f.Parts[i]
		if len(part.Supports) == 0 || slices.ContainsFunc(part.Supports, f.isFixed) || slices.ContainsFunc(part.Supports, isUnplaced) {
			continue
		}
		footing := f.footingOf(part.Supports)
		// Supports that stray from one line by less than touch are on it.
		tolerance := min(max(f.Touch/footing.size, 1e-6), 1e-2)
		var held rigid.Space
		for _, reading := range f.LeftOut(part) {
			if space := rigid.Space(reading).With(footing.restraints, tolerance); held == nil || len(space) > len(held) {
				held = space
			}
		}
		held = held.With(f.idleSpin(part, held), rigid.SkewTolerance)
		if len(held) < 6 {
			for _, m := range held.Beyond(rigid.UnitMotions(geom.WorldAxes())) {
				part.Free = append(part.Free, footing.screw(m))
			}
			values := topology.Attributes{"number": int64(i + 1), "freedoms": int64(6 - len(held)), "motion": footing.describe(held)}
			values["shape"] = part.Free[0].Seen(footing.origin).Numbers()
			if f.causes[part].Supports {
				f.addCause(values, f.causes[part])
			}
			f.AddFact("unstable-supports", new(footing.origin), values, part.Supports...)
		}
	}
}

// idleSpin returns the turn about a part's own line if it is nothing but bars along one, which that turn leaves in place.
func (f *bearing) idleSpin(part *frame.Part, held rigid.Space) []rigid.Motion {
	var line geom.Segment
	for _, body := range part.Vertices[:part.Bodies] {
		member := &f.Members[body]
		if !frame.CarriesOnlyAxialForce(member) || !f.IsPlaced(body) {
			return nil
		}
		if chord := (geom.Segment{A: f.EndPoint(2 * body), B: f.EndPoint(2*body + 1)}); chord.Len() > line.Len() {
			line = chord
		}
	}
	isOff := func(p geom.Vec) bool { return !(line.At(line.Project(p)).Dist(p) < f.Touch) }
	for _, v := range part.Vertices {
		if shape, _ := f.Shape(v); slices.ContainsFunc(shape.Points, isOff) {
			return nil
		}
	}
	if spin := (rigid.Motion{Turn: line.Direction()}); held.Allows(spin) {
		return []rigid.Motion{spin}
	}
	return nil
}

func (f *bearing) isFixed(support int32) bool {
	for freedom := range 6 {
		if !frame.MayHold(f.Connection(support), freedom) {
			return false
		}
	}
	return true
}

func (f *bearing) footingOf(supports []int32) footing {
	first := slices.MinFunc(supports, func(a, b int32) int {
		p, q := f.Connection(a).Shape.Points[0], f.Connection(b).Shape.Points[0]
		return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y), cmp.Compare(p.Z, q.Z))
	})
	footing := footing{origin: f.Connection(first).Shape.Points[0], size: 1}
	for _, v := range supports {
		for _, p := range f.Connection(v).Shape.Points {
			footing.size = max(footing.size, p.Dist(footing.origin))
		}
	}
	for _, v := range supports {
		c := f.Connection(v)
		for p, axes := range frame.ConditionsAlong(c) {
			footing.restrain(c, p, axes)
		}
	}
	return footing
}

func (g *footing) restrain(c *topology.Connection, p geom.Vec, axes geom.Axes) {
	arm := p.Sub(g.origin).Scale(1 / g.size)
	for freedom, m := range rigid.UnitMotions(axes) {
		if frame.MayHold(c, freedom) {
			g.restraints = append(g.restraints, rigid.Motion{Slide: m.Slide, Turn: m.Turn.Add(arm.Cross(m.Slide))})
		}
	}
}

// screw returns one of its motions in metres.
func (g *footing) screw(m rigid.Motion) rigid.Screw {
	return rigid.Screw{Motion: rigid.Motion{Slide: m.Slide, Turn: m.Turn.Scale(1 / g.size)}, At: g.origin}
}

// describe puts the motions that the held space leaves free into words, which follow "it can".
func (g *footing) describe(held rigid.Space) string {
	all := rigid.UnitMotions(geom.WorldAxes())
	resisted := make([]rigid.Motion, len(held))
	for i, m := range held {
		resisted[i].Slide = m.Slide
	}
	slides := rigid.Space{}.With(resisted, rigid.SkewTolerance).Beyond(all[:3])
	turns := held.With(slides, rigid.SkewTolerance).Beyond(all)

	var words []string
	switch len(slides) {
	case 1:
		words = append(words, "slide along "+rigid.DirectionWords(slides[0].Slide))
	case 2:
		words = append(words, "slide in any direction square to "+rigid.DirectionWords(slides[0].Slide.Cross(slides[1].Slide)))
	case 3:
		words = append(words, "slide in any direction")
	}
	switch len(turns) {
	case 1:
		words = append(words, "turn about "+rigid.AxisWords(g.screw(turns[0])))
	case 2:
		words = append(words, "turn about axes square to "+rigid.DirectionWords(turns[0].Turn.Cross(turns[1].Turn)))
	case 3:
		words = append(words, "turn about any axis")
	}
	return strings.Join(words, ", and ")
}
