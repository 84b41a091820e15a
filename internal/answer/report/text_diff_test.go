package report

import (
	"fmt"
	"io"
	"testing"

	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/internal/testkit/golden"
	"github.com/loadpath/loadpath/store"
)

// changes has one new profile behind twelve changes of a property set.
func changes() diff.Diff {
	member := func(id int64, name string, top float64) diff.Object {
		return diff.Object{Kind: diff.Member, Item: bar(id, name), Location: &[3]float64{0, 0, top / 2}, Points: [][3]float64{{0, 0, 0}, {0, 0, top}}}
	}
	d := diff.Diff{
		From: "tower@1", To: "tower@3",
		Summary: []diff.Tally{{Kind: diff.Member, Removed: 1, Moved: 1, Changed: 13, Unchanged: 1290}, {Kind: diff.Link, Added: 1}},
		Removed: []diff.Object{member(1, hostile, 3)},
		Added:   []diff.Object{{Kind: diff.Link, Item: item(9, "IfcRelConnectsStructuralMember", ""), Ends: []store.Item{bar(2, "C2"), node(7, "")}, Location: &[3]float64{0, 0, 3.25}}},
		Changed: []diff.Change{{
			Object: member(2, "C2", 3.25), Before: member(5, "C2", 3), Moved: true, Distance: 0.25,
			Properties: []diff.PropertyChange{{Name: "length", From: 3.0, To: 3.25}},
		}},
		Findings: diff.FindingChanges{New: found().Findings[7:8], Fixed: found().Findings[:7]},
	}
	for i := range int64(12) {
		d.Changed = append(d.Changed, diff.Change{Object: member(10+i, fmt.Sprint("B", i), 3), Properties: []diff.PropertyChange{{Name: "Pset_Cost.Price", From: i, To: nil}}})
	}
	d.Changed = append(d.Changed, diff.Change{Object: member(30, "Girder", 3), Properties: []diff.PropertyChange{
		{Name: "Pset_Cost." + hostile, From: nil, To: []any{hostile}}, {Name: "profile", From: "IPE 200", To: "IPE 300"},
	}})
	return d
}

func TestDiffText(t *testing.T) {
	golden.Check(t, "diff.txt", written(t, func(w io.Writer) error { return DiffText(w, changes(), Style{}) }))
}
