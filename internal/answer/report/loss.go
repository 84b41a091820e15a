package report

import (
	"context"

	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

var findRemaining = statement("remaining")

// Trace finds which items of the baseline's findings a revision still has, if it has lost much. Without it they are
// then all taken to be gone.
func (b *Baseline) Trace(ctx context.Context, st *store.Store, revision store.Revision) error {
	if len(diff.Losses(b.Counts, revision.Counts)) == 0 {
		return nil
	}
	globalIDs := []string{}
	for _, finding := range b.Findings {
		for _, item := range finding.Items {
			globalIDs = append(globalIDs, text(item.GlobalID))
		}
	}
	records, err := graphdb.Of(st).Read(ctx, graphdb.Query{Text: findRemaining, Params: graphdb.Params{"rev": revision.Rev, "globalIds": globalIDs}})
	b.remaining = make(map[string]bool, len(records))
	for _, record := range records {
		b.remaining[graphdb.As[string](record.Values[0])] = true
	}
	return err
}

// Losses returns what has gone since the baseline, if there is one.
func (c *Check) Losses() []diff.Loss {
	if c.Baseline == nil {
		return nil
	}
	return c.Baseline.Lost
}

// Fails reports whether the check has failed: by a finding, or by the loss of what its baseline had checked.
func (c *Check) Fails() bool { return c.Summary.Failing > 0 || c.failsByLoss() }

func (c *Check) failsByLoss() bool { return c.Summary.FailOn != Never && diff.Failing(c.Losses()) }

// lossWords ends a verdict with what can no longer be judged. Each sentence has a space before it.
func lossWords(unchecked int, losses []diff.Loss) (words string) {
	if unchecked > 0 {
		words = " " + count(unchecked, "earlier finding") + " could not be looked for."
	}
	for _, loss := range losses {
		words += " " + loss.Message
	}
	return words
}

func (p *page) unchecked(findings []Finding) {
	if len(findings) > 0 {
		p.briefly("Could not be looked for, so may still be there", yellow, findings)
	}
}

// junitLosses has a test for each loss.
func (c *Check) junitLosses() (cases []junitCase) {
	for _, loss := range c.Losses() {
		test, outcome := junitCase{Name: "the baseline's " + string(loss.Kind) + "s are still there"}, &junitOutcome{Message: loss.Message}
		if loss.Fails && c.failsByLoss() {
			test.Failure = outcome
		} else {
			test.Skipped = outcome
		}
		cases = append(cases, test)
	}
	return cases
}
