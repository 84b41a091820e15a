package store

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var (
	itemsByID       = statement("items-by-id")
	itemsByGlobalID = statement("items-by-global-id")
	itemsByName     = statement("items-by-name")
)

// A GlobalId may be all digits.
const globalIDLength = 22

// Item names an IFC object or relationship. What the file leaves unset is nil.
type Item struct {
	ID       int64   `json:"id"` // the STEP instance number
	GlobalID *string `json:"globalId"`
	Class    string  `json:"class"`
	Name     *string `json:"name"`
}

// AmbiguousError is a GlobalId or name that several items have. It matches [ErrInvalid].
type AmbiguousError struct {
	Ref   string
	Items []Item // the first hundred
}

func (e *AmbiguousError) Error() string {
	const shown = 10
	var ids []string
	for _, item := range e.Items[:min(len(e.Items), shown)] {
		ids = append(ids, fmt.Sprintf("#%d (%s)", item.ID, item.Class))
	}
	if len(e.Items) > shown {
		ids = append(ids, "and more")
	}
	return fmt.Sprintf("%q fits several items: %s; give one by its id", e.Ref, strings.Join(ids, ", "))
}

// Unwrap returns [ErrInvalid].
func (e *AmbiguousError) Unwrap() error { return ErrInvalid }

// Item finds an item by its id (12 or #12), else by its GlobalId, else by its name. Analysis programs often name
// items with numbers, so "name:12" looks at names alone.
func (s *Store) Item(ctx context.Context, revision Revision, ref string) (Item, error) {
	return verified(ctx, s, revision, func() (Item, error) { return s.item(ctx, revision, ref, nil) })
}

// item takes only items with one of the labels, if any are given, since a member and a node often share a name.
func (s *Store) item(ctx context.Context, revision Revision, ref string, labels []string) (Item, error) {
	searches := []string{itemsByGlobalID, itemsByName}
	params := graphdb.Params{"rev": revision.Rev, "ref": ref}
	if name, ok := strings.CutPrefix(ref, "name:"); ok {
		searches, params["ref"] = []string{itemsByName}, name
	} else if id, err := strconv.ParseInt(strings.TrimPrefix(ref, "#"), 10, 64); err == nil && len(ref) != globalIDLength {
		searches, params["ids"] = slices.Insert(searches, 0, itemsByID), []int64{id}
	}
	otherClass := ""
	for _, search := range searches {
		records, err := s.db().Read(ctx, graphdb.Query{Text: search, Params: params})
		if err != nil {
			return Item{}, err
		}
		var items []Item
		for _, record := range records {
			item, _ := decodeItem(record.Values[0])
			if hasAny(graphdb.AsList[string](record.Values[1]), labels) {
				items = append(items, item)
			} else {
				otherClass = item.Class
			}
		}
		if len(items) == 1 {
			return items[0], nil
		}
		if len(items) > 1 {
			return Item{}, &AmbiguousError{Ref: ref, Items: items}
		}
	}
	if otherClass != "" {
		return Item{}, graphdb.Errorf(ErrInvalid, "%q is an %s, but the query takes an item of the kind %s", ref, otherClass, strings.Join(labels, " or "))
	}
	return Item{}, graphdb.Errorf(ErrNotFound, "no item of %s has the id, GlobalId or name %q", revision, ref)
}

func hasAny(labels, wanted []string) bool {
	return len(wanted) == 0 || slices.ContainsFunc(labels, func(label string) bool { return slices.Contains(wanted, label) })
}

// decodeItem takes a node, a relationship, a map, or a bare id.
func decodeItem(value any) (Item, bool) {
	properties := graphdb.As[map[string]any](value)
	switch v := value.(type) {
	case int64:
		return Item{ID: v}, true
	case neo4j.Entity:
		properties = v.GetProperties()
	}
	text := func(name string) *string {
		if s := graphdb.As[string](properties[name]); s != "" {
			return &s
		}
		return nil
	}
	id, ok := properties["id"].(int64)
	return Item{ID: id, GlobalID: text("globalId"), Class: graphdb.As[string](properties["class"]), Name: text("name")}, ok
}

type locatedItem struct {
	Item
	location *[3]float64
}

// locate looks items up by id. Ids of relationships and of other things that are not stored are left out.
func (s *Store) locate(ctx context.Context, revision Revision, ids []int64) (map[int64]locatedItem, error) {
	const idsPerQuery = 20000
	slices.Sort(ids)
	found := make(map[int64]locatedItem, len(ids))
	for some := range slices.Chunk(slices.Compact(ids), idsPerQuery) {
		records, err := s.db().Read(ctx, graphdb.Query{Text: itemsByID, Params: graphdb.Params{"rev": revision.Rev, "ids": some}})
		if err != nil {
			return nil, err
		}
		for _, record := range records {
			item, _ := decodeItem(record.Values[0])
			found[item.ID] = locatedItem{item, decodePoint(record.Values[2])}
		}
	}
	return found, nil
}

func decodePoint(value any) *[3]float64 {
	if p, ok := value.(neo4j.Point3D); ok {
		return &[3]float64{p.X, p.Y, p.Z}
	}
	return nil
}
