package step

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// charset is the guess at what a file's bytes mean where they follow neither
// the standard nor UTF-8.
type charset uint8

const (
	windows1252 charset = iota
	windows1251
	shiftJIS
	gbk
	eucKR
)

var charsets = [...]struct {
	name     string
	encoding encoding.Encoding
}{
	windows1252: {"Windows-1252 (Western European)", charmap.Windows1252},
	windows1251: {"Windows-1251 (Cyrillic)", charmap.Windows1251},
	shiftJIS:    {"Shift-JIS (Japanese)", japanese.ShiftJIS},
	gbk:         {"GBK (Chinese)", simplifiedchinese.GBK},
	eucKR:       {"EUC-KR (Korean)", korean.EUCKR},
}

func (cs charset) doubleByte() bool { return cs >= shiftJIS && !cs.stated() }

// reading is how a run of bytes is to be understood.
type reading uint8

const (
	asWritten   reading = iota // ASCII or raw UTF-8
	latin1                     // escapes, as the standard defines them
	escapedUTF8                // UTF-8 whose bytes were escaped one by one
	legacy                     // the file's charset
)

// reading tells escapes that were misused for another encoding by the control
// codes 80 to 9F, which no real ISO 8859-1 text contains.
func (r byteRun) reading() reading {
	switch valid := utf8.Valid(r.bytes); {
	case valid && (r.raw || utf8.RuneCount(r.bytes) == len(r.bytes)):
		return asWritten
	case r.raw:
		return legacy
	case !slices.ContainsFunc(r.bytes, isControlCode):
		return latin1
	case valid:
		return escapedUTF8
	}
	return legacy
}

func isControlCode(c byte) bool { return c >= 0x80 && c <= 0x9F }

// decode appends a run to out as UTF-8.
func (cs charset) decode(out []byte, run byteRun) []byte {
	switch how := run.reading(); {
	case cs.stated():
	case how == asWritten, how == escapedUTF8:
		return append(out, run.bytes...)
	case how == latin1 && cs != shiftJIS:
		for _, c := range run.bytes {
			out = utf8.AppendRune(out, rune(c))
		}
		return out
	}
	// These decoders replace what they cannot read; they never fail.
	text, _ := cs.encoding().NewDecoder().Bytes(run.bytes)
	return append(out, text...)
}

// sampleSize is how many bytes of doubtful text a guess rests on.
const sampleSize = 64 << 10

// textSample gathers the strings of a file that need a guess.
type textSample struct {
	legacy      []byte // runs, each followed by a space
	escapedUTF8 bool
}

func (s *textSample) add(text []byte) {
	if len(s.legacy) >= sampleSize || !bytes.Contains(text, []byte(`\X\`)) && utf8.Valid(text) {
		return
	}
	d := textDecoder{convert: func(out []byte, run byteRun) []byte {
		if how := run.reading(); how == legacy {
			s.legacy = append(append(s.legacy, run.bytes...), ' ')
		} else if how == escapedUTF8 {
			s.escapedUTF8 = true
		}
		return out
	}}
	d.decode(text)
}

// judge chooses the file's charset and appends what was assumed to notes.
func (s *textSample) judge(notes []string) (charset, []string) {
	if s.escapedUTF8 {
		notes = append(notes, `some text is UTF-8 written as \X\ and \S\ escapes; it was read as UTF-8`)
	}
	if len(s.legacy) == 0 {
		return windows1252, notes
	}
	cs := guessCharset(s.legacy)
	return cs, append(notes, "some text is in an encoding that the file does not state; it was read as "+charsets[cs].name)
}

// guessCharset keeps to Windows-1252 unless the bytes above ASCII form whole
// words, as they do in other scripts and do not in Western European text.
func guessCharset(sample []byte) charset {
	if looksJapanese(sample) {
		return shiftJIS
	}
	var high, inWords, belowCyrillic, leadsPastHangul int
	for word := range bytes.FieldsFuncSeq(latin1ToRunes(sample), func(r rune) bool { return r < utf8.RuneSelf }) {
		letters := bytes.Runes(word)
		high += len(letters)
		if len(letters) >= 4 {
			inWords += len(letters)
		}
		for i, c := range letters {
			if c < 0xC0 && c != 0xA8 && c != 0xB8 && len(letters) > 1 {
				belowCyrillic++
			}
			if i%2 == 0 && c > 0xC8 {
				leadsPastHangul++
			}
		}
	}
	switch {
	case 2*inWords <= high:
		return windows1252
	case 20*belowCyrillic < high:
		return windows1251
	case leadsPastHangul == 0 && eucKR.reads(sample):
		return eucKR
	case gbk.reads(sample):
		return gbk
	}
	return windows1252
}

// looksJapanese reports whether most double-byte characters are kana or common
// kanji (first byte up to 9F) that follow one another.
func looksJapanese(sample []byte) bool {
	var pairs, inWords, run int
	for i := 0; i < len(sample); i++ {
		c := sample[i]
		if isControlCode(c) {
			if run++; run == 2 {
				inWords++
			}
			if run >= 2 {
				inWords++
			}
		} else {
			run = 0
		}
		if isControlCode(c) || c >= 0xE0 {
			pairs++
			i++
		}
	}
	return 2*inWords > pairs && shiftJIS.reads(sample)
}

// reads reports whether nearly all of the sample is valid in the charset.
// Exporters cut names in the middle of a character, so a little may not be.
func (cs charset) reads(sample []byte) bool {
	text, _ := charsets[cs].encoding.NewDecoder().Bytes(sample)
	return 50*bytes.Count(text, []byte(string(utf8.RuneError))) < len(sample)
}

func latin1ToRunes(sample []byte) []byte {
	text, _ := charmap.ISO8859_1.NewDecoder().Bytes(sample)
	return text
}
