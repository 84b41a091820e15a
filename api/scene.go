package api

import (
	"context"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/internal/answer/memo"
	"github.com/loadpath/loadpath/internal/answer/scene"
	"github.com/loadpath/loadpath/store"
)

const forViewer = "For the viewer of the same release. Unlike the other routes, its form may change."

type sceneKey int64

type detailsInput struct {
	param.Revision
	ID int64 `query:"id" required:"true" doc:"An item's id. The reply is empty if no item has it."`
}

func (s *server) addScene() {
	readAs(s, "application/octet-stream", huma.Operation{
		OperationID: "get-scene", Path: modelPath + "/scene", Summary: "Geometry and topology in one binary block", Description: forViewer,
	}, func(ctx context.Context, _ *param.Revision, revision store.Revision) ([]byte, error) {
		return memo.Get(ctx, s.cache, sceneKey(revision.Rev), func(ctx context.Context) ([]byte, int64, error) {
			block, err := scene.Read(ctx, s.store, revision)
			return block, int64(len(block)), err
		})
	})
	read(s, huma.Operation{
		OperationID: "get-scene-details", Path: modelPath + "/scene/details", Summary: "An item as the HTML report holds it", Description: forViewer,
	}, func(ctx context.Context, in *detailsInput, revision store.Revision) (map[int64]scene.Details, error) {
		return scene.ReadDetails(ctx, s.store, revision, []int64{in.ID})
	})
}
