package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf8"
)

// JSON writes v indented. Control characters are escaped, so the text is safe in a terminal and loses nothing.
func JSON(w io.Writer, v any) error { return writeJSON(w, v, "  ") }

// JSONLine is [JSON] on one line.
func JSONLine(w io.Writer, v any) error { return writeJSON(w, v, "") }

func writeJSON(w io.Writer, v any, indent string) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(v); err != nil {
		return err
	}
	_, err := w.Write(escapeControls(text.Bytes()))
	return err
}

// escapeControls escapes the controls above C0, which encoding/json leaves raw. They can only be inside strings.
func escapeControls(text []byte) []byte {
	var escaped []byte
	for {
		i := bytes.IndexFunc(text, func(r rune) bool { return r > ' ' && isControl(r) })
		if i < 0 {
			if escaped == nil {
				return text
			}
			return append(escaped, text...)
		}
		r, size := utf8.DecodeRune(text[i:])
		escaped = fmt.Appendf(append(escaped, text[:i]...), `\u%04x`, r)
		text = text[i+size:]
	}
}
