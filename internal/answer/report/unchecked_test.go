package report

import (
	"strings"
	"testing"

	"github.com/loadpath/loadpath/store"
)

func blinded(findings []store.Finding) store.Report {
	report := withRules(findings)
	report.Rules[1].Status, report.Rules[1].Reason = store.NotChecked, "2 members have no position."
	return report
}

func TestARuleThatWasNotCheckedShowsInEveryFormat(t *testing.T) {
	c := NewCheck(tower(), blinded(nil), "info", nil)
	for report, wants := range map[string][]string{
		textOf(t, c, Style{}): {"holds them.\n1 rule could not be checked.\n", "2 members have no position. This holds back floating-part.", "\nNo findings. 1 rule could not be checked.\n"},
		jsonOf(t, c):          {`"not-checked"`, `"reason": "2 members have no position."`, `"notChecked": 1`, `"failing": 0`},
		written(t, c.CSV):     {"floating-part,not-checked,Not checked. 2 members have no position."},
		written(t, c.JUnit):   {`<skipped message="not checked: 2 members have no position.">`},
		unzipped(t, c):        {"<Title>floating-part: not checked</Title>", "2 members have no position."},
	} {
		for _, want := range wants {
			if !strings.Contains(report, want) {
				t.Errorf("%q is not in\n%s", want, report)
			}
		}
	}
}

func TestAFindingIsNotFixedByItsRuleGoingBlind(t *testing.T) {
	before := NewCheck(tower(), found(), "error", nil)
	after := NewCheck(tower(), blinded(found().Findings[2:]), "error", &Baseline{Findings: before.Findings})
	if fixed := after.Baseline.Fixed; len(fixed) != 1 || fixed[0].Rule != "orphan-connection" {
		t.Errorf("fixed: %+v", fixed)
	}
}
