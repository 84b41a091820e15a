package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/report"
	"github.com/loadpath/loadpath/store"
)

func newCheckCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE|MODEL",
		Short: "Run the rules on a file or a stored model",
		Args:  arguments(1, 1),
	}
	_, target, templates := addFormat(cmd), addTargetFlags(cmd), addCatalogFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		catalog, err := templates.load()
		if err != nil {
			return err
		}
		st, revision, err := a.target(cmd.Context(), args[0], target)
		if err != nil {
			return err
		}
		checked, err := st.Check(cmd.Context(), revision, catalog.Rules())
		if err != nil {
			return err
		}
		if err := report.JSON(a.out, checked); err != nil {
			return err
		}
		if slices.ContainsFunc(checked.Findings, func(f store.Finding) bool { return f.Severity == cypher.Error }) {
			return exitFindings
		}
		return nil
	}
	return cmd
}
