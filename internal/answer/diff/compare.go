package diff

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

type comparison struct {
	tolerance float64
	ignore    *regexp.Regexp // matches the names of properties
}

// patterns matches whole names, in any case. With no patterns it matches only "", which is no name.
func patterns(globs []string) *regexp.Regexp {
	choices := make([]string, len(globs))
	for i, glob := range globs {
		choices[i] = strings.ReplaceAll(regexp.QuoteMeta(strings.ToValidUTF8(glob, "")), `\*`, ".*")
	}
	return regexp.MustCompile(`(?is)^(?:` + strings.Join(choices, "|") + `)$`)
}

// graphs lists the differences of two paired graphs.
func (c comparison) graphs(from, to *graph) Diff {
	d := Diff{Summary: []Tally{}, Added: []Object{}, Removed: []Object{}, Changed: []Change{}}
	earlier, later := slices.Concat(from.nodes, from.edges), slices.Concat(to.nodes, to.edges)
	for _, kind := range Kinds {
		tally := Tally{Kind: kind}
		for _, o := range earlier {
			if o.kind == kind && !paired(o) {
				d.Removed = append(d.Removed, o.describe())
				tally.Removed++
			}
		}
		for _, o := range later {
			if o.kind == kind {
				c.record(o, &d, &tally)
			}
		}
		if tally != (Tally{Kind: kind}) {
			d.Summary = append(d.Summary, tally)
		}
	}
	return d
}

func (c comparison) record(o *object, d *Diff, tally *Tally) {
	if !paired(o) {
		d.Added = append(d.Added, o.describe())
		tally.Added++
		return
	}
	change := changeOf(o.twin, o, c.tolerance)
	change.Properties = slices.DeleteFunc(change.Properties, func(p PropertyChange) bool { return c.ignore.MatchString(p.Name) })
	switch {
	case change.Moved:
		tally.Moved++
	case len(change.Properties) > 0:
		tally.Changed++
	default:
		tally.Unchanged++
		return
	}
	change.Object, change.Before, change.MatchedBy = o.describe(), o.twin.describe(), o.evidence
	slices.SortFunc(change.Properties, func(a, b PropertyChange) int { return cmp.Compare(a.Name, b.Name) })
	d.Changed = append(d.Changed, change)
}

func changeOf(before, after *object, tolerance float64) Change {
	change := Change{Properties: []PropertyChange{}}
	note := func(name string, from, to any) {
		change.Properties = append(change.Properties, PropertyChange{name, from, to})
	}
	if before.class != after.class {
		note("class", before.class, after.class)
	}
	if from, to := before.ownName(), after.ownName(); from != to {
		note("name", from, to)
	}
	change.compareShapes(before.shape, after.shape, tolerance)

	values := before.properties.values
	if before.ends[0] != nil {
		ends := before.ends
		if ends[0].twin != after.ends[0] && (ends[0].twin == after.ends[1] || ends[1].twin == after.ends[0]) {
			ends[0], ends[1], values = ends[1], ends[0], swapSides(values)
		}
		for side, name := range endNames[before.kind] {
			if ends[side].twin != after.ends[side] {
				note(name, ends[side].label(), after.ends[side].label())
			}
		}
	}
	change.Properties = append(change.Properties, changedProperties(values, after.properties.values, tolerance)...)
	return change
}

var endNames = map[Kind][2]string{Link: {"member", "connection"}, Joint: {"relating", "related"}}

func (c *Change) compareShapes(before, after shape, tolerance float64) {
	switch distance := before.apart(after); {
	case math.IsInf(distance, 1):
		state := map[bool]string{true: "known", false: "unknown"}
		c.Properties = append(c.Properties, PropertyChange{"geometry", state[before.known()], state[after.known()]})
	case distance > tolerance:
		c.Moved, c.Distance = true, distance
		name, from := before.size()
		if otherName, to := after.size(); name == otherName && math.Abs(from-to) > tolerance {
			c.Properties = append(c.Properties, PropertyChange{name, from, to})
		}
		if len(before.holes) != len(after.holes) {
			c.Properties = append(c.Properties, PropertyChange{"holes", int64(len(before.holes)), int64(len(after.holes))})
		}
	}
	if before.reverses(after) {
		start := func(s shape) []any { return []any{s.points[0].X, s.points[0].Y, s.points[0].Z} }
		c.Properties = append(c.Properties, PropertyChange{"startPoint", start(before), start(after)})
	}
}

// ownName is nil where the name is unset or, as some exporters have it for relationships, made of GlobalIds.
func (o *object) ownName() any {
	for _, holder := range []*object{o, o.ends[0], o.ends[1]} {
		if holder != nil && len(holder.globalID) == globalIDLength && strings.Contains(o.name, holder.globalID) {
			return nil
		}
	}
	if o.name == "" {
		return nil
	}
	return o.name
}

const globalIDLength = 22

func (o *object) label() string { return strings.TrimSpace(fmt.Sprintf("%s #%d", o.name, o.id)) }
