package cli

import (
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
	"github.com/loadpath/loadpath/web"
)

type checkFlags struct {
	output          *outputFlags
	target          *targetFlags
	rules           *ruleFlags
	failOn          *choice
	all             bool
	baseline        string
	allowRepairable bool

	checked store.Revision // by the last call of check
}

func newCheckCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE|MODEL",
		Short: "Run the rules on a file or a stored model",
		Long: `Run the rules on a file, which is loaded first, or on a stored MODEL or MODEL@N.

The exit status is 1 if there is a finding at or above --fail-on that the baseline does not have,
or if the baseline had an analysis model and the file has none.`,
		Example: `  loadpath check tower.ifc
  loadpath check tower --only floating-part --all
  loadpath check tower.ifc --allow-repairable
  loadpath check tower.ifc --output report.html
  loadpath check tower.ifc --output issues.bcf
  loadpath check tower.ifc --baseline accepted.json --output junit.xml`,
		Args: arguments(1, 1),
	}
	f := addCheckFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return a.check(cmd.Context(), args[0], f) }
	return cmd
}

func addCheckFlags(cmd *cobra.Command) *checkFlags {
	f := &checkFlags{
		output: addOutputFlags(cmd, addFormat(cmd, "csv", "junit", "bcf", "html")),
		target: addTargetFlags(cmd),
		rules:  addRuleFlags(cmd),
		failOn: addChoice(cmd, "fail-on", "the least severity that fails the check", "error", "warning", "info", report.Never),
	}
	cmd.Flags().BoolVar(&f.allowRepairable, "allow-repairable", false, "fail only on findings that need an engineer, and not on those that repair mends")
	cmd.Flags().BoolVar(&f.all, "all", false, "list every finding and item in the text report, repairable ones too")
	cmd.Flags().StringVar(&f.baseline, "baseline", "", "fail only on findings that this earlier JSON `report` does not have")
	return f
}

func (a *app) check(ctx context.Context, target string, f *checkFlags) error {
	rules, err := f.rules.rules()
	if err != nil {
		return err
	}
	var baseline *report.Baseline
	if f.baseline != "" {
		if baseline, err = report.ReadBaseline(f.baseline); err != nil {
			return err
		}
	}
	if err := f.output.prepare(a, []string{target}, "bcf", "html"); err != nil {
		return err
	}
	a.verdictAwaited = true
	st, revision, err := a.target(ctx, target, f.target)
	if err != nil {
		return err
	}
	f.checked = revision
	found, err := st.Check(ctx, revision, rules)
	if err != nil {
		return err
	}
	if baseline != nil {
		if err := baseline.Trace(ctx, st, revision); err != nil {
			return err
		}
	}
	checked := report.NewCheck(revision, found, f.failOn.value, baseline)
	if f.allowRepairable {
		checked.AllowRepairable()
	}
	if info, err := os.Stat(target); err == nil && info.Mode().IsRegular() {
		checked.Path = target
	}
	if err := f.output.write(a, func(w io.Writer) error { return a.writeCheck(ctx, w, st, found, checked, f) }); err != nil {
		return err
	}
	switch {
	case f.output.toFile():
		a.progress("%s: %s %s The report is in %s.", revision, revision.Verdict.Sentence(), checked.Outcome(), f.output.path)
		if n := checked.Summary.Repairable; n > 0 {
			a.progress("`loadpath repair` mends %s.", counted(n, "finding"))
		}
	case (checked.Summary.NothingToCheck || checked.Summary.NotChecked+len(checked.Losses()) > 0) && f.output.format.value != "text":
		a.progress("%s: %s", revision, checked.Outcome())
	}
	mistyped := a.warnOfUnknownNames(rules)
	switch {
	case checked.Fails():
		return exitFindings
	case mistyped:
		return exitBadInput
	}
	return nil
}

func (a *app) writeCheck(ctx context.Context, w io.Writer, st *store.Store, found store.Report, checked *report.Check, f *checkFlags) error {
	switch f.output.format.value {
	case "json":
		return report.JSON(w, checked)
	case "csv":
		return checked.CSV(w)
	case "junit":
		return checked.JUnit(w)
	case "bcf":
		background, err := checked.Background(ctx, st)
		if err != nil {
			return err
		}
		return checked.BCF(w, background)
	case "html":
		return web.WriteReport(ctx, w, st, checked.Revision, found)
	}
	return checked.Text(w, f.output.style(a, f.all))
}
