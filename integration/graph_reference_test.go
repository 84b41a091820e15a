package integration

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// graphReference is docs/graph.md. Its tables of properties follow a line that says what they are "On".
type graphReference struct {
	labels     []string
	edges      map[string][2][]string // the labels that each may run from and to
	properties []referenceProperty
}

type referenceProperty struct {
	owners     []string // labels and edge types
	name, kind string
}

var codeSpan = regexp.MustCompile("`([^`]+)`")

func codeSpans(text string) (spans []string) {
	for _, match := range codeSpan.FindAllStringSubmatch(text, -1) {
		spans = append(spans, match[1])
	}
	return spans
}

func readGraphReference(t *testing.T) graphReference {
	ref := graphReference{edges: map[string][2][]string{}}
	var table string
	var owners []string
	for line := range strings.Lines(string(must(os.ReadFile("../docs/graph.md"))(t))) {
		cells := strings.Split(strings.TrimSpace(line), "|")
		switch {
		case strings.HasPrefix(line, "On `"):
			sentence, _, _ := strings.Cut(line, ".")
			if owners = codeSpans(sentence); strings.Contains(sentence, "every edge") {
				owners = slices.AppendSeq(owners, maps.Keys(ref.edges))
			}
		case !strings.HasPrefix(line, "|"):
			table = ""
		case table == "":
			table = strings.TrimSpace(cells[1])
		case table == "Label":
			ref.labels = append(ref.labels, codeSpans(cells[1])...)
		case table == "Edge" && strings.Contains(line, "`"):
			ref.edges[codeSpans(cells[1])[0]] = [2][]string{codeSpans(cells[2]), codeSpans(cells[3])}
		case table == "Property":
			for _, name := range codeSpans(cells[1]) {
				ref.properties = append(ref.properties, referenceProperty{owners, name, strings.TrimSpace(cells[2])})
			}
		}
	}
	return ref
}

func overlap(a, b []string) bool {
	return slices.ContainsFunc(a, func(s string) bool { return slices.Contains(b, s) })
}

// find returns the position of the row that describes a property, or -1.
func (ref graphReference) find(owners []string, name string) int {
	if component, ok := strings.CutSuffix(name, "Values"); strings.Contains(name, ".") {
		name = "SET.NAME"
	} else if ok && slices.Contains(owners, "Activity") && ref.find(owners, component) >= 0 {
		name = "COMPONENTValues"
	}
	return slices.IndexFunc(ref.properties, func(p referenceProperty) bool { return p.name == name && overlap(p.owners, owners) })
}

// plainType turns what valueType() says into the words of the reference.
var plainType = strings.NewReplacer(" not null", "", "list<", "list of ", ">", "", "zoned ", "")

func stringsOf(value any) (texts []string) {
	for _, item := range value.([]any) {
		texts = append(texts, fmt.Sprint(item))
	}
	return texts
}

// referenceFixtures are a file with everything that is valid, and one with what only IFC2X3 or a defect can give.
func referenceFixtures(t *testing.T) []store.Revision {
	old := ifctest.NewIFC2X3()
	slab := old.LooseSlab("Tapered", []geom.Vec{ifctest.P(0, 0, 0), ifctest.P(1, 0, 0), ifctest.P(0, 1, 0)})
	slab.Class, slab.Attributes = "IfcStructuralSurfaceMemberVarying", append(slab.Attributes, ifctest.List{0.3, 0.4}, nil)
	bar := old.LooseBar("Bar", ifctest.P(0, 0, 0), ifctest.P(0, 0, 1))
	old.Link(bar, old.Node("Slack", 0, 0, 0)).Release(ifctest.Condition{})
	old.Node("Nowhere", 0, 0, 0).Set(7, nil)
	section := old.Add("IfcGeneralProfileProperties", "Tube", nil, nil, nil, nil, nil, nil)
	old.Root("IfcRelAssociatesProfileProperties", "", ifctest.List{bar}, section, nil, old.Direction(ifctest.P(0, 0, 1)))
	stated := must(ingest.Reader(t.Context(), testStore(t), bytes.NewReader(old.Bytes()), "old.ifc", harness.ModelName(t), ingest.Options{Encoding: "cp1250"}))(t)
	return []store.Revision{
		loadBytes(t, ifctest.Everything().Bytes()), must(testStore(t).Revision(t.Context(), stated.Model, 0))(t),
		loadFile(t, "../examples/shed.ifc"), loadBytes(t, heap().Bytes()), loadBytes(t, carelessExport().Bytes()),
	}
}

