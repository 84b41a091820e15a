package ifc

import (
	"github.com/loadpath/loadpath/internal/read/step"
)

// entity is a decoded instance. It lasts until the next call of open.
// A nil entity is one that could not be read: it has no class and no attributes, and its cause is already reported.
type entity struct {
	m     *mapper
	class *class
	index int // in the file
	args  []step.Value
}

// open starts on a stored item or relationship, which then is the subject of diagnostics.
func (m *mapper) open(index int) *entity {
	m.entities.reset()
	m.values.reset()
	m.subject, m.tolerant, m.budget = index, false, max(m.budget, itemAllowance)
	return m.decode(index)
}

// load decodes an instance that the subject refers to.
func (m *mapper) load(index int) *entity {
	if m.classAt(index).entity == nil {
		m.reportUnsupported(index, "is of a class that no IFC release defines")
		return nil
	}
	if m.decoded.has(index) && !m.spend(1+m.rereadCost(index)) {
		return nil
	}
	return m.decode(index)
}

func (m *mapper) decode(index int) *entity {
	in := m.file.At(index)
	e := &m.entities.take(1)[0]
	*e = entity{m, m.classOf(in), index, m.values.keep(in.Args(m.values.spare()))}
	declared := e.class
	if len(e.args) != len(declared.attributes) && !declared.unknown {
		if other := m.classWithCount(declared, len(e.args)); other != nil {
			e.class = other
		}
	}
	if !m.decoded.has(index) {
		m.decoded.set(index)
		m.earn(e)
		m.checkInstance(e, declared)
	}
	return e
}

func (e *entity) is(class string) bool { return e != nil && e.class.is(class) }

// get returns an attribute by name. One that the class does not have is unset.
func (e *entity) get(name string) field {
	if e != nil {
		for i := range e.class.attributes {
			if e.class.attributes[i].Name == name {
				return e.field(i)
			}
		}
	}
	return unset
}

// either returns an attribute that releases name differently.
func (e *entity) either(name, other string) field {
	if f := e.get(name); f.attribute != nil {
		return f
	}
	return e.get(other)
}

func (e *entity) field(position int) field {
	f := field{owner: e, attribute: &e.class.attributes[position], value: unset.value}
	if position < len(e.args) {
		f.value = &e.args[position]
	}
	if !f.attribute.Optional && f.value.Kind() == step.Null {
		e.m.reportMissing(e, f.attribute)
	}
	return f
}

// ref follows a reference.
func (e *entity) ref(name string) *entity { return e.get(name).entity() }
