package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/loadpath/loadpath/store"
)

// Loss is a kind of thing of which a later export has none left, or much less. An export that leaves things out has
// fewer findings, and must not pass for a better model.
type Loss struct {
	Kind   Kind `json:"kind"`
	Before int  `json:"before"`
	After  int  `json:"after"`
	// Fails says that nothing is left to check of the analysis model, or of the elements or walls where there was none.
	Fails   bool   `json:"fails"`
	Message string `json:"message"`
}

// Losses compares what two revisions hold. Much is half, or more than a quarter that comes to ten or more.
func Losses(before, after store.Counts) []Loss {
	const several = 10
	losses := []Loss{}
	for _, l := range []Loss{
		{Kind: Member, Before: before.Members, After: after.Members, Fails: true},
		{Kind: Connection, Before: before.Connections, After: after.Connections, Fails: before.Members == 0},
		{Kind: Link, Before: before.Links, After: after.Links},
		{Kind: otherElement, Before: before.Elements, After: after.Elements, Fails: before.Members+before.Connections == 0},
		{Kind: Wall, Before: before.Walls, After: after.Walls, Fails: before.Members+before.Connections == 0},
		{Kind: Joint, Before: before.Joints, After: after.Joints},
	} {
		gone := l.Before - l.After
		much := gone > 0 && (2*gone >= l.Before || 4*gone > l.Before && gone >= several)
		if much && !slices.ContainsFunc(losses, l.follows) {
			l.Fails = l.Fails && l.After == 0
			l.Message = l.describe()
			losses = append(losses, l)
		}
	}
	return losses
}

// follows reports whether the other loss says it all: links go with their members, and joints with their walls.
func (l Loss) follows(other Loss) bool {
	return l.Kind.inFrame() == other.Kind.inFrame() && (l.After > 0 || other.After == 0)
}

func (k Kind) inFrame() bool { return k == Member || k == Connection || k == Link }

func (l Loss) describe() string {
	before, noun := humanize.Comma(int64(l.Before)), string(l.Kind)
	if l.Before > 1 {
		noun += "s"
	}
	switch {
	case l.After > 0:
		return fmt.Sprintf("Much has gone: of %s %s, %s left. Check that the export is whole.", before, noun, humanize.Comma(int64(l.After)))
	case l.Fails && l.Kind.inFrame():
		return fmt.Sprintf("The analysis model has gone: it had %s %s, and the file now has none. Export it again with its analysis model.", before, noun)
	}
	return fmt.Sprintf("The file had %s %s, and now has none. Check that the export is whole.", before, noun)
}

// Failing reports whether one of the losses fails a check or a comparison.
func Failing(losses []Loss) bool {
	return slices.ContainsFunc(losses, func(l Loss) bool { return l.Fails })
}

// Sight is what the rules could look at in the later of two revisions.
type Sight struct {
	Rules  []store.RuleResult
	Losses []Loss
	// Remains reports whether the later revision has an item of the earlier one. It is asked only after a loss.
	Remains func(store.Item) bool
}

// Covers reports whether an earlier finding was looked for, so that it is fixed if it was not found. It was not if
// its rule had nothing to look at or could not look at everything, or if its items went with much else.
func (s Sight) Covers(f store.Finding) bool {
	i := slices.IndexFunc(s.Rules, func(r store.RuleResult) bool { return r.Rule == f.Rule })
	if i < 0 || s.Rules[i].Status == store.NotApplicable || s.Rules[i].Status == store.NotChecked || s.Rules[i].Reason != "" {
		return false
	}
	return !slices.ContainsFunc(f.Items, func(item store.Item) bool {
		inFrame := strings.Contains(item.Class, "Structural") || item.Class == "IfcRelConnectsWithEccentricity"
		isLost := slices.ContainsFunc(s.Losses, func(l Loss) bool { return l.Kind.inFrame() == inFrame })
		return isLost && item.GlobalID != nil && !s.Remains(item)
	})
}

// sift takes from the fixed findings those that were not looked for.
func (s Sight) sift(changes FindingChanges) FindingChanges {
	changes.Unchecked = slices.DeleteFunc(slices.Clone(changes.Fixed), s.Covers)
	changes.Fixed = slices.DeleteFunc(changes.Fixed, func(f store.Finding) bool { return !s.Covers(f) })
	return changes
}
