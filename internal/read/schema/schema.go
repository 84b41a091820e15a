package schema

import "strings"

// Version is a release of IFC that has a table. Later releases compare greater.
type Version uint8

// The releases that have tables.
const (
	IFC2X3 Version = iota
	IFC4
	IFC4X3
)

// String returns the release's name, such as "IFC4".
func (v Version) String() string {
	return [...]string{"IFC2X3", "IFC4", "IFC4X3"}[v]
}

// Schema is the entity table of one release.
type Schema struct {
	Version  Version
	entities []*Entity
	byName   map[string]*Entity // spelled and upper-case names
}

// Entities returns every entity of the release. Callers must not change it.
func (s *Schema) Entities() []*Entity { return s.entities }

// Entity returns the entity of this release with the given name, in any case,
// or nil.
func (s *Schema) Entity(name string) *Entity {
	if e, ok := s.byName[name]; ok {
		return e
	}
	return s.byName[strings.ToUpper(name)]
}

// Find is Entity, but falls back on the other releases, nearest first, because
// files of in-between releases use entities from both sides.
func (s *Schema) Find(name string) *Entity {
	if e := s.Entity(name); e != nil {
		return e
	}
	for _, v := range fallbacks[s.Version] {
		if e := Load(v).Entity(name); e != nil {
			return e
		}
	}
	return nil
}

var fallbacks = [...][2]Version{
	IFC2X3: {IFC4, IFC4X3},
	IFC4:   {IFC4X3, IFC2X3},
	IFC4X3: {IFC4, IFC2X3},
}

// Entity is an IFC class.
type Entity struct {
	Name      string // as the schema spells it: IfcWallStandardCase
	Version   Version
	Abstract  bool
	Supertype *Entity // nil at the root of a hierarchy
	// Attributes are in file order, inherited ones first.
	Attributes []Attribute
	// Inverses include the inherited ones.
	Inverses []Inverse

	lineage []*Entity // from the root down to this entity
}

// Is reports whether e is ancestor or one of its subtypes. Either may be nil,
// which gives false. Entities of different releases are matched by name.
func (e *Entity) Is(ancestor *Entity) bool {
	if e == nil || ancestor == nil {
		return false
	}
	if e.Version != ancestor.Version {
		return e.IsA(ancestor.Name)
	}
	depth := len(ancestor.lineage) - 1
	return depth < len(e.lineage) && e.lineage[depth] == ancestor
}

// IsA is Is for an ancestor given by its spelled name.
func (e *Entity) IsA(name string) bool {
	for ; e != nil; e = e.Supertype {
		if e.Name == name {
			return true
		}
	}
	return false
}

// Index returns the 0-based file position of the attribute with the given
// spelled name, or -1. A nil entity has no attributes.
func (e *Entity) Index(attribute string) int {
	if e == nil {
		return -1
	}
	for i := range e.Attributes {
		if e.Attributes[i].Name == attribute {
			return i
		}
	}
	return -1
}

// Attribute is an explicit attribute of an entity.
type Attribute struct {
	Name     string
	Optional bool
	// Type is the entity, defined type, select, enumeration or simple type
	// ("integer", "real", ...) of the value, or of an aggregate's members.
	Type string
	// Aggregates has one element per level of nesting, outermost first.
	Aggregates []Aggregate
}

// Aggregate is one level of a list, set or array.
type Aggregate struct {
	Kind AggregateKind
	// Bounds are the permitted number of members, for arrays too.
	Bounds
}

// AggregateKind tells lists, sets and arrays apart.
type AggregateKind byte

// The kinds of aggregate.
const (
	List  AggregateKind = 'L'
	Set   AggregateKind = 'S'
	Array AggregateKind = 'A'
)

// Unbounded is the Max of bounds such as [1:?].
const Unbounded = -1

// Bounds are the least and greatest permitted counts.
type Bounds struct{ Min, Max int }

// Allow reports whether n is within the bounds.
func (b Bounds) Allow(n int) bool {
	return n >= b.Min && (b.Max == Unbounded || n <= b.Max)
}

// Inverse says how many instances of Entity may refer to an instance through
// their Attribute.
type Inverse struct {
	Name string
	Bounds
	Entity    string
	Attribute string
}
