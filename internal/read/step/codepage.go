package step

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// codePages are those that a user can state. As a charset, each is its position here after firstStated.
var codePages = append(slices.Clone(doubleBytePages), charmap.All...)

var doubleBytePages = []encoding.Encoding{
	japanese.ShiftJIS, japanese.EUCJP, korean.EUCKR, simplifiedchinese.GBK, simplifiedchinese.GB18030, traditionalchinese.Big5,
}

const firstStated = charset(len(charsets))

// windowsNames are what Windows calls the code pages that the registries know by other names.
var windowsNames = map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874"}

// CodePage finds an encoding by a name that browsers or IANA know, or by its number in Windows. It is nil for "" and
// for the forms of Unicode, which need no stating.
func CodePage(name string) (encoding.Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	if label == "" || strings.HasPrefix(label, "utf") {
		return nil, nil
	}
	if strings.Trim(label, "0123456789") == "" {
		label = "cp" + label
	}
	if other, ok := windowsNames[label]; ok {
		label = other
	}
	page, err := htmlindex.Get(label)
	if err != nil {
		page, _ = ianaindex.IANA.Encoding(label)
	}
	if slices.Contains(codePages, page) {
		if text, _ := page.NewDecoder().String(startMark); text == startMark { // as it is not in EBCDIC
			return page, nil
		}
	}
	return nil, fmt.Errorf("%.40q is not a known encoding: give one such as windows-1250, iso-8859-2, cp866, shift_jis, gbk or big5", name)
}

func (cs charset) stated() bool { return cs >= firstStated }

func (cs charset) encoding() encoding.Encoding {
	if cs.stated() {
		return codePages[cs-firstStated]
	}
	return charsets[cs].encoding
}

// leads reports whether a byte above ASCII starts a character of two in a stated code page.
func (cs charset) leads(c byte) bool {
	isHalfWidthKana := cs.encoding() == japanese.ShiftJIS && c >= 0xA1 && c <= 0xDF
	return int(cs-firstStated) < len(doubleBytePages) && !isHalfWidthKana
}

// statedByte takes a character's second byte with its first, since that may be a backslash, which some writers double.
func (d *textDecoder) statedByte(text []byte) int {
	used := 1
	if d.stated.leads(text[0]) && byteAt(text, 1) >= '@' && !hasPrefix(text[1:], `\\`) {
		used = 2
	}
	d.put(text[:used]...)
	return used
}
