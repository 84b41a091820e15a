package source

import (
	"bytes"
	"strings"

	"github.com/loadpath/loadpath/internal/read/ifcxml"
)

// signatures are the first bytes of files that people mistake for a model.
var signatures = []struct{ start, what string }{
	{"version https://git-lfs", `a Git LFS pointer; run "git lfs pull" to fetch the model`},
	{"/annex/objects/", `a git-annex pointer; run "git annex get" to fetch the model`},
	{"%PDF-", "a PDF document"},
	{"\xD0\xCF\x11\xE0", "a Revit, DGN or old Office document; export the model as IFC"},
	{"AC10", "a DWG drawing; export the model as IFC"},
	{"\x1F\x8B", "a gzip archive within another, or a damaged one; unpack it first"},
	{"PK\x03\x04", "a zip archive within another; unpack it first"},
	{"7z\xBC\xAF", "a 7-Zip archive; unpack it first"},
	{"Rar!", "a RAR archive; unpack it first"},
	{"\x89PNG", "a PNG image"},
	{"\xFF\xD8\xFF", "a JPEG image"},
	{"glTF", "a glTF scene"},
	{"SQLite format 3", "an SQLite database"},
	{"\x00\x05\x16\x07", "a macOS metadata file"},
	{"{", "JSON; ifcJSON and IFCX are not read"},
}

// describeForeign refuses input that is neither STEP nor ifcXML, saying what
// it is as nearly as its first bytes tell.
func describeForeign(data []byte) *Error {
	start := string(bytes.TrimLeft(data[:min(len(data), 1024)], " \t\r\n"))
	if firstLine := "ISO-10303-21"; start != "" && strings.HasPrefix(firstLine, start) {
		return &Error{CutOff, 1, "the file is cut off: it ends inside its first line"}
	}
	for _, signature := range signatures {
		if strings.HasPrefix(start, signature.start) {
			return notIFC(signature.what)
		}
	}
	switch {
	case isHTML(data):
		return notIFC("an HTML page; the download probably saved a web page in place of the model")
	case len(bytes.Trim(data, "\x00")) == 0:
		return refuse(Empty, "the file is empty: it holds only zero bytes")
	}
	firstLine, _, _ := strings.Cut(start, "\n")
	return refuse(NotIFC, "not an IFC file: it starts with %.40q, not with ISO-10303-21", strings.TrimSpace(firstLine))
}

func notIFC(what string) *Error { return refuse(NotIFC, "not an IFC file: it is %s", what) }

func isHTML(data []byte) bool {
	start := bytes.ToLower(data[:min(len(data), 1024)])
	return (bytes.Contains(start, []byte("<!doctype html")) || bytes.Contains(start, []byte("<html"))) && !ifcxml.Recognize(data[:min(len(data), sniffSize)])
}
