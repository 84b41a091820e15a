package cli

import (
	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/store"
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
	switch format {
	case "json":
		return report.JSON(a.out, table)
	case "csv":
		return report.TableCSV(a.out, table)
	}
	return report.TableText(a.out, table)
}
