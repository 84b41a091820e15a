package cypher

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Template is a Cypher statement that takes $rev, with what its header says of it.
type Template struct {
	Name        string  `json:"name"`
	Summary     string  `json:"summary"`
	Description string  `json:"description,omitempty"`
	Params      []Param `json:"params"`
	// Text is the whole file, header included, with its phrases written out.
	Text string `json:"-"`
	// Unchecked are Cypher expressions. Each gives a reason why it cannot look at all that it should, or null.
	Unchecked []string `json:"-"`
	// UncheckedIfOlder are more of them, for a revision whose derivation is below [Derivation].
	UncheckedIfOlder []string `json:"-"`
	// Own are the labels and properties that it reads and that others have added to the graph.
	Own     []string `json:"-"`
	BuiltIn bool     `json:"-"`
}

// Rule is a template whose rows are findings.
type Rule struct {
	Template
	Severity Severity `json:"severity"`
	// FixedSeverity says that the user chose Severity, so that it also holds for rows that give their own.
	FixedSeverity bool `json:"-"`
	// Applies is a Cypher expression that is false where the rule has nothing to look at. Empty means always.
	Applies string `json:"-"`
}

// Severity is how much a finding matters.
type Severity string

// The severities, from the gravest.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Info    Severity = "info"
)

// ParseSeverity reads a severity's name.
func ParseSeverity(name string) (Severity, error) {
	if s := Severity(strings.ToLower(name)); s.rank() > 0 {
		return s, nil
	}
	return "", fmt.Errorf("%q is not a severity: use error, warning or info", name)
}

// AtLeast reports whether s is as grave as other, or graver.
func (s Severity) AtLeast(other Severity) bool { return s.rank() >= other.rank() }

func (s Severity) rank() int { return slices.Index([]Severity{Info, Warning, Error}, s) + 1 }

// Bind checks values against the template's parameters and adds the defaults. A value is text, as on a command line,
// or what encoding/json decodes. The result holds a string, int64, float64, bool, [3]float64 or nil for each
// parameter; that of an item is the string that refers to it.
func (t Template) Bind(values map[string]any) (map[string]any, error) {
	given := make([]any, len(t.Params))
	for _, name := range slices.Sorted(maps.Keys(values)) {
		i, err := t.paramIndex(name)
		if err != nil {
			return nil, err
		}
		given[i] = values[name]
	}
	bound := make(map[string]any, len(t.Params))
	for i, p := range t.Params {
		if given[i] == nil {
			if p.Required {
				return nil, fmt.Errorf("%s needs the parameter %s: %s", t.Name, p.Name, p.Description)
			}
			bound[p.Name] = p.Default
			continue
		}
		value, err := p.convert(given[i])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", t.Name, err)
		}
		bound[p.Name] = value
	}
	return bound, nil
}

func (t Template) paramIndex(name string) (int, error) {
	names := make([]string, len(t.Params))
	for i, p := range t.Params {
		if strings.EqualFold(p.Name, name) { // config files lose the case of their keys
			return i, nil
		}
		names[i] = p.Name
	}
	if len(names) == 0 {
		return 0, fmt.Errorf("%s takes no parameters, but got %q", t.Name, name)
	}
	return 0, fmt.Errorf("%s has no parameter %q: it takes %s", t.Name, name, strings.Join(names, ", "))
}
