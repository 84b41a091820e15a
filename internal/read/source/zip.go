package source

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/loadpath/loadpath/internal/read/ifcxml"
	"github.com/loadpath/loadpath/internal/read/step"
)

const (
	// sniffSize is how much of an entry is read to recognise a model.
	sniffSize = 64 << 10
	// maxDeflateRatio is the most that deflate can expand.
	maxDeflateRatio = 1032
	encryptedFlag   = 1
	// rootFile is what ISO 10303-21 calls the model in an archive that also has the files that it refers to.
	rootFile = "iso-10303.p21"
)

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

func decodeZip(data []byte, limits Limits) (*Document, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	// Entry names never reach the file system, so an insecure one does no harm.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, refuse(CutOff, "the zip archive is cut off or damaged: its directory cannot be read")
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	if entriesOverlap(archive, uint64(len(data))) {
		return nil, refuse(Damaged, "the zip archive is damaged: its entries claim more bytes than it has")
	}
	entry, err := findModel(archive)
	if err != nil {
		return nil, err
	}
	content, err := unzip(entry, int64(len(data)), limits)
	if err != nil {
		return nil, err
	}
	doc, err := decodeText(content, limits)
	if err != nil {
		return nil, within(entry, err)
	}
	doc.archive, doc.entry = archive, entry
	if doc.Format == XML {
		doc.Format = ZipXML
	} else {
		doc.Format = ZipSTEP
	}
	return doc, nil
}

// within adds the entry's name to a refusal of its content.
func within(entry *zip.File, err error) error {
	if refusal := (*Error)(nil); errors.As(err, &refusal) {
		refusal.Cause += fmt.Sprintf(" (in %.120q in the archive)", entry.Name)
	}
	return err
}

// entriesOverlap finds entries that share their bytes, by which a small archive
// could cause work without bound.
func entriesOverlap(archive *zip.Reader, size uint64) bool {
	left := size
	for _, entry := range archive.File {
		if entry.CompressedSize64 > left {
			return true
		}
		left -= entry.CompressedSize64
	}
	return false
}

// findModel returns the archive's one model. Entries named as models are
// preferred; only without any are the others recognised by content.
func findModel(archive *zip.Reader) (*zip.File, error) {
	var models, others []*zip.File
	for _, entry := range archive.File {
		name := strings.ToLower(strings.ReplaceAll(entry.Name, `\`, "/"))
		switch extension := path.Ext(name); {
		case strings.HasSuffix(name, "/"), strings.Contains(name, "__macosx/"), strings.HasPrefix(path.Base(name), "._"):
		case name == rootFile:
			return entry, nil
		case extension == ".ifc", extension == ".ifcxml":
			models = append(models, entry)
		default:
			others = append(others, entry)
		}
	}
	if len(models) == 0 {
		for _, entry := range others {
			if holdsModel(entry) {
				models = append(models, entry)
			}
		}
	}
	switch len(models) {
	case 0:
		return nil, describeArchive(others)
	case 1:
		return models[0], nil
	}
	return nil, refuse(NotIFC, "the zip archive holds %d models (%s), and an ifcZIP holds one: unpack it and load them separately",
		len(models), listNames(models))
}

// sniff returns the start of an entry as UTF-8, and whether more follows. An
// entry that fails part way is reported when it is read in full.
func sniff(entry *zip.File) (text []byte, more bool) {
	r, err := entry.Open()
	if err != nil {
		return nil, false
	}
	defer func() { _ = r.Close() }()
	start, _ := io.ReadAll(io.LimitReader(r, sniffSize))
	text, _ = new(Document).fromUnicode(start)
	return text, len(start) == sniffSize
}

func holdsModel(entry *zip.File) bool {
	start, _ := sniff(entry)
	return step.Detect(start) || ifcxml.Recognize(start)
}

func describeArchive(entries []*zip.File) *Error {
	if len(entries) == 0 {
		return refuse(Empty, "the zip archive is empty")
	}
	for _, entry := range entries {
		if entry.Flags&encryptedFlag != 0 {
			return encrypted(entry)
		}
		switch entry.Name {
		case "xl/workbook.xml":
			return notIFC("an Excel workbook (xlsx); SAF and other spreadsheets are not read")
		case "word/document.xml":
			return notIFC("a Word document")
		case "bcf.version":
			return notIFC("a BCF archive of issues")
		}
	}
	return notIFC("a zip archive with no model in it, only " + listNames(entries))
}

func encrypted(entry *zip.File) *Error {
	return refuse(Damaged, "%.120q in the zip archive is encrypted: unpack it first", entry.Name)
}

func listNames(entries []*zip.File) string {
	const shown = 3
	var names []string
	for _, entry := range entries[:min(len(entries), shown)] {
		names = append(names, fmt.Sprintf("%.120q", entry.Name))
	}
	if len(entries) > shown {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}

// unzip expands an entry. The zip reader fails if there is more than the entry
// declares, so the declared size can be held to the limit before any work.
func unzip(entry *zip.File, archiveSize int64, limits Limits) ([]byte, error) {
	if entry.Flags&encryptedFlag != 0 {
		return nil, encrypted(entry)
	}
	if entry.UncompressedSize64 > limits.fileSize() {
		return nil, tooLarge(fmt.Sprintf("%.120q, once unzipped,", entry.Name), limits)
	}
	// Gigabytes are not worth expanding if their start is no model.
	if start, more := sniff(entry); more && !step.Detect(start) && !ifcxml.Detect(start) {
		return nil, within(entry, describeForeign(start))
	}
	r, err := entry.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, refuse(Damaged, "%.120q in the zip archive uses compression method %d, not deflate: unpack it first", entry.Name, entry.Method)
	}
	var content []byte
	if err == nil {
		defer func() { _ = r.Close() }()
		declared := int64(entry.UncompressedSize64)
		content, err = Read(r, min(declared, archiveSize*maxDeflateRatio), limits)
	}
	if err != nil {
		return nil, refuse(Damaged, "%.120q in the zip archive is damaged: %v", entry.Name, cmp.Or(errors.Unwrap(err), err))
	}
	return content, nil
}
