package solid

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
)

// region is a plane area: its outer loop, then its holes.
type region [][]geom.Vec

// section is the regions of a profile, in the xy plane. Nil is unknown.
type section []region

// transformed returns a moved copy.
func (r region) transformed(t geom.Transform) region {
	moved := make(region, len(r))
	for i, loop := range r {
		moved[i] = slices.Clone(loop)
		t.ApplyAll(moved[i])
	}
	return moved
}

func (r region) size() (points int) {
	for _, loop := range r {
		points += len(loop)
	}
	return points
}

func (s section) transformed(t geom.Transform) (moved section) {
	for _, r := range s {
		moved = append(moved, r.transformed(t))
	}
	return moved
}

// section evaluates an IfcProfileDef. The result is shared, and must not be changed.
func (ev *Evaluator) section(e *decode.Entity) section {
	if !ev.shapes.Enter(e) {
		return nil
	}
	defer ev.shapes.Leave(e)
	s, understood := ev.sections[e.Index], true
	if s == nil {
		s, understood = ev.sectionOfClass(e)
	}
	for _, r := range s {
		if !ev.spend(workPerPiece+r.size()) || slices.ContainsFunc(r, isNoLoop) {
			s = nil
			break
		}
	}
	if ev.sections[e.Index] = s; s == nil {
		ev.fail(e, understood)
	}
	return s
}

func isNoLoop(loop []geom.Vec) bool { return len(loop) < 2 || !shape.InRange(loop...) }

func (ev *Evaluator) sectionOfClass(e *decode.Entity) (s section, understood bool) {
	switch {
	case e.Is("IfcParameterizedProfileDef"):
		r, understood := parametric(e)
		if at, placed := ev.shapes.OptionalPlacement(e.Get("Position")); placed && r != nil {
			s = section{r.transformed(at)}
		}
		return s, understood
	case e.Is("IfcArbitraryClosedProfileDef"):
		r, holes := region{ev.shapes.Loop(e.Ref("OuterCurve")).Points}, e.Get("InnerCurves").List()
		for i := range holes.Len() {
			r = append(r, ev.shapes.Loop(holes.At(i).Entity()).Points)
		}
		s = section{r}
	case e.Is("IfcArbitraryOpenProfileDef"):
		s = section{{band(ev.shapes.Curve(e.Ref("Curve")).Points, e.Get("Thickness").Size())}}
	case e.Is("IfcMirroredProfileDef"):
		s = ev.section(e.Ref("ParentProfile")).transformed(stretch(-1, 1, 1))
	case e.Is("IfcDerivedProfileDef"):
		if operator, ok := ev.shapes.Operator(e.Ref("Operator")); ok {
			s = ev.section(e.Ref("ParentProfile")).transformed(operator)
		}
	case e.Is("IfcCompositeProfileDef"):
		parts := e.Get("Profiles").List()
		for i := range parts.Len() {
			part := ev.section(parts.At(i).Entity())
			if part == nil {
				return nil, true
			}
			s = append(s, part...)
		}
	default:
		return nil, false
	}
	return s, true
}

func stretch(x, y, z float64) geom.Transform {
	return geom.Transform{Axes: geom.Axes{X: geom.Vec{X: x}, Y: geom.Vec{Y: y}, Z: geom.Vec{Z: z}}}
}

// band returns the loop around a line that is given a thickness, mitred at its bends.
func band(line []geom.Vec, thickness float64) []geom.Vec {
	loop := make([]geom.Vec, 2*len(line))
	for i, p := range line {
		before, after := p.Sub(line[max(i-1, 0)]).Unit(), line[min(i+1, len(line)-1)].Sub(p).Unit()
		along := before.Add(after).Unit()
		aside := geom.Vec{Z: 1}.Cross(along).Scale(thickness / 2 / max(along.Dot(before), along.Dot(after), sharpestMitre))
		loop[i], loop[len(loop)-1-i] = p.Sub(aside), p.Add(aside)
	}
	return loop
}

// sharpestMitre is a cosine, which keeps the mitre of a hairpin short.
const sharpestMitre = 0.25

// matched returns regions whose loops have the same number of points, so that they can be joined point to point.
// Loops that differ get a point at every share of their length at which one of them has a corner.
func matched(a, b region) (region, region, bool) {
	if len(a) != len(b) {
		return nil, nil, false
	}
	a, b = slices.Clone(a), slices.Clone(b)
	for i := range a {
		if len(a[i]) != len(b[i]) {
			shares := slices.Concat(cornerShares(a[i]), cornerShares(b[i]))
			slices.Sort(shares)
			shares = slices.Compact(shares)
			a[i], b[i] = resampled(a[i], shares), resampled(b[i], shares)
		}
	}
	return a, b, true
}

func closed(loop []geom.Vec) geom.Figure { return geom.NewCurve(append(slices.Clip(loop), loop[0])) }

func cornerShares(loop []geom.Vec) []float64 {
	shares, length := make([]float64, len(loop)), max(closed(loop).Len(), shape.SamePoint)
	for i := 1; i < len(loop); i++ {
		shares[i] = shares[i-1] + loop[i].Dist(loop[i-1])/length
	}
	return shares
}

func resampled(loop []geom.Vec, shares []float64) []geom.Vec {
	line, points := closed(loop), make([]geom.Vec, len(shares))
	for i, share := range shares {
		points[i] = line.At(share * line.Len()).Point
	}
	return points
}

// between returns the region that is a share of the way from a to its match b.
func between(a, b region, share float64) region {
	mixed := make(region, len(a))
	for i, loop := range a {
		mixed[i] = make([]geom.Vec, len(loop))
		for j, p := range loop {
			mixed[i][j] = geom.Segment{A: p, B: b[i][j]}.At(share)
		}
	}
	return mixed
}
