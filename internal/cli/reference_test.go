package cli

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var update = flag.Bool("update", false, "rewrite the generated part of docs/cli.md")

func TestReferenceIsGeneratedFromTheCommands(t *testing.T) {
	const path, marker = "../../docs/cli.md", "<!-- The rest is generated from the commands by `make docs`. -->\n"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	written, generated, _ := strings.Cut(string(page), marker)
	want := reference(newRoot(&app{}))
	if *update {
		if err := os.WriteFile("../../docs/cli.md", []byte(written+marker+want), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want, generated); diff != "" {
		t.Errorf("docs/cli.md is out of date; run `make docs`\n%s", diff)
	}
}

func reference(root *cobra.Command) string {
	var commands, settings strings.Builder
	users, flags := map[string][]string{}, map[string]*pflag.Flag{}
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		name := strings.TrimPrefix(cmd.CommandPath(), "loadpath ")
		var own []string
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if !isSetting(flag) {
				own = append(own, "`--"+flag.Name+"`")
				return
			}
			if flags[flag.Name] == nil {
				flags[flag.Name] = flag
			}
			users[flag.Name] = append(users[flag.Name], strings.Replace(name, "loadpath", "all", 1))
		})
		if cmd.Runnable() && !cmd.HasSubCommands() {
			call := strings.TrimSuffix(strings.TrimPrefix(cmd.UseLine(), "loadpath "), " [flags]")
			fmt.Fprintf(&commands, "| `%s` | %s | %s |\n", cell(call), cell(cmd.Short), strings.Join(own, " "))
		}
		for _, child := range cmd.Commands() {
			visit(child)
		}
	}
	visit(root)
	for _, name := range slices.Sorted(maps.Keys(flags)) {
		_, usage := pflag.UnquoteUsage(flags[name])
		fmt.Fprintf(&settings, "| `%s` | %s | %s | %s |\n", name, strings.Trim(flags[name].DefValue, "[]"), cell(usage), strings.Join(users[name], ", "))
	}
	return "\n## Commands\n\n`loadpath COMMAND --help` explains each, with examples. The flags here belong to one call, and are not settings.\n\n" +
		"| Command | What it does | Flags |\n|---|---|---|\n" + commands.String() +
		"\n## All settings\n\n| Setting | Default | Meaning | Commands |\n|---|---|---|---|\n" + settings.String()
}

func cell(text string) string { return strings.ReplaceAll(text, "|", `\|`) }
