package integration

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/loadpath/loadpath/integration/internal/browser"
	"github.com/loadpath/loadpath/integration/internal/harness"
)

func TestViewerOpensFromTheViewCommand(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for the system's browser is a shell script")
	}
	opener := filepath.Join(t.TempDir(), "opener")
	if err := os.WriteFile(opener, []byte("#!/bin/sh\necho \"$1\" > \"$0.new\" && mv \"$0.new\" \"$0.address\"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("BROWSER", opener)
	model := harness.ModelName(t) + " & more"
	view := startLoadpath(t, harness.Neo4j(t), "view", strayPortal().Write(t, "portal.ifc"), "--model", model)
	var opened []byte
	for deadline := time.Now().Add(time.Minute); len(opened) == 0; time.Sleep(20 * time.Millisecond) {
		if opened, _ = os.ReadFile(opener + ".address"); time.Now().After(deadline) {
			view.kill(t)
			t.Fatalf("no browser was opened:\n%s", &view.errOut)
		}
	}
	page := browser.Start(t, "disable-3d-apis").Open(t, strings.TrimSpace(string(opened)))
	page.Expect("#side", "1 error", "Stray")
	if got := browser.Eval[string](page, "document.title"); got != model+"@1 · loadpath" {
		t.Errorf("the title is %q", got)
	}
	if err := view.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if printed := view.wantExit(t, 0); printed != string(opened) || !strings.HasPrefix(printed, "http://127.0.0.1:") {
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
