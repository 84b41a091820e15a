package api

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"path"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/loadpath/loadpath/api/internal/param"
	"github.com/loadpath/loadpath/ingest"
)

type uploadInput struct {
	param.Model
	FileName string `query:"filename" maxLength:"255" default:"upload" example:"house.ifc" doc:"What the revision calls its file. The format is read from the content."`
	Encoding string `query:"encoding" maxLength:"40" doc:"The code page, such as windows-1250, of text that is not Unicode. Without it, the server's setting or a guess."`

	request *http.Request
	writer  http.ResponseWriter
}

// Resolve keeps the request, since huma would read a body into memory.
func (in *uploadInput) Resolve(ctx huma.Context) []error {
	in.request, in.writer = humago.Unwrap(ctx)
	return nil
}

type uploadReply struct {
	Status   int
	Location string `header:"Location" doc:"The revision, relative to this address."`
	Body     ingest.Result
}

func (s *server) addUpload() {
	register(s, requiring(writeScope, huma.Operation{
		OperationID: "load-revision", Method: http.MethodPost, Path: modelPath + "/revisions", Summary: "Load a file as a model's next revision",
		Description: "The body is the file itself: IFC, ifcXML or ifcZIP. The reply comes when the revision is current.",
		RequestBody: &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{
			"application/octet-stream": {Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}},
		}},
		DefaultStatus: http.StatusCreated,
		Responses:     map[string]*huma.Response{"200": responseOf[ingest.Result](s, "The current revision already holds these bytes.", jsonType)},
		Errors:        []int{http.StatusTooManyRequests},
	}), s.upload)
}

func (s *server) upload(ctx context.Context, in *uploadInput) (*uploadReply, error) {
	if err := cmp.Or(ingest.CheckModelName(in.Name), checkUpload(in.request, s.options.MaxUpload)); err != nil {
		return nil, err
	}
	select {
	case s.loads <- struct{}{}:
		s.metrics.loading.Inc()
		defer func() { s.metrics.loading.Dec(); <-s.loads }()
	default:
		return nil, newProblem(http.StatusTooManyRequests, "as many loads run as the limit max-loads allows (%d); try again", s.options.MaxLoads).
			withHeader("Retry-After", retryAfter)
	}
	// A load is patient with a database that goes away, so one that is away already is found out first.
	if err := s.database.check(ctx); err != nil {
		return nil, err
	}
	file, err := spool(in.writer, in.request, s.options.MaxUpload)
	if err != nil {
		return nil, err
	}
	defer discard(file)

	options := s.options.Ingest
	options.Encoding = cmp.Or(in.Encoding, options.Encoding)
	result, err := ingest.Reader(ctx, s.store, file, path.Base(strings.ReplaceAll(in.FileName, `\`, "/")), in.Name, options)
	if refused, ok := errors.AsType[*ingest.InputError](err); ok && refused.Unwrap() == nil { // else our own disk failed
		return nil, badFile(refused)
	}
	out := &uploadReply{Status: http.StatusCreated, Location: "../" + url.PathEscape(in.Name) + "?revision=" + strconv.Itoa(result.Revision), Body: result}
	if result.Status == ingest.Unchanged {
		out.Status = http.StatusOK
	}
	return out, err
}

func badFile(refused *ingest.InputError) *problem {
	status := http.StatusUnprocessableEntity
	if refused.TooLarge {
		status = http.StatusRequestEntityTooLarge
	}
	p := newProblem(status, "%v", refused)
	p.Line, p.Cause = refused.Line, refused.Cause
	return p
}
