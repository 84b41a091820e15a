package cli

import (
	"io"
	"strings"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"

	"github.com/spf13/cobra"
)

// row gives a table's row the types that Neo4j would.
func row(values ...any) []any {
	for i, value := range values {
		if n, ok := value.(int); ok {
			values[i] = int64(n)
		}
	}
	return values
}

func (a *app) printTable(format string, table store.Table) error {
	return (&outputFlags{format: &choice{value: format}}).writeTable(a, table)
}

func (f *outputFlags) writeTable(a *app, table store.Table) error {
	return f.write(a, func(w io.Writer) error {
		switch f.format.value {
		case "json":
			return report.JSON(w, table)
		case "csv":
			return report.TableCSV(w, table)
		}
		return report.TableText(w, table)
	})
}

// addBOMFlags gives --bom to each command that writes CSV. It is not the default, since to most programs the mark
// would be part of the first column's name.
func (a *app) addBOMFlags(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		if flag := cmd.Flags().Lookup("format"); flag != nil && strings.Contains(flag.Usage, "csv") {
			cmd.Flags().BoolVar(&a.bom, "bom", false, "start CSV with a byte-order mark, without which Excel garbles letters such as ä")
		}
	}
}

func (a *app) markedIfAsked(content func(io.Writer) error) func(io.Writer) error {
	if !a.bom {
		return content
	}
	return func(w io.Writer) error {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
		return content(w)
	}
}