const (
	referenceNodes = `
		CALL () {
		  MATCH (n:Item|Fact|Diagnostic|Revision|LoadpathSource {rev: $rev}) RETURN n
		  UNION MATCH (n:Model)-[:CURRENT]->(:Revision {rev: $rev}) RETURN n
		  UNION MATCH (n:LoadpathMigration|LoadpathLock) RETURN n
		}
		UNWIND keys(n) AS key RETURN DISTINCT labels(n), key, valueType(n[key])`
	referenceEdgeProperties = `
		MATCH (:Item|Revision {rev: $rev})<-[e]-() UNWIND keys(e) AS key RETURN DISTINCT [type(e)], key, valueType(e[key])`
	referenceEdges = `MATCH (b:Item|Revision {rev: $rev})<-[e]-(a) RETURN DISTINCT type(e), labels(a), labels(b)`
)

func TestGraphReferenceIsTrue(t *testing.T) {
	ref := readGraphReference(t)
	seen, seenProperties := map[string]bool{}, map[int]bool{}
	for _, revision := range referenceFixtures(t) {
		for _, row := range append(rows(t, revision, referenceNodes), rows(t, revision, referenceEdgeProperties)...) {
			owners, name, kind := stringsOf(row[0]), row[1].(string), plainType.Replace(strings.ToLower(row[2].(string)))
			for _, owner := range owners {
				seen[owner] = true
			}
			switch i := ref.find(owners, name); {
			case i < 0 && slices.Contains(owners, "Fact"): // the values of its kind
			case i < 0:
				t.Errorf("%v has the property %s, which is not documented", owners, name)
			default:
				seenProperties[i] = true
				if want := ref.properties[i].kind; !isOfType(kind, want) {
					t.Errorf("%s of %v is a %s, but is documented as a %s", name, owners, kind, want)
				}
			}
		}
		for _, row := range rows(t, revision, referenceEdges) {
			edge := row[0].(string)
			if seen[edge] = true; !overlap(ref.edges[edge][0], stringsOf(row[1])) || !overlap(ref.edges[edge][1], stringsOf(row[2])) {
				t.Errorf("%s runs from %v to %v, which is not documented", edge, row[1], row[2])
			}
		}
	}
	seePassingBookkeeping(t, ref, seen, seenProperties)

	documented := slices.Sorted(slices.Values(slices.AppendSeq(slices.Clone(ref.labels), maps.Keys(ref.edges))))
	if stored := slices.Sorted(maps.Keys(seen)); !slices.Equal(stored, documented) {
		t.Errorf("labels and edges:\nstored     %v\ndocumented %v", stored, documented)
	}
	for i, p := range ref.properties {
		if !seenProperties[i] {
			t.Errorf("%s of %v is documented, but nothing stores it", p.name, p.owners)
		}
	}
}

func isOfType(stored, documented string) bool {
	return stored == documented || documented == "any" || documented == "bytes" && stored == "list of integer" ||
		stored == "list of nothing" && strings.HasPrefix(documented, "list of ")
}

// seePassingBookkeeping reads from the statements what is stored only while a load or a migration runs.
func seePassingBookkeeping(t *testing.T, ref graphReference, seen map[string]bool, seenProperties map[int]bool) {
	variables := map[string][]string{"r": {"LoadpathDraft", "Revision"}, "w": {"LoadpathWriter"}, "l": {"LoadpathLock"}}
	label, write := regexp.MustCompile(`:(Loadpath\w+)`), regexp.MustCompile(`\b([rwl])\.(\w+) = `)
	for _, folder := range []string{"../internal/storage/draft", "../migrations"} {
		for _, path := range must(filepath.Glob(folder + "/statements/*.cypher"))(t) {
			text := string(must(os.ReadFile(path))(t))
			for _, match := range label.FindAllStringSubmatch(text, -1) {
				seen[match[1]] = true
			}
			for _, match := range write.FindAllStringSubmatch(text, -1) {
				if ref.find(variables[match[1]], match[2]) < 0 {
					t.Errorf("%s writes %s, which is not documented", path, match[2])
				}
				seenProperties[ref.find(variables[match[1]][:1], match[2])] = true
			}
		}
	}
	seenProperties[ref.find([]string{"LoadpathWriter"}, "number")] = seen["LoadpathWriter"] // part of its key
}
