package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/loadpath/loadpath/internal/read/step"
)

const (
	material    = "#1=IFCMATERIAL('Béton €',$,$);"
	materialXML = `<IfcMaterial id="i1" Name="Béton €"/>`
)

func TestFormsGiveTheSameInstances(t *testing.T) {
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	const western = "some text is in an encoding that the file does not state; it was read as Windows-1252 (Western European)"
	plain, xml := stepText("IFC4", material), xmlText("UTF-8", materialXML)
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for _, c := range []struct {
		name, data string
		format     Format
		note       string
	}{
		{"UTF-8", plain, STEP, ""},
		{"UTF-8 with a mark", byteOrderMark + plain, STEP, ""},
		{"UTF-16LE", encode(utf16, plain), STEP, ""},
		{"UTF-16BE", encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), plain), STEP, ""},
		{"UTF-32LE", encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), plain), STEP, ""},
		{"UTF-16 with no mark", encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), plain), STEP, "the file has no byte-order mark; it was read as UTF-16BE"},
		{"Windows-1252", encode(charmap.Windows1252, plain), STEP, western},
		{"lower case", strings.Replace(strings.ToLower(plain), "bé", "Bé", 1), STEP, ""},
		{"in-between release", stepText("IFC4X1", material), STEP, `schema "IFC4X1" was read as IFC4`},
		{"second schema name", stepText("OTHER','IFC4", material), STEP, ""},
		{"no schema name", stepText("", material), STEP, "the file names no schema; it was read as IFC4, which fits its entities best"},
		{"complex instance", stepText("IFC4", "#1=(IFCMATERIAL('Béton €',$,$)IFCMATERIALDEFINITION());"), STEP, ""},
		{"XML", xml, XML, ""},
		{"XML in UTF-16", encode(utf16, xmlText("UTF-16", materialXML)), XML, ""},
		{"XML that only claims UTF-16", xmlText("utf-16", materialXML), XML, ""},
		{"XML in its declared encoding", encode(charmap.ISO8859_15, xmlText("ISO-8859-15", materialXML)), XML, ""},
		{"XML whose mark overrules", byteOrderMark + xmlText("ISO-8859-1", materialXML), XML, ""},
		{"XML saved again as UTF-8", xmlText("ISO-8859-1", materialXML), XML, `the file declares the encoding "ISO-8859-1" but is UTF-8; it was read as UTF-8`},
		{"XML saved again as Windows-1252", encode(charmap.Windows1252, xml), XML, western},
		{"zip", zipped(t, "a.IFC", plain), ZipSTEP, ""},
		{"zip from a Mac", zipped(t, "m/", "", "__MACOSX/m/._a.ifc", "\x00\x05\x16\x07", "m/a.ifc", plain, "m/wood.png", "\x89PNG"), ZipSTEP, ""},
		{"zip with other names", zipped(t, "notes.xml", "<notes/>", "model", encode(utf16, xml)), ZipXML, ""},
		{"zip of XML", zipped(t, `..\a.ifcXML`, xml), ZipXML, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc := decode(t, c.data)
			if diff := cmp.Diff(map[int64]string{1: "IFCMATERIAL('Béton €',$,$)"}, instances(doc)); diff != "" {
				t.Error(diff)
			}
			if doc.Format != c.format || doc.Schema.Version.String() != "IFC4" || strings.Join(doc.Notes, "|") != c.note || len(doc.File.Problems) > 0 {
				t.Errorf("format %s, schema %s, notes %q, problems %v", doc.Format, doc.Schema.Version, doc.Notes, doc.File.Problems)
			}
		})
	}
}

func TestComplexInstances(t *testing.T) {
	doc := decode(t, stepText("IFC4", `#1=(IFCSIUNIT(.MILLI.,.METRE.)IFCNAMEDUNIT(*,.LENGTHUNIT.));
		#2=(IFCSIUNIT($,.METRE.));#3=(IFCMATERIAL('a',$,$)IFCNAMEDUNIT(*,$));`))
	want := map[int64]string{
		1: "IFCSIUNIT($,.LENGTHUNIT.,.MILLI.,.METRE.)",
		2: "IFCSIUNIT+(IFCSIUNIT($,.METRE.))",
		3: "IFCMATERIAL+IFCNAMEDUNIT(IFCMATERIAL('a',$,$),IFCNAMEDUNIT($,$))",
	}
	if diff := cmp.Diff(want, instances(doc)); diff != "" {
		t.Error(diff)
	}
}

