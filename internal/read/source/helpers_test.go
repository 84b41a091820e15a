package source

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/read/step"
)

func stepText(schemaName, records string) string {
	return "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('" + schemaName + "'));\nENDSEC;\nDATA;\n" + records + "\nENDSEC;\nEND-ISO-10303-21;\n"
}

func xmlText(encoding, body string) string {
	return `<?xml version="1.0" encoding="` + encoding + `"?>` + "\n" + `<ifcXML xmlns="urn:IFC4">` + "\n" + body + "\n</ifcXML>\n"
}

// zipped makes an archive of names and contents in turn.
func zipped(t testing.TB, entries ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for entry := range slices.Chunk(entries, 2) {
		w, err := archive.Create(entry[0])
		if err == nil {
			_, err = io.WriteString(w, entry[1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func decode(t *testing.T, data string) *Document {
	t.Helper()
	doc, err := Decode([]byte(data), Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// instances returns every instance decoded, in a form that ignores spelling and order.
func instances(doc *Document) map[int64]string {
	all := map[int64]string{}
	for in := range doc.File.All() {
		all[in.ID()] = in.TypeName() + showAll(in.Args(nil))
	}
	return all
}

func showAll(values []step.Value) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = show(v)
	}
	return "(" + strings.Join(texts, ",") + ")"
}

func show(v step.Value) string {
	switch v.Kind() {
	case step.Integer, step.Real:
		f, _ := v.Float()
		return fmt.Sprint(f + 0) // adding zero drops its sign
	case step.String:
		text, _ := v.Text()
		return "'" + text + "'"
	case step.Derived:
		return "$" // exporters write either for the other
	case step.List:
		return showAll(v.AppendItems(nil))
	case step.Typed:
		return v.TypeName() + showAll(v.Params(nil))
	default:
		return strings.ToUpper(string(v.Raw()))
	}
}
