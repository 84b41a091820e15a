package store

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"

	"golang.org/x/text/unicode/norm"

	"github.com/loadpath/loadpath/internal/suggest"
)

var (
	listModels    = statement("models")
	modelNames    = statement("model-names")
	listRevisions = statement("revisions")
	findRevision  = statement("revision")
	stillStored   = statement("still-stored")
)

// Revision is one load of a model.
type Revision struct {
	Model   string `json:"model"`
	Number  int    `json:"revision"`
	Rev     int64  `json:"rev"` // the value of $rev; never used twice
	Current bool   `json:"current"`

	File      string    `json:"file"` // the name of the source file, without its folder
	Size      int64     `json:"size"`
	SHA256    string    `json:"sha256"`
	HasSource bool      `json:"hasSource"`
	LoadedAt  time.Time `json:"loadedAt"`

	Schema      string     `json:"schema"`
	Encoding    string     `json:"encoding,omitempty"` // the code page that was given for reading the file
	Application string     `json:"application,omitempty"`
	Notes       []string   `json:"notes"` // the guesses that reading the file needed
	Counts      Counts     `json:"counts"`
	Tolerances  Tolerances `json:"tolerances"`

	Derivation int      `json:"-"` // rises with the facts that a release derives; zero for the first
	Verdict    Verdict  `json:"verdict"`
	Repairs    *Repairs `json:"repairs,omitempty"` // nil if an earlier release stored it, and no finding is marked repairable
}

// String returns MODEL@N.
func (r Revision) String() string { return fmt.Sprintf("%s@%d", r.Model, r.Number) }

// Counts say what a revision holds.
type Counts struct {
	Members        int `json:"members"`
	Connections    int `json:"connections"`
	Supports       int `json:"supports"`
	Links          int `json:"links"`
	EccentricLinks int `json:"eccentricLinks"`
	Joints         int `json:"joints"`
	Elements       int `json:"elements"`
	Walls          int `json:"walls"`
	AnalysisModels int `json:"analysisModels"`
	Diagnostics    int `json:"diagnostics"`
	Bodies         int `json:"bodies,omitempty"` // of load-bearing elements
	Contacts       int `json:"contacts,omitempty"`
}

// Tolerances are the distances, in metres, that a revision's geometry was judged by.
type Tolerances struct {
	Touch float64 `json:"touch"`
	Near  float64 `json:"near"`
}

// Models returns the current revision of each model, by name.
func (s *Store) Models(ctx context.Context) ([]Revision, error) {
	return s.revisions(ctx, listModels, nil)
}

// Revisions returns a model's revisions, oldest first.
func (s *Store) Revisions(ctx context.Context, model string) ([]Revision, error) {
	return s.revisionsOf(ctx, listRevisions, model, 0)
}

// Revision returns the revision of that number, or the current one for 0.
func (s *Store) Revision(ctx context.Context, model string, number int) (Revision, error) {
	revisions, err := s.revisionsOf(ctx, findRevision, model, number)
	if err != nil {
		return Revision{}, err
	}
	return revisions[0], nil
}

// revisionsOf finds a model whether the accents in its name are joined to their letters or not, and fails if there
// is no revision to return.
func (s *Store) revisionsOf(ctx context.Context, text, model string, number int) ([]Revision, error) {
	for _, spelling := range slices.Compact([]string{model, norm.NFC.String(model), norm.NFD.String(model)}) {
		if revisions, err := s.revisions(ctx, text, graphdb.Params{"model": spelling, "number": number}); err != nil || len(revisions) > 0 {
			return revisions, err
		}
	}
	records, err := s.db().Read(ctx, graphdb.Query{Text: modelNames})
	if err != nil {
		return nil, err
	}
	hint := ""
	if names := graphdb.AsList[string](records[0].Values[0]); !slices.Contains(names, model) {
		hint = suggest.DidYouMean(model, names)
	}
	if number == 0 {
		return nil, graphdb.Errorf(ErrNotFound, "no model is named %q%s", model, hint)
	}
	return nil, graphdb.Errorf(ErrNotFound, "no revision %d of a model %q is stored%s", number, model, hint)
}

func (s *Store) revisions(ctx context.Context, text string, params graphdb.Params) ([]Revision, error) {
	records, err := s.db().Read(ctx, graphdb.Query{Text: text, Params: params, Latest: true})
	revisions := make([]Revision, 0, len(records))
	for _, record := range records {
		// A node that is deleted while it is read comes back with no properties.
		if node := graphdb.As[neo4j.Node](record.Values[0]); node.Props["number"] != nil {
			revisions = append(revisions, decodeRevision(node.Props, record.Values[1] == true))
		}
	}
	return revisions, err
}

func decodeRevision(p map[string]any, current bool) Revision {
	count := func(name string) int { return int(graphdb.As[int64](p[name])) }
	text := func(name string) string { return graphdb.As[string](p[name]) }
	r := Revision{
		Model: text("model"), Number: count("number"), Rev: graphdb.As[int64](p["rev"]), Current: current,
		File: text("file"), Size: graphdb.As[int64](p["size"]), SHA256: text("sha256"), HasSource: count("sourceChunks") > 0,
		LoadedAt: graphdb.As[time.Time](p["loadedAt"]).UTC(),
		Schema:   text("schema"), Encoding: text("encoding"), Application: text("application"), Notes: graphdb.AsList[string](p["notes"]),
		Counts: Counts{
			Members: count("members"), Connections: count("connections"), Supports: count("supports"),
			Links: count("links"), EccentricLinks: count("eccentricLinks"), Joints: count("joints"),
			Elements: count("elements"), Walls: count("walls"),
			AnalysisModels: count("analysisModels"), Diagnostics: count("diagnostics"),
			Bodies: count("bodies"), Contacts: count("contacts"),
		},
		Repairs:    decodeRepairs(p),
		Derivation: count("derivation"),
		Tolerances: Tolerances{Touch: graphdb.As[float64](p["touch"]), Near: graphdb.As[float64](p["near"])},
	}
	r.Verdict = decodeVerdict(p, r)
	return r
}

// Verify fails with [ErrNotFound] if the revision has been deleted. A revision stops being one before any of its
// items go, so whatever was read of it before a successful Verify was whole. This package's own reads call it.
func (s *Store) Verify(ctx context.Context, revision Revision) error {
	records, err := s.db().Read(ctx, graphdb.Query{Text: stillStored, Params: graphdb.Params{"rev": revision.Rev}})
	if err == nil && len(records) == 0 {
		return graphdb.Errorf(ErrNotFound, "%s has been deleted", revision)
	}
	return err
}

// verified passes on the outcome of a read, unless the revision was deleted under it.
func verified[T any](ctx context.Context, s *Store, revision Revision, read func() (T, error)) (T, error) {
	var none T
	value, err := read()
	if err != nil && !graphdb.MayBeDeletion(err) {
		return none, err
	}
	if gone := s.Verify(ctx, revision); gone != nil {
		return none, gone
	}
	if err != nil {
		return none, err
	}
	return value, nil
}
