package integration

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
)

const uploadedXML = `<?xml version="1.0" encoding="UTF-8"?>
<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">
  <IfcStructuralPointConnection id="i1" GlobalId="0CaFzpS5KWx6ZjZqYzcbSc" Name="Node"/>
</ifcXML>`

func zipUpload(t *testing.T, data []byte) []byte {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	must(must(w.Create("model.ifc"))(t).Write(data))(t)
	must(0, w.Close())(t)
	return archive.Bytes()
}

func gzipUpload(t *testing.T, data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write(data))(t)
	must(0, w.Close())(t)
	return packed.Bytes()
}

func TestAPIUploads(t *testing.T) {
	root := startAPI(t, testStore(t), api.Options{})
	name := harness.ModelName(t) + ` ../Süd '"$x`
	c := root.model(name)
	spool := t.TempDir()
	t.Setenv("TMPDIR", spool)

	created := c.send(http.MethodPost, `/revisions?filename=C:\work\portal.ifc`, bytes.NewReader(portalWith())).want(http.StatusCreated).
		has("model", name).has("revision", 1).has("status", "loaded").has("counts/members", 3)
	location := c
	location.base = must(created.Location())(t).String()
	location.get("").has("model", name).has("file", "portal.ifc").has("current", true)

	c.upload(portalWith()).want(http.StatusOK).has("revision", 1).has("status", "unchanged")
	c.upload(gzipUpload(t, portalWith()), "Content-Encoding: gzip").want(http.StatusOK)
	c.upload(zipUpload(t, portalWith("Stray"))).want(http.StatusCreated).has("revision", 2).has("counts/connections", 5)
	c.upload([]byte(uploadedXML), "Content-Type: application/xml").want(http.StatusCreated).has("counts/connections", 1)
	c.get("/connections").has("revision", 3).has("items/*/name", []string{"Node"})
	if left := must(os.ReadDir(spool))(t); len(left) > 0 {
		t.Errorf("left on disk: %v", left)
	}
}

func TestAPIRefusesUploads(t *testing.T) {
	const limit = 20_000
	root := startAPI(t, testStore(t), api.Options{MaxUpload: limit, Ingest: ingest.Options{MaxFileSize: limit}})
	c := root.model(harness.ModelName(t))
	large := append(portalWith(), bytes.Repeat([]byte{' '}, limit)...)

	cutOff := c.upload(must(os.ReadFile("../testdata/cases/cut-off.ifc"))(t)).wantProblem(http.StatusUnprocessableEntity, "cut off")
	cutOff.has("line", 52).has("cause", strings.TrimPrefix(cutOff.at("detail").(string), "upload: line 52: "))
	c.upload(nil).wantProblem(http.StatusUnprocessableEntity, "empty")
	c.upload([]byte("%PDF-1.7")).wantProblem(http.StatusUnprocessableEntity, "not an IFC file")
	c.upload(large).wantProblem(http.StatusRequestEntityTooLarge, "max-upload")
	c.send(http.MethodPost, "/revisions", io.MultiReader(bytes.NewReader(large))).wantProblem(http.StatusRequestEntityTooLarge, "max-upload")
	c.upload(gzipUpload(t, large), "Content-Encoding: gzip").wantProblem(http.StatusRequestEntityTooLarge, "max-upload")
	c.upload(zipUpload(t, large)).wantProblem(http.StatusRequestEntityTooLarge, "max-file-size")
	c.upload(portalWith(), "Content-Encoding: gzip").wantProblem(http.StatusBadRequest, "Content-Encoding")
	c.upload(portalWith(), "Content-Encoding: br").wantProblem(http.StatusUnsupportedMediaType, "gzip")
	c.upload(portalWith(), "Content-Type: multipart/form-data; boundary=x").wantProblem(http.StatusUnsupportedMediaType, "--data-binary")
	root.model("tower@2").upload(portalWith()).wantProblem(http.StatusUnprocessableEntity, "model name")
	c.get("").wantProblem(http.StatusNotFound, "no model")
}

// slowUpload sends half of a file, and waits until the server is reading it. finish sends the rest, or breaks off.
func slowUpload(root apiClient, model string) (finish func(whole bool) (status int)) {
	t, data := root.t, portalWith()
	body, feed := io.Pipe()
	request := must(http.NewRequestWithContext(t.Context(), http.MethodPost, root.model(model).base+"/revisions", body))(t)
	answered := make(chan int, 1)
	go func() {
		defer close(answered)
		if response, err := root.http.Do(request); err == nil {
			_ = response.Body.Close()
			answered <- response.StatusCode
		}
	}()
	must(feed.Write(data[:len(data)/2]))(t)
	waitForLoads(root, "1")
	return func(whole bool) int {
		if whole {
			must(feed.Write(data[len(data)/2:]))(t)
			_ = feed.Close()
		} else {
			_ = feed.CloseWithError(io.ErrUnexpectedEOF)
		}
		return <-answered
	}
}

func waitForLoads(root apiClient, count string) {
	waitUntil(root.t, count+" loads run", func() bool {
		return bytes.Contains(root.get("/metrics").body, []byte("\nloadpath_loads_in_flight "+count+"\n"))
	})
}

func TestAPIBoundsConcurrentLoads(t *testing.T) {
	root := startAPI(t, testStore(t), api.Options{MaxLoads: 1})
	name := harness.ModelName(t)
	c := root.model(name)

	finish := slowUpload(root, name)
	c.upload(portalWith()).wantProblem(http.StatusTooManyRequests, "max-loads").hasHeader("Retry-After", "5")
	finish(false)
	waitForLoads(root, "0")
	c.get("").wantProblem(http.StatusNotFound, "no model")

	if status := slowUpload(root, name)(true); status != http.StatusCreated {
		t.Errorf("the upload after one that broke off got %d", status)
	}
}
