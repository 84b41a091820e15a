package diff

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

// Diff is what happened between two revisions. Its lists are in the order of [Kinds], then of id.
type Diff struct {
	From     string         `json:"from"` // MODEL@N
	To       string         `json:"to"`
	Summary  []Tally        `json:"summary"` // one for each kind that either revision has
	Added    []Object       `json:"added"`   // as they are in To
	Removed  []Object       `json:"removed"` // as they were in From
	Changed  []Change       `json:"changed"`
	Findings FindingChanges `json:"findings"`
	Lost     []Loss         `json:"lost"`
}

// Kind is what sort of thing an [Object] is.
type Kind string

// The kinds.
const (
	Member     Kind = "member"
	Connection Kind = "connection"
	Link       Kind = "link"
	Wall       Kind = "wall"
	Joint      Kind = "joint"

	// otherElement is paired for the sake of its joints and findings, and only its loss is reported.
	otherElement Kind = "element"
)

// Kinds lists the kinds in the order in which they are reported.
var Kinds = []Kind{Member, Connection, Link, Wall, Joint}

// Tally counts what happened to one kind. What moved is not counted again as changed.
type Tally struct {
	Kind      Kind `json:"kind"`
	Added     int  `json:"added"`
	Removed   int  `json:"removed"`
	Moved     int  `json:"moved"`
	Changed   int  `json:"changed"`
	Unchanged int  `json:"unchanged"`
}

// Object is a member, connection, link, wall or joint of one revision.
type Object struct {
	Kind Kind `json:"kind"`
	store.Item
	// Location is one point that stands for it, in metres; nil where the file gives no geometry.
	Location *[3]float64 `json:"location"`
	// Points are a point, a polyline, or the outer boundary of a surface. A link has none.
	Points  [][3]float64 `json:"points,omitempty"`
	Surface bool         `json:"surface,omitempty"`
	// Ends are a link's member and connection, or a joint's relating and related element.
	Ends []store.Item `json:"ends,omitempty"`
}

// Change is an object that both revisions have, as it is in the later one.
type Change struct {
	Object
	Before     Object           `json:"before"`
	MatchedBy  Evidence         `json:"matchedBy"`
	Moved      bool             `json:"moved"`              // or changed its shape
	Distance   float64          `json:"distance,omitempty"` // the furthest that a point of it moved, in metres
	Properties []PropertyChange `json:"properties"`         // by name
}

// Evidence is why two objects are taken to be the same.
type Evidence string

// The kinds of evidence.
const (
	ByGlobalID Evidence = "globalId"
	ByGeometry Evidence = "geometry"
	ByName     Evidence = "name"
	ByTopology Evidence = "topology"
)

// PropertyChange is a property's two values, as in [store.Table]. Nil is unset.
type PropertyChange struct {
	Name string `json:"name"`
	From any    `json:"from"`
	To   any    `json:"to"`
}

// Revisions compares two revisions, of one model or of two, and the findings that rules give on them.
// Properties whose names match a pattern in ignore, where * stands for any text, are not compared.
func Revisions(ctx context.Context, st *store.Store, from, to store.Revision, rules []cypher.Rule, ignore ...string) (Diff, error) {
	var graphs [2]*graph
	var reports [2]store.Report
	group, running := errgroup.WithContext(ctx)
	for side, revision := range []store.Revision{from, to} {
		group.Go(func() (err error) {
			if graphs[side], err = load(running, st, revision); err != nil || len(rules) == 0 {
				return err
			}
			reports[side], err = st.Check(running, revision, rules)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return Diff{}, err
	}
	tolerance := max(from.Tolerances.Touch, to.Tolerances.Touch)
	pairGraphs(graphs[0], graphs[1], tolerance)
	result := comparison{tolerance, patterns(ignore)}.graphs(graphs[0], graphs[1])
	result.From, result.To = from.String(), to.String()
	result.Lost = Losses(from.Counts, to.Counts)
	successors := graphs[0].successors()
	sight := Sight{reports[1].Rules, result.Lost, func(item store.Item) bool { _, ok := successors[item.ID]; return ok }}
	result.Findings = sight.sift(pairFindings(reports[0].Findings, reports[1].Findings, tolerance, successors).Changes())
	return result, nil
}
