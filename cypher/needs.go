package cypher

import (
	"fmt"
	"regexp"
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
			reason = fmt.Sprintf("CASE WHEN %[1]s IS NULL THEN null WHEN %[2]s\nTHEN %[1]s END", reason, parts[1])
		}
		if err := r.addUnchecked(reason); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rule) addUnchecked(reason string) error {
	reason, err := Expand(reason)
	r.Unchecked = append(r.Unchecked, reason)
	return err
}
