package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
)

func newIngestCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ingest PATH...",
		Short: "Load files, folders or globs, each file as a model",
		Long: `Load IFC files, each as the next revision of the model that has its name.

A path is a file, a folder (its .ifc, .ifczip, .ifcxml and .ifc.gz files, at any depth), a glob in which
** crosses folders, or - for standard input. Files of one name in different folders get the
folders in their model names, and so does a file whose name a model of another project has.
A bad file does not stop the others, and makes the exit status 2.
A file whose bytes and settings are unchanged is skipped, so repeat an interrupted job to resume it.`,
		Example: `  loadpath ingest tower.ifc
  loadpath ingest tower-v2.ifczip --model tower
  loadpath ingest exports/ 'archive/**/*.ifc'`,
		Args: arguments(1, -1),
	}
	format, flags := addFormat(cmd), addTargetFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		jobs, err := a.plan(paths, flags.model)
		if err != nil {
			return err
		}
		results, err := a.ingest(cmd.Context(), jobs, flags.options())
		if results == nil {
			return err
		}
		if failed := a.printResults(format.value, results); err != nil || failed != nil {
			return errors.Join(err, failed)
		}
		if slices.ContainsFunc(results, func(r ingest.Result) bool { return r.Status == ingest.Failed }) {
			return exitBadInput
		}
		return nil
	}
	return cmd
}

func (a *app) plan(paths []string, model string) ([]ingest.Job, error) {
	jobs := []ingest.Job{a.jobFor(standardInput, model)}
	if !slices.Contains(paths, standardInput) {
		jobs = ingest.Plan(paths...)
	} else if len(paths) > 1 {
		return nil, usagef("standard input (-) cannot be combined with other paths")
	}
	if model == "" {
		return jobs, nil
	}
	if len(jobs) > 1 {
		return nil, usagef("--model names one model, but there are %d files; load them one at a time to make them its revisions", len(jobs))
	}
	jobs[0] = jobs[0].Named(model)
	return jobs, ingest.CheckModelName(model)
}

func (a *app) ingest(ctx context.Context, jobs []ingest.Job, options ingest.Options) ([]ingest.Result, error) {
	limitMemoryFor(jobs...)
	var err error
	if jobs[0], _, err = a.readWhileStarting(ctx, jobs[0], options); err != nil {
		return nil, err
	}
	st, err := a.open(ctx)
	if err != nil {
		return nil, err
	}
	meter := a.newMeter()
	defer meter.stop()
	options.Progress = meter.update
	finished := 0
	return ingest.All(ctx, st, jobs, options, func(r ingest.Result) {
		finished++
		outcome := fmt.Sprintf("%s: %s@%d %s", r.File, r.Model, r.Revision, r.Status)
		if r.Status == ingest.Failed {
			outcome = failure(r)
		}
		meter.finish(r.File, fmt.Sprintf("[%d/%d] %s", finished, len(jobs), outcome))
	})
}

func failure(r ingest.Result) string {
	return r.File + ": " + strings.TrimPrefix(r.Error, r.File+": ")
}

func (a *app) printResults(format string, results []ingest.Result) error {
	if format == "json" {
		return report.JSON(a.out, map[string]any{"results": results})
	}
	table := store.Table{Columns: []string{"model", "revision", "status", "members", "connections", "links", "joints"}}
	var remarks []string
	count := map[ingest.Status]int{}
	for _, r := range results {
		count[r.Status]++
		if r.Status == ingest.Failed {
			remarks = append(remarks, "Failed: "+failure(r))
			continue
		}
		table.Rows = append(table.Rows, row(r.Model, r.Revision, string(r.Status), r.Counts.Members, r.Counts.Connections, r.Counts.Links, r.Counts.Joints))
		if r.Remark != "" {
			remarks = append(remarks, r.File+": "+r.Remark)
		}
		for _, note := range r.Notes {
			remarks = append(remarks, fmt.Sprintf("Note: %s: %s", r.File, note))
		}
	}
	if len(table.Rows) > 0 {
		if err := report.TableText(a.out, table); err != nil {
			return err
		}
		remarks = slices.Insert(remarks, 0, "")
	}
	return a.printLines(append(remarks, fmt.Sprintf("%s: %d loaded, %d unchanged, %d failed.",
		counted(len(results), "file"), count[ingest.Loaded], count[ingest.Unchanged], count[ingest.Failed]))...)
}

// counted writes a number with its noun.
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return humanize.Comma(int64(n)) + " " + noun + "s"
}
