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

var rulesApply = statement("rules-apply")

// ruleViews asks for every rule at once, since each statement costs a cold server its planning.
// The expressions come from template files, which are trusted as the rules themselves are.
func (s *Store) ruleViews(ctx context.Context, revision Revision, rules []cypher.Rule) ([]ruleView, error) {
	var expressions []string
	for _, rule := range rules {
		expressions = append(append(expressions, cmp.Or(rule.Applies, "true")), rule.UncheckedAt(revision.Derivation)...)
	}
	slices.Sort(expressions)
	expressions = slices.Compact(expressions)
	text, err := cypher.Expand(rulesApply)
	if err != nil {
		return nil, err
	}
	records, err := s.db().Read(ctx, graphdb.Query{
		Text:   strings.Replace(text, "$expressions", "[\n"+strings.Join(expressions, "\n,\n")+"\n]", 1),
		Params: graphdb.Params{"rev": revision.Rev},
	})
	if err != nil {
		return nil, fmt.Errorf("the `applies`, `needs` or `unchecked` line of a rule: %w", err)
	}
	if len(records) == 0 {
		return nil, graphdb.Errorf(ErrNotFound, "%s has been deleted", revision)
	}
	valueOf := func(expression string) any {
		i, _ := slices.BinarySearch(expressions, expression)
		return graphdb.As[[]any](records[0].Values[0])[i]
	}
	views := make([]ruleView, len(rules))
	for i, rule := range rules {
		views[i].applies = valueOf(cmp.Or(rule.Applies, "true"))
		if views[i].reasons = UnknownNames(rule); len(views[i].reasons) > 0 {
			views[i].applies = nil // the slip may be in that very line
		}
		for _, expression := range rule.UncheckedAt(revision.Derivation) {
			value := valueOf(expression)
			if value == nil {
				continue
			}
			reason := graphdb.As[string](value)
			if reason == "" {
				return nil, graphdb.Errorf(ErrInvalid, "rule %s: its `unchecked` line must give a sentence or null, and gave %#v", rule.Name, value)
			}
			if !slices.Contains(views[i].reasons, reason) {
				views[i].reasons = append(views[i].reasons, reason)
			}
		}
		for _, spot := range graphdb.AsList[map[string]any](records[0].Values[1]) {
			if slices.Contains(graphdb.AsList[string](spot["rules"]), rule.Name) {
				views[i].reasons = append(views[i].reasons, graphdb.As[string](spot["reason"]))
			}
		}
	}
	return views, nil
}

// refuseUnchecked keeps a query from answering "none" on a revision that lacks what it asks about.
func (s *Store) refuseUnchecked(ctx context.Context, revision Revision, query cypher.Template) error {
	if len(query.Unchecked) == 0 {
		return nil
	}
	views, err := s.ruleViews(ctx, revision, []cypher.Rule{{Template: query}})
	if err == nil && len(views[0].reasons) > 0 {
		return graphdb.Errorf(ErrInvalid, "%s cannot answer the query %s. %s", revision, query.Name, strings.Join(views[0].reasons, " "))
	}
	return err
}
