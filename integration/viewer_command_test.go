package integration

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/integration/internal/harness"
)

func TestViewerOpensFromTheViewCommand(t *testing.T) {
	awaitBrowser := standInBrowser(t)
	model := harness.ModelName(t) + " & more"
	view := startLoadpath(t, harness.Neo4j(t), "view", strayPortal().Write(t, "portal.ifc"), "--model", model)
	opened := awaitBrowser()
	page := browser.Start(t, "disable-3d-apis").Open(t, opened)
	page.Expect("#side", "1 error", "Stray")
	if got := browser.Eval[string](page, "document.title"); got != model+"@1 · loadpath" {
		t.Errorf("the title is %q", got)
	}
	if err := view.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if printed := view.wantExit(t, 0); printed != opened+"\n" || !strings.HasPrefix(printed, "http://127.0.0.1:") {
		t.Errorf("printed %q and opened %q", printed, opened)
	}
}

func TestViewerReportFromTheCheckCommand(t *testing.T) {
	t.Parallel()
	f := strayPortal()
	f.Node("</noscript><b>", 8, 0, 0)
	path := filepath.Join(t.TempDir(), "report.html")
	startLoadpath(t, harness.Neo4j(t), "check", f.Write(t, "portal.ifc"), "--model", harness.ModelName(t), "--output", path).wantExit(t, 1)
	b := browser.Start(t, "disable-3d-apis")
	b.Open(t, fileAddress(path)).Expect("body", "portal.ifc", "2 errors", "Stray")

	withoutScripts := chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
		return err
	})
	b.Open(t, fileAddress(path), withoutScripts).Expect("#plain", "error orphan-connection", "Stray", "</noscript><b>")

	damaged := strings.Replace(string(must(os.ReadFile(path))(t)), `id="data-scene" data-gzip="H4sI`, `id="data-scene" data-gzip="AAAA`, 1)
	if err := os.WriteFile(path, []byte(damaged), 0o600); err != nil {
		t.Fatal(err)
	}
	b.Open(t, fileAddress(path)).Expect("#notice", "could not be opened")
}
