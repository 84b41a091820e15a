package support

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// findMechanisms finds the members that can slide or spin although all that they are linked to stays still.
func (f *bearing) findMechanisms() {
	f.Loose = map[int32][]rigid.Screw{}
	isRigid := func(l int32) bool { return f.Links[l].Detail == nil || f.Links[l].Detail.Release == nil }
	// The usual hinge holds all but bending. Passing it over spares most members the algebra.
	isPlainHinge := func(l int32) bool {
		d, member := f.Links[l].Detail, &f.Members[f.Links[l].Member]
		return d.ConditionAxes == nil && !frame.IsBent(member.Shape, member.Kind) &&
			!slices.ContainsFunc(d.Release.Restraints[:4], func(r topology.Restraint) bool { return r.State == topology.Free })
	}
	for body := range f.FirstConnection {
		links := f.LinksOf.Of(body)
		if len(links) == 0 || slices.ContainsFunc(links, isRigid) || slices.ContainsFunc(links, isPlainHinge) {
			continue
		}
		var fewest []string
		var motions []rigid.Screw
		for i, leftOut := range f.LeftOut(f.PartOf(body)) {
			if released, loose := f.released(body, leftOut); i == 0 || len(released) < len(fewest) {
				fewest, motions = released, loose
			}
		}
		if len(fewest) > 0 {
			f.Loose[body] = motions
			f.reportLoose(body, fewest)
		}
	}
}

func (f *bearing) reportLoose(body int32, released []string) {
	values, center := topology.Attributes{"released": released}, f.Center(body)
	if center != nil && len(f.Loose[body]) > 0 {
		var links []int64
		for _, l := range f.LinksOf.Of(body) {
			links = append(links, f.Links[l].ID)
		}
		values["shape"], values["links"] = f.Loose[body][0].Seen(*center).Numbers(), links
	}
	f.AddFact("release-mechanism", center, values, body)
}

// released names the forces that none of a body's links carries, among those that the analysis includes, and returns
// the motions that this allows.
func (f *bearing) released(body int32, leftOut []rigid.Motion) (released []string, motions []rigid.Screw) {
	links := f.LinksOf.Of(body)
	first := f.Links[links[0]].Member
	axes, areKnown, ok := f.ownAxes(first)
	if !ok {
		return nil, nil
	}
	restraints := slices.Clone(leftOut)
	for _, l := range links {
		linkAxes, ok := f.releaseAxes(&f.Links[l], first, axes)
		if !ok {
			return nil, nil
		}
		for freedom, m := range rigid.UnitMotions(linkAxes) {
			if f.Links[l].Detail.Release.Restraints[freedom].State != topology.Free {
				restraints = append(restraints, m)
			}
		}
	}
	held := rigid.Space{}.With(restraints, rigid.SkewTolerance)

	member := &f.Members[first]
	isStraight := member.Kind == topology.Curve && !frame.IsBent(member.Shape, member.Kind)
	slides := held.Beyond(rigid.UnitMotions(geom.WorldAxes())[:3])
	if isStraight {
		for i, name := range [...]string{"axial force", "shear along y", "shear along z"} {
			if held.Allows(rigid.UnitMotions(axes)[i]) && (i == 0 || areKnown || leftOut == nil) {
				released = append(released, name)
			}
		}
	}
	// Where the member's y and z are a guess, so is their angle to the plane of a 2D model.
	if len(slides) > len(released) && (areKnown || leftOut == nil) {
		released = append(released, "force in one direction")
	}
	if len(released) > 0 {
		for _, slide := range slides {
			motions = append(motions, rigid.Screw{Motion: rigid.Motion{Slide: slide.Slide}})
		}
	}
	if axis, ok := f.spinAxis(body); ok && held.Allows(rigid.Motion{Turn: axis}) {
		released = append(released, "torsion")
		motions = append(motions, rigid.Screw{Motion: rigid.Motion{Turn: axis}, At: f.Seats[links[0]]})
	}
	return released, motions
}

// ownAxes returns a member's local axes. Those of a straight one can be guessed, since all its links share the guess.
func (f *bearing) ownAxes(m int32) (axes geom.Axes, areKnown, ok bool) {
	member := &f.Members[m]
	if member.Axes != nil {
		return *member.Axes, true, true
	}
	if member.Kind != topology.Curve || !f.IsPlaced(m) || frame.IsBent(member.Shape, member.Kind) {
		return axes, false, false
	}
	x := f.Figure(m).Edge(0).Direction()
	return geom.AxesAlong(x), false, !x.IsZero()
}

// releaseAxes returns the axes of a link's release, given the axes of one member of its body.
func (f *bearing) releaseAxes(link *topology.Link, member int32, axes geom.Axes) (geom.Axes, bool) {
	switch d, m := link.Detail, &f.Members[link.Member]; {
	case d.WorldAxes != nil:
		return *d.WorldAxes, true
	case link.Member != member || frame.IsBent(m.Shape, m.Kind):
		return axes, false
	case d.ConditionAxes != nil:
		return axes.Compose(*d.ConditionAxes), true
	}
	return axes, true
}

// spinAxis returns the line that a curve body could spin about: the one that all its links are on. A member that by
// its type carries only axial force has no twist for a solver to lose.
func (f *bearing) spinAxis(body int32) (geom.Vec, bool) {
	var line geom.Segment
	for _, l := range f.LinksOf.Of(body) {
		link := &f.Links[l]
		member := &f.Members[link.Member]
		if member.Kind != topology.Curve || frame.CarriesOnlyAxialForce(member) {
			return geom.Vec{}, false
		}
		if !f.IsPlaced(link.Member) {
			if member.Axes == nil {
				return geom.Vec{}, false
			}
			return member.Axes.X, true
		}
		chord := geom.Segment{A: f.EndPoint(2 * link.Member), B: f.EndPoint(2*link.Member + 1)}
		if line == (geom.Segment{}) {
			line = chord
		}
		isOnLine := func(p geom.Vec) bool { return line.At(line.Project(p)).Dist(p) < f.Touch }
		if !isOnLine(chord.A) || !isOnLine(chord.B) || link.At == topology.Along && frame.IsBent(member.Shape, member.Kind) {
			return geom.Vec{}, false
		}
	}
	return line.Direction(), line.Len() > 0
}
