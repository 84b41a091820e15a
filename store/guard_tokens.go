package store

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var (
	unicodeEscape = regexp.MustCompile(`\\u[0-9a-fA-F]{4}`)
	// cypherToken is a comment, a string, a quoted name, a word or a sign. All else counts as space, so a word may be
	// split where Neo4j would not split it, but two are never joined.
	cypherToken = regexp.MustCompile(`(?s)//[^\r\n]*|/\*.*?\*/|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|` +
		"(?:`[^`]*`)+" + `|[\p{L}_][\p{L}\p{N}_]*|[!-~]`)
	cypherName = regexp.MustCompile("^[\\p{L}_`]")

	// builtInNamespaces are those of Neo4j's own functions. Any other is a plug-in's, which may run Cypher of its own.
	builtInNamespaces = []string{"DATE", "DATETIME", "DURATION", "LOCALDATETIME", "LOCALTIME", "POINT", "TIME", "VECTOR.SIMILARITY"}
)

// guardTokens refuses what a plan may leave out: an expression's subqueries and functions, the choice of another
// database, and the planner's debugging options.
func guardTokens(text string) error {
	tokens, err := tokenize(text)
	if err != nil {
		return err
	}
	at := func(i int) string {
		if i < 0 || i >= len(tokens) {
			return ""
		}
		return tokens[i]
	}
	for i, token := range tokens {
		isKeyword := !slices.Contains([]string{".", ":", "$"}, at(i-1))
		switch {
		case token == "LOAD" && at(i+1) == "CSV":
			return refuse("LOAD CSV")
		case token == "USE" && isKeyword && at(i-1) != "AS" && cypherName.MatchString(at(i+1)):
			return refuse("USE")
		case token == "DEBUG" && at(i+1) == "=" && (at(0) == "CYPHER" || at(0) == "EXPLAIN"):
			return refuse("the option debug")
		case token != "(" || !cypherName.MatchString(at(i-1)):
			continue
		}
		start := i - 1
		for at(start-1) == "." && cypherName.MatchString(at(start-2)) {
			start -= 2
		}
		name := strings.ReplaceAll(strings.Join(tokens[start:i], ""), "`", "")
		if at(start-1) == "CALL" && at(start-2) != "." {
			return refuse("a procedure call")
		}
		if dot := strings.LastIndex(name, "."); dot >= 0 && !slices.Contains(builtInNamespaces, name[:dot]) {
			return refuse("a function that is not built in")
		}
	}
	return nil
}

// guardNesting comes before Neo4j sees the statement, since its parser takes minutes over a few hundred levels of
// brackets, and no time-out stops it.
func guardNesting(text string) error {
	const deepest = 64
	tokens, _ := tokenize(text) // guardTokens reports the error
	depth := 0
	for _, token := range tokens {
		switch token {
		case "(", "[", "{":
			if depth++; depth > deepest {
				return graphdb.Errorf(ErrLimit, "the statement's brackets nest deeper than the limit of %d", deepest)
			}
		case ")", "]", "}":
			depth = max(depth-1, 0)
		}
	}
	return nil
}

// tokenize returns the tokens in upper case, less comments. Like Neo4j it first replaces \u escapes everywhere.
func tokenize(text string) (tokens []string, err error) {
	text = unicodeEscape.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseInt(escape[2:], 16, 32)
		character := string(rune(code))
		// With none of these, there is no doubt about where a string or a comment ends.
		if strings.ContainsAny(character, "'\"`\\/*\r\n") {
			err = refuse("the escape " + escape + ", whose character can be written plainly,")
		}
		return character
	})
	for _, token := range cypherToken.FindAllString(text, -1) {
		if !strings.HasPrefix(token, "//") && !strings.HasPrefix(token, "/*") {
			tokens = append(tokens, strings.ToUpper(token))
		}
	}
	return tokens, err
}
