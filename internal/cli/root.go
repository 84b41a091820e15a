// Package cli is the command line, with a file for each command.
package cli

import (
	"cmp"
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// app is what the commands share: their streams, and the way to the database.
type app struct {
	in       io.Reader
	out, log io.Writer // results go to out; progress and messages to log

	configFile string
	quiet, bom bool
	// verdictAwaited is set by a command that will report on the file that it loads.
	verdictAwaited bool
	database
}

// Main runs the program's command line, and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // so that a second Ctrl-C ends the process at once

	a := &app{in: os.Stdin, out: os.Stdout, log: os.Stderr}
	root := newRoot(a)
	cobra.MousetrapHelpText = "" // cobra would refuse to be started from Explorer
	byMouse := isDropOrClick(os.Args[1:])
	if byMouse {
		root.SetArgs(append([]string{openCommand}, os.Args[1:]...))
	}
	command, err := root.ExecuteContextC(ctx)
	a.close(ctx, command)
	status := a.exit(ctx, command, err)
	if byMouse && ctx.Err() == nil {
		stop()
		a.holdWindow()
	}
	return status
}

func newRoot(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "loadpath",
		Short: "Keep the structural topology of IFC models in Neo4j, and find their faults",
		Long: `loadpath reads IFC building models, keeps their structural topology in Neo4j, and says
what is connected to what, what is wrongly connected, and what changed.

With nothing configured it runs a local Neo4j of its own. Start with:

  loadpath check FILE.ifc

or drag a file onto the program, which also opens the viewer.

Exit status: 0 fine, 1 findings, 2 bad call or unreadable input, 3 database trouble.`,
		Version:       thisVersion().String(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, args []string) error {
			return cmp.Or(applySettings(cmd, a.configFile), expandPatterns(cmd, args))
		},
	}
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetIn(a.in)
	root.SetOut(a.out)
	root.SetErr(a.log)
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })

	flags := root.PersistentFlags()
	flags.StringVar(&a.configFile, "config", "", "read settings from this YAML, TOML or JSON `file`")
	callOnly(flags, "config")
	flags.BoolVarP(&a.quiet, "quiet", "q", false, "print no progress")
	a.addFlags(flags)

	root.AddCommand(
		newCheckCommand(a),
		newCypherCommand(a),
		newDBCommand(a),
		newDeleteCommand(a),
		newDiffCommand(a),
		newExportCommand(a),
		newIngestCommand(a),
		newInspectCommand(a),
		newModelsCommand(a),
		newOpenCommand(a),
		newPruneCommand(a),
		newQueryCommand(a),
		newRepairCommand(a),
		newRulesCommand(a),
		newServeCommand(a),
		newVersionCommand(a),
		newViewCommand(a),
	)
	a.addBOMFlags(root)
	return root
}
