package export

import (
	"bufio"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/golden"
	"github.com/loadpath/loadpath/store"
)

// sample ends its edges with the given error, if any.
func sample(failure error) Graph {
	return Graph{
		revision: store.Revision{Model: "a<b", Number: 2},
		nodes: func(yield func(node, error) bool) {
			_ = yield(node{0, []string{"Item", "Member"}, map[string]any{"id": int64(0), "name": "=梁 \"<&>\"\x1b\u202e\n", "length": 2.5, "Pset.<odd> name": true}}, nil) &&
				yield(node{7, []string{"Connection", "Item"}, map[string]any{"id": int64(7), "location": []any{-1.5, 0.0, 2e6}}}, nil)
		},
		edges: func(yield func(edge, error) bool) {
			if yield(edge{0, 7, "CONNECTS", map[string]any{"id": int64(9), "uxStiffness": -1e-9}}, nil) {
				yield(edge{7, 0, "LOADED_BY", map[string]any{}}, failure)
			}
		},
		types: func() (nodes, edges propertyTypes, err error) {
			return propertyTypes{"id": "long", "name": "string", "length": "double", "location": "string", "Pset.<odd> name": "boolean"},
				propertyTypes{"id": "long", "uxStiffness": "double"}, nil
		},
	}
}

var writers = map[string]func(Graph, io.Writer) error{
	"graph.json":    Graph.JSON,
	"graph.graphml": Graph.GraphML,
	"graph.csv":     func(g Graph, w io.Writer) error { return g.CSV(w, Rows{Nodes: true, Edges: true}) },
	"edges.csv":     func(g Graph, w io.Writer) error { return g.CSV(w, Rows{Edges: true}) },
}

func TestFormats(t *testing.T) {
	for name, write := range writers {
		var out strings.Builder
		if err := write(sample(nil), &out); err != nil {
			t.Fatal(err)
		}
		golden.Check(t, name, out.String())
	}
}

func TestErrorOfReadingEndsTheExport(t *testing.T) {
	for name, write := range writers {
		if err := write(sample(store.ErrUnavailable), io.Discard); !errors.Is(err, store.ErrUnavailable) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMixedTypesWiden(t *testing.T) {
	for kinds, want := range map[string]string{"long long": "long", "long double long": "double", "double boolean": "string", "string long double": "string"} {
		types := propertyTypes{}
		for kind := range strings.FieldsSeq(kinds) {
			types.add("p", kind)
		}
		if types["p"] != want {
			t.Errorf("%s gives %s, want %s", kinds, types["p"], want)
		}
	}
}

func TestGraphMLNamesAreDistinctTokens(t *testing.T) {
	var text strings.Builder
	out := graphML{bufio.NewWriter(&text)}
	out.declare("node", propertyTypes{"P.a b": "long", "P.a/b": "long", "P.a_b": "long", "P.Höhe (m²)": "double", "P.梁µ": "long"})
	if err := out.Flush(); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, match := range regexp.MustCompile(`attr.name="(.*?)"`).FindAllStringSubmatch(text.String(), -1) {
		got = append(got, match[1])
	}
	if want := []string{"P.Höhe__m__", "P.a_b_2", "P.a_b_3", "P.a_b", "P.梁_"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
