package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/store"
)

// cellItems keeps a cell within the 32,767 characters that spreadsheets hold.
const cellItems = 200

// CSV writes a row for each finding, and then for each rule that was not checked.
func (c *Check) CSV(w io.Writer) error {
	out, err := NewCSVWriter(w, []string{
		"model", "revision", "rule", "severity", "message", "x", "y", "z", "line",
		"items", "ids", "globalIds", "classes", "names", "baseline", "guid", "repairable",
	})
	if err != nil {
		return err
	}
	for _, f := range slices.Concat(c.Findings, c.uncheckedRules()) {
		var x, y, z, line any
		if f.Location != nil {
			x, y, z = decimals(f.Location[0], 6), decimals(f.Location[1], 6), decimals(f.Location[2], 6)
		}
		if f.Line > 0 {
			line = f.Line
		}
		each := func(part func(store.Item) string) string {
			parts := make([]string, min(len(f.Items), cellItems))
			for i := range parts {
				parts[i] = part(f.Items[i])
			}
			return strings.Join(parts, " | ")
		}
		if err := out.Write(c.Model, c.Number, f.Rule, string(f.Severity), f.Message, x, y, z, line, len(f.Items),
			each(func(item store.Item) string { return fmt.Sprintf("#%d", item.ID) }),
			each(func(item store.Item) string { return text(item.GlobalID) }),
			each(func(item store.Item) string { return item.Class }),
			each(func(item store.Item) string { return text(item.Name) }),
			c.standing(f), f.GUID, f.Repairable,
		); err != nil {
			return err
		}
	}
	return out.Flush()
}
