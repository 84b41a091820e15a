package cli

import (
	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
)

func newQueryCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "query [NAME]",
		Short: "Run a named query on a model, or list the queries",
		Long: `Run a named query on a model. With no name, list the queries and their parameters.

An item is given by its id (12 or '#12'), its GlobalId or its name. Write name:12 for a name
that looks like an id.`,
		Example: `  loadpath query wall-joints --model house --param shape=T
  loadpath query load-path --model tower@2 --param item=B12
  loadpath query neighbors --show`,
		Args: arguments(0, 1),
	}
	flags, templates := addAnswerFlags(cmd), addCatalogFlag(cmd)
	show := cmd.Flags().Bool("show", false, "show the query's description, parameters and Cypher, and do not run it")
	callOnly(cmd.Flags(), "show")
	cmd.ValidArgsFunction = templates.complete((*cypher.Catalog).Queries)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		catalog, err := templates.load()
		if err != nil {
			return err
		}
		if (len(args) == 0 || *show) && flags.toFile() {
			return usagef("--output takes a query's answer; redirect its description or the list")
		}
		if len(args) == 0 {
			return a.listQueries(flags.format.value, catalog.Queries())
		}
		query, err := catalog.Query(args[0])
		switch {
		case err != nil:
			return err
		case *show && flags.format.value == "text":
			return a.printTemplate(query)
		case *show:
			return a.listQueries(flags.format.value, []cypher.Template{query})
		}
		values, err := flags.values(func(text string) any { return text })
		if err != nil {
			return err
		}
		if _, err := query.Bind(values); err != nil { // before a database is started for nothing
			return err
		}
		return a.answer(cmd.Context(), flags, func(st *store.Store, revision store.Revision, limits store.Limits) (store.Table, error) {
			return st.Query(cmd.Context(), revision, query, values, limits)
		})
	}
	return cmd
}

func (a *app) listQueries(format string, queries []cypher.Template) error {
	if format == "json" {
		return report.JSON(a.out, map[string]any{"queries": queries})
	}
	table := store.Table{Columns: []string{"query", "parameters", "summary"}}
	for _, query := range queries {
		table.Rows = append(table.Rows, row(query.Name, paramList(query), query.Summary))
	}
	return a.printTable(format, table)
}
