package lookup

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

const (
	globalIDLength = 22
	maxCandidates  = 100
)

var (
	// ItemByID is the whole of what a look-up by id sends to Neo4j. It takes $rev and the list $refs.
	ItemByID       = statement("item-by-id") + statement("item")
	itemByGlobalID = statement("item-by-global-id") + statement("item")
	edgesByID      = statement("edges-by-id")

	errReplaced = graphdb.Errorf(store.ErrNotFound, "the revision is no longer the current one")
)

// Detail is an item or a relationship, with what is attached to it.
type Detail struct {
	Model    string `json:"model"`
	Revision int    `json:"revision"`
	Object
	Type     string         `json:"type,omitempty" doc:"Of a relationship only: its type in the graph, such as CONNECTS or JOINS."`
	Links    []Link         `json:"links" doc:"By id. A link lists itself."`
	Joints   []Joint        `json:"joints" doc:"By id. A joint lists itself."`
	Contacts []Contact      `json:"contacts,omitempty" doc:"Of an element: those whose bodies touch its own or are near it, by id."`
	Findings []BriefFinding `json:"findings" doc:"Those that name it."`
}

// Item finds an item or a relationship by its id, else its GlobalId, else an item by its name, in a model's
// revision of that number (0 for the current one). Once a revision is known, an item costs one round trip.
func (r *Reader) Item(ctx context.Context, model string, number int, ref string) (Detail, store.Revision, error) {
	name := revisionName{model, number}
	guess, known := r.lastSeen.Get(name)
	var guessErr error
	if known {
		var detail Detail
		if detail, guessErr = r.item(ctx, search{guess, ref, number == 0}); !graphdb.MayBeDeletion(guessErr) {
			return detail, guess, guessErr
		}
	}
	revision, err := r.store.Revision(ctx, model, number)
	if err != nil {
		return Detail{}, revision, err
	}
	if known && revision.Rev == guess.Rev && !errors.Is(guessErr, errReplaced) {
		return Detail{}, revision, guessErr
	}
	r.lastSeen.Add(name, revision)
	detail, err := r.item(ctx, search{revision, ref, false})
	if graphdb.MayBeDeletion(err) {
		err = cmp.Or(r.store.Verify(ctx, revision), err)
	}
	return detail, revision, err
}

type search struct {
	revision      store.Revision
	ref           string
	mustBeCurrent bool
}

func (r *Reader) item(ctx context.Context, s search) (Detail, error) {
	found, err := r.candidates(ctx, s)
	if err != nil {
		return Detail{}, err
	}
	if len(found) > 1 {
		ambiguous := &store.AmbiguousError{Ref: s.ref}
		slices.SortFunc(found, func(a, b Detail) int { return cmp.Compare(a.ID, b.ID) })
		for _, candidate := range found[:min(len(found), maxCandidates)] {
			ambiguous.Items = append(ambiguous.Items, candidate.Item)
		}
		return Detail{}, ambiguous
	}
	if len(found) == 0 {
		return Detail{}, graphdb.Errorf(store.ErrNotFound, "%s has been deleted", s.revision)
	}
	findings, err := r.check(ctx, s.revision)
	detail := found[0]
	detail.Model, detail.Revision, detail.Findings = s.revision.Model, s.revision.Number, findings.naming(detail.ID)
	return detail, err
}

func (r *Reader) candidates(ctx context.Context, s search) ([]Detail, error) {
	// A GlobalId may be all digits.
	if id, err := strconv.ParseInt(strings.TrimPrefix(s.ref, "#"), 10, 64); err == nil && len(s.ref) != globalIDLength {
		found, err := r.nodes(ctx, s, ItemByID, id)
		if err == nil && len(found) == 0 {
			found, err = r.relationships(ctx, s.revision, func(x edgeIndex) []edge { return x.withID(id) })
		}
		if err != nil || len(found) > 0 {
			return found, err
		}
	}
	nodes, err := r.nodes(ctx, s, itemByGlobalID, s.ref)
	if err != nil {
		return nil, err
	}
	edges, err := r.relationships(ctx, s.revision, func(x edgeIndex) []edge { return x.withGlobalID(s.ref) })
	if err != nil || len(nodes)+len(edges) > 0 {
		return append(nodes, edges...), err
	}
	named, err := r.store.Item(ctx, s.revision, s.ref)
	if err != nil {
		return nil, err
	}
	return r.nodes(ctx, s, ItemByID, named.ID)
}

