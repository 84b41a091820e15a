package lookup

import (
	"context"

	"github.com/loadpath/loadpath/internal/answer/memo"
	"github.com/loadpath/loadpath/store"
)

const briefItems = 20

// BriefFinding has only the first of its items, and no motion, since a floating part can name every member of a model.
type BriefFinding struct {
	store.Finding
	ItemCount int `json:"itemCount" doc:"How many items it names. Only the first 20 are here; the list of findings has them all."`
}

type findingsKey int64

type checked struct {
	report store.Report
	byItem map[int64][]int // indexes into report.Findings
}

// Report returns what the rules find in a revision. It is shared, so it must not be changed.
func (r *Reader) Report(ctx context.Context, revision store.Revision) (store.Report, error) {
	found, err := r.check(ctx, revision)
	return found.report, err
}

func (r *Reader) check(ctx context.Context, revision store.Revision) (checked, error) {
	return memo.Get(ctx, r.cache, findingsKey(revision.Rev), func(ctx context.Context) (checked, int64, error) {
		const bytesPerFinding, bytesPerItem = 160, 290
		report, err := r.store.Check(ctx, revision, r.rules)
		found := checked{report, map[int64][]int{}}
		size := len(report.Rules) * bytesPerFinding
		for i, finding := range report.Findings {
			size += bytesPerFinding + len(finding.Message) + bytesPerItem*len(finding.Items)
			for _, item := range finding.Items {
				if known := found.byItem[item.ID]; len(known) == 0 || known[len(known)-1] != i {
					found.byItem[item.ID] = append(known, i)
				}
			}
		}
		return found, int64(size), NotTheCallers(err)
	})
}

func (c checked) naming(id int64) []BriefFinding {
	findings := make([]BriefFinding, len(c.byItem[id]))
	for i, index := range c.byItem[id] {
		finding := c.report.Findings[index]
		findings[i] = BriefFinding{finding, len(finding.Items)}
		findings[i].Items = finding.Items[:min(len(finding.Items), briefItems)]
		findings[i].Motion = nil
	}
	return findings
}
