package source

import (
	"archive/zip"
	"bytes"
	"io"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/loadpath/loadpath/internal/read/ifcxml"
)

// wrapping is what was undone to get at a document's text.
type wrapping struct {
	marks    int               // byte-order marks
	encoding encoding.Encoding // nil where the bytes were read as they are
	archive  *zip.Reader
	entry    *zip.File // the model, in the archive
}

// Encode writes STEP text, given in pieces, in the encoding that the document came in. What came as ifcXML is written
// as the standard has STEP.
func (d *Document) Encode(w io.Writer, text [][]byte) error {
	if d.Format == XML || d.Format == ZipXML {
		_, err := w.Write(ifcxml.Standardize(bytes.Join(text, nil)))
		return err
	}
	finish := func() error { return nil }
	if d.encoding != nil {
		encoder := transform.NewWriter(w, d.encoding.NewEncoder())
		w, finish = encoder, encoder.Close
	}
	text = append([][]byte{bytes.Repeat([]byte(byteOrderMark), d.marks)}, text...)
	for _, piece := range text {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return finish()
}

// EncodeZip is Encode into an ifcZIP. Where the document came in one, the other entries are kept, and so is the name of
// a STEP model. Otherwise the model is given the name.
func (d *Document) EncodeZip(w io.Writer, name string, text [][]byte) error {
	out := zip.NewWriter(w)
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)} // the same for each run
	if d.Format == ZipSTEP {
		header.Name, header.NonUTF8, header.Modified = d.entry.Name, d.entry.NonUTF8, d.entry.Modified
	}
	model, err := out.CreateHeader(header)
	if err != nil {
		return err
	}
	if err := d.Encode(model, text); err != nil {
		return err
	}
	if d.archive != nil {
		for _, entry := range d.archive.File {
			if entry == d.entry {
				continue
			}
			if err := out.Copy(entry); err != nil {
				return err
			}
		}
	}
	return out.Close()
}
