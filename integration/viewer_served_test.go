package integration

import (
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

// intercepting lets answer reply to the requests whose path ends a certain way. It returns false to pass one on.
func intercepting(suffix string, answer func(http.ResponseWriter) bool) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if !strings.HasSuffix(r.URL.Path, suffix) || !answer(w) {
				next.ServeHTTP(w, r)
			}
		})
	}
}

func dropFile(page *browser.Page, name string, content []byte) {
	browser.Eval[bool](page, `(() => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%s], %s));
		return document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	})()`, string(content), name)
}

func TestViewerLoadsFilesAndComparesThem(t *testing.T) {
	t.Parallel()
	var stored atomic.Bool
	proceed := make(chan struct{})
	address := viewerServer(t, api.Options{},
		// The shared database holds other tests' models.
		intercepting("/v1/models", func(w http.ResponseWriter) bool {
			if !stored.Load() {
				_, _ = io.WriteString(w, `{"items": [], "next": null}`)
			}
			return !stored.Load()
		}),
		intercepting("/revisions", func(http.ResponseWriter) bool {
			select {
			case <-proceed:
			case <-t.Context().Done():
			}
			return false
		}))
	page := browser.Start(t).Open(t, address)
	page.Expect("#notice", "No models yet", "Drop an IFC file")

	model := harness.ModelName(t)
	path := filepath.Join(t.TempDir(), model+".ifc")
	if err := os.WriteFile(path, strayPortal().Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	page.Do(chromedp.SetUploadFiles(chromedp.ID("file"), []string{path}))
	page.Expect("#upload", "a new model")
	page.Press(kb.Enter)
	page.Expect("#notice", "Loading "+model+".ifc")
	stored.Store(true)
	close(proceed)
	page.Expect("#side", "1 error", "Stray")

	page.ExpectError("status of 422")
	dropFile(page, model+".ifc", []byte("a shopping list"))
	page.Click("#upload-go", "")
	page.Expect("#notice", "was not loaded", "IFC")
	page.Click("#notice button", "Back")
	page.Expect("#side", "Stray")

	mended := ifctest.New()
	portal := mended.Portal()
	mended.Bar("Brace", portal.A, portal.C)
	dropFile(page, "mended.ifc", mended.Bytes())
	page.Press(model)
	page.Expect("#upload", "a new revision")
	page.Press(kb.Enter)
	page.Expect("#side", "No findings")

	page.Select("#compare", "revision 1")
	page.Expect("#panel-changes", "Members added 1", "Brace", "Connections removed 1", "Stray", "Links changed 1", "1 fixed finding")
	page.Click("#change-groups .row", "Stray")
	if gone := page.Picture(); !isNear(gone.Of("removed").Box().Min, gone.Centre, 12) {
		t.Errorf("what was removed is drawn at %v, not in the middle", gone.Of("removed").Box())
	}
	page.Press(kb.Escape + "3")
	front := page.Picture()
	if brace, beam := front.Of("added").Box(), front.Of("changed").Box(); brace.Dx() < 200 || brace.Dy() < 150 || beam.Dx() < 200 || beam.Dy() > 14 {
		t.Errorf("what was added spans %v, and what changed %v", brace, beam)
	}

	page.Select("#revision", "Revision 1")
	page.Expect("#side", "1 error", "Stray")
	browser.Eval[any](page, "history.back()")
	page.Expect("#panel-changes", "Brace")

	dropFile(page, model+".ifc.gz", must(os.ReadFile("../testdata/cases/wall-l.ifc"))(t))
	page.Expect("#upload", "a new revision")
	page.Press(kb.Enter)
	page.Expect("#notice", "another project")
	page.Click("#notice button", "Show it")
	page.Expect("#revision", "Revision 3")
}

func TestViewerAsksForAToken(t *testing.T) {
	t.Parallel()
	const token = "a-token-that-reads"
	revision := loadBytes(t, strayPortal().Bytes())
	page := browser.Start(t).Open(t, viewerServer(t, api.Options{ReadTokens: []string{token}})+"#model="+revision.Model)
	page.ExpectError("status of 401")
	page.Expect("#notice", "needs a token")
	page.Press("a-token-that-is-wrong" + kb.Enter)
	page.Expect("#notice", "not accepted")
	page.Press(token + kb.Enter)
	page.Expect("#side", "Stray")
	page.Do(chromedp.Reload())
	page.Expect("#side", "Stray")
	if strings.Contains(page.Address(), token) {
		t.Errorf("the token is in the address %s", page.Address())
	}

	page.ExpectError("status of 403")
	dropFile(page, "other.ifc", strayPortal().Bytes())
	page.Click("#upload-go", "")
	page.Expect("#notice", "may not load files")
}

func TestViewerSaysWhatWentWrong(t *testing.T) {
	t.Parallel()
	var down atomic.Bool
	down.Store(true)
	address := viewerServer(t, api.Options{}, intercepting("/findings", func(w http.ResponseWriter) bool {
		if down.Load() {
			http.Error(w, `{"detail": "Neo4j is not available"}`, http.StatusServiceUnavailable)
		}
		return down.Load()
	}))
	revision := loadBytes(t, strayPortal().Bytes())
	b := browser.Start(t)
	page := b.Open(t, address+"#model="+revision.Model)
	page.ExpectError("status of 503")
	page.Expect("#side", "Checking the model failed: Neo4j is not available")
	if side := page.Text("#side"); strings.Contains(side, "No findings") || len(page.Picture().Of("member")) == 0 {
		t.Errorf("with no findings to hand, the model is not drawn or the side claims too much: %s", side)
	}
	down.Store(false)
	page.Click("#pending button", "Try again")
	page.Expect("#side", "Stray")

	page.Do(chromedp.Navigate("about:blank"), chromedp.Navigate(address+"#model="+revision.Model+"&finding=gone.1&item=987654"))
	page.Expect("#side", "is not in this revision")
	page.Expect("#inspector", "no attributes of #987654")
	b.Open(t, address+"#model="+revision.Model+"&revision=9").Expect("#notice", "has no revision 9")
	b.Open(t, address+"#model=no+such").Expect("#notice", "No model is named no such")
	b.Open(t, address+"#model="+loadBytes(t, ifctest.New().Bytes()).Model).Expect("#workspace", "Nothing to draw", "Nothing to check")
}
