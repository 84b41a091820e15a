package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/diff"
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
)

func newDiffCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff [MODEL@A] MODEL[@B]",
		Short: "Say what changed between two revisions",
		Long: `Say which members, connections, links, walls and joints were added, removed, moved or changed
between two stored revisions, of one model or of two, and which findings are new or fixed.

Given one revision, compare it with the one before it. The exit status is 1 if the earlier
revision had an analysis model and the later one has none.`,
		Example: "  loadpath diff tower\n  loadpath diff tower@1 tower@3 --all",
		Args:    arguments(1, 2),
	}
	output, chosen := addOutputFlags(cmd, addFormat(cmd)), addRuleFlags(cmd)
	all := cmd.Flags().Bool("all", false, "list every difference in the text")
	ignore := cmd.Flags().StringArray("ignore", nil, "do not compare the properties that match this `pattern`, such as 'Pset_*'; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		rules, err := chosen.rules()
		if err != nil {
			return err
		}
		a.warnOfUnknownNames(rules)
		if err := output.prepare(a, args); err != nil {
			return err
		}
		st, from, to, err := a.revisionPair(cmd.Context(), args)
		if err != nil {
			return err
		}
		if from.Tolerances != to.Tolerances {
			a.say("%s and %s were analysed with different tolerances, which alone can make findings come and go.", from, to)
		}
		changes, err := diff.Revisions(cmd.Context(), st, from, to, rules, *ignore...)
		if err != nil {
			return err
		}
		err = output.write(a, func(w io.Writer) error {
			if output.format.value == "json" {
				return report.JSON(w, changes)
			}
			return report.DiffText(w, changes, output.style(a, *all))
		})
		if err != nil {
			return err
		}
		if output.toFile() || output.format.value != "text" {
			for _, loss := range changes.Lost {
				a.progress("%s: %s", to, loss.Message)
			}
		}
		if diff.Failing(changes.Lost) {
			return exitFindings
		}
		return nil
	}
	return cmd
}

func (a *app) revisionPair(ctx context.Context, refs []string) (st *store.Store, from, to store.Revision, err error) {
	if st, to, err = a.storedRevision(ctx, refs[len(refs)-1]); err != nil {
		return nil, from, to, err
	}
	if len(refs) == 2 {
		_, from, err = a.storedRevision(ctx, refs[0])
		return st, from, to, err
	}
	revisions, err := st.Revisions(ctx, to.Model)
	if err != nil {
		return nil, from, to, err
	}
	for _, revision := range slices.Backward(revisions) {
		if revision.Number < to.Number {
			return st, revision, to, nil
		}
	}
	return nil, from, to, fmt.Errorf("no revision before %s is stored, so there is nothing to compare it with", to)
}

// storedRevision is revision for a command that a user may well give a file.
func (a *app) storedRevision(ctx context.Context, ref string) (*store.Store, store.Revision, error) {
	st, revision, err := a.revision(ctx, ref)
	if errors.Is(err, store.ErrNotFound) && ifcExtension.MatchString(ref) {
		err = fmt.Errorf("%s is no stored model; load a file first with `loadpath ingest`, then give its model's name", ref)
	}
	return st, revision, err
}
