package step

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSyntax(t *testing.T) {
	for _, c := range []struct{ name, records, want string }{
		{"every kind", `#1=A($,*,12,-1.5E-3,'x',.T.,#2,"0FF",(1,(2),()),L('y'));`, `#1 A($ * 12 -0.0015r <x> .T #2 "0FF" (1 (2) ()) L(<y>))`},
		{"no attributes", "#1=A();#2=B( );", "#1 A(); #2 B()"},
		{"mixed case", "#1=IfcWall(.atEnd.,ifcLabel('x'));#2=IFCWALL(1.e2);", "#1 IFCWALL(.ATEND IFCLABEL(<x>)); #2 IFCWALL(100r)"},
		{"loose numbers", "#1=A(+1,1E5,.5,-.5,007,5.);", "#1 A(1 100000r 0.5r -0.5r 7 5r)"},
		{"spaces", " #1\t= A ( 1 , ( #2 , $ ) , L ( 2. ) ) ;", "#1 A(1 (#2 $) L(2r))"},
		{"comments", "/*#9=X();*/#1/*'*/=/*;*/A/*(*/(/*)*/1/*,*/,(/**/2/*')*/),L/**/(3))/**/;", "#1 A(1 (2) L(3))"},
		{"syntax within strings", "#1=A('/*',(');#2=B('),'*/');", "#1 A(</*> (<);#2=B(>) <*/>)"},
		{"wrapped between tokens", "#1=A(1,\r\n2\r\n);", "#1 A(1 2)"},
		{"wrapped within tokens", "#1\n2=IFC\nWALL(#3\n4,1.\n5,.AT\nEND.,'it'\n's');\n#5=B();", "#12 IFCWALL(#34 1.5r .ATEND <it's>); #5 B()"},
		{"several sections", "#1=A(#2);\nENDSEC;\nDATA('second',('S'));\n#2=B();", "#1 A(#2); #2 B()"},
		{"zero and huge numbers", "#0=A(#9223372036854775807);#9223372036854775807=B(#0);", "#0 A(#9223372036854775807); #9223372036854775807 B(#0)"},
		{"complex instance", "#1=(A(1,2) b() C('x'));", "#1 A+B+C(A(1 2) B() C(<x>))"},
		{"long comment before the attributes", "#1=A/*" + strings.Repeat("-", 300) + "*/(1);", "#1 A(1)"},
		{"stray semicolon", "#1=A();;", "#1 A()"},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := parseData(t, c.records)
			if got := showFile(f); got != c.want || len(f.Problems)+len(f.Notes) > 0 {
				t.Errorf("got %s, problems %v, notes %v\nwant %s", got, f.Problems, f.Notes, c.want)
			}
		})
	}
}

