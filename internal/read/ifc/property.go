package ifc

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"reflect"
	"slices"
	"strings"
	"unicode"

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
		return shorten(key, maxKey-len(mark)) + mark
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
func (m *mapper) putPropertySet(e *entity, values topology.Attributes) {
	set, name := propertySet{values: values}, shorten(keyPart(e.get("Name").text()), maxName)
	for property := range e.either("HasProperties", "Quantities").entities() {
		m.putProperty(&set, name, property)
	}
}

func (m *mapper) putProperty(set *propertySet, prefix string, e *entity) {
	name := e.get("Name").text()
	if !m.spend(1 + (len(prefix)+len(name))/bytesPerWork) {
		return
	}
	switch {
	case e.is("IfcPropertySingleValue"):
		set.put(prefix, name, m.propertyValue(e.get("NominalValue"), e.ref("Unit")))
	case e.is("IfcPhysicalSimpleQuantity"):
		if position := e.class.entity.Index("Unit") + 1; position < len(e.class.attributes) {
			f := e.field(position)
			set.put(prefix, name, m.measured(f, f.attribute.Type, e.ref("Unit")))
		}
	case e.is("IfcPropertyEnumeratedValue"):
		values := m.propertyValues(e.get("EnumerationValues"), e.ref("EnumerationReference").ref("Unit"))
		if len(values) == 1 {
			set.put(prefix, name, values[0])
		} else {
			set.put(prefix, name, uniform(values))
		}
	case e.is("IfcPropertyListValue"):
		set.put(prefix, name, uniform(m.propertyValues(e.get("ListValues"), e.ref("Unit"))))
	case e.is("IfcPropertyBoundedValue"):
		for _, bound := range []string{"LowerBound", "UpperBound", "SetPoint"} {
			set.put(propertyKey(prefix, name), bound, m.propertyValue(e.get(bound+"Value"), e.ref("Unit")))
		}
	case e.is("IfcPropertyTableValue"):
		for _, column := range []string{"Defining", "Defined"} {
			set.put(propertyKey(prefix, name), column, uniform(m.propertyValues(e.get(column+"Values"), e.ref(column+"Unit"))))
		}
	case e.is("IfcPropertyReferenceValue"):
		if target := e.ref("PropertyReference"); target != nil {
			label, _ := target.get("Name").value.Text()
			set.put(prefix, name, cmp.Or(label, target.class.name))
		}
	case m.enter(e): // a complex property or quantity
		for part := range e.either("HasProperties", "HasQuantities").entities() {
			m.putProperty(set, propertyKey(prefix, name), part)
		}
		m.leave(e)
	}
}

func (m *mapper) propertyValues(f field, ownUnit *entity) []any {
	var values []any
	for member := range f.members() {
		values = append(values, m.propertyValue(member, ownUnit))
	}
	return values
}

// propertyValue reads an IfcValue, in SI. It is nil where the value is unset or unknown.
func (m *mapper) propertyValue(f field, ownUnit *entity) any {
	switch value := f.value.Unwrap(); value.Kind() {
	case step.String:
		text, _ := value.Text()
		return text
	case step.Enum:
		if flag, ok := value.Bool(); ok {
			return flag
		} else if !value.IsEnum("U") {
			return f.enum()
		}
	case step.Integer, step.Real:
		measure := f.value.TypeName()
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
		f.expect(false, "a value")
	}
	return nil
}

// measured reads a number in its own unit if it has one, and otherwise in the project's.
func (m *mapper) measured(f field, measure string, ownUnit *entity) any {
	u, ok := m.unit(ownUnit)
	if !ok {
		if u = newUnit(1); ownUnit == nil {
			u = m.ofMeasure(measure)
		}
	}
	if x, ok := f.in(u); ok {
		return x + u.zero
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
