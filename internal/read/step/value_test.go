package step

import (
	"fmt"
	"strings"
	"testing"
)

// readings lists what each accessor makes of a value.
func readings(v Value) string {
	var all []string
	add := func(name string, value any, ok bool) {
		if ok {
			all = append(all, fmt.Sprint(name, "=", value))
		}
	}
	n, ok := v.Int()
	add("int", n, ok)
	f, ok := v.Float()
	add("float", f, ok)
	text, ok := v.Text()
	add("text", text, ok)
	name, ok := v.Enum()
	add("enum", name, ok)
	truth, ok := v.Bool()
	add("bool", truth, ok)
	id, ok := v.Ref()
	add("ref", id, ok)
	add("len", v.Len(), v.Len() > 0)
	add("null", true, v.IsNull())
	add("label", true, v.HasType("IfcLabel"))
	return strings.Join(all, " ")
}

func TestAccessors(t *testing.T) {
	for written, want := range map[string]string{
		"":                      "null=true",
		"$":                     "null=true",
		"*":                     "null=true",
		"3":                     "int=3 float=3",
		"3.":                    "int=3 float=3",
		"3.5":                   "float=3.5",
		"1.E20":                 "float=1e+20",
		"100000000000000000000": "float=1e+20",
		"M(N(-2.5))":            "float=-2.5",
		"IFCLABEL('3')":         "text=3 label=true",
		"IFCBOOLEAN(.t.)":       "enum=T bool=true",
		".F.":                   "enum=F bool=false",
		".U.":                   "enum=U",
		"#12":                   "ref=12",
		"INDEX((1,(2,3),'),'))": "len=3",
		"M()":                   "",
		"NaN":                   "",
	} {
		if got := readings(parseData(t, "#1=A("+written+");").At(0).Arg(0)); got != want {
			t.Errorf("%s: got %q, want %q", written, got, want)
		}
	}
}

func TestReadingAllocatesNothing(t *testing.T) {
	in := parseData(t, "#1=A('x',$,(#2,#3),M(1.5),.T.);").At(0)
	buf := make([]Value, 0, 8)
	allocations := testing.AllocsPerRun(10, func() {
		args := in.Args(buf)
		if f, _ := args[3].Float(); f != 1.5 || args[2].Len() != 2 || !in.Arg(4).IsEnum("T") {
			t.Error("wrong values")
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
