package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/store"
)

// ruleFlags choose the rules to run, and their severities and parameters.
type ruleFlags struct {
	catalog            *catalogFlag
	only, skip         []string
	severities, params []string
}

func addRuleFlags(cmd *cobra.Command) *ruleFlags {
	f := &ruleFlags{catalog: addCatalogFlag(cmd)}
	flags := cmd.Flags()
	flags.StringSliceVar(&f.only, "only", nil, "run only these `rules`")
	flags.StringSliceVar(&f.skip, "skip", nil, "leave out these `rules`")
	flags.StringSliceVar(&f.severities, "severity", nil, "give a rule another severity, as `RULE=LEVEL`; may be repeated")
	flags.StringArrayVar(&f.params, "rule-param", nil, "set a rule's parameter, as `RULE.NAME=VALUE`; may be repeated")
	names := f.catalog.complete(func(catalog *cypher.Catalog) (templates []cypher.Template) {
		for _, rule := range catalog.Rules() {
			templates = append(templates, rule.Template)
		}
		return templates
	})
	for _, flag := range []string{"only", "skip"} {
		_ = cmd.RegisterFlagCompletionFunc(flag, func(cmd *cobra.Command, _ []string, start string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return names(cmd, nil, start)
		})
	}
	return f
}

func (f *ruleFlags) rules() ([]cypher.Rule, error) {
	catalog, err := f.catalog.load()
	if err != nil {
		return nil, err
	}
	selection := cypher.Selection{Only: f.only, Skip: f.skip}
	if selection.Severities, err = keyValues("severity", f.severities); err != nil {
		return nil, err
	}
	if selection.Params, err = keyValues("rule-param", f.params); err != nil {
		return nil, err
	}
	return catalog.Select(selection)
}

// warnOfUnknownNames reports whether any rule reads a label or property that the graph does not have.
func (a *app) warnOfUnknownNames(rules []cypher.Rule) (warned bool) {
	for _, rule := range rules {
		if unknown := store.UnknownNames(rule); len(unknown) > 0 {
			a.say("Warning: rule %s: %s If you added that to the graph yourself, list it in the header's line `// own:`.", rule.Name, strings.Join(unknown, " "))
			warned = true
		}
	}
	return warned
}
