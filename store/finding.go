package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// Finding is one defect.
type Finding struct {
	Rule     string          `json:"rule"`
	Severity cypher.Severity `json:"severity"`
	Message  string          `json:"message"`
	Items    []Item          `json:"items"`
	Location *[3]float64     `json:"location"`       // world coordinates in metres; nil where no item has a place
	Line     int             `json:"line,omitempty"` // in the file, for a defect in its text
	// Repairable says that the finding is gone once the file is repaired. Any other needs an engineer.
	Repairable bool `json:"repairable"`
	// OnceRepaired marks a fault of the repaired model that the file's missing links hide.
	OnceRepaired bool `json:"onceRepaired,omitempty"`
	// Motion is how the items can move, where that is the defect.
	Motion *Motion `json:"motion,omitempty"`
	// GUID names the finding in every format, and stays the same while its items keep their GlobalIds.
	GUID string `json:"guid"`
}

var errColumns = graphdb.Errorf(ErrInvalid,
	"a rule must return the columns `message` (text) and `items` (a list of nodes, edges, ids, or maps with an id)")

func decodeFinding(rule cypher.Rule, record *neo4j.Record) (Finding, error) {
	column := func(name string) any {
		value, _ := record.Get(name)
		return value
	}
	message, isText := column("message").(string)
	items, isList := column("items").([]any)
	if !isText && column("message") != nil || !isList && column("items") != nil {
		return Finding{}, errColumns
	}
	if !isText { // one unknown value makes all of a sum of texts null, and the defect is no less there
		message = rule.Summary + " (The rule's message is null here, as a value in it is unknown; coalesce() can give that a default.)"
	}
	items = slices.DeleteFunc(items, func(item any) bool { return item == nil })
	finding := Finding{
		Rule: rule.Name, Severity: rule.Severity, Message: message, Items: make([]Item, len(items)),
		Location: decodePoint(column("location")), Line: int(graphdb.As[int64](column("line"))),
	}
	finding.Repairable, finding.OnceRepaired = column("repair") == "mends", column("repair") == "reveals"
	if finding.OnceRepaired {
		finding.Message += " This shows once the model is repaired."
	}
	for i, value := range items {
		var ok bool
		if finding.Items[i], ok = decodeItem(value); !ok {
			return Finding{}, errColumns
		}
	}
	var err error
	if finding.Motion, err = decodeMotion(column("motion"), len(items)); err != nil {
		return Finding{}, err
	}
	if name, ok := column("severity").(string); ok && !rule.FixedSeverity {
		if finding.Severity, err = cypher.ParseSeverity(name); err != nil {
			return Finding{}, graphdb.Errorf(ErrInvalid, "column `severity`: %w", err)
		}
	}
	return finding, nil
}

// complete names the items that a rule gave by id alone, and places a finding that has no location at its first item
// that has one.
func (s *Store) complete(ctx context.Context, revision Revision, findings []Finding) error {
	var ids []int64
	for _, finding := range findings {
		for _, item := range finding.Items {
			if item.Class == "" || finding.Location == nil {
				ids = append(ids, item.ID)
			}
		}
	}
	stored, err := s.locate(ctx, revision, ids)
	if err != nil {
		return err
	}
	for f := range findings {
		finding := &findings[f]
		for i, item := range finding.Items {
			if found, ok := stored[item.ID]; ok {
				finding.Location = cmp.Or(finding.Location, found.location)
				if item.Class == "" {
					finding.Items[i] = found.Item
				}
			}
		}
	}
	return nil
}

func compareFindings(a, b Finding) int {
	if a.Severity != b.Severity {
		if a.Severity.AtLeast(b.Severity) {
			return -1
		}
		return 1
	}
	return cmp.Or(
		cmp.Compare(a.Rule, b.Rule),
		slices.CompareFunc(a.Items, b.Items, func(x, y Item) int { return cmp.Compare(x.ID, y.ID) }),
		cmp.Compare(a.Line, b.Line),
		cmp.Compare(a.Message, b.Message),
	)
}
