package cli

import (
	"encoding/json"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/read/textfile"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/store"
)

func newCypherCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cypher TEXT",
		Short: "Run your own read-only Cypher on a model",
		Long: `Run a Cypher statement that only reads, with $rev bound to the model's revision.
Give - to read the statement from standard input.

A parameter's value is read as JSON where it is JSON, and otherwise as text.`,
		Example: `  loadpath cypher 'MATCH (m:Member {rev: $rev}) WHERE m.length > $min RETURN m.name, m.length' --model tower --param min=6`,
		Args:    arguments(1, 1),
	}
	flags := addAnswerFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		text, err := a.statement(args[0])
		if err != nil {
			return err
		}
		values, err := flags.values(jsonOrText)
		if err != nil {
			return err
		}
		return a.answer(cmd.Context(), flags, func(st *store.Store, revision store.Revision, limits store.Limits) (store.Table, error) {
			return st.Cypher(cmd.Context(), revision, text, values, limits)
		})
	}
	return cmd
}

func (a *app) statement(arg string) (string, error) {
	if arg != standardInput {
		return arg, nil
	}
	data, err := io.ReadAll(a.in)
	if err != nil {
		return "", fileError(stdinName, err)
	}
	return textfile.Decode(data)
}

func jsonOrText(text string) any {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var value any
	if !json.Valid([]byte(text)) || decoder.Decode(&value) != nil {
		return text
	}
	return graphdb.FromJSON(value)
}
