package report

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"

	"github.com/loadpath/loadpath/store"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Class   string        `xml:"classname,attr"`
	Name    string        `xml:"name,attr"`
	Failure *junitOutcome `xml:"failure"`
	Skipped *junitOutcome `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitOutcome struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr,omitempty"`
	Text    string `xml:",chardata"`
}

// JUnit writes a test suite for each rule and a test for each finding. Its failures are exactly the findings and
// losses that fail the check; the other findings are skipped tests, so that none shows as passed.
func (c *Check) JUnit(w io.Writer) error {
	report := junitReport{Name: Printable("loadpath " + c.String())}
	add := func(name string, cases ...junitCase) {
		suite := junitSuite{Name: Printable(name), Cases: cases}
		for i := range cases {
			cases[i].Class = Printable(c.Model + "." + name)
			suite.count(cases[i])
			report.count(cases[i])
		}
		report.Suites = append(report.Suites, suite)
	}
	if why := c.whyNothingToCheck(); why != "" {
		add("contents", junitCase{Name: "something to check", Skipped: &junitOutcome{Message: why}})
	}
	if cases := c.junitLosses(); len(cases) > 0 {
		add("baseline", cases...)
	}
	byRule := c.findingsByRule()
	for _, rule := range c.Rules {
		var cases []junitCase
		for _, finding := range byRule[rule.Rule] {
			cases = append(cases, c.junitCase(finding))
		}
		if len(cases) == 0 {
			cases = []junitCase{{Name: Printable(rule.Rule)}}
		}
		if rule.Status == store.NotApplicable {
			cases[0].Skipped = &junitOutcome{Message: "nothing to look at"}
		}
		unseen := &junitOutcome{Message: Printable("not checked: " + rule.Reason)}
		if rule.Status == store.NotChecked {
			cases[0].Skipped = unseen
		} else if rule.Reason != "" {
			cases = append(cases, junitCase{Name: "the rest", Skipped: unseen})
		}
		add(rule.Rule, cases...)
	}
	return writeXML(w, report)
}

func (c *Check) junitCase(f Finding) junitCase {
	const guidStart = 8 // CI servers merge tests of the same name
	test := junitCase{Name: fmt.Sprintf("%s [%s]", cmp.Or(subject(f.Finding), Printable(f.Rule)), f.GUID[:guidStart])}
	if c.fails(f) {
		test.Failure = &junitOutcome{Message: Printable(f.Message), Type: string(f.Severity), Text: details(f.Finding)}
		return test
	}
	reason := string(f.Severity)
	if f.Repairable {
		reason = "repairable " + reason
	}
	if f.Known {
		reason = "known " + reason
	}
	test.Skipped, test.Output = &junitOutcome{Message: reason + ": " + Printable(f.Message)}, details(f.Finding)
	return test
}

func (n *junitCounts) count(test junitCase) {
	n.Tests++
	if test.Failure != nil {
		n.Failures++
	}
	if test.Skipped != nil {
		n.Skipped++
	}
}

func writeXML(w io.Writer, document any) error {
	body, err := xml.MarshalIndent(document, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, body)
	return err
}
