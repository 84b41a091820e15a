package api

import (
	"context"
	"math"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/internal/answer/lookup"
	"github.com/loadpath/loadpath/store"
)

// kindLabels give the start of a label, or nothing for any kind.
var kindLabels = map[string]string{"point": "Point", "curve": "Curve", "surface": "Surface"}

type membersInput struct {
	param.List
	Kind string `query:"kind" enum:"curve,surface"`
}

type connectionsInput struct {
	param.List
	Kind    string `query:"kind" enum:"point,curve,surface"`
	Support string `query:"support" enum:"true,false" doc:"Only supports, or only the others."`
}

type elementsInput struct {
	param.List
	Kind string `query:"kind" enum:"wall"`
}

type jointsInput struct {
	param.List
	Shape string `query:"shape" enum:"T,L,X,straight,unknown"`
}

func (s *server) addLists() {
	read(s, huma.Operation{OperationID: "list-members", Path: modelPath + "/members", Summary: "Structural members, by id"},
		func(ctx context.Context, in *membersInput, revision store.Revision) (list[lookup.Object], error) {
			return s.objects(ctx, revision, &in.Page, in.Filter(revision, kindLabels[in.Kind]+"Member"))
		})
	read(s, huma.Operation{OperationID: "list-connections", Path: modelPath + "/connections", Summary: "Structural connections, by id"},
		func(ctx context.Context, in *connectionsInput, revision store.Revision) (list[lookup.Object], error) {
			filter := in.Filter(revision, kindLabels[in.Kind]+"Connection")
			switch in.Support {
			case "true":
				filter.With = append(filter.With, "Support")
			case "false":
				filter.Without = []string{"Support"}
			}
			return s.objects(ctx, revision, &in.Page, filter)
		})
	read(s, huma.Operation{OperationID: "list-elements", Path: modelPath + "/elements", Summary: "Physical elements, by id"},
		func(ctx context.Context, in *elementsInput, revision store.Revision) (list[lookup.Object], error) {
			if in.Kind == "wall" {
				return s.objects(ctx, revision, &in.Page, in.Filter(revision, "Wall"))
			}
			return s.objects(ctx, revision, &in.Page, in.Filter(revision, "Element"))
		})
	read(s, huma.Operation{OperationID: "list-joints", Path: modelPath + "/joints", Summary: "Joints, by the id of the relating element and then their own"},
		s.listJoints)
}

func startOf(page *param.Page) param.Position {
	if page.Start == nil {
		return param.Position{ID: math.MinInt64, Relating: math.MinInt64}
	}
	return *page.Start
}

func (s *server) objects(ctx context.Context, revision store.Revision, page *param.Page, filter lookup.Filter) (list[lookup.Object], error) {
	objects, err := s.lookups.Objects(ctx, revision, filter, startOf(page).ID, s.pageSize(page)+1)
	return cut(s, page, revision, objects, func(last lookup.Object) param.Position { return param.Position{ID: last.ID} }), err
}

func (s *server) listJoints(ctx context.Context, in *jointsInput, revision store.Revision) (list[lookup.Joint], error) {
	filter, start := in.Filter(revision), startOf(&in.Page)
	filter.Shape = in.Shape
	joints, err := s.lookups.Joints(ctx, revision, filter, start.Relating, start.ID, s.pageSize(&in.Page)+1)
	return cut(s, &in.Page, revision, joints, func(last lookup.Joint) param.Position {
		return param.Position{Relating: last.Relating.ID, ID: last.ID}
	}), err
}
