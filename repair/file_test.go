package repair_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/loadpath/loadpath/ingest"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

// flawed needs a node added, one merged and a link made.
func flawed(f *ifctest.File) *ifctest.File {
	portal(f, "", 0)
	f.LooseBar("Post", p(1, 0, 3), p(1, 0, 5))
	f.Bar("Hanger", f.Node("Hook", 2, 0, 3), f.Node("Lamp", 2, 0, 2))
	f.Bar("Arm", f.Node("Twin", 4, 0, 3), f.Node("Tip", 6, 0, 3))
	return f
}

// difference returns the classes of the lines that are only in the first text, and fails if the others are out of order.
func difference(t *testing.T, a, b []byte) (classes []string) {
	t.Helper()
	others, at := slices.Collect(strings.Lines(string(b))), 0
	for line := range strings.Lines(string(a)) {
		switch i := slices.Index(others, line); {
		case i < 0:
			classes = append(classes, line[strings.Index(line, "=")+1:strings.Index(line, "(")])
		case !slices.Contains(others[at:], line):
			t.Errorf("%q has moved", line)
		default:
			at += slices.Index(others[at:], line)
		}
	}
	return classes
}

func TestATextDiffShowsJustTheEdits(t *testing.T) {
	data := bytes.ReplaceAll(flawed(ifctest.New()).Bytes(), []byte(";\n"), []byte("; \r\n"))
	data = bytes.Replace(data, []byte("DATA;"), []byte("DATA;\r\n/* #99999 is 'not' a record */"), 1)
	o := mend(t, data)
	gone := []string{
		"IFCRELASSIGNSTOGROUP", "IFCTOPOLOGYREPRESENTATION", "IFCPRODUCTDEFINITIONSHAPE", "IFCSTRUCTURALPOINTCONNECTION", "IFCRELCONNECTSSTRUCTURALMEMBER",
	}
	if got := difference(t, data, o.text); !slices.Equal(got, gone) {
		t.Errorf("the lines that changed or went are %q, want %q", got, gone)
	}
	if added := difference(t, o.text, data); len(added) != 10 {
		t.Errorf("the lines that changed or came are %q", added)
	}
	if bytes.Count(o.text, []byte("\n")) != bytes.Count(o.text, []byte("\r\n")) {
		t.Error("the line ends are mixed")
	}
}

func TestAMergedNodeLosesNoReference(t *testing.T) {
	inBothSchemas(t, func(t *testing.T, f *ifctest.File) {
		_, kept := portal(f, "", 0)
		twin := f.Node("Twin", 4, 0, 3)
		f.Bar("Arm", twin, f.Node("Tip", 6, 0, 3))
		load := f.Root("IfcStructuralPointAction", "Snow", nil, nil, nil, nil, ifctest.Enum("GLOBAL_COORDS"), ifctest.Enum("F"))
		f.Root("IfcRelConnectsStructuralActivity", "", twin, load)
		f.Properties("Survey", map[string]ifctest.Raw{"Mark": "IFCLABEL('K7')"}, twin)
		own, whole := f.Root("IfcGroup", "Own", nil), f.Root("IfcGroup", "Whole", nil)
		f.Group(own, twin)
		f.Aggregate(whole, kept)
		f.Root("IfcRelAggregates", "", whole, ifctest.List{twin})
		shape, _ := twin.Attributes[6].(*ifctest.Instance)
		f.Add("IfcPresentationLayerAssignment", "Nodes", nil, shape.Attributes[2], nil)

		o := mend(t, f.Bytes())
		o.wantEdits(t, "merge-nodes C Twin (coincident-nodes)")
		counts := map[topology.RelationType]int{}
		for _, r := range o.after.Relations {
			if r.From == kept.ID || r.To == kept.ID {
				counts[r.Type]++
			}
		}
		if counts[topology.ActsOn] != 1 || counts[topology.InGroup] != 2 || counts[topology.PartOf] != 1 {
			t.Errorf("the node that stays has the relations %v", counts)
		}
		node := o.after.Connections[o.after.ConnectionIndex(kept.ID)]
		if !slices.ContainsFunc(node.Description, func(values topology.Attributes) bool { return values["Survey.Mark"] == "K7" }) {
			t.Errorf("the node that stays has the values %v", node.Description)
		}
		if bytes.Contains(o.text, []byte("LAYERASSIGNMENT")) || slices.ContainsFunc(o.after.Notes, func(n string) bool { return strings.Contains(n, "twice") }) {
			t.Errorf("a layer is left with nothing on it, or a set has a repeat: %q", o.after.Notes)
		}
	})
}