func TestXMLHasItsOwnLines(t *testing.T) {
	doc := decode(t, xmlText("UTF-8", "\n<IfcVertex id='i1'/>\n\n<IfcVertex\nid='i1'/>\n<IfcDirection id='i2' DirectionRatios='x'/>"))
	want := []step.Problem{
		{Line: 6, ID: 1, Type: "IFCVERTEX", Message: "the number #1 is already used on line 4", Skipped: true},
		{Line: 8, ID: 2, Type: "IFCDIRECTION", Message: `DirectionRatios holds "x", which is not a number`},
	}
	if diff := cmp.Diff(want, doc.File.Problems); diff != "" || doc.File.At(1).Line() != 8 {
		t.Error(diff, doc.File.At(1).Line())
	}
}

// patched changes a 16-bit field of the first entry in an archive's directory.
func patched(archive string, offset int, value uint16) string {
	data := []byte(archive)
	binary.LittleEndian.PutUint16(data[bytes.Index(data, []byte("PK\x01\x02"))+offset:], value)
	return string(data)
}

func TestRefusals(t *testing.T) {
	const flags, method, checksum, compressedSize, size = 8, 10, 16, 20, 24
	plain := stepText("IFC4", material)
	archive := zipped(t, "a.ifc", plain)
	for _, c := range []struct {
		data string
		code Code
		want string
	}{
		{"", Empty, "the file is empty"},
		{byteOrderMark + " \r\n", Empty, "the file is empty"},
		{strings.Repeat("\x00", 99), Empty, "the file is empty: it holds only zero bytes"},
		{stepText("IFC4", ""), Empty, "the file is empty: it has a header but no instances"},
		{xmlText("UTF-8", ""), Empty, "the file is empty: it has a header but no instances"},
		{"ISO-103", CutOff, "line 1: the file is cut off: it ends inside its first line"},
		{strings.Split(plain, "$")[0], CutOff, "line 6: the file is cut off: it ends inside instance #1"},
		{"<ifcXML>\n<IfcWall>", CutOff, `line 2: the file is cut off: it ends inside the element "IfcWall"`},
		{stepText("IFC4", "#1=A(;"), Damaged, `line 6: no instance can be read: expected "," or ")" but found ";"`},
		{stepText("IFC20_LONGFORM", material), Unsupported, `line 3: IFC 2.0 (schema "IFC20_LONGFORM") is not supported: export the model as IFC2X3, IFC4 or IFC4X3`},
		{stepText("CONFIG_CONTROL_DESIGN", "#1=A();"), Unsupported, `line 3: not an IFC file: it is a STEP file of schema "CONFIG_CONTROL_DESIGN" (AP203, mechanical CAD)`},
		{stepText("", "#1=A();"), NotIFC, "not an IFC file: it is a STEP file that names no schema and has no IFC entities"},
		{"version https://git-lfs.github.com/spec/v1\n", NotIFC, `not an IFC file: it is a Git LFS pointer; run "git lfs pull" to fetch the model`},
		{"\n<!DOCTYPE html><html>", NotIFC, "not an IFC file: it is an HTML page; the download probably saved a web page in place of the model"},
		{"<gbXML/>", NotIFC, "not an IFC file: it is XML, but gbXML and not ifcXML"},
		{"a,b\x1B\n1,2", NotIFC, `not an IFC file: it starts with "a,b\x1b", not with ISO-10303-21`},
		{xmlText("Klingon", "\xFF"), Damaged, `line 1: the declared encoding "Klingon" is not supported: save the file as UTF-8`},
		{stepText("IFC4", "#1=A(((((1)))));"), OverLimit, "line 6: lists are nested deeper than the list nesting limit of 3 (--max-nesting)"},
		{plain + strings.Repeat(" ", 1<<20), OverLimit, "the file is larger than the file size limit of 1.0 MiB (--max-file-size)"},

		{zipped(t), Empty, "the zip archive is empty"},
		{archive[:len(archive)/2], CutOff, "the zip archive is cut off or damaged: its directory cannot be read"},
		{zipped(t, "a.txt", "x"), NotIFC, `not an IFC file: it is a zip archive with no model in it, only "a.txt"`},
		{zipped(t, "xl/workbook.xml", "<workbook/>"), NotIFC, "not an IFC file: it is an Excel workbook (xlsx); SAF and other spreadsheets are not read"},
		{zipped(t, "a.ifc", plain, "b.ifc", plain), NotIFC, `the zip archive holds 2 models ("a.ifc", "b.ifc"), and an ifcZIP holds one: unpack it and load them separately`},
		{zipped(t, "a.ifc", ""), Empty, `the file is empty (in "a.ifc" in the archive)`},
		{zipped(t, "a.ifc", archive), NotIFC, `not an IFC file: it is a zip archive within another; unpack it first (in "a.ifc" in the archive)`},
		{zipped(t, "a.ifc", plain+strings.Repeat(" ", 1<<20)), OverLimit, `"a.ifc", once unzipped, is larger than the file size limit of 1.0 MiB (--max-file-size)`},
		{patched(zipped(t, "a.ifc", strings.Repeat("\x00", 1<<19)), checksum, 1), Empty, `the file is empty: it holds only zero bytes (in "a.ifc" in the archive)`},
		{patched(archive, flags, 1), Damaged, `"a.ifc" in the zip archive is encrypted: unpack it first`},
		{patched(zipped(t, "a.dat", "?"), flags, 1), Damaged, `"a.dat" in the zip archive is encrypted: unpack it first`},
		{patched(archive, method, 9), Damaged, `"a.ifc" in the zip archive uses compression method 9, not deflate: unpack it first`},
		{patched(archive, checksum, 1), Damaged, `"a.ifc" in the zip archive is damaged: zip: checksum error`},
		{patched(archive, size, 10), Damaged, `"a.ifc" in the zip archive is damaged: zip: not a valid zip file`},
		{patched(archive, compressedSize, 9999), Damaged, "the zip archive is damaged: its entries claim more bytes than it has"},
	} {
		_, err := Decode([]byte(c.data), Limits{MaxFileSize: 1 << 20, MaxNesting: 3})
		if refusal := (*Error)(nil); !errors.As(err, &refusal) || refusal.Code != c.code || err.Error() != c.want {
			t.Errorf("got  %#v\nwant %s: %s", err, c.code, c.want)
		}
	}
}

