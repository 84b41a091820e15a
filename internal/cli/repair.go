package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

type repairFlags struct {
	*analysisFlags
	format     *choice
	output     *outputFlags
	only, skip []string
	dryRun     bool
}

func newRepairCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "repair FILE|MODEL",
		Short: "Write a copy of a file with the links and joints that its export lost",
		Long: `Write a copy of a file, or of the file of a stored MODEL or MODEL@N, with every safe edit made: lost links
put back, nodes in one place merged, repeats removed and wall joints mended. It never moves geometry, and never
changes a release or a support. All other records keep their bytes. For a file it needs no database.

The exit status is 0 whatever the verdict.`,
		Example: `  loadpath repair tower.ifc --output tower-repaired.ifc
  loadpath repair tower.ifc --dry-run
  loadpath repair tower@2 --skip coincident-nodes --output tower.ifczip`,
		Args: arguments(1, 1),
	}
	f := &repairFlags{analysisFlags: addAnalysisFlags(cmd), format: addFormat(cmd), output: &outputFlags{cmd: cmd, format: &choice{value: "ifc"}}}
	flags := cmd.Flags()
	flags.StringVarP(&f.output.path, "output", "o", "", "write the repaired `file` here, packed if it ends in .ifczip or .gz; - for standard output")
	flags.BoolVar(&f.dryRun, "dry-run", false, "list each edit with its place, and write nothing")
	flags.StringSliceVar(&f.only, "only", nil, "make only the edits of these `rules`")
	flags.StringSliceVar(&f.skip, "skip", nil, "leave out the edits of these `rules`")
	callOnly(flags, "output", "dry-run", "only", "skip")
	for _, flag := range []string{"only", "skip"} {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(repair.Rules(), cobra.ShellCompDirectiveNoFileComp))
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return a.repair(cmd.Context(), args[0], f) }
	return cmd
}

func (a *app) repair(ctx context.Context, target string, f *repairFlags) error {
	if err := f.options().Validate(); err != nil {
		return usagef("%v", err)
	}
	if !f.dryRun {
		if err := f.checkOutput(a, target); err != nil {
			return err
		}
	}
	repaired, err := a.repaired(ctx, target, f)
	if err != nil {
		return err
	}
	summary, written := a.out, ""
	if !f.dryRun {
		if err := errors.Join(ctx.Err(), repaired.CanWrite()); err != nil {
			return err
		}
		if err := f.output.write(a, packedAs(f.output.path, repaired)); err != nil {
			return err
		}
		if written = f.output.path; !f.output.toFile() {
			summary, written = a.log, "standard output"
		}
	}
	return f.summarize(a, summary, repaired, written)
}

// packedAs returns the way to write a file that its name's ending asks for.
func packedAs(path string, repaired *repair.Repair) func(io.Writer) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".ifczip", ".zip":
		return repaired.WriteZip
	case ".gz":
		return func(w io.Writer) error {
			packed := gzip.NewWriter(w)
			return errors.Join(repaired.Write(packed), packed.Close())
		}
	}
	return repaired.Write
}

func (f *repairFlags) summarize(a *app, w io.Writer, repaired *repair.Repair, written string) error {
	if f.format.value == "json" {
		return report.JSON(w, repaired)
	}
	var style report.Style
	if w == a.out {
		style = new(outputFlags).style(a, f.dryRun)
	}
	return report.RepairText(w, repaired, written, style)
}

// checkOutput finds what is wrong with the destination before any work is done.
func (f *repairFlags) checkOutput(a *app, target string) error {
	switch {
	case f.output.path == "":
		return usagef("name the repaired file with --output, or see the edits with --dry-run")
	case strings.EqualFold(filepath.Ext(f.output.path), ".ifcxml"):
		return usagef("repair writes STEP, not ifcXML: give --output the ending .ifc or .ifczip")
	}
	if in, ok := a.in.(*os.File); ok && target == standardInput {
		read, _ := in.Stat()
		if existing, err := os.Stat(f.output.path); err == nil && existing.Mode().IsRegular() && os.SameFile(read, existing) {
			return fmt.Errorf("--output %s would overwrite the file that is being read", f.output.path)
		}
	}
	return f.output.prepare(a, []string{target}, "ifc")
}

func (f *repairFlags) options() repair.Options {
	analysis := f.analysis()
	return repair.Options{
		Only: f.only, Skip: f.skip, Touch: analysis.Touch, Near: analysis.Near, VerdictBudget: analysis.Budget,
		MaxFileSize: int64(f.maxFileSize), MaxNesting: int(f.maxNesting), MaxChain: int(f.maxChain), Encoding: string(f.encoding),
	}
}

// repaired takes the target as a file if there is one of that name, and else as a stored model.
func (a *app) repaired(ctx context.Context, target string, f *repairFlags) (*repair.Repair, error) {
	options := f.options()
	if target == standardInput {
		return repair.Reader(a.in, stdinName, options)
	}
	info, missing := os.Stat(target)
	if missing == nil && !info.IsDir() || errors.Is(missing, fs.ErrPermission) {
		return repair.File(target, options)
	}
	st, revision, err := a.revision(ctx, target)
	switch {
	case err != nil && (missing == nil || ifcExtension.MatchString(target)):
		return repair.File(target, options) // for its account of what is wrong with the path
	case errors.Is(err, store.ErrNotFound):
		return nil, fmt.Errorf("there is no file %s, and %w", target, err)
	case err != nil:
		return nil, err
	case !revision.HasSource:
		return nil, fmt.Errorf("%s was loaded without its source file; repair %s itself", revision, revision.File)
	case !f.flags.Changed("touch"):
		options.Touch = 0
	}
	return repair.Revision(ctx, st, revision, options)
}
