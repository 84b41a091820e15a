package store

import (
	"context"

	"github.com/loadpath/loadpath/internal/storage/draft"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var (
	retireRevisions = statement("retire")
	retireModel     = statement("retire-model")
)

// DeleteModel deletes a model with all its revisions. It is gone for readers at once; its nodes then go in batches,
// and if that is interrupted a later [Store.Sweep] finishes it.
func (s *Store) DeleteModel(ctx context.Context, model string) error {
	current, err := s.Revision(ctx, model, 0)
	if err != nil {
		return err
	}
	if _, err := s.db().Exec(ctx, retireModel, graphdb.Params{"model": current.Model, "rev": current.Rev}); err != nil {
		return err
	}
	_, err = s.Sweep(ctx)
	return err
}

// DeleteRevisions deletes older revisions, in the manner of [Store.DeleteModel]. A current revision is refused.
func (s *Store) DeleteRevisions(ctx context.Context, revisions ...Revision) error {
	byModel := map[string][]int64{}
	for _, r := range revisions {
		if r.Current {
			return graphdb.Errorf(ErrInvalid, "%s is the current revision; load another first, or delete the whole model", r)
		}
		byModel[r.Model] = append(byModel[r.Model], r.Rev)
	}
	for model, revs := range byModel {
		if _, err := s.db().Exec(ctx, retireRevisions, graphdb.Params{"model": model, "revs": revs}); err != nil {
			return err
		}
	}
	_, err := s.Sweep(ctx)
	return err
}

// Sweep clears what interrupted loads and deletions left behind, and returns how many there were.
// It never touches a load that is still alive.
func (s *Store) Sweep(ctx context.Context) (int, error) { return draft.Sweep(ctx, s.db()) }
