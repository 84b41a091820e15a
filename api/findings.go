package api

import (
	"context"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/answer/lookup"
	"github.com/loadpath/loadpath/internal/suggest"
	"github.com/loadpath/loadpath/store"
)

type findingsInput struct {
	param.Revision
	param.Page
	param.Within
	Rules      []string          `query:"rule" minItems:"1" doc:"Names of rules."`
	Severities []cypher.Severity `query:"severity" minItems:"1" enum:"error,warning,info"`
	Repairable string            `query:"repairable" enum:"true,false" doc:"Whether repair mends them. The others need an engineer."`
}

type findingList struct {
	Items    []store.Finding    `json:"items" nullable:"false"`
	Next     *string            `json:"next" doc:"The cursor of the next page; null on the last."`
	Revision int                `json:"revision"`
	Verdict  store.Verdict      `json:"verdict"`
	Answer   string             `json:"answer" doc:"The verdict in a sentence."`
	Total    int                `json:"total" doc:"The findings that pass the filters, on all pages."`
	Rules    []store.RuleResult `json:"rules" doc:"How each rule came out, whatever the filters."`
}

func (s *server) addFindings() {
	read(s, huma.Operation{OperationID: "list-findings", Path: modelPath + "/findings", Summary: "What the rules find, gravest first"}, s.listFindings)
	register(s, huma.Operation{OperationID: "list-rules", Path: "/v1/rules", Summary: "The rules that this server runs, by name"},
		func(_ context.Context, page *param.Page) (*reply[list[cypher.Rule]], error) {
			return &reply[list[cypher.Rule]]{cutByName(s, page, s.options.Rules, func(r cypher.Rule) string { return r.Name })}, nil
		})
}

func (s *server) listFindings(ctx context.Context, in *findingsInput, revision store.Revision) (findingList, error) {
	names := make([]string, len(s.options.Rules))
	for i, rule := range s.options.Rules {
		names[i] = rule.Name
	}
	for _, name := range in.Rules {
		// A typing slip must not read as a rule that found nothing.
		if !slices.Contains(names, name) {
			return findingList{}, newProblem(http.StatusUnprocessableEntity, "this server runs no rule named %q%s; v1/rules lists them", name, suggest.DidYouMean(name, names))
		}
	}
	report, err := s.lookups.Report(ctx, revision)
	if err != nil {
		return findingList{}, err
	}
	findings := in.filter(report.Findings, in.Box(revision))
	page, err := cutByOffset(s, &in.Page, revision, findings)
	return findingList{
		Items: page.Items, Next: page.Next, Revision: page.Revision, Verdict: revision.Verdict, Answer: revision.Verdict.Sentence(),
		Total: len(findings), Rules: report.Rules,
	}, err
}

func (in *findingsInput) filter(all []store.Finding, box *lookup.Box) (kept []store.Finding) {
	if len(in.Rules) == 0 && len(in.Severities) == 0 && in.Repairable == "" && box == nil {
		return all
	}
	for _, finding := range all {
		if (len(in.Rules) == 0 || slices.Contains(in.Rules, finding.Rule)) &&
			(len(in.Severities) == 0 || slices.Contains(in.Severities, finding.Severity)) &&
			(in.Repairable == "" || finding.Repairable == (in.Repairable == "true")) &&
			(box == nil || finding.Location != nil && box.Contains(*finding.Location)) {
			kept = append(kept, finding)
		}
	}
	return kept
}