func TestDefectInOneRecord(t *testing.T) {
	for _, c := range []struct {
		name, record, kept string
		want               Problem
	}{
		{"lost parenthesis", "#2=B((1,2);", "", Problem{8, 2, "B", `expected "," or ")" but found ";"`, true}},
		{"lost apostrophe", "#2=B('x,1);", "", Problem{8, 2, "B", "a string is not closed", true}},
		{"stray apostrophe", "#2=B('it's');", "", Problem{8, 2, "B", `expected "," or ")" but found "s');"`, true}},
		{"no equals sign", "#2 B();", "", Problem{8, 2, "", `expected "=" but found "B();"`, true}},
		{"no name", "#2=;", "", Problem{8, 2, "", `expected an entity name but found ";"`, true}},
		{"half a record", "#2=B(1,", "", Problem{8, 2, "B", `expected "," or ")" but found "=C('z');"`, true}},
		{"not a record", "<<<<<<< HEAD", "", Problem{8, NoID, "", `expected an instance but found "<<<<<<< HEAD"`, true}},
		{"open comment", "/* oops", "", Problem{8, NoID, "", "a comment is not closed", true}},
		{"number too large", "#99999999999999999999=B();", "", Problem{8, NoID, "", `the instance number "#99999999999999999999=B(" cannot be read`, true}},
		{"repeated number", "#1=B();", "", Problem{8, 1, "B", "the number #1 is already used on line 7", true}},
		{"no semicolon", "#2=B(1)", "#2 B(1); ", Problem{8, 2, "B", "the semicolon after the record is missing", false}},
		{"not a number", "#2=B(-1.#IND,2);", "#2 B(? 2); ", Problem{8, 2, "B", `the value "-1.#IND" cannot be read`, false}},
		{"infinite", "#2=B(1.E999);", "#2 B(?); ", Problem{8, 2, "B", `the value "1.E999" cannot be read`, false}},
		{"bad reference", "#2=B(#,#4x,#99999999999999999999);", "#2 B(? ? ?); ", Problem{8, 2, "B", `the value "#" cannot be read`, false}},
		{"empty value", "#2=B(1,,2);", "#2 B(1 ? 2); ", Problem{8, 2, "B", "a value is missing next to a comma", false}},
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			t.Run(fmt.Sprintf("%s %q", c.name, lineEnd), func(t *testing.T) {
				f := parseText(t, strings.ReplaceAll(opening+"#1=A('x');\n"+c.record+"\n#3=C('z');"+closing, "\n", lineEnd))
				if got, want := showFile(f), "#1 A(<x>); "+c.kept+"#3 C(<z>)"; got != want {
					t.Errorf("got %s, want %s", got, want)
				}
				if diff := cmp.Diff([]Problem{c.want}, f.Problems); diff != "" {
					t.Error(diff)
				}
			})
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	whole := opening + "#1=A('x;y',(1.,#2));\n/* note */\n#2=(B()C(.T.));" + closing
	for size := len(startMark); size < strings.LastIndex(whole, "ENDSEC")+len("ENDSEC"); size++ {
		for _, padding := range []string{"", strings.Repeat("\x00", 100)} {
			if _, err := Parse([]byte(whole[:size]+padding), Options{}); !errors.Is(err, ErrCutOff) {
				t.Errorf("%q: got %v", whole[:size], err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	nested := func(depth int) string {
		return "#1=A(" + strings.Repeat("(", depth) + strings.Repeat(")", depth) + ");"
	}
	var manyTypes strings.Builder
	for i := range maxTypes + 1 {
		fmt.Fprintf(&manyTypes, "#%d=A%[1]d();", i)
	}
	parseData(t, nested(DefaultMaxNesting))
	for _, c := range []struct{ name, text, want string }{
		{"not STEP", "hello", "line 1: the file does not start with ISO-10303-21"},
		{"cut off", opening + "#1=A();\n#2=B(1,", "line 8: the file is cut off: it ends inside instance #2"},
		{"nesting", opening + nested(DefaultMaxNesting+1) + closing, "line 7: lists are nested too deeply"},
		{
			"hole", opening + "#1=A();\n" + strings.Repeat("\x00", 512) + "#9=B();" + closing,
			"line 8: the file is too damaged to read: a part of it is overwritten with zero bytes; copy or download it again",
		},
		{"too many types", opening + manyTypes.String() + closing, "line 7: the file is too damaged to read: it has more than 65536 entity names"},
	} {
		if _, err := Parse([]byte(c.text), Options{}); err == nil || err.Error() != c.want {
			t.Errorf("%s: got %v, want %s", c.name, err, c.want)
		}
	}
}

// Each of these records would be scanned to the end of the file.
func TestRereadingIsBounded(t *testing.T) {
	for _, record := range []string{"#1=A(/*;\n", "/*;\n#1=A();\n", "DATA(/*;\n#1=A();\n"} {
		_, err := Parse([]byte(opening+strings.Repeat(record, 50_000)+closing), Options{})
		if err == nil || !strings.Contains(err.Error(), "too many strings or comments are not closed") {
			t.Errorf("%q: got %v", record, err)
		}
	}
}

func TestEndings(t *testing.T) {
	for _, c := range []struct {
		ending   string
		notes    []string
		problems []Problem
	}{
		{ending: "ENDSEC;END-ISO-10303-21;\x1A\x00\x00"},
		{ending: "ENDSEC;END-ISO-10303-21"},
		{ending: "END-ISO-10303-21;"},
		{ending: "ENDSEC;END-ISO-10303-21;\nSIGNATURE abc ENDSEC;"},
		{ending: "ENDSEC;", notes: []string{"the closing END-ISO-10303-21 is missing; the DATA section is complete, so the file was read"}},
		{
			ending:   "ENDSEC;END-ISO-10303-21;\nISO-10303-21;",
			problems: []Problem{{8, NoID, "", `the text after END-ISO-10303-21 was not read: "ISO-10303-21;"`, true}},
		},
	} {
		f := parseText(t, opening+"#1=A();"+c.ending)
		if f.Len() != 1 || !slices.Equal(f.Notes, c.notes) || !slices.Equal(f.Problems, c.problems) {
			t.Errorf("%q: %d instances, notes %q, problems %v", c.ending, f.Len(), f.Notes, f.Problems)
		}
	}
}

func TestHeader(t *testing.T) {
	f := parseText(t, `/* made by hand */ iso-10303-21; header;
		FILE_DESCRIPTION(('one','two'),'2;1');
		file_name(/* name */ 'C:\new\a.ifc','now',('J\X\F6rg',''),'Firm',$,'App');
		FILE_POPULATION('x',$,$);
		FILE_SCHEMA(('IFC4'));ENDSEC;DATA;`+closing)
	want := Header{
		Description: []string{"one", "two"}, Name: `C:\new\a.ifc`, TimeStamp: "now", Authors: []string{"Jörg"},
		Organizations: []string{"Firm"}, OriginatingSystem: "App", Schemas: []string{"IFC4"}, SchemaLine: 5,
	}
	if diff := cmp.Diff(want, f.Header); diff != "" {
		t.Error(diff)
	}
}

func TestBrokenHeaderRecordLeavesTheRest(t *testing.T) {
	f := parseText(t, strings.Replace(opening, "'n'", "'Jo's'", 1)+"#1=A();"+closing)
	if len(f.Problems) != 1 || f.Problems[0].Line != 3 || !slices.Equal(f.Header.Schemas, []string{"S"}) || f.Len() != 1 {
		t.Errorf("problems %v, header %v", f.Problems, f.Header)
	}
}

func TestLookupAndLines(t *testing.T) {
	const count = 3000
	id := func(i int) int64 { return int64(count-i) << (40 * (i % 2)) } // dense and sparse, descending
	var records strings.Builder
	for i := range count {
		fmt.Fprintf(&records, "#%d=T%d();%s", id(i), i%3, []string{"\n", "\r\n", "\r"}[i%3])
	}
	fmt.Fprintf(&records, "#%d=X();", id(1))
	f := parseData(t, records.String())
	for i := range count {
		if in, ok := f.Get(id(i)); !ok || in.Index() != i || in.Line() != 7+i || in.TypeName() != fmt.Sprint("T", i%3) {
			t.Fatalf("instance %d is not found where it stands", i)
		}
	}
	for _, absent := range []int64{-1, 0, 1, count + 1, 1 << 62} {
		if _, ok := f.Get(absent); ok {
			t.Errorf("found #%d", absent)
		}
	}
	if f.Count(0) != count/3 || f.Len() != count || len(f.Problems) != 1 {
		t.Errorf("count %d of %d, problems %v", f.Count(0), f.Len(), f.Problems)
	}
}
