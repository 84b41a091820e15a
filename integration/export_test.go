package integration

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func TestExportGivesTheSourceBack(t *testing.T) {
	model, first := harness.ModelName(t), must(os.ReadFile("../testdata/cases/text-utf16.ifc"))(t)
	loadAs(t, testStore(t), model, first)
	loadAs(t, testStore(t), model, must(os.ReadFile(mendedHouse))(t))
	path := filepath.Join(t.TempDir(), "first.ifc")
	runLoadpath(t, 0, "export", model+"@1", "--output", path)
	if !bytes.Equal(must(os.ReadFile(path))(t), first) || runLoadpath(t, 0, "export", model) != string(must(os.ReadFile(mendedHouse))(t)) {
		t.Error("an export differs from its source")
	}

	runLoadpath(t, 0, "ingest", faultyHouse, "--model", model, "--keep-source=false")
	wantBadCall(t, "without its source", "export", model, "--output", path)
	if !bytes.Equal(must(os.ReadFile(path))(t), first) {
		t.Error("the failed export changed the file")
	}
}

func TestExportHoldsTheWholeGraph(t *testing.T) {
	f := ifctest.New()
	f.Grid(11, 11, 9) // more items than a page
	f.Node("<Träger>", 1, 2, -3)
	revision := loadBytes(t, f.Bytes())
	stored := rows(t, revision, `MATCH (i:Item {rev: $rev}) WHERE i.id IS NOT NULL RETURN count(i), sum(COUNT { (i)-->(:Item) })`)[0]
	want := [2]int{int(stored[0].(int64)), int(stored[1].(int64))}
	if want[0] < 5100 {
		t.Fatalf("%d items fit one page", want[0])
	}
	export := func(flags ...string) string {
		return runLoadpath(t, 0, append([]string{"export", revision.Model}, flags...)...)
	}

	graph := fromJSON[struct {
		Nodes, Edges []struct {
			Labels     []string
			Properties map[string]any
		}
	}](t, export("--format", "json"))
	last := graph.Nodes[len(graph.Nodes)-1]
	if d := cmp.Diff([]any{[]string{"Connection", "Item", "PointConnection"}, "<Träger>", []any{1.0, 2.0, -3.0}}, []any{last.Labels, last.Properties["name"], last.Properties["location"]}); d != "" {
		t.Errorf("the last node (-want +got):\n%s", d)
	}

	var graphML struct {
		Keys []struct {
			Name string `xml:"attr.name,attr"`
			Type string `xml:"attr.type,attr"`
		} `xml:"key"`
		Nodes []struct{} `xml:"graph>node"`
		Edges []struct{} `xml:"graph>edge"`
	}
	if err := xml.Unmarshal([]byte(export("--format", "graphml")), &graphML); err != nil {
		t.Fatal(err)
	}
	types := map[string]string{}
	for _, key := range graphML.Keys {
		types[key.Name] = key.Type
	}
	if got := types["id"] + " " + types["length"] + " " + types["location"] + " " + types["rev"]; got != "long double string " {
		t.Errorf("the types are %v", types)
	}

	csvRows := func(kind string) int {
		return len(must(csv.NewReader(strings.NewReader(export("--format", "csv", "--rows", kind))).ReadAll())(t)) - 1
	}
	for format, got := range map[string][2]int{
		"json": {len(graph.Nodes), len(graph.Edges)}, "graphml": {len(graphML.Nodes), len(graphML.Edges)}, "csv": {csvRows("nodes"), csvRows("edges")},
	} {
		if got != want {
			t.Errorf("%s has %v nodes and edges, want %v", format, got, want)
		}
	}
}
