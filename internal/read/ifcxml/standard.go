package ifcxml

import (
	"fmt"
	"unicode"
)

// Standardize turns a translation's text, which only this program's reader need take, into STEP that any other does:
// names in upper case, text in ASCII, no empty list in the header, and a line for each record.
func Standardize(text []byte) []byte {
	out := make([]byte, 0, len(text)+len(text)/16)
	inString, inHeader := false, true
	for i, r := range string(text) {
		inString = inString != (r == '\'')
		switch {
		case r > 0xFFFF:
			out = fmt.Appendf(out, `\X4\%08X\X0\`, r)
		case r > '~':
			out = fmt.Appendf(out, `\X2\%04X\X0\`, r)
		case inString:
			out = append(out, byte(r))
		case r == ')' && inHeader && text[i-1] == '(':
			out = append(out, "'')"...)
		case r == ';' && i+1 < len(text) && text[i+1] != '\n':
			out = append(out, ";\n"...)
		default:
			out, inHeader = append(out, byte(unicode.ToUpper(r))), inHeader && r != '\n'
		}
	}
	return out
}
