package store

import (
	"maps"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/storage/screen"
)

// UnknownNames returns a sentence for each label, edge type or property that a rule reads and the documented graph
// does not have. [Store.Check] never reports such a rule as passed.
func UnknownNames(rule cypher.Rule) []string {
	if rule.BuiltIn {
		return nil
	}
	return screen.UnknownNames(strings.Join(append([]string{rule.Text, rule.Applies}, rule.Unchecked...), "\n;\n"), rule.Own)
}

// keysIn returns the keys of the maps in a parameter, at any depth.
func keysIn(value any) (keys []string) {
	inner, _ := value.([]any)
	if m, ok := value.(map[string]any); ok {
		keys, inner = slices.Collect(maps.Keys(m)), slices.Collect(maps.Values(m))
	}
	for _, element := range inner {
		keys = append(keys, keysIn(element)...)
	}
	return keys
}
