package screen

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

type tokenKind int

const (
	none    tokenKind = iota // before the first token, or after the last
	sign                     // an operator or a bracket
	literal                  // a string or a number
	name                     // a variable, label, property, parameter or function, or a word that is not known
	keyword                  // one of the words in vocabulary.go, where it can be one
)

type token struct {
	kind tokenKind
	text string // as written, less a name's backticks
	// word is the text in upper case for comparing with signs and keywords. Quoted names and literals have none.
	word string
}

type tokens []token

func (t tokens) at(i int) token {
	if i < 0 || i >= len(t) {
		return token{}
	}
	return t[i]
}

func (t token) isWord() bool { return t.kind == name || t.kind == keyword }

// in reports whether the token is a sign or keyword of the set.
func (t token) in(set wordSet) bool { return t.kind != name && set[t.word] }

func (t token) is(word string) bool { return t.kind != name && t.word == word }

var (
	unicodeEscape = regexp.MustCompile(`\\u[0-9a-fA-F]{4}`)
	// lexeme has a group for a literal, a quoted name, a word and a sign; a comment has none. All else counts as space,
	// so a word may be split where Neo4j would not split it, but two are never joined.
	lexeme = regexp.MustCompile(`(?s)//[^\r\n]*|/\*.*?\*/|` +
		`('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|0[xo][0-9a-fA-F_]+|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d[\d_]*)?)|` +
		"((?:`[^`]*`)+)|" + `([\p{L}_][\p{L}\p{N}\p{M}_]*)|(\.\.|::|[!-~])`)
)

// tokenize leaves out comments. Like Neo4j it first replaces \u escapes everywhere.
func tokenize(text string) (all tokens, err error) {
	text = unicodeEscape.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseInt(escape[2:], 16, 32)
		character := string(rune(code))
		// With none of these, there is no doubt about where a string or a comment ends.
		if strings.ContainsAny(character, "'\"`\\/*\r\n") {
			err = refuse("the escape " + escape + ", whose character can be written plainly,")
		}
		return character
	})
	for _, match := range lexeme.FindAllStringSubmatch(text, -1) {
		switch value, quoted, word, symbol := match[1], match[2], match[3], match[4]; {
		case value != "":
			all = append(all, token{kind: literal, text: value})
		case quoted != "":
			all = append(all, token{kind: name, text: strings.ReplaceAll(quoted[1:len(quoted)-1], "``", "`")})
		case symbol != "":
			all = append(all, token{sign, symbol, symbol})
		case word != "":
			t := token{name, word, strings.ToUpper(word)}
			if (followers[t.word] || leaders[t.word]) && !all.at(len(all)-1).in(beforeName) {
				t.kind = keyword
			}
			all = append(all, t)
		}
	}
	return all, err
}

// Nesting comes before Neo4j sees a statement, since its parser takes minutes over a few hundred levels of brackets,
// and no time-out stops it.
func Nesting(text string) error {
	const deepest = 64
	all, _ := tokenize(text) // Words reports the error
	depth := 0
	for _, t := range all {
		switch {
		case t.in(openers):
			if depth++; depth > deepest {
				return graphdb.Errorf(graphdb.ErrLimit, "the statement's brackets nest deeper than the limit of %d", deepest)
			}
		case t.in(closers):
			depth = max(depth-1, 0)
		}
	}
	return nil
}

func refuse(what string) error {
	return graphdb.Errorf(graphdb.ErrInvalid, "Cypher is read-only here: %s is not allowed", what)
}
