package cypher

import (
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
)

// Derivation is the generation of facts that a rule can ask for. A revision that an earlier release stored has a lower one.
const Derivation = 2

// needFiles say what a header's line `needs` can name. Each is an expression that gives the reason why a revision does
// not meet the need, or null: NAME.cypher for any revision, and NAME.older.cypher for one of a lower derivation.
//
//go:embed needs/*.cypher
var needFiles embed.FS

var where = regexp.MustCompile(`(?i)\s+WHERE\s+`)

// needs holds the files of each need, by its name.
func needs() map[string][]string {
	all := map[string][]string{}
	files, _ := fs.Glob(needFiles, "needs/*")
	for _, file := range files {
		name, _, _ := strings.Cut(strings.TrimPrefix(file, "needs/"), ".")
		name = strings.ReplaceAll(name, "-", " ")
		all[name] = append(all[name], file)
	}
	return all
}

// addNeeds reads "NEED, NEED [WHERE condition]".
func (r *Rule) addNeeds(line string) error {
	parts := where.Split(line, 2)
	for name := range strings.SplitSeq(parts[0], ",") {
		files, err := find(needs(), "need", strings.TrimSpace(name))
		if err != nil {
			return err
		}
		for _, file := range files {
			text, _ := needFiles.ReadFile(file)
			reason, reasons := string(text), &r.Unchecked
			if len(parts) == 2 {
				reason = fmt.Sprintf("CASE WHEN %s\nTHEN %s END", parts[1], reason)
			}
			if strings.HasSuffix(file, ".older.cypher") {
				reasons = &r.UncheckedIfOlder
			}
			if err := addExpanded(reasons, reason); err != nil {
				return err
			}
		}
	}
	return nil
}

func addExpanded(expressions *[]string, expression string) error {
	expression, err := Expand(expression)
	*expressions = append(*expressions, expression)
	return err
}
