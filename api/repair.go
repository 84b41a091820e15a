package api

import (
	"bytes"
	"context"
	"mime"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

const stepType = "application/x-step"

type repairInput struct {
	param.Revision
	Only []string `query:"only" minItems:"1" doc:"Make only the edits of these rules."`
	Skip []string `query:"skip" minItems:"1" doc:"Leave out the edits of these rules."`
}

// attachment is a file that cannot change.
type attachment struct {
	Status      int
	ETag        string `header:"ETag"`
	ContentType string `header:"Content-Type" hidden:"true"`
	Disposition string `header:"Content-Disposition"`
	Body        []byte
}

func (s *server) addRepair() {
	read(s, huma.Operation{
		OperationID: "get-repair", Path: modelPath + "/repair", Summary: "The safe edits of a revision's file, and the verdict with them",
	}, s.repair)
	route(s, huma.Operation{
		OperationID: "get-repaired", Path: modelPath + "/repaired", Summary: "A revision's file with its safe edits made",
		Description: "Always STEP text, also where the file came zipped or as ifcXML.", Responses: conditionalResponses(stepType),
	}, s.getRepaired)
}

func (s *server) getRepaired(ctx context.Context, in *repairInput) (*attachment, error) {
	revision, err := s.store.Revision(ctx, in.Name, in.Number)
	if err != nil {
		return nil, err
	}
	out := &attachment{Status: http.StatusNotModified, ETag: s.etag(revision)}
	if etagMatches(in.IfNoneMatch, out.ETag) {
		return out, nil
	}
	repaired, err := s.repair(ctx, in, revision)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	if err := repaired.Write(&file); err != nil {
		return nil, err
	}
	out.Status, out.ContentType, out.Body = http.StatusOK, stepType, file.Bytes()
	out.Disposition = mime.FormatMediaType("attachment", map[string]string{"filename": repaired.Name()})
	return out, nil
}

// repair waits its turn, since it holds a whole file and its model in memory.
func (s *server) repair(ctx context.Context, in *repairInput, revision store.Revision) (*repair.Repair, error) {
	select {
	case s.repairs <- struct{}{}:
		defer func() { <-s.repairs }()
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
	limits := s.options.Ingest
	return repair.Revision(ctx, s.store, revision, repair.Options{
		Only: in.Only, Skip: in.Skip, VerdictBudget: limits.VerdictBudget,
		MaxFileSize: limits.MaxFileSize, MaxNesting: limits.MaxNesting, MaxChain: limits.MaxChain,
	})
}
