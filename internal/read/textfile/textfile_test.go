package textfile

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"plain":     "ä\nb",
		"UTF-8 BOM": "\xef\xbb\xbfä\r\nb",
		"UTF-16LE":  "\xff\xfe\xe4\x00\r\x00\n\x00b\x00",
		"UTF-16BE":  "\xfe\xff\x00\xe4\x00\r\x00b",
	} {
		if got, err := Decode([]byte(data)); got != "ä\nb" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeRefusesToGuess(t *testing.T) {
	for data, want := range map[string]string{"a\n\xe4": "line 2 is not UTF-8", "a\x00b\x00": "not UTF-8"} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}
