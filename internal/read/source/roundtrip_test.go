package source

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
)

// xmlWriter writes a document as ifcXML, in the IFC2X3 dialect or, if nested,
// in the IFC4 one.
type xmlWriter struct {
	strings.Builder
	doc     *Document
	nested  bool
	written map[int64]bool
	// holders are the relationships that can stand in an inverse of an instance.
	holders map[int64][]holder
}

type holder struct {
	in      step.Instance
	inverse schema.Inverse
}

func toXML(doc *Document, nested bool) string {
	w := &xmlWriter{doc: doc, nested: nested, written: map[int64]bool{}, holders: map[int64][]holder{}}
	root := "iso_10303_28"
	if nested {
		root = "ifcXML"
		w.findHolders()
	}
	w.printf(`<%s xmlns="urn:%s">`, root, doc.Schema.Version)
	for in := range doc.File.All() {
		if !w.written[in.ID()] {
			w.instance(w.entity(in).Name, in, "")
		}
	}
	w.printf("</%s>", root)
	return w.String()
}

func (w *xmlWriter) printf(format string, args ...any)      { fmt.Fprintf(w, format, args...) }
func (w *xmlWriter) entity(in step.Instance) *schema.Entity { return w.doc.Schema.Find(in.TypeName()) }

func (w *xmlWriter) findHolders() {
	for in := range w.doc.File.All() {
		e := w.entity(in)
		for i, v := range in.Args(nil) {
			id, isRef := v.Ref()
			target, found := w.doc.File.Get(id)
			if !isRef || !found || !e.IsA("IfcRelationship") {
				continue
			}
			for _, inverse := range w.entity(target).Inverses {
				if e.IsA(inverse.Entity) && inverse.Attribute == e.Attributes[i].Name {
					w.holders[id] = append(w.holders[id], holder{in, inverse})
				}
			}
		}
	}
}

func (w *xmlWriter) instance(tag string, in step.Instance, omitted string) {
	w.written[in.ID()] = true
	e, args := w.entity(in), in.Args(nil)
	w.printf(`<%s id="i%d"`, tag, in.ID())
	if tag != e.Name {
		w.printf(` xsi:type="%s"`, e.Name)
	}
	for i, v := range args {
		if text, simple := asText(v); simple && w.nested {
			w.printf(` %s="%s"`, e.Attributes[i].Name, text)
			args[i] = step.Value{}
		}
	}
	w.printf(">\n")
	for i, v := range args {
		switch name := e.Attributes[i].Name; {
		case v.IsNull(), name == omitted:
		case v.Kind() == step.Ref && w.nested:
			w.reference(name, v)
		default:
			w.printf("<%s>", name)
			w.content(v)
			w.printf("</%s>\n", name)
		}
	}
	for _, h := range w.holders[in.ID()] {
		if !w.written[h.in.ID()] {
			w.printf("<%s>", h.inverse.Name)
			w.instance(w.entity(h.in).Name, h.in, h.inverse.Attribute)
			w.printf("</%s>\n", h.inverse.Name)
		}
	}
	w.printf("</%s>\n", tag)
}

func (w *xmlWriter) reference(tag string, v step.Value) {
	id, _ := v.Ref()
	target, found := w.doc.File.Get(id)
	switch {
	case tag == "" && found:
		tag = w.entity(target).Name
	case tag == "":
		tag = "IfcRoot"
	}
	switch {
	case !w.nested:
		w.printf(`<%s ref="i%d" xsi:nil="true"/>`, tag, id)
	case !found || w.written[id]:
		w.printf(`<%s href="i%d" xsi:nil="true"/>`, tag, id)
	default:
		w.instance(tag, target, "")
	}
}

func (w *xmlWriter) content(v step.Value) {
	switch v.Kind() {
	case step.Ref:
		w.reference("", v)
	case step.Typed:
		w.printf("<%s-wrapper>", v.TypeName())
		w.content(v.Unwrap())
		w.printf("</%s-wrapper>", v.TypeName())
	case step.List:
		for item := range v.Items() {
			tag, wrapped := map[step.Kind]string{step.List: "Seq-x", step.Ref: "", step.Typed: ""}[item.Kind()]
			if !wrapped {
				tag = "ex:x-wrapper"
			}
			if tag == "" {
				w.content(item)
				continue
			}
			w.printf("<%s>", tag)
			w.content(item)
			w.printf("</%s>", tag)
		}
	default:
		text, _ := asText(v)
		w.printf("%s", text)
	}
}

func asText(v step.Value) (text string, simple bool) {
	switch v.Kind() {
	case step.Integer, step.Real:
		return string(v.Raw()), true
	case step.String:
		var escaped strings.Builder
		text, _ = v.Text()
		err := xml.EscapeText(&escaped, []byte(text))
		return escaped.String(), err == nil
	case step.Enum:
		if truth, ok := v.Bool(); ok {
			return fmt.Sprint(truth), true
		}
		text, _ = v.Enum()
		return strings.ToLower(text), true
	case step.List:
		var words []string
		for item := range v.Items() {
			if item.Kind() != step.Integer && item.Kind() != step.Real {
				return "", false
			}
			words = append(words, string(item.Raw()))
		}
		return strings.Join(words, " "), true
	default:
		return "", false
	}
}

func TestEveryCaseReadsTheSameAsXML(t *testing.T) {
	paths, err := filepath.Glob("../../../testdata/cases/*.ifc")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	// The last has $ for lists that are required, which XML cannot tell from empty ones.
	others := []string{"cut-off.ifc", "not-ifc.ifc", "priorities-unset.ifc"}
	for _, path := range paths {
		if !slices.Contains(others, filepath.Base(path)) {
			expectSameAsXML(t, path)
		}
	}
}

func TestCorpusReadsTheSameAsXML(t *testing.T) {
	for _, name := range []string{"sa-etabs17-building01-ifc4.ifc", "sa-bsi-portal-ifc4x3add2.ifc", "sa-rfem6-structure-ifc4.ifc", "wall-revit2022-cpm-ifc2x3.ifc"} {
		expectSameAsXML(t, filepath.Join(corpus(t), name))
	}
}

func expectSameAsXML(t *testing.T, path string) {
	t.Helper()
	doc, err := decodeFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, nested := range []bool{false, true} {
		again := decode(t, toXML(doc, nested))
		if diff := cmp.Diff(instances(doc), instances(again)); diff != "" || len(again.File.Problems) > 0 {
			t.Errorf("%s, nested %t: %v\n%s", path, nested, again.File.Problems, diff)
		}
	}
}
