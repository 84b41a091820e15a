package report

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/internal/read/textfile"
	"github.com/loadpath/loadpath/store"
)

// Baseline is an earlier report, whose findings no longer fail a check.
type Baseline struct {
	Model    string    `json:"model"`
	Revision int       `json:"revision"`
	LoadedAt time.Time `json:"loadedAt"`
	Earlier  struct {
		Since time.Time `json:"since"`
	} `json:"baseline"`
	Counts   store.Counts `json:"counts"`
	Findings []Finding    `json:"findings"`

	remaining map[string]bool // see Trace
}

// Comparison is how a report stands to its baseline.
type Comparison struct {
	Model    string    `json:"model"`
	Revision int       `json:"revision"`
	Since    time.Time `json:"since,omitzero"` // when the first of a chain of baselines was loaded
	New      int       `json:"new"`
	Known    int       `json:"known"`
	Fixed    []Finding `json:"fixed"` // as the baseline has them, of the rules that ran
	// Unchecked are its findings that are not found, but could not be looked for.
	Unchecked []Finding   `json:"unchecked"`
	Lost      []diff.Loss `json:"lost"`
}

// ReadBaseline reads the JSON report of an earlier check.
func ReadBaseline(path string) (*Baseline, error) {
	content, err := textfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("baseline: %w", err)
	}
	var baseline Baseline
	if err = json.Unmarshal([]byte(content), &baseline); err == nil {
		err = baseline.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("baseline %s is not a report of `loadpath check --format json`: %w", path, err)
	}
	return &baseline, nil
}

func (b *Baseline) validate() (err error) {
	if b.Findings == nil {
		return errors.New("it has no list of findings")
	}
	for i := range b.Findings {
		finding := &b.Findings[i]
		if finding.Rule == "" {
			return fmt.Errorf("finding %d names no rule", i+1)
		}
		if finding.Severity, err = cypher.ParseSeverity(string(finding.Severity)); err != nil {
			return fmt.Errorf("finding %d: %w", i+1, err)
		}
		// A GUID becomes the name of a folder in a BCF file, so nothing else may pass for one.
		guid, err := uuid.Parse(finding.GUID)
		if finding.GUID, finding.Known = guid.String(), false; err != nil {
			finding.GUID = ""
		}
	}
	return nil
}

// compare marks the findings that the baseline knows, and hands its GUIDs on to them.
func (c *Check) compare(found []store.Finding, baseline *Baseline) {
	ran := map[string]bool{}
	for _, rule := range c.Rules {
		ran[rule.Rule] = true
	}
	earlier := slices.DeleteFunc(slices.Clone(baseline.Findings), func(f Finding) bool { return !ran[f.Rule] })
	plain := make([]store.Finding, len(earlier))
	for i, finding := range earlier {
		plain[i] = finding.Finding
	}
	pairs := diff.Findings(plain, found, c.Tolerances.Touch)

	c.Baseline = &Comparison{Model: cmp.Or(baseline.Model, c.Model), Revision: baseline.Revision, Fixed: []Finding{}, Unchecked: []Finding{}}
	c.Baseline.Since = earliest(baseline.LoadedAt, baseline.Earlier.Since)
	c.Baseline.Lost = diff.Losses(baseline.Counts, c.Counts)
	remains := make([]bool, len(earlier))
	for i := range c.Findings {
		found[i].GUID = "" // a new finding is named afresh, as its own GUID may be one that is handed on
		if j := pairs.Earlier(i); j >= 0 {
			found[i].GUID, remains[j] = earlier[j].GUID, true
		}
		if c.Findings[i].Known = pairs.Known(i); pairs.Known(i) {
			c.Baseline.Known++
		} else {
			c.Baseline.New++
		}
	}
	sight := diff.Sight{Rules: c.Rules, Losses: c.Baseline.Lost, Remains: func(item store.Item) bool { return baseline.remaining[text(item.GlobalID)] }}
	for j, finding := range earlier {
		switch {
		case remains[j]:
		case sight.Covers(finding.Finding):
			c.Baseline.Fixed = append(c.Baseline.Fixed, finding)
		default:
			c.Baseline.Unchecked = append(c.Baseline.Unchecked, finding)
		}
	}
}

// standing is "new" or "known", or "" where there is no baseline.
func (c *Check) standing(f Finding) string {
	switch {
	case c.Baseline == nil || f.Severity == notChecked:
		return ""
	case f.Known:
		return "known"
	}
	return "new"
}
