package schema

import (
	_ "embed" // for the tables
	"strings"
	"sync"
)

// Base is what the values of a type are made of.
type Base string

// The bases. Simple types are their own base.
const (
	Instance    Base = "entity"
	Select      Base = "select"
	Enumeration Base = "enumeration"
	String      Base = "string"
	Binary      Base = "binary"
	Integer     Base = "integer"
	Real        Base = "real"
	Number      Base = "number"
	Boolean     Base = "boolean"
	Logical     Base = "logical"
)

// Type is a named type with its definition followed to the end.
type Type struct {
	Base Base
	// Entity is set if Base is Instance.
	Entity *Entity
	// Aggregates has one element per level of nesting, outermost first.
	Aggregates []Aggregate
}

var (
	//go:embed tables/IFC2X3-types.tsv
	typesIFC2X3 string
	//go:embed tables/IFC4-types.tsv
	typesIFC4 string
	//go:embed tables/IFC4X3-types.tsv
	typesIFC4X3 string

	typeLoaders = [...]func() map[string]Type{
		IFC2X3: sync.OnceValue(func() map[string]Type { return parseTypes(IFC2X3, typesIFC2X3) }),
		IFC4:   sync.OnceValue(func() map[string]Type { return parseTypes(IFC4, typesIFC4) }),
		IFC4X3: sync.OnceValue(func() map[string]Type { return parseTypes(IFC4X3, typesIFC4X3) }),
	}
)

// Type returns the entity, defined type, select, enumeration or simple type
// with the given name, in any case. Like Find it falls back on other releases.
func (s *Schema) Type(name string) (Type, bool) {
	name = strings.ToUpper(name)
	for _, v := range [...]Version{s.Version, fallbacks[s.Version][0], fallbacks[s.Version][1]} {
		if t, ok := typeLoaders[v]()[name]; ok {
			return t, true
		}
	}
	return Type{}, false
}

// parseTypes reads rows of type and base, after one row of headings.
func parseTypes(v Version, table string) map[string]Type {
	types := make(map[string]Type)
	for _, base := range []Base{String, Binary, Integer, Real, Number, Boolean, Logical} {
		types[strings.ToUpper(string(base))] = Type{Base: base}
	}
	entities := Load(v)
	for _, e := range entities.Entities() {
		types[strings.ToUpper(e.Name)] = Type{Base: Instance, Entity: e}
	}
	_, rows, _ := strings.Cut(table, "\n")
	for row := range strings.Lines(rows) {
		name, definition, _ := strings.Cut(strings.TrimRight(row, "\r\n"), "\t")
		aggregates, base := cutAggregates(definition)
		t := Type{Base: Base(base), Aggregates: aggregates}
		if t.Entity = entities.Entity(base); t.Entity != nil {
			t.Base = Instance
		}
		types[strings.ToUpper(name)] = t
	}
	return types
}
