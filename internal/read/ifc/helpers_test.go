package ifc_test

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/ifc"
	"github.com/loadpath/loadpath/internal/read/source"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
)

type (
	list  = ifctest.List
	raw   = ifctest.Raw
	enum  = ifctest.Enum
	attrs = topology.Attributes
)

var p = ifctest.P

// tester is what testing.T and rapid.T have in common.
type tester interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// mapBytes maps a file, and holds the result to what is true of every model.
func mapBytes(t tester, data []byte, options ifc.Options) *topology.Model {
	t.Helper()
	doc, err := source.Decode(data, source.Limits{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	m, err := ifc.Map(doc, options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	checkInvariants(t, doc, m)
	return m
}

func mapFile(t tester, f *ifctest.File) *topology.Model {
	t.Helper()
	return mapBytes(t, f.Bytes(), ifc.Options{})
}

// mapSound maps a file that must give no diagnostic.
func mapSound(t tester, f *ifctest.File) *topology.Model {
	t.Helper()
	m := mapFile(t, f)
	for _, d := range m.Diagnostics {
		t.Errorf("%s on line %d: %s", d.Code, d.Line, d.Message)
	}
	return m
}

func same(t tester, what string, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-9, 1e-9)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func named[T any](t tester, items []T, name string) *T {
	t.Helper()
	for i := range items {
		if reflect.ValueOf(items[i]).FieldByName("Name").String() == name {
			return &items[i]
		}
	}
	t.Fatalf("nothing is named %q", name)
	return nil
}

func flat(d topology.Description) attrs {
	all := attrs{}
	for _, values := range d {
		maps.Copy(all, values)
	}
	return all
}

func identities(m *topology.Model) map[int64]topology.Identity {
	all := map[int64]topology.Identity{}
	for _, items := range []any{m.Members, m.Connections, m.Elements, m.AnalysisModels, m.Objects} {
		for v, i := reflect.ValueOf(items), 0; i < v.Len(); i++ {
			identity := v.Index(i).FieldByName("Identity").Interface().(topology.Identity)
			all[identity.ID] = identity
		}
	}
	return all
}

// edges returns each relation as "from TYPE to", by name.
func edges(m *topology.Model) []string {
	items := identities(m)
	var all []string
	for _, r := range m.Relations {
		all = append(all, fmt.Sprint(items[r.From].Name, " ", r.Type, " ", items[r.To].Name))
	}
	return all
}

// diagnosed returns each diagnostic as its code and the names, or else classes, of its items.
func diagnosed(m *topology.Model) []string {
	var all []string
	for _, d := range m.Diagnostics {
		words := []string{d.Code}
		for _, item := range d.Items {
			if words = append(words, item.Name); item.Name == "" {
				words[len(words)-1] = item.Class
			}
		}
		all = append(all, strings.Join(words, " "))
	}
	return all
}

func checkInvariants(t tester, doc *source.Document, m *topology.Model) {
	t.Helper()
	checkValues(t, reflect.ValueOf(m).Elem())

	want := ifc.Summary{
		Schema: m.Schema, Version: m.Version, Application: m.Application,
		Members: len(m.Members), Connections: len(m.Connections), Links: len(m.Links), Joints: len(m.Joints), Orphans: len(orphans(m)),
	}
	for _, l := range m.Links {
		if _ = m.Members[l.Member]; l.Detail != nil && l.Detail.Eccentric {
			want.EccentricLinks++
		}
	}
	got := ifc.Inspect(doc)
	got.Notes = nil
	same(t, "Inspect against Map", got, want)

	items := identities(m)
	for _, r := range m.Relations {
		if items[r.From].Class == "" || items[r.To].Class == "" {
			t.Errorf("%s from #%d to #%d lacks an end", r.Type, r.From, r.To)
		}
	}
	for _, d := range m.Diagnostics {
		if d.Line < 1 || strings.Contains(d.Message, "%!") && !strings.Contains(d.Message, "'") {
			t.Errorf("%s on line %d: %s", d.Code, d.Line, d.Message)
		}
	}
}

func orphans(m *topology.Model) []int64 {
	linked := make([]bool, len(m.Connections))
	for _, l := range m.Links {
		linked[l.Connection] = true
	}
	ids := []int64{}
	for i, c := range m.Connections {
		if !linked[i] {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

var storable = []reflect.Type{
	reflect.TypeFor[string](), reflect.TypeFor[bool](), reflect.TypeFor[int64](), reflect.TypeFor[float64](), reflect.TypeFor[geom.Vec](),
}

// checkValues looks through a value for anything that a database could not hold.
func checkValues(t tester, v reflect.Value) {
	switch v.Kind() {
	case reflect.Float64:
		if math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0) {
			t.Fatalf("the model holds %v", v.Float())
		}
	case reflect.String:
		if !utf8.ValidString(v.String()) {
			t.Fatalf("the model holds %q, which is not UTF-8", v.String())
		}
	case reflect.Pointer:
		if !v.IsNil() {
			checkValues(t, v.Elem())
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			checkValues(t, v.Index(i))
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			checkValues(t, field)
		}
	case reflect.Map:
		values, _ := reflect.TypeAssert[attrs](v)
		for key, value := range values {
			kind := reflect.TypeOf(value)
			if kind != nil && kind.Kind() == reflect.Slice {
				kind = kind.Elem()
			}
			if key == "" || len(key) > 250 || strings.ContainsRune(key, 0) || !utf8.ValidString(key) || !slices.Contains(storable, kind) {
				t.Fatalf("the property %q is a %T", key, value)
			}
			checkValues(t, reflect.ValueOf(value))
		}
	}
}
