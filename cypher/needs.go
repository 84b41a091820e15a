package cypher

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// needs are what a header's line `needs` can name. Each is a phrase that gives the reason why a revision lacks it, or null.
var needs = map[string]string{
	"derivation 2":       "loadpath.lacksDerivation(2)",
	"placed members":     "loadpath.unplacedMembers()",
	"placed connections": "loadpath.unplacedConnections()",
}

var where = regexp.MustCompile(`(?i)\s+WHERE\s+`)

// addNeeds reads "NEED, NEED [WHERE condition]".
func (r *Rule) addNeeds(line string) error {
	parts := where.Split(line, 2)
	for name := range strings.SplitSeq(parts[0], ",") {
		reason, err := find(needs, "need", strings.TrimSpace(name))
		if err != nil {
			return err
		}
		if len(parts) == 2 {
			reason = unlessNull(reason) + fmt.Sprintf(" WHEN %s\nTHEN %s END", parts[1], reason)
		}
		if err := r.addUnchecked(reason); err != nil {
			return err
		}
	}
	return nil
}

func unlessNull(reason string) string { return "CASE WHEN " + reason + " IS NULL THEN null" }

// UncheckedAt returns Unchecked less the expressions that are null for every revision of a derivation. They are the
// costliest to plan.
func (r Rule) UncheckedAt(derivation int) []string {
	met, err := Expand(needs[fmt.Sprint("derivation ", derivation)])
	if err != nil || met == "" {
		return r.Unchecked
	}
	return slices.DeleteFunc(slices.Clone(r.Unchecked), func(expression string) bool {
		return expression == met || strings.HasPrefix(expression, unlessNull(met))
	})
}

func (r *Rule) addUnchecked(reason string) error {
	reason, err := Expand(reason)
	r.Unchecked = append(r.Unchecked, reason)
	return err
}
