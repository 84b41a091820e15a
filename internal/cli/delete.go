package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/store"
)

func newDeleteCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "delete MODEL[@N]...",
		Short: "Delete models, or single older revisions",
		Long: `Delete a model with all its revisions, or with MODEL@N one revision that is not current.
It asks first. Readers see it go at once; if the deletion is interrupted, a later run finishes it.`,
		Example: "  loadpath delete tower@1\n  loadpath delete tower --yes",
		Args:    arguments(1, -1),
	}
	flags := addDestroyFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, refs []string) error {
		ctx := cmd.Context()
		var doomed []store.Revision
		for _, ref := range refs {
			named, err := a.revisionsNamed(ctx, ref)
			if err != nil {
				return err
			}
			for _, revision := range named {
				if !slices.ContainsFunc(doomed, func(r store.Revision) bool { return r.Rev == revision.Rev }) {
					doomed = append(doomed, revision)
				}
			}
		}
		return a.destroy(ctx, flags, doomed, func() error { return deleteAll(ctx, a.opened, doomed) })
	}
	return cmd
}

// revisionsNamed returns all of MODEL, or just MODEL@N.
func (a *app) revisionsNamed(ctx context.Context, ref string) ([]store.Revision, error) {
	st, revision, err := a.revision(ctx, ref)
	switch {
	case err != nil:
		return nil, err
	case !numberedRevision.MatchString(ref):
		return st.Revisions(ctx, ref)
	case revision.Current:
		return nil, fmt.Errorf("%s is the current revision; load another first, or delete the whole model", revision)
	}
	return []store.Revision{revision}, nil
}

// deleteAll takes a current revision to stand for its whole model.
func deleteAll(ctx context.Context, st *store.Store, doomed []store.Revision) error {
	var older []store.Revision
	for _, revision := range doomed {
		if !revision.Current {
			older = append(older, revision)
		} else if err := st.DeleteModel(ctx, revision.Model); err != nil {
			return err
		}
	}
	return st.DeleteRevisions(ctx, older...)
}
