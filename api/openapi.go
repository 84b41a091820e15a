package api

import (
	"encoding/json"
	"fmt"
	"net/http"
	"path"
	"reflect"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"
)

const summary = "What is connected to what in IFC building models, what is wrongly connected, and what changed. " +
	"Values are SI, points are [x, y, z] in world coordinates, and errors are RFC 9457 problems."

func newHuma(mux *http.ServeMux) huma.API {
	return huma.NewAPI(huma.Config{
		OpenAPI: &huma.OpenAPI{
			OpenAPI: "3.1.0",
			Info:    &huma.Info{Title: "loadpath", Version: "1", Description: summary},
			Servers: []*huma.Server{{URL: ".", Description: "Where this document is."}},
			Components: &huma.Components{
				Schemas:         huma.NewMapRegistry("#/components/schemas/", schemaName),
				SecuritySchemes: map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}},
			},
		},
		Formats:                      map[string]huma.Format{jsonType: huma.DefaultJSONFormat, "json": huma.DefaultJSONFormat},
		DefaultFormat:                jsonType,
		RejectUnknownQueryParameters: true,
		Transformers:                 []huma.Transformer{finishProblem},
	}, adapter{mux})
}

// schemaName keeps the general names of some packages' types apart.
func schemaName(t reflect.Type, hint string) string {
	name := huma.DefaultSchemaNamer(t, hint)
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	prefix := map[string]string{"diff": "Diff", "ingest": "Load"}[path.Base(t.PkgPath())]
	return prefix + strings.TrimPrefix(name, prefix)
}

// describe adds to an operation what huma cannot read from its types: its token and its problems.
func (s *server) describe(op *huma.Operation) {
	statuses := append([]int{http.StatusBadRequest, http.StatusForbidden, http.StatusUnprocessableEntity,
		http.StatusInternalServerError, http.StatusServiceUnavailable}, op.Errors...)
	op.Errors = nil
	if op.Metadata[scopeKey] != public {
		statuses = append(statuses, http.StatusUnauthorized)
		op.Security = []map[string][]string{{"token": {}}}
		if len(s.access.tokens) == 0 {
			op.Security = append(op.Security, map[string][]string{})
		}
	}
	if strings.Contains(op.Path, "{") {
		statuses = append(statuses, http.StatusNotFound)
	}
	if op.Method == http.MethodPost {
		statuses = append(statuses, http.StatusRequestTimeout, http.StatusRequestEntityTooLarge, http.StatusUnsupportedMediaType)
	}
	if op.Responses == nil {
		op.Responses = map[string]*huma.Response{}
	}
	for _, status := range statuses {
		op.Responses[strconv.Itoa(status)] = responseOf[problem](s, http.StatusText(status), problemType)
	}
}

func responseOf[T any](s *server, description, mediaType string) *huma.Response {
	schema := s.huma.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[T](), true, "")
	return &huma.Response{Description: description, Content: map[string]*huma.MediaType{mediaType: {Schema: schema}}}
}

func conditionalResponses(mediaType string) map[string]*huma.Response {
	return map[string]*huma.Response{
		"200": {Content: map[string]*huma.MediaType{mediaType: {}}},
		"304": {Description: "The reply with that ETag still holds."},
	}
}

// addDescription comes after the routes that it describes.
func (s *server) addDescription() error {
	schemas := s.huma.OpenAPI().Components.Schemas.Map()
	delete(schemas, "ErrorModel") // huma's own, which finishProblem replaces
	delete(schemas, "ErrorDetail")
	document, err := json.Marshal(s.huma.OpenAPI())
	if err != nil {
		return fmt.Errorf("describe the API: %w", err)
	}
	s.mux.Handle("GET /openapi.json", &endpoint{"openapi", public, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", jsonType)
		_, _ = w.Write(document)
	}})
	return nil
}
