package cli

import (
	"bufio"
	"cmp"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/desktop"
	"github.com/loadpath/loadpath/store"
)

const openCommand = "open"

func newOpenCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   openCommand + " [FILE...]",
		Short: "Check files and open the viewer; what `loadpath FILE` and a double click run",
		Long: `Check each file as "check" does. Where there is a desktop, then show the last one in the browser,
until the command is interrupted. With no file, open the viewer on its drop area.

The word "open" may be left out, so dragging files or a folder onto the program runs this.`,
		Example: "  loadpath tower.ifc",
	}
	check := addCheckFlags(cmd)
	view := &viewFlags{target: check.target, rules: check.rules}
	view.addBrowserFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		ctx := cmd.Context()
		if len(paths) == 0 {
			return a.show(ctx, store.Revision{}, view, a.printAddress)
		}
		err := a.checkEach(cmd, ingest.Plan(paths...), check)
		if check.checked.Model == "" || view.noBrowser || !desktop.Present() || ctx.Err() != nil {
			return err
		}
		// The output is the report's.
		return cmp.Or(a.show(ctx, check.checked, view, func(address string) { a.say("%s", address) }), err)
	}
	return cmd
}

// checkEach carries on past a bad file, and returns the gravest status.
func (a *app) checkEach(cmd *cobra.Command, jobs []ingest.Job, f *checkFlags) error {
	if len(jobs) > 1 && (f.output.toFile() || f.target.model != "" || f.baseline != "") {
		return usagef("--output, --model and --baseline are for one file, and there are %d", len(jobs))
	}
	var gravest exitStatus
	for _, job := range jobs {
		err := job.Problem()
		if err == nil {
			err = a.check(cmd.Context(), job.File, f)
		}
		if gravest = max(gravest, exitStatus(a.exit(cmd.Context(), cmd, err))); gravest > exitBadInput {
			break
		}
	}
	if gravest == 0 {
		return nil
	}
	return gravest
}

// isDropOrClick reports whether a call that names no command means "open": it starts with a file, or the program
// was double-clicked.
func isDropOrClick(args []string) bool {
	if len(args) == 0 {
		return desktop.Clicked()
	}
	// Parsing sets flags, so this is done on commands of its own.
	root := newRoot(&app{})
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	open, _, _ := root.Find([]string{openCommand})
	first := args[0]
	if open.ParseFlags(args) == nil {
		first = open.Flags().Arg(0)
	}
	if _, _, err := root.Find([]string{first}); err == nil {
		return false
	}
	// A folder counts only with a path, since a mistyped command may be the name of one.
	info, err := os.Stat(first)
	return ifcExtension.MatchString(first) || err == nil && (!info.IsDir() || filepath.Base(first) != first)
}

// holdWindow keeps a message on the screen, where the window would close on it.
func (a *app) holdWindow() {
	if desktop.OwnsWindow() {
		a.say("Press Enter to close this window.")
		_, _ = bufio.NewReader(a.in).ReadString('\n')
	}
}
