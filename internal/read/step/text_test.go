package step

import (
	"slices"
	"testing"
)

func TestText(t *testing.T) {
	guessed := func(name string) []string {
		return []string{"some text is in an encoding that the file does not state; it was read as " + name}
	}
	for _, c := range []struct {
		written, want string
		notes         []string
	}{
		{``, ``, nil},
		{`it''s`, `it's`, nil},
		{`''''`, `''`, nil},
		{`a\\b\\`, `a\b\`, nil},
		{`\\X2\\00E4\\X0\\`, `\X2\00E4\X0\`, nil},
		{`C:\temp\Xref\Site\`, `C:\temp\Xref\Site\`, nil},
		{`\S\D\S\d`, `Ää`, nil},
		{`\S\' 5`, `§ 5`, nil},
		{`\S\'' 5`, `§ 5`, nil},
		{`5 \S\'`, `5 §`, nil},
		{`5 \S\''`, `5 §`, nil},
		{`\S\\ber`, `Über`, nil},
		{`\PB\\S\9\PE\\S\P\PA\\S\9`, "š\u0430¹", nil},
		{`\X\E4\X\f6\X\0A`, "äö\n", nil},
		{`\X\E`, `\X\E`, nil},
		{`\X2\00E430d7\X0\!`, `äプ!`, nil},
		{`\X2\D83DDE00\X0\`, `😀`, nil},
		{`\X2\D83D\X0\\X2\DE00\X0\`, `😀`, nil},
		{`\X2\D83D\X0\x`, "\uFFFDx", nil},
		{`\X2\00E4\X0\\X2\00F6\X0\\\`, `äö\`, nil},
		{`\X2\00E4`, `ä`, nil},
		{`\X2\FEFF688100\X0\ 1`, `梁 1`, nil},
		{`\X2\FFFE8168E400\X0\`, `梁ä`, nil},
		{`\X2\00FEFF6881\X0\`, `梁`, nil},
		{`\X2\FEFF\X0\\X2\68810000\X0\!`, `梁!`, nil},
		{`\X2\68810\X0\\X2\E4\X0\`, `梁ä`, nil},
		{`\X4\0000FEFF0001F6000000\X0\\X4\1F600\X0\`, `😀😀`, nil},
		{`\X2\68817F\X0\`, `\X2\68817F\X0\`, nil},
		{`\X2\zz\X0\`, `\X2\zz\X0\`, nil},
		{`\X4\0001F600000000E4\X0\`, `😀ä`, nil},
		{`\X4\00110000\X0\`, "\uFFFD", nil},
		{"wrap\r\nped \\X2\\00\nE4\\X0\\", `wrapped ä`, nil},
		{"tab\there", "tab\there", nil},
		{`Stütze 柱 \X\E4 \S\v`, `Stütze 柱 ä ö`, nil},
		{`St\X\C3\X\9Ftze`, `Stßtze`, []string{`some text is UTF-8 written as \X\ and \S\ escapes; it was read as UTF-8`}},
		{"St\xFCtze \x80 Gr\xF6\xDFe", `Stütze € Größe`, guessed("Windows-1252 (Western European)")},
		{`10 \X\80`, `10 €`, guessed("Windows-1252 (Western European)")},
		{"\xCA\xEE\xEB\xEE\xED\xED\xE0 1", `Колонна 1`, guessed("Windows-1251 (Cyrillic)")},
		{"\x8D\x5C\x91\xA2\x95\xC7", `構造壁`, guessed("Shift-JIS (Japanese)")},
		{`\X\8D\\\X\91\S\"`, `構造`, guessed("Shift-JIS (Japanese)")},
		{"\xBB\xF9\xB1\xBE\xC7\xBD\xD6\xF9", `基本墙柱`, guessed("GBK (Chinese)")},
		{"\xB1\xE2\xB5\xD5\xBA\xAE", `기둥벽`, guessed("EUC-KR (Korean)")},
	} {
		f := parseData(t, "#1=A('"+c.written+"',('"+c.written+"'),7);")
		if got, want := showFile(f), "#1 A(<"+c.want+"> (<"+c.want+">) 7)"; got != want || !slices.Equal(f.Notes, c.notes) {
			t.Errorf("%q: got %s, notes %q\nwant %s, notes %q", c.written, got, f.Notes, want, c.notes)
		}
	}
}
