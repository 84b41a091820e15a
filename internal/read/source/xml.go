package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/loadpath/loadpath/internal/read/ifcxml"
	"github.com/loadpath/loadpath/internal/read/step"

	"golang.org/x/text/encoding"
)

// parseXML indexes ifcXML. If marked, the bytes themselves showed that the text
// is Unicode, which overrules the declaration.
func (d *Document) parseXML(text []byte, marked bool, page encoding.Encoding, limits Limits) error {
	declared := ""
	if page != nil {
		text, _ = page.NewDecoder().Bytes(text) // it replaces what it cannot read
	} else if !marked {
		declared = ifcxml.DeclaredEncoding(text)
	}
	text, err := d.fromDeclared(text, declared)
	if err != nil {
		return err
	}
	translation, err := ifcxml.Translate(text)
	if err != nil {
		return fromStepError(err, limits)
	}
	d.Notes = append(d.Notes, translation.Notes...)
	if err := d.parse(translation.Text, limits, nil, translation.SourceLine); err != nil {
		return err
	}
	d.File.Problems = append(d.File.Problems, translation.Problems...)
	slices.SortStableFunc(d.File.Problems, func(a, b step.Problem) int { return cmp.Compare(a.Line, b.Line) })
	return nil
}

// fromDeclared converts XML to UTF-8. Editors save in another encoding without
// changing the declaration, so it is held against the bytes.
func (d *Document) fromDeclared(text []byte, declared string) ([]byte, error) {
	claimsUnicode := declared == "" || strings.HasPrefix(strings.ToUpper(declared), "UTF")
	switch valid := utf8.Valid(text); {
	case valid && (claimsUnicode || utf8.RuneCount(text) == len(text)):
		return text, nil
	case valid:
		d.note("the file declares the encoding %.40q but is UTF-8; it was read as UTF-8", declared)
		return text, nil
	case claimsUnicode:
		d.note("some text is in an encoding that the file does not state; it was read as Windows-1252 (Western European)")
		return repairUTF8(text), nil
	}
	page, err := htmlindex.Get(declared)
	if err == nil {
		text, err = page.NewDecoder().Bytes(text)
	}
	if err != nil || !ifcxml.Detect(text) {
		return nil, &Error{Damaged, 1, fmt.Sprintf("the declared encoding %.40q is not supported: save the file as UTF-8", declared)}
	}
	return text, nil
}

// repairUTF8 reads each byte that is not part of a UTF-8 character as Windows-1252.
func repairUTF8(text []byte) []byte {
	out := make([]byte, 0, len(text)+len(text)/64)
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		out, text = utf8.AppendRune(out, r), text[size:]
	}
	return out
}