func (r *Reader) nodes(ctx context.Context, s search, text string, ref any) ([]Detail, error) {
	found, err := r.convoy.get(ctx, nodeQuery{text, s.revision.Rev}, ref)
	switch {
	case err != nil:
		return nil, NotTheCallers(err)
	case !found.stored:
		return nil, graphdb.Errorf(store.ErrNotFound, "%s has been deleted", s.revision)
	case s.mustBeCurrent && !found.current:
		return nil, errReplaced
	}
	return found.nodes, nil
}

type nodeQuery struct {
	text string
	rev  int64
}

// nodeAnswer also tells whether the revision was still stored and still current.
type nodeAnswer struct {
	nodes           []Detail
	stored, current bool
}

func (r *Reader) fetchNodes(ctx context.Context, q nodeQuery, refs []any) ([]nodeAnswer, error) {
	records, err := r.db.Read(ctx, graphdb.Query{Text: q.text, Params: graphdb.Params{"rev": q.rev, "refs": refs}, Latest: true})
	if err != nil || len(records) == 0 {
		return make([]nodeAnswer, len(refs)), err
	}
	answers := slices.Repeat([]nodeAnswer{{stored: true, current: graphdb.As[bool](records[0].Values[1])}}, len(refs))
	for _, row := range graphdb.AsList[[]any](records[0].Values[0]) {
		answer := &answers[graphdb.As[int64](row[3])]
		answer.nodes = append(answer.nodes, decodeNode(row))
	}
	return answers, nil
}

func decodeNode(row []any) Detail {
	detail := newDetail(decodeObject(row[0], decodeProperties(row[1])))
	for _, e := range graphdb.AsList[[]any](row[2]) {
		from, to := detail.Item, decodeIdentity(e[2])
		if outgoing := graphdb.As[bool](e[3]); !outgoing {
			from, to = to, from
		}
		detail.attach(graphdb.As[string](e[0]), decodeProperties(e[1]), from, to)
	}
	slices.SortFunc(detail.Links, func(a, b Link) int { return cmp.Compare(a.ID, b.ID) })
	slices.SortFunc(detail.Joints, func(a, b Joint) int { return cmp.Compare(a.ID, b.ID) })
	slices.SortFunc(detail.Contacts, func(a, b Contact) int { return cmp.Compare(a.Element.ID, b.Element.ID) })
	return detail
}

func (r *Reader) relationships(ctx context.Context, revision store.Revision, pick func(edgeIndex) []edge) (found []Detail, err error) {
	index, err := r.edges(ctx, revision)
	if err != nil {
		return nil, err
	}
	var wanted [][]int64
	for _, e := range pick(index) {
		wanted = append(wanted, []int64{e.from, e.id})
	}
	if len(wanted) == 0 {
		return nil, nil
	}
	err = r.stream(ctx, revision, edgesByID, graphdb.Params{"edges": wanted}, func(row []any) {
		p := decodeProperties(row[1])
		detail := newDetail(decodeObject(nil, maps.Clone(p)))
		detail.Type = graphdb.As[string](row[0])
		detail.attach(detail.Type, p, decodeIdentity(row[2]), decodeIdentity(row[3]))
		found = append(found, detail)
	})
	return found, err
}

func newDetail(object Object) Detail {
	return Detail{Object: object, Links: []Link{}, Joints: []Joint{}}
}

func (d *Detail) attach(edgeType string, p properties, from, to store.Item) {
	switch edgeType {
	case "CONNECTS":
		d.Links = append(d.Links, decodeLink(p, from, to))
	case "JOINS":
		d.Joints = append(d.Joints, decodeJoint(p, from, to))
	case "TOUCHES":
		d.Contacts = append(d.Contacts, decodeContact(p, from, to, d.ID))
	}
}
