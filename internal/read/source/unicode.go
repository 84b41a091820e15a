package source

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/loadpath/loadpath/internal/read/step"
)

const byteOrderMark = "\xEF\xBB\xBF"

// wideEncodings lists UTF-32 first, because its marks start as UTF-16's do.
var wideEncodings = []struct {
	name     string
	mark     string
	width    int
	ascii    int // which byte of a code unit holds an ASCII character
	encoding encoding.Encoding
}{
	{"UTF-32LE", "\xFF\xFE\x00\x00", 4, 0, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"UTF-32BE", "\x00\x00\xFE\xFF", 4, 3, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"UTF-16LE", "\xFF\xFE", 2, 0, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"UTF-16BE", "\xFE\xFF", 2, 1, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// fromUnicode converts UTF-16 and UTF-32 to UTF-8 and drops byte-order marks.
// Other input comes back as it is, uncopied.
func (d *Document) fromUnicode(data []byte) ([]byte, error) {
	for _, wide := range wideEncodings {
		marked := bytes.HasPrefix(data, []byte(wide.mark))
		if !marked && !startsWithWideASCII(data, wide.width, wide.ascii) {
			continue
		}
		if !marked {
			d.note("the file has no byte-order mark; it was read as %s", wide.name)
		}
		var err error
		if data, err = wide.encoding.NewDecoder().Bytes(data); err != nil {
			return nil, refuse(Damaged, "the file is not valid %s: %v", wide.name, err)
		}
		d.encoding = wide.encoding
		break
	}
	for bytes.HasPrefix(data, []byte(byteOrderMark)) {
		data, d.marks = data[len(byteOrderMark):], d.marks+1
	}
	return data, nil
}

func startsWithWideASCII(data []byte, width, ascii int) bool {
	const characters = 4
	if len(data) < characters*width {
		return false
	}
	for i, c := range data[:characters*width] {
		if (c != 0) != (i%width == ascii) {
			return false
		}
	}
	return true
}

// statedPage finds the code page that the user named. Text that shows itself to be Unicode overrules it, since one
// setting may serve for many files.
func (d *Document) statedPage(text []byte, marked bool, name string) (encoding.Encoding, error) {
	page, err := step.CodePage(name)
	switch {
	case err != nil:
		return nil, refuse(Unsupported, "%v", err)
	case page != nil && (marked || utf8.Valid(text) && utf8.RuneCount(text) < len(text)):
		d.note("the file is not in %.40s, as was given, but in Unicode; it was read as UTF-8", name)
		return nil, nil
	}
	return page, nil
}
