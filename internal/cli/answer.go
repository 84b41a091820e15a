package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/store"
)

// answerFlags belong to the commands that answer with a table from one revision.
type answerFlags struct {
	*outputFlags
	model   string
	params  []string
	maxRows positive
}

func addAnswerFlags(cmd *cobra.Command) *answerFlags {
	f := &answerFlags{outputFlags: addOutputFlags(cmd, addFormat(cmd, "csv")), maxRows: 5_000_000}
	cmd.Flags().StringVar(&f.model, "model", "", "the `MODEL` or MODEL@N to read (default: the only one stored)")
	cmd.Flags().StringArrayVarP(&f.params, "param", "p", nil, "a parameter as `KEY=VALUE`; may be repeated")
	callOnly(cmd.Flags(), "model", "param")
	cmd.Flags().Var(&f.maxRows, "max-rows", "refuse an answer with more rows")
	return f
}

func (f *answerFlags) values(convert func(string) any) (map[string]any, error) {
	texts, err := keyValues("param", f.params)
	values := make(map[string]any, len(texts))
	for name, text := range texts {
		values[name] = convert(text)
	}
	return values, err
}

func (a *app) answer(ctx context.Context, f *answerFlags, ask func(*store.Store, store.Revision, store.Limits) (store.Table, error)) error {
	if err := f.prepare(a, nil); err != nil {
		return err
	}
	st, revision, err := a.revisionOrOnly(ctx, f.model)
	if err != nil {
		return err
	}
	table, err := ask(st, revision, store.Limits{Rows: int(f.maxRows)})
	if err != nil {
		return err
	}
	for _, warning := range table.Warnings {
		a.say("Warning: %s", warning)
	}
	return f.writeTable(a, table)
}

func (a *app) revisionOrOnly(ctx context.Context, ref string) (*store.Store, store.Revision, error) {
	if ref != "" {
		return a.revision(ctx, ref)
	}
	st, err := a.open(ctx)
	if err != nil {
		return nil, store.Revision{}, err
	}
	models, err := st.Models(ctx)
	if err != nil {
		return nil, store.Revision{}, err
	}
	if len(models) != 1 {
		return nil, store.Revision{}, fmt.Errorf("the store holds %s, so name one with --model; `loadpath models` lists them", counted(len(models), "model"))
	}
	return st, models[0], nil
}
