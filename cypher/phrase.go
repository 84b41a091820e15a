package cypher

import (
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

//go:embed phrases/*.cypher
var phraseFiles embed.FS

// A phrase is an expression that statements call as loadpath.NAME(ARGUMENTS). Its file opens with a comment that gives
// that signature. In the body $NAME stands for an argument, and variables of its own start with an underscore.
type phrase struct {
	params []string
	body   string // on one line, so that the server's errors give the lines of the template
}

const phrasePrefix = "loadpath."

// quoted is what a statement may hold that is not code: strings, names in backticks, and comments.
const quoted = `'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|` + "`[^`]*`" + `|//[^\r\n]*|/\*.*?\*/`

var (
	signature   = regexp.MustCompile(`^// (\w+)\((.*?)\):`)
	lineBreak   = regexp.MustCompile(`(?m)^//.*|\s*\n\s*`)
	phraseCall  = regexp.MustCompile(`(?s)` + quoted + `|[\w.$]*loadpath\.\w+\s*\(`)
	punctuation = regexp.MustCompile(`(?s)` + quoted + `|[()\[\]{},]`)
	placeholder = regexp.MustCompile(`(?s)` + quoted + `|\$\w+|\b_\w+`)
)

var phrases = sync.OnceValue(func() map[string]phrase {
	all := map[string]phrase{}
	entries, _ := phraseFiles.ReadDir("phrases")
	for _, entry := range entries {
		text, _ := phraseFiles.ReadFile("phrases/" + entry.Name())
		head := signature.FindStringSubmatch(string(text))
		all[head[1]] = phrase{strings.Fields(strings.ReplaceAll(head[2], ",", " ")), strings.TrimSpace(lineBreak.ReplaceAllString(string(text), " "))}
	}
	return all
})

// Expand writes out the phrases that a statement calls, such as loadpath.name(m), which leaves plain Cypher.
// The templates of a [Catalog] are expanded already.
func Expand(statement string) (string, error) {
	if !strings.Contains(statement, phrasePrefix) {
		return statement, nil
	}
	return new(expansion).expand(statement, 0)
}

// A phrase may repeat its argument, so nested calls multiply a statement's size.
const (
	maxPhraseDepth = 16
	maxExpansion   = 1 << 20
)

var errExpansion = fmt.Errorf("phrases are nested more than %d deep, or come to more than 1 MiB; give the inner ones names with WITH", maxPhraseDepth)

// expansion numbers the calls of one statement, so that no two share a variable.
type expansion struct{ calls int }

func (e *expansion) expand(text string, depth int) (string, error) {
	var out strings.Builder
	for {
		at := phraseCall.FindStringIndex(text)
		if at == nil {
			return out.String() + text, nil
		}
		name, isCall := strings.CutPrefix(text[at[0]:at[1]], phrasePrefix)
		if !isCall {
			out.WriteString(text[:at[1]])
			text = text[at[1]:]
			continue
		}
		args, rest, closed := splitArguments(text[at[1]:])
		if name = strings.TrimSpace(strings.TrimSuffix(name, "(")); !closed {
			return "", fmt.Errorf("%s%s( is never closed", phrasePrefix, name)
		}
		written, err := e.call(name, args, depth)
		if err != nil {
			return "", err
		}
		if out.WriteString(text[:at[0]] + written); out.Len() > maxExpansion {
			return "", errExpansion
		}
		text = rest
	}
}

func (e *expansion) call(name string, args []string, depth int) (string, error) {
	p, err := find(phrases(), "phrase", name)
	switch {
	case err != nil:
		return "", err
	case len(args) != len(p.params):
		return "", fmt.Errorf("write %s%s(%s)", phrasePrefix, name, strings.Join(p.params, ", "))
	case depth == maxPhraseDepth:
		return "", errExpansion
	}
	e.calls++
	body := placeholder.ReplaceAllStringFunc(p.body, func(token string) string {
		if i := slices.Index(p.params, token[1:]); i >= 0 && token[0] == '$' {
			return enclose(args[i])
		}
		if token[0] == '_' {
			return fmt.Sprintf("%s%d", token, e.calls)
		}
		return token
	})
	body, err = e.expand(body, depth+1)
	return "(" + body + ")", err
}

var simpleValue = regexp.MustCompile(`^[a-zA-Z_][\w.]*$`)

// enclose keeps an argument together. Only spaces are trimmed, since a line break may end a comment.
func enclose(arg string) string {
	if arg = strings.Trim(arg, " "); simpleValue.MatchString(arg) {
		return arg
	}
	return "(" + arg + ")"
}

// splitArguments reads up to the bracket that closes a call.
func splitArguments(text string) (args []string, rest string, closed bool) {
	depth, start := 0, 0
	for next := 0; ; {
		at := punctuation.FindStringIndex(text[next:])
		if at == nil {
			return nil, "", false
		}
		mark := next + at[0]
		next += at[1]
		switch c := text[mark]; {
		case strings.ContainsRune("([{", rune(c)):
			depth++
		case depth > 0 && strings.ContainsRune(")]}", rune(c)):
			depth--
		case depth == 0 && c == ',':
			args, start = append(args, text[start:mark]), next
		case c == ')':
			if last := text[start:mark]; strings.TrimSpace(last) != "" {
				args = append(args, last)
			}
			return args, text[next:], true
		}
	}
}
