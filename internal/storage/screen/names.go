package screen

import (
	"fmt"
	"maps"
	"slices"

	"github.com/loadpath/loadpath/internal/suggest"
)

// UnknownNames returns a sentence for each label, edge type or property that a statement reads and the graph does not
// have. To Cypher such a name is no error: it matches nothing. Own are further names to take as known.
func UnknownNames(text string, own []string) (sentences []string) {
	all, _ := tokenize(text)
	r := nameReader{tokens: all, keys: wordSet{}}
	r.read()
	graph := documented()
	complain := func(what, name string, known wordSet) {
		sentence := fmt.Sprintf("The graph has no %s %.80q%s.", what, name, suggest.DidYouMean(name, slices.Collect(maps.Keys(known))))
		if !slices.Contains(own, name) && !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	for _, label := range r.labels {
		if !graph.labels[label] {
			complain("label or edge type", label, graph.labels)
		}
	}
	for _, property := range r.properties {
		if !graph.hasProperty(property) && !r.keys[property] {
			complain("property", property, graph.properties)
		}
	}
	return sentences
}

// nameReader collects names by where they stand.
type nameReader struct {
	tokens
	labels, properties []string
	keys               wordSet // of the statement's own maps, which are read as properties are
	open               []bracket
	lastLabel          int
}

type bracket int

const (
	round bracket = iota // also stands for none, and for an edge's square ones
	list
	mapLiteral // or a subquery
	pattern    // the braces of (:Member {name: 'B1'})
)

var (
	labelSigns = setOf("| & : ! ( )")
	notLabels  = setOf("NULL NFC NFD NFKC NFKD")
)

func (r *nameReader) read() {
	r.open = []bracket{round}
	for i, t := range r.tokens {
		before, inside := r.at(i-1), r.open[len(r.open)-1]
		switch {
		case t.in(openers):
			r.open = append(r.open, r.bracketAt(i))
		case t.in(closers):
			r.open = r.open[:max(len(r.open)-1, 1)]
		case t.is(":") && inside >= mapLiteral && before.isWord() && (r.at(i-2).is("{") || r.at(i-2).is(",")):
			if inside == pattern {
				r.properties = append(r.properties, before.text)
			} else {
				r.keys[before.text] = true
			}
		case t.is(":"):
			r.readLabels(i+1, inside)
		case t.is("IS"):
			r.readLabelsAfterIs(i+1, inside)
		case t.isWord() && before.is(".") && r.readsProperty(i):
			r.properties = append(r.properties, t.text)
		case t.kind == name && inside == mapLiteral && (before.is("{") || before.is(",")) && r.at(i+1).in(afterMapKey) && !r.at(i+1).is(":"):
			r.keys[t.text] = true // as in m {.name, total}
		}
	}
}

func (r *nameReader) bracketAt(i int) bracket {
	switch {
	case r.at(i).is("[") && !r.at(i-1).is("-"):
		return list
	case !r.at(i).is("{"):
		return round
	case r.lastLabel == i-1 && i > 1, r.at(i+1).text == "rev" && r.open[len(r.open)-1] == round:
		return pattern
	}
	return mapLiteral
}

func (r *nameReader) readLabelsAfterIs(i int, inside bracket) {
	for r.at(i).is("NOT") || r.at(i).is("LABELED") {
		i++
	}
	if r.at(i).kind == name && !notLabels[r.at(i).word] {
		r.readLabels(i, inside)
	}
}

// readLabels reads an expression such as A|!(B&C). In a list's brackets, a bar ends the condition instead.
func (r *nameReader) readLabels(i int, inside bracket) {
	for depth, wantsName := 0, true; ; i++ {
		switch t := r.at(i); {
		case wantsName && t.isWord():
			r.labels, r.lastLabel, wantsName = append(r.labels, t.text), i, false
		case !t.in(labelSigns), t.is("(") && !wantsName, t.is(")") && depth == 0, t.is("|") && inside == list && depth == 0:
			return
		case t.is("("):
			depth++
		case t.is(")"):
			depth--
		default:
			wantsName = true
		}
	}
}

// readsProperty tells the word after a dot from a part of a function's name, and from a key of a parameter.
func (r *nameReader) readsProperty(i int) bool {
	first, last := i, i
	for r.at(first-1).is(".") && r.at(first-2).isWord() {
		first -= 2
	}
	for r.at(last+1).is(".") && r.at(last+2).isWord() {
		last += 2
	}
	return !r.at(first-1).is("$") && !r.at(last+1).is("(")
}
