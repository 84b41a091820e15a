package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// RuleStatus tells a rule that found nothing from one that had nothing to look at, or could not look.
type RuleStatus string

// The statuses.
const (
	Passed        RuleStatus = "passed"
	Failed        RuleStatus = "failed"
	NotApplicable RuleStatus = "not-applicable"
	NotChecked    RuleStatus = "not-checked" // it found nothing, and could not look at all that it should
)

// ruleView is what a rule can see of a revision.
type ruleView struct {
	applies any // true, false, or nil where the revision lacks what would tell
	reasons []string
}

func (v ruleView) status(findings int) (status RuleStatus, reason string) {
	reason = strings.Join(v.reasons, " ")
	switch {
	case findings > 0:
		return Failed, reason
	case reason != "" && v.applies != false:
		return NotChecked, reason
	case v.applies == true:
		return Passed, ""
	}
	return NotApplicable, ""
}

func (v *ruleView) add(reason string) {
	if !slices.Contains(v.reasons, reason) {
		v.reasons = append(v.reasons, reason)
	}
}

var (
	rulesApply = statement("rules-apply")
	blindSpots = statement("blind-spots")
)

const hasBlindSpots = "EXISTS { (:Fact {rev: $rev, kind: 'not-checked'}) }"

// ruleViews asks no more than the revision calls for, since each pattern costs a cold server its planning.
func (s *Store) ruleViews(ctx context.Context, revision Revision, rules []cypher.Rule) ([]ruleView, error) {
	expressions := []string{hasBlindSpots}
	for _, rule := range rules {
		expressions = append(append(expressions, cmp.Or(rule.Applies, "true")), rule.Unchecked...)
		if revision.Derivation < cypher.Derivation {
			expressions = append(expressions, rule.UncheckedIfOlder...)
		}
	}
	values, err := s.evaluate(ctx, revision, expressions)
	if err != nil {
		return nil, err
	}
	views := make([]ruleView, len(rules))
	for i, rule := range rules {
		views[i].applies = values[cmp.Or(rule.Applies, "true")]
		if views[i].reasons = UnknownNames(rule); len(views[i].reasons) > 0 {
			views[i].applies = nil // the slip may be in that very line
		}
		for _, expression := range slices.Concat(rule.UncheckedIfOlder, rule.Unchecked) {
			if reason := graphdb.As[string](values[expression]); reason != "" {
				views[i].add(reason)
			} else if values[expression] != nil {
				return nil, graphdb.Errorf(ErrInvalid, "rule %s: its `unchecked` line must give a sentence or null, and gave %#v", rule.Name, values[expression])
			}
		}
	}
	if values[hasBlindSpots] == true {
		err = s.addBlindSpots(ctx, revision, rules, views)
	}
	return views, err
}

// evaluate gives the value of each expression, by one statement. The expressions come from template files,
// which are trusted as the rules themselves are.
func (s *Store) evaluate(ctx context.Context, revision Revision, expressions []string) (map[string]any, error) {
	expressions = slices.Compact(slices.Sorted(slices.Values(expressions)))
	records, err := s.db().Read(ctx, graphdb.Query{
		Text:   strings.Replace(rulesApply, "$expressions", "[\n"+strings.Join(expressions, "\n,\n")+"\n]", 1),
		Params: graphdb.Params{"rev": revision.Rev},
	})
	if err != nil {
		return nil, fmt.Errorf("the `applies`, `needs` or `unchecked` line of a rule: %w", err)
	}
	if len(records) == 0 {
		return nil, graphdb.Errorf(ErrNotFound, "%s has been deleted", revision)
	}
	list := graphdb.As[[]any](records[0].Values[0])
	if len(list) != len(expressions) {
		return nil, graphdb.Errorf(ErrInvalid, "the `applies`, `needs` or `unchecked` line of a rule must hold one expression")
	}
	values := make(map[string]any, len(list))
	for i, expression := range expressions {
		values[expression] = list[i]
	}
	return values, nil
}

// addBlindSpots adds the reasons that the analysis left as facts.
func (s *Store) addBlindSpots(ctx context.Context, revision Revision, rules []cypher.Rule, views []ruleView) error {
	text, err := cypher.Expand(blindSpots)
	if err != nil {
		return err
	}
	records, err := s.db().Read(ctx, graphdb.Query{Text: text, Params: graphdb.Params{"rev": revision.Rev}})
	for _, record := range records {
		for i, rule := range rules {
			if slices.Contains(graphdb.AsList[string](record.Values[0]), rule.Name) {
				views[i].add(graphdb.As[string](record.Values[1]))
			}
		}
	}
	return err
}

// refuseUnchecked keeps a query from answering "none" on a revision that lacks what it asks about.
func (s *Store) refuseUnchecked(ctx context.Context, revision Revision, query cypher.Template) error {
	if len(query.Unchecked)+len(query.UncheckedIfOlder) == 0 {
		return nil
	}
	views, err := s.ruleViews(ctx, revision, []cypher.Rule{{Template: query}})
	if err == nil && len(views[0].reasons) > 0 {
		return graphdb.Errorf(ErrInvalid, "%s cannot answer the query %s. %s", revision, query.Name, strings.Join(views[0].reasons, " "))
	}
	return err
}
