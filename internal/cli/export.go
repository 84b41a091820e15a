package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/answer/export"
)

func newExportCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export MODEL[@N]",
		Short: "Write a revision's source file, or its graph",
		Long: `Write the file that a revision was loaded from, byte for byte, or its graph:
every item, and every edge between two items, with all their properties.`,
		Example: `  loadpath export tower@2 --output tower-2.ifc
  loadpath export tower --output tower.graphml
  loadpath export tower --format csv --rows edges`,
		Args: arguments(1, 1),
	}
	output := addOutputFlags(cmd, addChoice(cmd, "format", "what to write", "source", "json", "graphml", "csv"))
	rows := addChoice(cmd, "rows", "what a CSV file holds", "all", "nodes", "edges")
	callOnly(cmd.Flags(), "format", "rows")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := output.prepare(a, nil, "source"); err != nil {
			return err
		}
		if rows.value != "all" && output.format.value != "csv" {
			return usagef("--rows goes with --format csv")
		}
		st, revision, err := a.storedRevision(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		graph := export.Open(cmd.Context(), st, revision)
		return output.write(a, func(w io.Writer) error {
			switch output.format.value {
			case "json":
				return graph.JSON(w)
			case "graphml":
				return graph.GraphML(w)
			case "csv":
				return graph.CSV(w, export.Rows{Nodes: rows.value != "edges", Edges: rows.value != "nodes"})
			}
			return st.WriteSource(cmd.Context(), revision, w)
		})
	}
	return cmd
}
