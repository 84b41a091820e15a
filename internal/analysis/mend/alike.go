package mend

import (
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// hasCondition is false for a connection that is known to hold nothing. AxisVM gives every node a free condition.
func hasCondition(c *topology.Connection) bool {
	return c.IsSupport() || c.Condition != nil && !c.Condition.Has(topology.Free)
}

// releaseOf returns a link's condition, or nil where that gives way in no direction.
func releaseOf(l *topology.Link) *topology.Condition {
	if l.Detail == nil || !l.Detail.Release.Has(topology.Free) && !l.Detail.Release.Has(topology.Spring) {
		return nil
	}
	return l.Detail.Release
}

func isSameCondition(a, b *topology.Condition) bool {
	return a == b || a != nil && b != nil && a.Restraints == b.Restraints
}

// isSameSupport lets the axes differ where that changes nothing: in their sense, or between directions held alike.
func isSameSupport(a, b *topology.Connection) bool {
	if !isSameCondition(a.Condition, b.Condition) {
		return false
	}
	x, y, held := frame.ConditionAxes(a), frame.ConditionAxes(b), b.Condition.Restraints
	for i, u := range [...]geom.Vec{x.X, x.Y, x.Z} {
		for j, v := range [...]geom.Vec{y.X, y.Y, y.Z} {
			if math.Abs(u.Dot(v)) > rigid.SkewTolerance && (held[i] != held[j] || held[3+i] != held[3+j]) {
				return false
			}
		}
	}
	return true
}

// isSameAxes takes nil as the axes that the two are given in.
func isSameAxes(a, b *geom.Axes) bool {
	x, y := geom.WorldAxes(), geom.WorldAxes()
	if a != nil {
		x = *a
	}
	if b != nil {
		y = *b
	}
	return x.X.Dist(y.X) < rigid.SkewTolerance && x.Z.Dist(y.Z) < rigid.SkewTolerance
}

// isSameLink reports whether two links of a member hold it in the same way.
func isSameLink(a, b *topology.Link) bool {
	var x, y topology.LinkDetail
	if a.Detail != nil {
		x = *a.Detail
	}
	if b.Detail != nil {
		y = *b.Detail
	}
	offset := func(d topology.LinkDetail) (v geom.Vec) {
		if d.Eccentricity != nil {
			v = *d.Eccentricity
		}
		return v
	}
	const sameOffset = 1e-3
	return isSameCondition(releaseOf(a), releaseOf(b)) && (releaseOf(a) == nil || isSameAxes(x.ConditionAxes, y.ConditionAxes)) &&
		offset(x).Dist(offset(y)) <= sameOffset && reflect.DeepEqual(substance(a.Description), substance(b.Description))
}

// bookkeeping are the values of a relationship that say nothing of the structure.
var bookkeeping = []string{
	"description", "owner", "ownerOrganization", "application", "applicationVersion", "changeAction",
	"createdAt", "modifiedAt", "modifiedBy", "modifiedWith",
}

// substance returns the other values.
func substance(d topology.Description) topology.Attributes {
	values := topology.Attributes{}
	for _, layer := range d {
		maps.Copy(values, layer)
	}
	maps.DeleteFunc(values, func(key string, value any) bool { return slices.Contains(bookkeeping, key) || value == 0.0 })
	return values
}
