package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/cypher"
)

// catalogFlag is --rules-dir.
type catalogFlag struct{ dirs []string }

func addCatalogFlag(cmd *cobra.Command) *catalogFlag {
	f := &catalogFlag{}
	cmd.Flags().StringArrayVar(&f.dirs, "rules-dir", nil, "add the rules and queries in this `folder`; may be repeated")
	_ = cmd.MarkFlagDirname("rules-dir")
	return f
}

func (f *catalogFlag) load() (*cypher.Catalog, error) { return cypher.Load(f.dirs...) }

// complete offers the names of templates as a command's one argument.
func (f *catalogFlag) complete(templates func(*cypher.Catalog) []cypher.Template) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
		if catalog, err := f.load(); err == nil && len(args) == 0 {
			for _, template := range templates(catalog) {
				names = append(names, cobra.CompletionWithDesc(template.Name, template.Summary))
			}
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}

// printTemplate shows a template's file, whose header describes it.
func (a *app) printTemplate(template cypher.Template) error {
	text := strings.ReplaceAll(strings.TrimSpace(template.Text), "\t", "    ")
	return a.printLines(strings.Split(text, "\n")...)
}

// paramList writes a template's parameters in short, with the optional ones in brackets.
func paramList(template cypher.Template) string {
	names := make([]string, len(template.Params))
	for i, p := range template.Params {
		if names[i] = p.Name; !p.Required {
			names[i] = fmt.Sprintf("[%s]", p.Name)
		}
	}
	return strings.Join(names, " ")
}
