package step

import (
	"errors"
	"slices"
	"testing"
	"unicode/utf8"
)

// FuzzParse holds that whatever Parse accepts can be found and decoded in full.
func FuzzParse(f *testing.F) {
	for _, records := range []string{
		`#1=A($,*,12,-1.5E-3,'x',.T.,#2,"0FF",(1,(2),()),L('y'));`,
		`#1=A('\S\'','\PB\\S\9\X\E4\X2\D83DDE00\X0\\X4\0001F600\X0\\\','it''s');`,
		"#1=A('\x8D\x5C\x91\xA2','St\xFCtze');",
		"#1\n2=IFC\nWALL(#3\n4,'it'\n's');/* c */#12=(A(1)B('x',(2)));",
		"#1=A('x,1);\n#2=B((1,,-1.#IND)\n#3=C()\nENDSEC;DATA('b',('S'));#99999999999=D(/*)*/);",
	} {
		f.Add([]byte(opening + records + closing))
	}
	f.Add([]byte(withSections("ANCHOR;<a>=#1{t:'x'};ENDSEC;REFERENCE;#2=<#a>;@3=<b>;ENDSEC;", `#1=A(\N\#2\F\,@3,('\N\'\N\));`) + "SIGNATURE;MIIG ENDSEC;"))
	reversed := func(parts []string) (order []int) {
		for i := range slices.Backward(parts[:len(parts)/2*2]) {
			order = append(order, i)
		}
		return order
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(data, Options{Simplify: reversed})
		if err != nil {
			if refusal := (*Error)(nil); !errors.As(err, &refusal) || refusal.Line < 1 {
				t.Fatalf("refusal without a line: %v", err)
			}
			return
		}
		for in := range file.All() {
			if found, ok := file.Get(in.ID()); !ok || found != in || in.Line() < 1 {
				t.Fatalf("#%d is not found", in.ID())
			}
			args := in.Args(nil)
			if len(args) > 0 && readings(in.Arg(len(args)-1)) != readings(args[len(args)-1]) {
				t.Fatalf("#%d: Arg and Args differ", in.ID())
			}
			if text := showAll(args); !utf8.ValidString(text) {
				t.Fatalf("#%d: not UTF-8: %q", in.ID(), text)
			}
		}
	})
}
