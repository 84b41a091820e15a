package diff

import (
	"slices"
	"testing"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

func TestFindingsAreKnownAgain(t *testing.T) {
	type edit = func(*store.Finding)
	finding := func(edits ...edit) store.Finding {
		f := store.Finding{Rule: "near-miss", Severity: cypher.Warning, Message: "B1 misses #2 on line 9.", Location: &[3]float64{1, 2, 3}, Items: []store.Item{
			{ID: 1, GlobalID: new("one"), Class: "Member", Name: new("B1")}, {ID: 2, GlobalID: new("two"), Class: "Member"},
		}}
		for _, apply := range edits {
			apply(&f)
		}
		return f
	}
	renumbered := func(f *store.Finding) {
		f.Items[0].ID, f.Items[1].ID, f.Message = 70, 8, "B1 misses #8 on line 15."
		slices.Reverse(f.Items)
	}
	renewed := func(f *store.Finding) { f.Items[0].GlobalID, f.Items[1].GlobalID = new("three"), new("four") }
	renamed := func(f *store.Finding) { f.Items[0].Name, f.Message = new("B7"), "B7 misses #2." }
	shifted := func(by float64) edit { return func(f *store.Finding) { f.Location[0] += by } }
	graded := func(severity cypher.Severity) edit { return func(f *store.Finding) { f.Severity = severity } }
	placeless := func(f *store.Finding) { f.Location = nil }
	type list = []store.Finding

	for name, test := range map[string]struct {
		before, after list
		fresh, fixed  int
	}{
		"renumbered":                    {list{finding()}, list{finding(renumbered)}, 0, 0},
		"moved and renamed":             {list{finding()}, list{finding(renamed, shifted(5))}, 0, 0},
		"renewed and renamed":           {list{finding()}, list{finding(renewed, renamed, shifted(0.0009))}, 0, 0},
		"the same names elsewhere":      {list{finding()}, list{finding(renewed, shifted(0.01))}, 1, 1},
		"another rule":                  {list{finding()}, list{finding(func(f *store.Finding) { f.Rule = "other" })}, 1, 1},
		"once more in the same place":   {list{finding()}, list{finding(), finding(renewed)}, 1, 0},
		"graver":                        {list{finding()}, list{finding(graded(cypher.Error))}, 1, 0},
		"milder":                        {list{finding()}, list{finding(graded(cypher.Info))}, 0, 0},
		"no place, renewed":             {list{finding(placeless)}, list{finding(placeless, renewed, renumbered)}, 0, 0},
		"no place, renewed and renamed": {list{finding(placeless)}, list{finding(placeless, renewed, renamed)}, 1, 1},
		"no place, where GlobalIds last": {
			list{finding(), finding(placeless, func(f *store.Finding) { f.Items[0].GlobalID = new("five") })},
			list{finding(), finding(placeless, renewed)}, 1, 1,
		},
	} {
		if got := Findings(test.before, test.after, 0.001).Changes(); len(got.New) != test.fresh || len(got.Fixed) != test.fixed {
			t.Errorf("%s: %d new and %d fixed, want %d and %d", name, len(got.New), len(got.Fixed), test.fresh, test.fixed)
		}
	}

	moved := list{finding(renewed, renumbered, shifted(5))}
	if !pairFindings(list{finding()}, moved, 0.001, map[int64]int64{1: 70, 2: 8}).Known(0) {
		t.Error("a finding did not follow its items")
	}
}
