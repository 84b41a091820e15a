// Package browser drives headless Chromium for the viewer's tests. It never skips a test for want of a browser.
package browser

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

const (
	width, height = 1280, 720
	// patience is long, since a busy machine draws in software.
	patience = time.Minute
)

// candidates are also listed in scripts/ensure-browser.sh.
var candidates = []string{
	"chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "/Applications/Chromium.app/Contents/MacOS/Chromium",
}

// setting is read before any test changes the environment.
var setting = os.Getenv("LOADPATH_BROWSER")

func executable(t testing.TB) string {
	t.Helper()
	if setting != "" {
		return setting
	}
	for _, name := range candidates {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatal("the viewer's tests need Chromium or Chrome: install one (on Debian, `apt-get install chromium`), or set LOADPATH_BROWSER to its path")
	return ""
}

// Browser is one process, which ends with the test that started it.
type Browser struct{ ctx context.Context } //nolint:containedctx // chromedp keeps a browser in a context

// Start starts a browser with some more command-line switches.
func Start(t testing.TB, switches ...string) Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(executable(t)), chromedp.WindowSize(width, height),
		chromedp.Flag("use-angle", "swiftshader"), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	for _, name := range append(switches, "disable-quic", "disable-component-update", "no-proxy-server", "enable-unsafe-swiftshader", "disable-lcd-text") {
		options = append(options, chromedp.Flag(name, true))
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(release)
	ctx, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("start the browser: %v", err)
	}
	return Browser{ctx}
}

// Open opens an address in a tab with storage of its own. The test fails if the console shows an error.
func (b Browser) Open(t testing.TB, address string, before ...chromedp.Action[chromedp.Void]) *Page {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(b.ctx, chromedp.WithNewBrowserContext())
	p := &Page{t: t, ctx: ctx}
	console := chromedp.Console(ctx)
	var watching sync.WaitGroup
	watching.Go(func() {
		for message, err := range console {
			if err == nil && (message.Type == chromedp.ConsoleError || message.IsException()) {
				p.record(&p.errors, message.Text)
			}
		}
	})
	requests := chromedp.Events(ctx, network.RequestWillBeSent)
	watching.Go(func() {
		for event, err := range requests {
			if err == nil {
				p.record(&p.requests, event.Request.URL)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		watching.Wait()
		for _, text := range p.errors {
			if !slices.ContainsFunc(p.expected, func(matches func(string) bool) bool { return matches(text) }) {
				t.Errorf("the console shows: %s", text)
			}
		}
	})
	p.Do(chromedp.EmulateViewport(width, height), prefer("light", "reduce"), chromedp.Steps(before...), chromedp.Navigate(address))
	return p
}
