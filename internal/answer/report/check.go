package report

import (
	"slices"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

// Never is the level of failure that no finding reaches.
const Never = "never"

// Check is the report of one run of the rules. As JSON it is also the baseline of a later run.
type Check struct {
	store.Revision
	Summary  Summary            `json:"summary"`
	Findings []Finding          `json:"findings"`
	Rules    []store.RuleResult `json:"rules"`
	Baseline *Comparison        `json:"baseline,omitempty"`
	// Path is the file that was checked, as the user named it; empty for a stored model.
	Path string `json:"-"`
}

// Summary counts the findings, known ones included.
type Summary struct {
	Errors     int    `json:"errors"`
	Warnings   int    `json:"warnings"`
	Infos      int    `json:"infos"`
	FailOn     string `json:"failOn"`     // a severity, or Never
	Failing    int    `json:"failing"`    // findings at or above FailOn that no baseline knows
	Repairable int    `json:"repairable"` // of any severity
	// AllowRepairable says that a finding which repair mends does not fail the check.
	AllowRepairable bool `json:"allowRepairable,omitempty"`
	// NothingToCheck says that a lack of findings means nothing: there is no analysis model and no joint, or no rule
	// had anything to look at.
	NothingToCheck bool `json:"nothingToCheck"`
	NotChecked     int  `json:"notChecked"` // rules that found nothing, and could not look at all that they should
}

// Finding is a finding with what a report adds to it.
type Finding struct {
	store.Finding
	Known bool `json:"known,omitempty"` // to the baseline
}

// NewCheck makes the report of what the rules found in a revision. The baseline may be nil.
func NewCheck(revision store.Revision, found store.Report, failOn string, baseline *Baseline) *Check {
	c := &Check{Revision: revision, Findings: make([]Finding, len(found.Findings)), Rules: found.Rules}
	named := slices.Clone(found.Findings)
	if baseline != nil {
		c.compare(named, baseline)
	}
	store.NameFindings(c.Model, named)
	for i, finding := range named {
		c.Findings[i].Finding = finding
	}

	c.Summary = tally(c.Findings)
	c.Summary.FailOn = failOn
	c.countFailing()
	c.Summary.NotChecked = len(c.rulesThat(store.NotChecked))
	c.Summary.NothingToCheck = c.holdsNoTopology() || len(c.rulesThat(store.NotApplicable)) == len(c.Rules)
	return c
}

// AllowRepairable lets only what needs an engineer fail the check.
func (c *Check) AllowRepairable() {
	c.Summary.AllowRepairable = true
	c.countFailing()
}

func (c *Check) countFailing() {
	c.Summary.Failing = 0
	for _, finding := range c.Findings {
		if c.fails(finding) {
			c.Summary.Failing++
		}
	}
}

func (c *Check) fails(f Finding) bool {
	if f.Repairable && c.Summary.AllowRepairable {
		return false
	}
	return !f.Known && c.Summary.FailOn != Never && f.Severity.AtLeast(cypher.Severity(c.Summary.FailOn))
}

func (c *Check) holdsNoTopology() bool {
	return c.Counts.Members+c.Counts.Connections+c.Counts.Joints == 0 && c.Counts.Bodies < 2
}

// whyNothingToCheck is a sentence, or "" where there was something.
func (c *Check) whyNothingToCheck() string {
	switch {
	case !c.Summary.NothingToCheck:
		return ""
	case !c.holdsNoTopology():
		return "None of the chosen rules had anything to look at."
	case c.Counts.AnalysisModels > 0:
		return "The file's analysis model is empty and it has no joints, so its structure has not been checked."
	}
	return "The file has no analysis model and no joints, so its structure has not been checked."
}

func (c *Check) rulesThat(status store.RuleStatus) (names []string) {
	for _, rule := range c.Rules {
		if rule.Status == status {
			names = append(names, rule.Rule)
		}
	}
	return names
}

func (c *Check) findingsByRule() map[string][]Finding {
	byRule := map[string][]Finding{}
	for _, finding := range c.Findings {
		byRule[finding.Rule] = append(byRule[finding.Rule], finding)
	}
	return byRule
}

func tally(findings []Finding) (s Summary) {
	for _, finding := range findings {
		if finding.Repairable {
			s.Repairable++
		}
		switch finding.Severity {
		case cypher.Error:
			s.Errors++
		case cypher.Warning:
			s.Warnings++
		default:
			s.Infos++
		}
	}
	return s
}
