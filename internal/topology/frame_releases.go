package topology

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// findMechanisms finds the members that can slide or spin although all that they are linked to stays still.
func (f *frame) findMechanisms() {
	isRigid := func(l int32) bool { return f.Links[l].Detail == nil || f.Links[l].Detail.Release == nil }
	for body := range f.firstConnection {
		links := f.linksOf.of(body)
		if len(links) == 0 || slices.ContainsFunc(links, isRigid) {
			continue
		}
		var fewest []string
		for i, leftOut := range f.leftOut(f.partOf(body)) {
			if released := f.released(body, leftOut); i == 0 || len(released) < len(fewest) {
				fewest = released
			}
		}
		if len(fewest) > 0 {
			f.addFact("release-mechanism", f.center(body), Attributes{"released": fewest}, body)
		}
	}
}

// released names the forces that none of a body's links carries, among those that the analysis includes.
func (f *frame) released(body int32, leftOut []motion) []string {
	links := f.linksOf.of(body)
	first := f.Links[links[0]].Member
	axes, areKnown, ok := f.ownAxes(first)
	if !ok {
		return nil
	}
	restraints := slices.Clone(leftOut)
	for _, l := range links {
		linkAxes, ok := f.releaseAxes(&f.Links[l], first, axes)
		if !ok {
			return nil
		}
		for freedom, m := range unitMotions(linkAxes) {
			if f.Links[l].Detail.Release.Restraints[freedom].State != Free {
				restraints = append(restraints, m)
			}
		}
	}
	held := motionSpace{}.with(restraints, skewTolerance)

	var released []string
	member := &f.Members[first]
	isStraight := member.Kind == Curve && !isBent(member.Shape, member.Kind)
	slides := held.beyond(unitMotions(geom.WorldAxes())[:3])
	if isStraight {
		for i, name := range [...]string{"axial force", "shear along y", "shear along z"} {
			if held.allows(unitMotions(axes)[i]) && (i == 0 || areKnown || leftOut == nil) {
				released = append(released, name)
			}
		}
	}
	// Where the member's y and z are a guess, so is their angle to the plane of a 2D model.
	if len(slides) > len(released) && (areKnown || leftOut == nil) {
		released = append(released, "force in one direction")
	}
	if axis, ok := f.spinAxis(body); ok && held.allows(motion{turn: axis}) {
		released = append(released, "torsion")
	}
	return released
}

// ownAxes returns a member's local axes. Those of a straight one can be guessed, since all its links share the guess.
func (f *frame) ownAxes(m int32) (axes geom.Axes, areKnown, ok bool) {
	member := &f.Members[m]
	if member.Axes != nil {
		return *member.Axes, true, true
	}
	if member.Kind != Curve || !f.isPlaced(m) || isBent(member.Shape, member.Kind) {
		return axes, false, false
	}
	x := f.figure(m).Edge(0).Direction()
	return geom.AxesAlong(x), false, !x.IsZero()
}

// releaseAxes returns the axes of a link's release, given the axes of one member of its body.
func (f *frame) releaseAxes(link *Link, member int32, axes geom.Axes) (geom.Axes, bool) {
	switch d, m := link.Detail, &f.Members[link.Member]; {
	case d.WorldAxes != nil:
		return *d.WorldAxes, true
	case link.Member != member || isBent(m.Shape, m.Kind):
		return axes, false
	case d.ConditionAxes != nil:
		return axes.Compose(*d.ConditionAxes), true
	}
	return axes, true
}

// spinAxis returns the line that a curve body could spin about: the one that all its links are on. A member that by
// its type carries only axial force has no twist for a solver to lose.
func (f *frame) spinAxis(body int32) (geom.Vec, bool) {
	var line geom.Segment
	for _, l := range f.linksOf.of(body) {
		link := &f.Links[l]
		member := &f.Members[link.Member]
		if member.Kind != Curve || carriesOnlyAxialForce(member) {
			return geom.Vec{}, false
		}
		if !f.isPlaced(link.Member) {
			if member.Axes == nil {
				return geom.Vec{}, false
			}
			return member.Axes.X, true
		}
		chord := geom.Segment{A: f.endPoint(2 * link.Member), B: f.endPoint(2*link.Member + 1)}
		if line == (geom.Segment{}) {
			line = chord
		}
		isOnLine := func(p geom.Vec) bool { return line.At(line.Project(p)).Dist(p) < f.touch }
		if !isOnLine(chord.A) || !isOnLine(chord.B) || link.At == Along && isBent(member.Shape, member.Kind) {
			return geom.Vec{}, false
		}
	}
	return line.Direction(), line.Len() > 0
}

func carriesOnlyAxialForce(member *Member) bool {
	switch member.PredefinedType {
	case "PIN_JOINED_MEMBER", "CABLE", "TENSION_MEMBER", "COMPRESSION_MEMBER":
		return true
	}
	return false
}
