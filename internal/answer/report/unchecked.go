package report

import (
	"fmt"

	"github.com/google/uuid"

	"github.com/loadpath/loadpath/store"
)

// blindSpot is one reason why rules could not look at all that they should.
type blindSpot struct {
	reason string
	rules  []string
}

// blindSpots also covers the rules with findings, which may have more once they can look.
func (c *Check) blindSpots() (spots []blindSpot) {
	for _, alike := range groupBy(c.Rules, func(rule store.RuleResult) string { return rule.Reason }) {
		if spot := (blindSpot{reason: alike[0].Reason}); spot.reason != "" {
			for _, rule := range alike {
				spot.rules = append(spot.rules, rule.Rule)
			}
			spots = append(spots, spot)
		}
	}
	return spots
}

// uncheckedRules gives each rule that was not checked the form of a finding, for the formats that list nothing else.
// Its severity is the status, so that it is counted with no others.
func (c *Check) uncheckedRules() (entries []Finding) {
	for _, rule := range c.Rules {
		if rule.Status == store.NotChecked {
			entries = append(entries, Finding{Finding: store.Finding{
				Rule: rule.Rule, Severity: notChecked, Message: "Not checked. " + rule.Reason,
				GUID: uuid.NewSHA1(guidSpace, []byte(notChecked+"\x00"+rule.Rule+"\x00"+c.Model)).String(),
			}})
		}
	}
	return entries
}

const notChecked = "not-checked"

// whatWasNotChecked is a sentence, or "" where every rule could look.
func (c *Check) whatWasNotChecked() string {
	if c.Summary.NotChecked == 0 {
		return ""
	}
	return fmt.Sprintf("%s could not be checked.", count(c.Summary.NotChecked, "rule"))
}