func TestRead(t *testing.T) {
	data := bytes.Repeat([]byte("0123456789"), 20_000)
	size := int64(len(data))
	for _, hint := range []int64{0, 5, size - 1, size} {
		if got, err := Read(iotest.HalfReader(bytes.NewReader(data)), hint, Limits{MaxFileSize: size}); err != nil || !slices.Equal(got, data) {
			t.Errorf("hint %d: %d bytes, %v", hint, len(got), err)
		}
		_, err := Read(bytes.NewReader(data), hint, Limits{MaxFileSize: size - 1})
		if refusal := (*Error)(nil); !errors.As(err, &refusal) || refusal.Code != OverLimit {
			t.Errorf("hint %d: got %v over the limit", hint, err)
		}
	}
	if _, err := Read(iotest.ErrReader(io.ErrUnexpectedEOF), 0, Limits{}); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("a broken upload gave %v", err)
	}
	if _, err := ReadFile(t.TempDir(), Limits{}); err == nil || err.Error() != "not an IFC file: it is a folder" {
		t.Errorf("a folder gave %v", err)
	}
}

// FuzzDecode starts from archives and encodings; the readers have their own targets.
func FuzzDecode(f *testing.F) {
	plain, xml := stepText("IFC4", material+"#2=(IFCSIUNIT($,.METRE.)IFCNAMEDUNIT(*,$));"), xmlText("ISO-8859-2", materialXML+"\xB9")
	for _, seed := range []string{plain, xml, "\xFF\xFEI\x00S\x00", stepText("", material), zipped(f, "a.ifc", plain), zipped(f, "d/", "", "m", xml, "n.txt", "x")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, err := Decode(data, Limits{MaxFileSize: 1 << 20})
		switch refusal := (*Error)(nil); {
		case err == nil && (doc.Schema == nil || len(instances(doc)) != doc.File.Len() || doc.File.Len() == 0):
			t.Fatal("accepted without a schema or instances")
		case err != nil && (!errors.As(err, &refusal) || strings.ContainsFunc(err.Error(), func(r rune) bool { return r < ' ' })):
			t.Fatalf("not a printable refusal: %q", err)
		}
	})
}
