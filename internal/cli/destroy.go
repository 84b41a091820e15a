package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
)

// destroyFlags belong to the commands that delete revisions.
type destroyFlags struct {
	format      *choice
	yes, dryRun bool
}

func addDestroyFlags(cmd *cobra.Command) *destroyFlags {
	f := &destroyFlags{format: addFormat(cmd)}
	cmd.Flags().BoolVarP(&f.yes, "yes", "y", false, "do not ask first")
	cmd.Flags().BoolVar(&f.dryRun, "dry-run", false, "only say what would be deleted")
	callOnly(cmd.Flags(), "yes", "dry-run")
	return f
}

// destroy asks about the doomed revisions, calls remove, and reports.
func (a *app) destroy(ctx context.Context, f *destroyFlags, doomed []store.Revision, remove func() error) error {
	if len(doomed) > 0 && !f.dryRun && !f.yes {
		if err := a.confirm(ctx, doomed); err != nil {
			return err
		}
	}
	verb := "Would delete"
	if !f.dryRun {
		if err := remove(); err != nil {
			return err
		}
		verb = "Deleted"
	}
	if f.format.value == "json" {
		return report.JSON(a.out, map[string]any{"deleted": append([]store.Revision{}, doomed...), "dryRun": f.dryRun})
	}
	if len(doomed) == 0 {
		return a.printLines("No revision to delete.")
	}
	names := make([]string, len(doomed))
	for i, revision := range doomed {
		names[i] = revision.String()
	}
	return a.printLines(fmt.Sprintf("%s %s: %s", verb, counted(len(doomed), "revision"), strings.Join(names, ", ")))
}

func (a *app) confirm(ctx context.Context, doomed []store.Revision) error {
	what := counted(len(doomed), "revision")
	if !isTerminal(a.in) {
		return fmt.Errorf("this would delete %s, and there is no terminal to ask on; pass --yes to go ahead, or --dry-run to see which", what)
	}
	if err := report.TableText(a.log, revisionTable(doomed)); err != nil {
		return err
	}
	_, _ = fmt.Fprintf(a.log, "Delete %s for good? [y/N] ", what)
	answered := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(a.in).ReadString('\n')
		answered <- strings.ToLower(strings.TrimSpace(line))
	}()
	select {
	case answer := <-answered:
		if answer == "y" || answer == "yes" {
			return nil
		}
		return errors.New("nothing was deleted")
	case <-ctx.Done():
		return ctx.Err()
	}
}
