package screen

import (
	"cmp"
	"fmt"
	"strings"
)

// Words refuses what a plan may leave out: an expression's subqueries and functions, the choice of another database,
// and the planner's debugging options.
//
// Cypher reserves no word, so a word that is not a known keyword is taken for a name, and must then stand where a
// name can: at the start of no query, and beside no other value. A clause that is not known cannot meet that.
func Words(text string) error {
	all, err := tokenize(text)
	if err != nil {
		return err
	}
	if all, err = all.afterOptions(); err != nil {
		return err
	}
	for i := range all {
		if what := all.foreign(i); what != "" {
			return refuse(what)
		}
	}
	return nil
}

// afterOptions passes EXPLAIN, and CYPHER with its version and options.
func (t tokens) afterOptions() (tokens, error) {
	for inOptions := false; ; {
		switch first := t.at(0); {
		case first.word == "EXPLAIN", first.word == "CYPHER":
			inOptions, t = true, t[1:]
		case inOptions && (first.text == "5" || first.text == "25"):
			t = t[1:]
		case inOptions && t.at(1).is("=") && len(t) > 2:
			if !options[first.word] {
				return nil, refuse(fmt.Sprintf("the option %.40s", first.text))
			}
			t = t[3:]
		default:
			return t, nil
		}
	}
}

// foreign says what the word at i starts, if that is not known to only read.
func (t tokens) foreign(i int) string {
	this, next := t[i], t.at(i+1)
	switch {
	case !this.isWord():
	case this.is("CALL") && t.namesProcedure(i+1):
		return "a procedure call"
	case next.is("(") && (t.at(i-1).is(".") || strings.Contains(this.text, ".")):
		if function := t.qualifiedName(i); !functions[strings.ToLower(function)] {
			return fmt.Sprintf("the function %.80s, which is not built in or reaches beyond the graph,", function)
		}
	case this.kind == name && this.word == "S" && next.kind == literal:
		return "an interpolated string, whose expressions cannot be screened,"
	case this.word == "USE" && next.isWord() && t.startsQuery(i):
		return commands[this.word] // a database may have a keyword for its name
	case t.opensQuery(i) && !this.in(clauses), this.kind == name && (t.endsValue(i-1) || !t.mayFollowValue(i+1)):
		if command := cmp.Or(commands[this.word], commands[next.word]); command != "" {
			return command
		}
		return fmt.Sprintf("the word %.40q, which starts no clause that is known to only read,", this.text)
	}
	return ""
}

// namesProcedure tells what follows the keyword CALL from what follows a variable of that name.
func (t tokens) namesProcedure(i int) bool {
	return t.at(i).isWord() && (!t.at(i).in(followers) || t.at(i+1).is(".") || t.at(i+1).is("("))
}

// qualifiedName returns the dotted name that ends at i.
func (t tokens) qualifiedName(i int) string {
	var parts []string
	start := i
	for t.at(start-1).is(".") && t.at(start-2).isWord() {
		start -= 2
	}
	for ; start <= i; start += 2 {
		parts = append(parts, t[start].text)
	}
	return strings.Join(parts, ".")
}

// startsQuery reports whether a query could start at i.
func (t tokens) startsQuery(i int) bool {
	before := t.at(i - 1)
	if before.is("ALL") || before.is("DISTINCT") {
		before = t.at(i - 2)
	}
	return i == 0 || before.is("{") || before.is("UNION") || before.is("NEXT")
}

// opensQuery reports whether the word at i must be a clause's: it is first in the statement, or first in braces that
// hold neither a map nor a bare pattern.
func (t tokens) opensQuery(i int) bool {
	if !t.at(i - 1).is("{") {
		return i == 0
	}
	if next := t.at(i + 1); next.in(afterMapKey) {
		return next.is("}") && subqueries[t.at(i-2).word]
	}
	return t[i].kind == name && !t.at(i+1).is("=") && !pathFunctions[t[i].word]
}

func (t tokens) endsValue(i int) bool {
	last := t.at(i)
	if last.is("*") {
		return t.at(i - 1).in(beforeWildcard)
	}
	return last.kind == name || last.kind == literal || last.in(closers)
}

func (t tokens) mayFollowValue(i int) bool {
	next := t.at(i)
	return next.kind == none || next.in(followers) || next.kind == sign && !next.is("$")
}
