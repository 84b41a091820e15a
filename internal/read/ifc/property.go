package ifc

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/topology"
)

// maxKey is the longest name of a stored property, in bytes.
const maxKey = 250

// propertyKey joins the names of a set and a property. No other key has a dot, so none can be overwritten.
func propertyKey(set, name string) string {
	key := set + "." + keyPart(name)
	if len(key) > maxKey {
		mark := fmt.Sprintf(".%08x", crc32.ChecksumIEEE([]byte(key)))
		return decode.Shorten(key, maxKey-len(mark)) + mark
	}
	return key
}

func keyPart(name string) string {
	return cmp.Or(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, name), "Unnamed")
}

// propertySet gathers the properties of one set.
type propertySet struct {
	values  topology.Attributes
	repeats map[string]int
}

// put stores a value. A second value of the same name is kept too, under a numbered name.
func (s *propertySet) put(prefix, name string, value any) {
	if value == nil {
		return
	}
	key := propertyKey(prefix, name)
	for first := key; s.values[key] != nil; {
		if reflect.DeepEqual(s.values[key], value) {
			return
		}
		if s.repeats == nil {
			s.repeats = map[string]int{}
		}
		s.repeats[first]++
		key = propertyKey(prefix, fmt.Sprintf("%s (%d)", name, s.repeats[first]+1))
	}
	s.values[key] = value
}

// putPropertySet reads an IfcPropertySet or IfcElementQuantity. The predefined sets describe doors and windows.
func (m *mapper) putPropertySet(e *decode.Entity, values topology.Attributes) {
	set, name := propertySet{values: values}, decode.Shorten(keyPart(e.Get("Name").Text()), decode.MaxName)
	for property := range e.Either("HasProperties", "Quantities").Entities() {
		m.putProperty(&set, name, property)
	}
}

func (m *mapper) putProperty(set *propertySet, prefix string, e *decode.Entity) {
	name := e.Get("Name").Text()
	if !m.Spend(1 + (len(prefix)+len(name))/decode.BytesPerWork) {
		return
	}
	switch {
	case e.Is("IfcPropertySingleValue"):
		set.put(prefix, name, m.propertyValue(e.Get("NominalValue"), e.Ref("Unit")))
	case e.Is("IfcPhysicalSimpleQuantity"):
		if position := e.Class.Entity.Index("Unit") + 1; position < len(e.Class.Attributes) {
			f := e.Field(position)
			set.put(prefix, name, m.measured(f, f.Attribute.Type, e.Ref("Unit")))
		}
	case e.Is("IfcPropertyEnumeratedValue"):
		values := m.propertyValues(e.Get("EnumerationValues"), e.Ref("EnumerationReference").Ref("Unit"))
		if len(values) == 1 {
			set.put(prefix, name, values[0])
		} else {
			set.put(prefix, name, uniform(values))
		}
	case e.Is("IfcPropertyListValue"):
		set.put(prefix, name, uniform(m.propertyValues(e.Get("ListValues"), e.Ref("Unit"))))
	case e.Is("IfcPropertyBoundedValue"):
		for _, bound := range []string{"LowerBound", "UpperBound", "SetPoint"} {
			set.put(propertyKey(prefix, name), bound, m.propertyValue(e.Get(bound+"Value"), e.Ref("Unit")))
		}
	case e.Is("IfcPropertyTableValue"):
		for _, column := range []string{"Defining", "Defined"} {
			set.put(propertyKey(prefix, name), column, uniform(m.propertyValues(e.Get(column+"Values"), e.Ref(column+"Unit"))))
		}
	case e.Is("IfcPropertyReferenceValue"):
		if target := e.Ref("PropertyReference"); target != nil {
			label, _ := target.Get("Name").Value.Text()
			set.put(prefix, name, cmp.Or(label, target.Class.Name))
		}
	case m.Enter(e): // a complex property or quantity
		for part := range e.Either("HasProperties", "HasQuantities").Entities() {
			m.putProperty(set, propertyKey(prefix, name), part)
		}
		m.Leave(e)
	}
}

func (m *mapper) propertyValues(f decode.Field, ownUnit *decode.Entity) []any {
	var values []any
	for member := range f.Members() {
		values = append(values, m.propertyValue(member, ownUnit))
	}
	return values
}

// propertyValue reads an IfcValue, in SI. It is nil where the value is unset or unknown.
func (m *mapper) propertyValue(f decode.Field, ownUnit *decode.Entity) any {
	switch value := f.Value.Unwrap(); value.Kind() {
	case step.String:
		text, _ := value.Text()
		return text
	case step.Enum:
		if flag, ok := value.Bool(); ok {
			return flag
		} else if !value.IsEnum("U") {
			return f.Enum()
		}
	case step.Integer, step.Real:
		measure := f.Value.TypeName()
		if n, ok := value.Int(); ok && (measure == "IFCINTEGER" || measure == "IFCPOSITIVEINTEGER" || measure == "IFCTIMESTAMP") {
			return n
		}
		return m.measured(f, measure, ownUnit)
	case step.List: // a complex number, or an angle in degrees, minutes and seconds
		var parts []any
		for part := range value.Items() {
			if x, ok := part.Float(); ok {
				parts = append(parts, x)
			}
		}
		return uniform(parts)
	case step.Binary:
		return strings.ToValidUTF8(strings.Trim(string(value.Raw()), `"`), "?")
	case step.Ref:
		f.Expect(false, "a value")
	}
	return nil
}

// measured reads a number in its own unit if it has one, and otherwise in the project's.
func (m *mapper) measured(f decode.Field, measure string, ownUnit *decode.Entity) any {
	u, ok := m.Unit(ownUnit)
	if !ok {
		if u = decode.NewUnit(1); ownUnit == nil {
			u = m.OfMeasure(measure)
		}
	}
	if x, ok := f.In(u); ok {
		return x + u.Zero
	}
	return nil
}

// uniform makes a list that a database can store: flat, of one type, and with no nulls. Mixed values become text.
func uniform(values []any) any {
	values = slices.DeleteFunc(values, func(value any) bool { return value == nil })
	if len(values) == 0 {
		return nil
	}
	if list, ok := listOf[float64](values); ok {
		return list
	}
	if list, ok := listOf[int64](values); ok {
		return list
	}
	if list, ok := listOf[bool](values); ok {
		return list
	}
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = fmt.Sprint(value)
	}
	return texts
}

func listOf[T any](values []any) ([]T, bool) {
	list := make([]T, len(values))
	for i, value := range values {
		var ok bool
		if list[i], ok = value.(T); !ok {
			return nil, false
		}
	}
	return list, true
}
