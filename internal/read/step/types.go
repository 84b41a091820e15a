package step

import (
	"bytes"
	"strings"
)

// typeTable numbers the entity names of a file.
type typeTable struct {
	names  []string
	byName map[string]Type // by each spelling met
	// recent answers most lookups at a fraction of the map's cost.
	recent [256]struct {
		spelling string
		t        Type
	}
}

// intern returns the Type of a name in any case, or false if the table is full.
func (x *typeTable) intern(spelling []byte) (Type, bool) {
	n := len(spelling)
	recent := &x.recent[byte(n&0xFF)*31+spelling[n-1]*7+spelling[n/2]]
	if recent.spelling == string(spelling) {
		return recent.t, true
	}
	t, known := x.byName[string(spelling)]
	if !known {
		name := strings.ToUpper(string(spelling))
		if t, known = x.byName[name]; !known {
			next := len(x.names)
			if next >= maxTypes {
				return 0, false
			}
			t, x.names = Type(next), append(x.names, name)
		}
		x.byName[name], x.byName[string(spelling)] = t, t
	}
	if recent.spelling == "" {
		recent.spelling, recent.t = string(spelling), t
	}
	return t, true
}

// readComplex returns the name and the attribute text of the complex instance
// whose parts open at the start of text.
func readComplex(text []byte, simplify func(parts []string) []int) (name, attributes []byte) {
	parts := appendItems(nil, text, windows1252)
	names := make([]string, 0, len(parts))
	for _, part := range parts {
		names = append(names, part.TypeName())
	}
	var order []int
	if simplify != nil {
		order = simplify(names)
	}
	if len(order) == 0 {
		if len(names) == 1 {
			names = append(names, "") // so that it does not pass for a simple instance
		}
		return []byte(strings.Join(names, "+")), text
	}
	var values [][]byte
	for _, i := range order {
		for _, v := range parts[i].Params(nil) {
			values = append(values, v.raw)
		}
	}
	attributes = append([]byte{'('}, bytes.Join(values, []byte{','})...)
	return []byte(names[order[len(order)-1]]), append(attributes, ')')
}
