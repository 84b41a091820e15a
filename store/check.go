package store

import (
	"context"
	"fmt"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/errgroup"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

const concurrentRules = 4

// Report is what a set of rules found in a revision.
type Report struct {
	Model    string       `json:"model"`
	Revision int          `json:"revision"`
	Verdict  Verdict      `json:"verdict"`
	Findings []Finding    `json:"findings"` // gravest first, then by rule and by the ids of their items
	Rules    []RuleResult `json:"rules"`
}

// RuleResult is how one rule came out.
type RuleResult struct {
	Rule     string          `json:"rule"`
	Status   RuleStatus      `json:"status"`
	Count    int             `json:"count"`
	Severity cypher.Severity `json:"severity"` // the rule's own; a finding may have another
	Summary  string          `json:"summary"`
	// Reason says what the rule could not look at, and how to mend that. A rule that is [NotChecked] has one, and one
	// that has [Failed] may.
	Reason string `json:"reason,omitempty"`
}

// Check runs rules on a revision.
func (s *Store) Check(ctx context.Context, revision Revision, rules []cypher.Rule) (Report, error) {
	return verified(ctx, s, revision, func() (Report, error) { return s.check(ctx, revision, rules) })
}

func (s *Store) check(ctx context.Context, revision Revision, rules []cypher.Rule) (Report, error) {
	found := make([][]Finding, len(rules))
	var views []ruleView
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(concurrentRules)
	group.Go(func() (err error) {
		views, err = s.ruleViews(running, revision, rules)
		return err
	})
	for i, rule := range s.worthRunning(running, revision, rules) {
		group.Go(func() (err error) {
			if found[i], err = s.findings(running, revision, rule); err != nil {
				return fmt.Errorf("rule %s: %w", rule.Name, err)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return Report{}, err
	}

	report := Report{Model: revision.Model, Revision: revision.Number, Verdict: revision.Verdict, Findings: []Finding{}, Rules: make([]RuleResult, len(rules))}
	for i, rule := range rules {
		report.Findings = append(report.Findings, found[i]...)
		report.Rules[i] = RuleResult{Rule: rule.Name, Count: len(found[i]), Severity: rule.Severity, Summary: rule.Summary}
		report.Rules[i].Status, report.Rules[i].Reason = views[i].status(len(found[i]))
	}
	if err := s.complete(ctx, revision, report.Findings); err != nil {
		return Report{}, err
	}
	slices.SortFunc(report.Findings, compareFindings)
	NameFindings(revision.Model, report.Findings)
	return report, nil
}

func (s *Store) findings(ctx context.Context, revision Revision, rule cypher.Rule) (findings []Finding, err error) {
	params, err := s.bind(ctx, revision, rule.Template, nil)
	if err != nil {
		return nil, err
	}
	outcome, err := s.db().Stream(ctx, graphdb.Query{Text: rule.Text, Params: params}, func(record *neo4j.Record) error {
		finding, err := decodeFinding(rule, record)
		findings = append(findings, finding)
		return err
	})
	if err == nil && (!slices.Contains(outcome.Columns, "message") || !slices.Contains(outcome.Columns, "items")) {
		return nil, errColumns
	}
	return findings, err
}
