package store

import (
	"context"
	"iter"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var absentSources = statement("absent-sources")

// worthRunning gives the rules, with their places, but for those whose source the revision lacks. Such a rule finds
// nothing, and planning it is most of what a check costs a server that has just started.
func (s *Store) worthRunning(ctx context.Context, revision Revision, rules []cypher.Rule) iter.Seq2[int, cypher.Rule] {
	return func(yield func(int, cypher.Rule) bool) {
		absent := s.absentSources(ctx, revision, rules)
		for i, rule := range rules {
			if source, ok := rule.Source(); (!ok || !absent[source]) && !yield(i, rule) {
				return
			}
		}
	}
}

// absentSources needs no error: where it fails, no source is known to be absent, and every rule runs.
func (s *Store) absentSources(ctx context.Context, revision Revision, rules []cypher.Rule) map[cypher.Source]bool {
	names := map[string][]string{}
	for _, rule := range rules {
		if source, ok := rule.Source(); ok {
			names[source.Label] = append(names[source.Label], source.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	records, _ := s.db().Read(ctx, graphdb.Query{
		Text:   absentSources,
		Params: graphdb.Params{"rev": revision.Rev, "kinds": append([]string{}, names["Fact"]...), "codes": append([]string{}, names["Diagnostic"]...)},
	})
	absent := map[cypher.Source]bool{}
	for _, record := range records {
		for i, label := range record.Keys {
			for _, name := range graphdb.AsList[string](record.Values[i]) {
				absent[cypher.Source{Label: label, Name: name}] = true
			}
		}
	}
	return absent
}
