package step

import (
	"fmt"
	"strings"
	"testing"
)

// The first record after opening is on line 7.
const (
	opening = "ISO-10303-21;\nHEADER;\nFILE_NAME('n','t',('a'),('o'),'p','s','');\nFILE_SCHEMA(('S'));\nENDSEC;\nDATA;\n"
	closing = "\nENDSEC;\nEND-ISO-10303-21;\n"
)

func parseData(t *testing.T, records string) *File {
	t.Helper()
	return parseText(t, opening+records+closing)
}

func parseText(t *testing.T, text string) *File {
	t.Helper()
	f, err := Parse([]byte(text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// show decodes a value in full and writes it in one normal form.
func show(v Value) string {
	switch v.Kind() {
	case Integer:
		if n, ok := v.Int(); ok {
			return fmt.Sprint(n)
		}
		return "huge"
	case Real:
		f, _ := v.Float()
		return fmt.Sprintf("%gr", f)
	case String:
		text, _ := v.Text()
		return "<" + text + ">"
	case Enum:
		name, _ := v.Enum()
		return "." + name
	case Ref:
		id, _ := v.Ref()
		return fmt.Sprint("#", id)
	case List:
		return showAll(v.AppendItems(nil))
	case Typed:
		return v.TypeName() + showAll(v.Params(nil))
	case Invalid:
		return "?"
	default:
		return string(v.Raw())
	}
}

func showAll(values []Value) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = show(v)
	}
	return "(" + strings.Join(texts, " ") + ")"
}

func showFile(f *File) string {
	var texts []string
	for in := range f.All() {
		texts = append(texts, fmt.Sprintf("#%d %s%s", in.ID(), in.TypeName(), showAll(in.Args(nil))))
	}
	return strings.Join(texts, "; ")
}
