package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/store"
)

func newPruneCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "prune [MODEL...]",
		Short: "Delete older revisions, and what interrupted loads left behind",
		Long: `Delete all but the newest revisions of the given models, or of every model. It asks first.
It also clears what interrupted loads and deletions left behind, but never a load that is alive.`,
		Example: "  loadpath prune tower --keep 3\n  loadpath prune --dry-run",
	}
	flags, keep := addDestroyFlags(cmd), positive(1)
	cmd.Flags().Var(&keep, "keep", "how many revisions of each model stay, the current one included")
	cmd.RunE = func(cmd *cobra.Command, models []string) error {
		ctx := cmd.Context()
		st, err := a.open(ctx)
		if err != nil {
			return err
		}
		doomed, err := olderRevisions(ctx, st, models, int(keep))
		if err != nil {
			return err
		}
		return a.destroy(ctx, flags, doomed, func() error { return st.DeleteRevisions(ctx, doomed...) })
	}
	return cmd
}

func olderRevisions(ctx context.Context, st *store.Store, models []string, keep int) (older []store.Revision, err error) {
	if len(models) == 0 {
		all, err := st.Models(ctx)
		if err != nil {
			return nil, err
		}
		for _, current := range all {
			if current.Number > keep {
				models = append(models, current.Model)
			}
		}
	}
	for _, model := range slices.Compact(slices.Sorted(slices.Values(models))) {
		revisions, err := st.Revisions(ctx, model)
		if err != nil {
			return nil, err
		}
		older = append(older, revisions[:max(len(revisions)-keep, 0)]...)
	}
	return older, nil
}
