package source

import (
	"compress/gzip"
	"errors"
	"io"
	"maps"
	"strings"
	"testing"
)

func gzipped(text string) string {
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return out.String()
}

func TestGzip(t *testing.T) {
	text := stepText("IFC4", "#1=IFCCARTESIANPOINT((0.,0.));"+strings.Repeat(" ", 2*sniffSize))
	whole := gzipped(text)
	if !maps.Equal(instances(decode(t, whole)), instances(decode(t, text))) {
		t.Error("it is read differently")
	}
	for _, c := range []struct {
		data  string
		limit int64
		want  Code
	}{
		{whole[:len(whole)-20], 0, CutOff},
		{whole[:len(whole)-8] + "\x00\x00\x00\x00" + whole[len(whole)-4:], 0, Damaged},
		{whole, sniffSize, OverLimit},
		{gzipped(strings.Repeat("x", 4*sniffSize)), 2 * sniffSize, NotIFC},
		{gzipped(whole), 0, NotIFC},
	} {
		_, err := Decode([]byte(c.data), Limits{MaxFileSize: c.limit})
		if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Code != c.want {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestAnArchivesRootFileIsItsModel(t *testing.T) {
	doc := decode(t, zipped(t, "parts/door.ifc", stepText("IFC4", "#2=IFCCARTESIANPOINT((0.,0.));"), "ISO-10303.p21", stepText("IFC4", "#1=IFCCARTESIANPOINT((0.,0.));")))
	if doc.File.At(0).ID() != 1 {
		t.Error("a subsidiary file was read")
	}
}

func TestStatedEncoding(t *testing.T) {
	for text, note := range map[string]bool{
		stepText("IFC4", "#1=IFCMATERIAL('S\xB3up',$,$);"):             false,
		stepText("IFC4", "#1=IFCMATERIAL('Słup',$,$);"):                true,
		xmlText("ISO-8859-1", "<IfcMaterial id='i1' Name='S\xB3up'/>"): false,
		xmlText("UTF-8", "<IfcMaterial id='i1' Name='Słup'/>"):         true,
	} {
		doc, err := Decode([]byte(text), Limits{Encoding: "windows-1250"})
		if err != nil {
			t.Fatal(err)
		}
		if name, _ := doc.File.At(0).Arg(0).Text(); name != "Słup" || strings.Contains(strings.Join(doc.Notes, ""), "read as UTF-8") != note {
			t.Errorf("%q: got %q with the notes %q", text, name, doc.Notes)
		}
	}
}
