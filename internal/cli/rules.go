package cli

import (
	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
)

func newRulesCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "rules [NAME]",
		Short:   "List the rules, or show one with its Cypher",
		Example: "  loadpath rules\n  loadpath rules floating-part",
		Args:    arguments(0, 1),
	}
	format, templates := addFormat(cmd), addCatalogFlag(cmd)
	cmd.ValidArgsFunction = templates.complete(func(catalog *cypher.Catalog) (list []cypher.Template) {
		for _, rule := range catalog.Rules() {
			list = append(list, rule.Template)
		}
		return list
	})
	cmd.RunE = func(_ *cobra.Command, names []string) error {
		catalog, err := templates.load()
		if err != nil {
			return err
		}
		rules, err := catalog.Select(cypher.Selection{Only: names})
		switch {
		case err != nil:
			return err
		case format.value == "json":
			return report.JSON(a.out, map[string]any{"rules": rules})
		case len(names) > 0:
			return a.printTemplate(rules[0].Template)
		}
		table := store.Table{Columns: []string{"rule", "severity", "summary"}}
		for _, rule := range rules {
			table.Rows = append(table.Rows, row(rule.Name, string(rule.Severity), rule.Summary))
		}
		return report.TableText(a.out, table)
	}
	return cmd
}
