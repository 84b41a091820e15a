package cypher

import (
	"regexp"
	"sync"
)

// Source is the facts of one kind, or the diagnostics of one code.
type Source struct {
	Label string // Fact or Diagnostic
	Name  string // the kind or code
}

// Source returns the nodes without which the rule can find nothing, so that it need not be run where there are none.
// It is read off the statement, and only off a built-in one: a user's rule has none, nor has one that was changed.
func (r Rule) Source() (Source, bool) {
	source, ok := builtInSources()[r.Text]
	return source, ok
}

var builtInSources = sync.OnceValue(func() map[string]Source {
	sources := map[string]Source{}
	catalog, err := Load()
	if err != nil {
		return sources
	}
	for _, rule := range catalog.rules {
		if source, ok := sourceOf(rule.Text); ok {
			sources[rule.Text] = source
		}
	}
	return sources
})

var (
	openingMatch = regexp.MustCompile(`^(?:\s|//.*\n)*MATCH \(\w+:(Fact \{rev: \$rev, kind|Diagnostic \{rev: \$rev, code): '([a-z0-9-]+)'\}\)`)
	notCode      = regexp.MustCompile(`//.*|/\*(?s:.*?)\*/|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|` + "`[^`]*`")
	subquery     = regexp.MustCompile(`\b(?:CALL \([\w, ]*\)|COLLECT|COUNT|EXISTS) \{`)
	// Only another branch, or an aggregate with nothing to group by, makes a row out of none.
	rowFromNone = regexp.MustCompile(`(?i)\b(?:UNION|NEXT)\b|\b(?:avg|collect|count|max|min|percentile\w+|stdev\w*|sum)\s*\(`)
)

// sourceOf finds a statement that opens by matching one source, and has no way to give a row if that matches nothing.
func sourceOf(text string) (Source, bool) {
	match := openingMatch.FindStringSubmatch(text)
	if match == nil {
		return Source{}, false
	}
	if rowFromNone.MatchString(withoutSubqueries(notCode.ReplaceAllString(text, " "))) {
		return Source{}, false
	}
	if match[1][0] == 'F' {
		return Source{"Fact", match[2]}, true
	}
	return Source{"Diagnostic", match[2]}, true
}

// withoutSubqueries leaves out what is run only for a row that is already there.
func withoutSubqueries(code string) string {
	for {
		at := subquery.FindStringIndex(code)
		if at == nil {
			return code
		}
		end := at[1]
		for depth := 1; depth > 0 && end < len(code); end++ {
			switch code[end] {
			case '{':
				depth++
			case '}':
				depth--
			}
		}
		code = code[:at[0]] + " " + code[end:]
	}
}
