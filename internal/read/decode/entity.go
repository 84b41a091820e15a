package decode

import (
	"github.com/loadpath/loadpath/internal/read/step"
)

// Entity is a decoded instance. It lasts until the next call of Open.
// A nil entity is one that could not be read: it has no class and no attributes, and its cause is already reported.
type Entity struct {
	reader *Reader
	Class  *Class
	Index  int // in the file
	Args   []step.Value
}

// Open starts on a stored item or relationship, which then is the subject of diagnostics.
func (r *Reader) Open(index int) *Entity {
	r.entities.reset()
	r.values.reset()
	r.Subject, r.Tolerant, r.budget = index, false, max(r.budget, itemAllowance)
	return r.decode(index)
}

// Load decodes an instance that the subject refers to.
func (r *Reader) Load(index int) *Entity {
	if r.ClassAt(index).Entity == nil {
		r.reportUnsupported(index, "is of a class that no IFC release defines")
		return nil
	}
	if r.decoded.Has(index) && !r.Spend(1+r.rereadCost(index)) {
		return nil
	}
	return r.decode(index)
}

func (r *Reader) decode(index int) *Entity {
	in := r.File.At(index)
	e := &r.entities.take(1)[0]
	*e = Entity{r, r.ClassOf(in), index, r.values.keep(in.Args(r.values.spare()))}
	declared := e.Class
	if len(e.Args) != len(declared.Attributes) && !declared.Unknown {
		if other := r.classWithCount(declared, len(e.Args)); other != nil {
			e.Class = other
		}
	}
	if !r.decoded.Has(index) {
		r.decoded.Set(index)
		r.earn(e)
		r.checkInstance(e, declared)
	}
	return e
}

// Is reports whether the class is the named one, or a subtype of it.
func (e *Entity) Is(class string) bool { return e != nil && e.Class.Is(class) }

// Get returns an attribute by name. One that the class does not have is unset.
func (e *Entity) Get(name string) Field {
	if e != nil {
		for i := range e.Class.Attributes {
			if e.Class.Attributes[i].Name == name {
				return e.Field(i)
			}
		}
	}
	return unset
}

// Either returns an attribute that releases name differently.
func (e *Entity) Either(name, other string) Field {
	if f := e.Get(name); f.Attribute != nil {
		return f
	}
	return e.Get(other)
}

// Field returns an attribute by position.
func (e *Entity) Field(position int) Field {
	f := Field{Owner: e, Attribute: &e.Class.Attributes[position], Value: unset.Value}
	if position < len(e.Args) {
		f.Value = &e.Args[position]
	}
	if !f.Attribute.Optional && f.Value.Kind() == step.Null {
		e.reader.ReportMissing(e, f.Attribute)
	}
	return f
}

// Ref follows a reference.
func (e *Entity) Ref(name string) *Entity { return e.Get(name).Entity() }

// Enter guards the descent into a definition that can refer to itself. If it returns true, call Leave afterwards.
func (r *Reader) Enter(e *Entity) bool {
	switch {
	case e == nil:
		return false
	case r.entered.Has(e.Index):
		e.Malformed("is defined in terms of itself, so it was left out")
		return false
	case r.depth >= r.MaxChain:
		e.Malformed("is nested more than %d deep, the limit on chains, so it was left out", r.MaxChain)
		return false
	}
	r.entered.Set(e.Index)
	r.depth++
	return true
}

// Leave ends what Enter began.
func (r *Reader) Leave(e *Entity) {
	r.entered.Clear(e.Index)
	r.depth--
}