func TestNewNodesFollowUnitsAndPlacements(t *testing.T) {
	inBothSchemas(t, func(t *testing.T, f *ifctest.File) {
		flawed(f).Place(p(100, 200, 5), p(0, 0.6, 0.8), p(1, 0, 0))
		o := mend(t, ifctest.Move(ifctest.ChangeUnit(f.Bytes(), 0.3048), p(1e6, 2e6, 0), p(0, 0, -1), p(0, 1, 0)))
		o.wantVerdict(t, store.Moves, store.Stands)
		node, post := o.after.Connections[len(o.after.Connections)-1], o.after.Members[3]
		if gap := node.Shape.Points[0].Dist(post.Shape.Points[0]); gap > 1e-6 || !slices.Equal(node.Models, post.Models) {
			t.Errorf("the new node is %g m from the post's foot, in the models %v", gap, node.Models)
		}
	})
}

func TestGlobalIDsFollowFromContent(t *testing.T) {
	globalIDs := func(data []byte) (ids []string) {
		for _, link := range mend(t, data).after.Links {
			ids = append(ids, link.GlobalID)
		}
		return slices.Sorted(slices.Values(ids))
	}
	data := flawed(ifctest.New()).Bytes()
	if a, b := globalIDs(data), globalIDs(ifctest.Reorder(ifctest.Renumber(data, 1), 2)); !slices.Equal(a, b) {
		t.Errorf("the links have the GlobalIds\n%v\nand once renumbered\n%v", a, b)
	}
}

func TestIFC2X3GetsAnOwnerHistory(t *testing.T) {
	f := ifctest.NewIFC2X3()
	data := bytes.ReplaceAll(flawed(f).Bytes(), []byte("',#5,"), []byte("',$,"))
	data = bytes.Replace(data, []byte("#5=IFCOWNERHISTORY"), []byte("#5=IFCWHATEVER"), 1)
	if o := mend(t, data); bytes.Count(o.text, []byte("IFCOWNERHISTORY")) != 1 {
		t.Errorf("the file has no owner history, or several:\n%s", o.text)
	}
}

func TestNewRecordsDoNotAnswerBrokenReferences(t *testing.T) {
	f := flawed(ifctest.New())
	last := f.Root("IfcRelConnectsStructuralMember", "", nil, nil, nil, nil, nil, nil)
	last.Set(5, ifctest.Raw("#"+strconv.FormatInt(last.ID+5, 10))).Set(6, ifctest.Raw("#"+strconv.FormatInt(last.ID+5, 10)))
	if o := mend(t, f.Bytes()); !strings.Contains(o.after.Diagnostics[0].Message, "not in the file") {
		t.Errorf("the broken reference is now: %s", o.after.Diagnostics[0].Message)
	}
}

func TestEncodingsAreKept(t *testing.T) {
	data := bytes.Replace(flawed(ifctest.New()).Bytes(), []byte("'Arm'"), []byte("'Träger 梁'"), 1)
	want := mend(t, data).text
	for name, encode := range map[string]func([]byte) ([]byte, error){
		"UTF-16":       unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes,
		"UTF-8 mark":   unicode.UTF8BOM.NewEncoder().Bytes,
		"Windows-1252": func(b []byte) ([]byte, error) { return bytes.Replace(b, []byte("ä"), []byte{0xE4}, 1), nil },
		"CR":           func(b []byte) ([]byte, error) { return bytes.ReplaceAll(b, []byte("\n"), []byte("\r")), nil },
	} {
		in, _ := encode(data)
		if out, _ := encode(want); !bytes.Equal(mend(t, in).text, out) {
			t.Errorf("%s: the output is not the plain one in that encoding", name)
		}
	}
}

