package diff

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/store"
)

// FindingChanges are the findings that only one of two reports has.
type FindingChanges struct {
	New   []store.Finding `json:"new"`   // with the ids of the later revision
	Fixed []store.Finding `json:"fixed"` // with the ids of the earlier one
	// Unchecked are those of the earlier revision that could not be looked for in the later one.
	Unchecked []store.Finding `json:"unchecked"`
}

// FindingPairs says which findings of two reports are the same defect.
type FindingPairs struct {
	before, after []store.Finding
	remains       []bool // for each finding before
	earlier       []int  // for each finding after: its index before, or -1
}

// Findings pairs the findings of two reports, with no need of the revisions that they came from. Places that are
// within tolerance of each other are the same.
func Findings(before, after []store.Finding, tolerance float64) FindingPairs {
	return pairFindings(before, after, tolerance, nil)
}

// Earlier returns the index in the earlier report of the later report's finding of that index, or -1.
func (p FindingPairs) Earlier(i int) int { return p.earlier[i] }

// Known reports whether the later report's finding of that index was in the earlier one, and at least as grave.
func (p FindingPairs) Known(i int) bool {
	return p.earlier[i] >= 0 && p.before[p.earlier[i]].Severity.AtLeast(p.after[i].Severity)
}

// Changes lists what is not known, and what is gone.
func (p FindingPairs) Changes() FindingChanges {
	changes := FindingChanges{New: []store.Finding{}, Fixed: []store.Finding{}, Unchecked: []store.Finding{}}
	for i, finding := range p.after {
		if !p.Known(i) {
			changes.New = append(changes.New, finding)
		}
	}
	for i, finding := range p.before {
		if !p.remains[i] {
			changes.Fixed = append(changes.Fixed, finding)
		}
	}
	return changes
}

// findingKey gives what two findings of a rule must have in common. A finding for which ok is false takes no part.
type findingKey func(f store.Finding) (key string, ok bool)

// pairFindings first follows successors, the ids that items have in the later revision, where there are any.
func pairFindings(before, after []store.Finding, tolerance float64, successors map[int64]int64) FindingPairs {
	p := FindingPairs{before, after, make([]bool, len(before)), slices.Repeat([]int{-1}, len(after))}
	if len(before) == 0 || len(after) == 0 {
		return p
	}
	identity := func(earlier, later findingKey) {
		p.pair(withWording(earlier), withWording(later), true, tolerance)
		p.pair(earlier, later, true, tolerance)
		p.pair(withWording(earlier), withWording(later), false, 0)
		p.pair(earlier, later, false, 0)
	}
	identity(byItems(func(item store.Item) (string, bool) {
		id, ok := successors[item.ID]
		return strconv.FormatInt(id, 10), ok
	}), byItems(func(item store.Item) (string, bool) { return strconv.FormatInt(item.ID, 10), true }))
	identity(byGlobalIDs, byGlobalIDs)

	kept := p.classesWithLastingGlobalIDs()
	for _, key := range []findingKey{withWording(byNames), byNames, withWording(byCount), byCount} {
		located := func(f store.Finding) (string, bool) {
			k, _ := key(f)
			return k, f.Location != nil
		}
		p.pair(located, located, true, tolerance)
	}
	// Names and wording are all that is left of a finding with no place, once its GlobalIds have been renewed.
	placeless := func(f store.Finding) (string, bool) {
		k, _ := withWording(byNames)(f)
		return k, f.Location == nil && !slices.ContainsFunc(f.Items, func(item store.Item) bool {
			return item.GlobalID != nil && kept[item.Class]
		})
	}
	p.pair(placeless, placeless, false, 0)
	return p
}

func (p FindingPairs) pair(earlier, later findingKey, samePlace bool, tolerance float64) {
	place := func(f store.Finding) shape {
		if !samePlace || f.Location == nil {
			return shape{}
		}
		return shape{points: []geom.Vec{{X: f.Location[0], Y: f.Location[1], Z: f.Location[2]}}}
	}
	var candidates places[int]
	for i, f := range p.before {
		if p.remains[i] {
			continue
		}
		if key, ok := earlier(f); ok {
			candidates.add(f.Rule+" "+key, place(f), i)
		}
	}
	for i, f := range p.after {
		if p.earlier[i] >= 0 || len(candidates.entries) == 0 {
			continue
		}
		key, ok := later(f)
		if !ok {
			continue
		}
		if j, ok := candidates.take(f.Rule+" "+key, place(f), tolerance, func(j int) bool { return p.remains[j] }); ok {
			p.earlier[i], p.remains[j] = j, true
		}
	}
}

func (p FindingPairs) classesWithLastingGlobalIDs() map[string]bool {
	seen, classes := map[string]bool{}, map[string]bool{}
	for _, f := range p.before {
		for _, item := range f.Items {
			seen[text(item.GlobalID)] = item.GlobalID != nil
		}
	}
	for _, f := range p.after {
		for _, item := range f.Items {
			classes[item.Class] = classes[item.Class] || seen[text(item.GlobalID)]
		}
	}
	return classes
}

// byItems makes a key that does not depend on the order of the items, which follows their STEP ids.
func byItems(name func(store.Item) (string, bool)) findingKey {
	return func(f store.Finding) (string, bool) {
		names := make([]string, len(f.Items))
		for i, item := range f.Items {
			var ok bool
			if names[i], ok = name(item); !ok {
				return "", false
			}
		}
		slices.Sort(names)
		return strings.Join(names, "\x00"), true
	}
}

// byGlobalIDs lets the class and name stand in for an item that has no GlobalId, so long as another has one.
func byGlobalIDs(f store.Finding) (string, bool) {
	key, _ := byGlobalIDsOrNames(f)
	return key, len(f.Items) == 0 || slices.ContainsFunc(f.Items, func(item store.Item) bool { return item.GlobalID != nil })
}

var (
	byGlobalIDsOrNames = byItems(func(item store.Item) (string, bool) {
		return cmp.Or(text(item.GlobalID), item.Class+" "+text(item.Name)), true
	})
	byNames = byItems(func(item store.Item) (string, bool) { return item.Class + " " + text(item.Name), true })
)

func byCount(f store.Finding) (string, bool) { return strconv.Itoa(len(f.Items)), true }

func withWording(key findingKey) findingKey {
	return func(f store.Finding) (string, bool) {
		k, ok := key(f)
		if !ok {
			return "", false
		}
		return k + "\x01" + f.Wording(), true
	}
}

func text(s *string) string {
	if s == nil {
		return ""
	}
	return *s
}
