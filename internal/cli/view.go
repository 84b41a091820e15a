package cli

import (
	"context"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/api"
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
)

type viewFlags struct {
	format    *choice
	target    *targetFlags
	rules     *ruleFlags
	port      uint16
	noBrowser bool
}

func newViewCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "view FILE|MODEL",
		Short: "Open a file or a stored model in the browser, in 3D beside its findings",
		Long: `Open a file, which is loaded first, or a stored MODEL or MODEL@N in the browser.

It serves the viewer to this machine alone, prints its address, and runs until it is interrupted.
The environment variable BROWSER names another program than the system's default.`,
		Example: "  loadpath view tower.ifc\n  loadpath view tower@2 --no-browser --port 8080",
		Args:    arguments(1, 1),
	}
	f := &viewFlags{format: addFormat(cmd), target: addTargetFlags(cmd), rules: addRuleFlags(cmd)}
	f.addBrowserFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return a.view(cmd.Context(), args[0], f) }
	return cmd
}

func (f *viewFlags) addBrowserFlags(cmd *cobra.Command) {
	cmd.Flags().Uint16Var(&f.port, "port", 0, "serve on this `port` of 127.0.0.1 (default: a free one)")
	cmd.Flags().BoolVar(&f.noBrowser, "no-browser", false, "only print the address")
}

func (a *app) view(ctx context.Context, target string, f *viewFlags) error {
	if _, err := f.rules.rules(); err != nil { // before the work of loading
		return err
	}
	a.verdictAwaited = true
	_, revision, err := a.target(ctx, target, f.target)
	if err != nil {
		return err
	}
	return a.show(ctx, revision, f, func(address string) {
		if f.format.value == "json" {
			_ = report.JSON(a.out, map[string]any{"url": address, "model": revision.Model, "revision": revision.Number})
		} else {
			a.printAddress(address)
		}
	})
}

func (a *app) printAddress(address string) { _, _ = fmt.Fprintln(a.out, address) }

// show serves the viewer until ctx ends: on a revision, or for the zero one on its drop area.
func (a *app) show(ctx context.Context, revision store.Revision, f *viewFlags, tell func(address string)) error {
	rules, err := f.rules.rules()
	if err != nil {
		return err
	}
	logger := slog.New(slog.NewTextHandler(a.log, &slog.HandlerOptions{Level: slog.LevelError}))
	settings := serveSettings{
		listen: fmt.Sprintf("127.0.0.1:%d", f.port), shutdownTimeout: time.Second,
		options: api.Options{Logger: logger, Rules: rules, Ingest: f.target.options()},
	}
	return a.serve(ctx, settings, func(server string) {
		address, shown := server+"/#load", "the viewer"
		if revision.Model != "" {
			address = server + "/#" + url.Values{"model": {revision.Model}, "revision": {strconv.Itoa(revision.Number)}}.Encode()
			shown = revision.String()
		}
		tell(address)
		a.progress("Showing %s. Press Ctrl+C to stop.", shown)
		if !f.noBrowser {
			go a.openBrowser(address)
		}
	})
}

// openBrowser may take as long as the browser runs, which must outlive the command.
func (a *app) openBrowser(address string) {
	opener := browserCommand(os.Getenv("BROWSER"), runtime.GOOS)
	if err := exec.Command(opener[0], append(opener[1:], address)...).Run(); err != nil { //nolint:gosec // the user's own browser
		a.say("No browser could be opened (%s: %v). Open the address yourself.", opener[0], err)
	}
}

// browserCommand uses no shell, which would split the address at its ampersand.
func browserCommand(chosen, system string) []string {
	switch {
	case chosen != "":
		return []string{chosen}
	case system == "windows":
		return []string{"rundll32", "url.dll,FileProtocolHandler"}
	case system == "darwin":
		return []string{"open"}
	}
	return []string{"xdg-open"}
}
