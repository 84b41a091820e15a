package step

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func withSections(sections, records string) string {
	return strings.Replace(opening, "DATA;", sections+"\nDATA('one',('S'));", 1) + records + closing
}

func TestThirdEdition(t *testing.T) {
	f := parseText(t, withSections(`ANCHOR;
		<wheel> = #1 {ratio:196.73} {note:'a;b'}; <it's;odd> = (1.1, @20, <picture.jpg>, 'ENDSEC;'); /* #9=A(); */
		<inch> = #INCH; <none>=$;
		ENDSEC;
		REFERENCE;
		#10 = <other.ifc#shape;v=/*2>; #11 = <#wh
eel>; @20 = <other.ifc#value>;
		ENDSEC;`,
		`#1=A('Stütze');\N\#2=B(#10,\F\#11\N\,@20,'one\N\two','C:\F\x');`)+"SIGNATURE;\nMIIG+/==\nENDSEC;\nSIGNATURE MIIG//w= ENDSEC;\n")
	if f.Len() != 2 || len(f.Problems) > 0 || len(f.Notes) != 1 || !strings.Contains(f.Notes[0], "entries: 2") {
		t.Fatalf("%d instances, problems %v, notes %q", f.Len(), f.Problems, f.Notes)
	}
	if in, ok := f.Get(11); !ok || in.ID() != 1 {
		t.Error("a reference to the file's own anchor is not followed")
	}
	if _, ok := f.Get(10); ok {
		t.Error("an instance of another file is found")
	}
	if uri, _ := f.Elsewhere(10); uri != "other.ifc#shape;v=/*2" {
		t.Errorf("#10 is at %q", uri)
	}
	args := f.At(1).Args(nil)
	id, _ := args[1].Ref()
	broken, _ := args[3].Text()
	path, _ := args[4].Text()
	if id != 11 || args[2].Kind() != Invalid || broken != "onetwo" || path != `C:\F\x` {
		t.Errorf("the attributes are #%d, %v, %q and %q", id, args[2].Kind(), broken, path)
	}
}

func TestDefectsInTheThirdEditionsSections(t *testing.T) {
	for text, want := range map[string]string{
		withSections("ANCHOR; wheel = #1; <a>=#1; ENDSEC;", "#1=A();"):     "of the ANCHOR section cannot be read",
		withSections("REFERENCE; #2 = #1; ENDSEC;", "#1=A();"):             "of the REFERENCE section cannot be read",
		withSections("REFERENCE; #2 = <a>;", "#1=A();"):                    "REFERENCE section has no ENDSEC",
		withSections("REFERENCE; @2 = <a>; ENDSEC;", "#1=A(@3);"):          `"@3" cannot be read`,
		withSections("", "#1=A();") + "SIGNATURE; MIIG":                    "SIGNATURE section has no ENDSEC",
		withSections("", "#1=A();") + "SIGNATURE; MIIG ENDSEC; " + opening: "was not read",
	} {
		f := parseText(t, text)
		if f.Len() != 1 || len(f.Problems) != 1 || !strings.Contains(f.Problems[0].Message, want) {
			t.Errorf("%s\n%d instances and %v, want %q", text, f.Len(), f.Problems, want)
		}
	}
	if f := parseText(t, opening+"#1=A();ENDSEC;SIGNATURE;MIIG\nENDSEC;END-ISO-10303-21;"); len(f.Problems) > 0 {
		t.Errorf("a signature before the closing mark gives %v", f.Problems)
	}
	if _, err := Parse([]byte(strings.Replace(opening, "DATA;", "ANCHOR; <a", 1)), Options{}); !errors.Is(err, ErrCutOff) {
		t.Errorf("a file that ends among its anchors gives %v", err)
	}
}

func TestStatedCodePage(t *testing.T) {
	for _, c := range []struct{ page, written, want string }{
		{"windows-1250", "S\xB3up \x9Ccian", "Słup ścian"},
		{"1250", `S\X\B3up \S\9 \X2\00E5\X0\ \PA\\S\e`, "Słup ą å å"},
		{"cp852", "S\x88up", "Słup"},
		{"GBK", "\xC2\xA5 \xD5\\X\\E4", "楼 誠X\\E4"}, // the first is also valid UTF-8, and the second ends in a backslash
		{"cp932", "\x95\\\\\xB1\\X2\\00E4\\X0\\", "表ｱä"},
	} {
		page, err := CodePage(c.page)
		if err != nil {
			t.Fatal(err)
		}
		f, err := Parse([]byte(opening+"#1=A('"+c.written+"');"+closing), Options{CodePage: page})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := f.At(0).Arg(0).Text(); got != c.want || len(f.Notes) > 0 {
			t.Errorf("%s: got %q with the notes %q, want %q", c.page, got, f.Notes, c.want)
		}
	}
	if slices.ContainsFunc([]string{"klingon", "ibm037", "iso-2022-jp"}, func(name string) bool { _, err := CodePage(name); return err == nil }) {
		t.Error("an encoding that no exchange file can be in is accepted")
	}
}

func TestAShiftedLetterIsNoPrintDirective(t *testing.T) {
	if got, _ := parseData(t, `#1=A('\S\N\S\'x\N\\S\'y');`).At(0).Arg(0).Text(); got != "Î§x§y" {
		t.Errorf("got %q", got)
	}
}