func TestOddLayouts(t *testing.T) {
	data := flawed(ifctest.New()).Bytes()
	head, body, _ := bytes.Cut(bytes.ReplaceAll(data, []byte("\n"), nil), []byte("DATA;"))
	body, tail, _ := bytes.Cut(body, []byte("ENDSEC"))
	for name, text := range map[string][]byte{
		"one line": slices.Concat(head, []byte("DATA;"), body, []byte("ENDSEC"), tail),
		"comments": bytes.ReplaceAll(data, []byte(",#"), []byte(" , /* #1 */\n #")),
		"wrapped":  bytes.ReplaceAll(data, []byte("=IFCREL"), []byte("=IFC\nREL")),
	} {
		t.Run(name, func(t *testing.T) {
			o := mend(t, text)
			if o.wantVerdict(t, store.Moves, store.Stands); len(o.after.Diagnostics) > 0 {
				t.Errorf("the output is damaged: %s", o.after.Diagnostics[0].Message)
			}
		})
	}
}

func TestZipKeepsItsOtherEntries(t *testing.T) {
	data := flawed(ifctest.New()).Bytes()
	var in, out bytes.Buffer
	archive := zip.NewWriter(&in)
	for name, content := range map[string][]byte{"models/a.ifc": data, "notes.txt": []byte("keep me")} {
		entry, _ := archive.Create(name)
		_, _ = entry.Write(content)
	}
	_ = archive.Close()
	r, plain := run(t, in.Bytes(), repair.Options{})
	if err := r.WriteZip(&out); err != nil {
		t.Fatal(err)
	}
	var twice bytes.Buffer
	if again, _ := run(t, out.Bytes(), repair.Options{}); again.WriteZip(&twice) != nil || !bytes.Equal(twice.Bytes(), out.Bytes()) {
		t.Error("a second repair changes the archive")
	}
	written, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string][]byte{"models/a.ifc": mend(t, data).text, "notes.txt": []byte("keep me")} {
		entry, err := written.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := io.ReadAll(entry); !bytes.Equal(got, want) || name == "models/a.ifc" && !bytes.Equal(plain, want) {
			t.Errorf("%s holds %q", name, got)
		}
	}
}

func TestIfcXML(t *testing.T) {
	const head = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/final"><IfcProject id="i1" GlobalId="0YvctVUKr0kugbFTf53O9L" Name="Brücke"/>`
	if _, text := run(t, []byte(head+"</ifcXML>"), repair.Options{}); !bytes.Contains(text, []byte(`#1=IFCPROJECT('0YvctVUKr0kugbFTf53O9L',$,'Br\X2\00FC\X0\cke'`)) {
		t.Errorf("ifcXML was written as %s", text)
	}
	lossy := head + `<IfcGroup id="i2" GlobalId="1YvctVUKr0kugbFTf53O9L"><OwnerHistory ref="gone"/></IfcGroup></ifcXML>`
	r, err := repair.Reader(strings.NewReader(lossy), "a.ifcxml", repair.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := r.Write(io.Discard); !errors.Is(err, store.ErrInvalid) || !strings.Contains(err.Error(), "Export the model as STEP") {
		t.Errorf("ifcXML that is read only in part gave %v", err)
	}
}

func TestAHeapOfOverlapsIsRefused(t *testing.T) {
	f := ifctest.New()
	for i := range 450 {
		f.Bar("Bar", f.Support("A", ifctest.Fixed, float64(i), 0, 0), f.Node("B", float64(i+1000), 0, 0))
	}
	var refusal *ingest.InputError
	if _, err := repair.File(f.Write(t, "heap.ifc"), repair.Options{}); !errors.As(err, &refusal) || !strings.Contains(refusal.Cause, "overlapping members") {
		t.Errorf("the heap gave %v", err)
	}
}

// TestEveryFile holds the project's own cases, and real exports if there are any, to the promises of mend.
func TestEveryFile(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/*/*.ifc")
	if folder := os.Getenv("LOADPATH_CORPUS"); folder != "" {
		for _, pattern := range []string{"sa-*.ifc*", "wall-revit2011-office*", "wall-allplan-smiley*", "wall-archicad22*", "zip-*", "enc-*"} {
			more, _ := filepath.Glob(filepath.Join(folder, pattern))
			paths = append(paths, more...)
		}
	}
	if len(paths) < 50 {
		t.Fatalf("only %d files were found", len(paths))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if name := filepath.Base(path); name != "cut-off.ifc" && name != "not-ifc.ifc" {
				mend(t, data)
			}
		})
	}
}
