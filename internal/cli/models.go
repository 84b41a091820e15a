package cli

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
)

func newModelsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "models [MODEL]",
		Short:   "List the stored models, or the revisions of one",
		Example: "  loadpath models\n  loadpath models tower",
		Args:    arguments(0, 1),
	}
	format := addFormat(cmd, "csv")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		st, err := a.open(cmd.Context())
		if err != nil {
			return err
		}
		var revisions []store.Revision
		key := "models"
		if len(args) == 0 {
			revisions, err = st.Models(cmd.Context())
		} else {
			key = "revisions"
			revisions, err = st.Revisions(cmd.Context(), args[0])
		}
		switch {
		case err != nil:
			return err
		case format.value == "json":
			return report.JSON(a.out, map[string]any{key: revisions})
		case format.value == "text" && len(revisions) == 0:
			return a.printLines("No model is stored. Load one with: loadpath ingest FILE")
		}
		return a.printTable(format.value, revisionTable(revisions))
	}
	return cmd
}

func revisionTable(revisions []store.Revision) store.Table {
	table := store.Table{Columns: []string{"model", "revision", "loaded", "file", "schema", "members", "connections", "links", "joints"}}
	for _, r := range revisions {
		table.Rows = append(table.Rows, row(r.Model, r.Number, r.LoadedAt.Local().Format(time.DateTime), r.File, r.Schema,
			r.Counts.Members, r.Counts.Connections, r.Counts.Links, r.Counts.Joints))
	}
	return table
}
