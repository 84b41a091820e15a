package ifcxml

import (
	"regexp"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
)

// node is an instance, or an id that has so far only been referred to.
type node struct {
	index  int // in converter.nodes
	id     string
	number int64
	line   int            // of the definition, or else of the first reference
	class  string         // empty unless defined
	entity *schema.Entity // nil for a class that no release has
	fields []field
	// original is set on a second definition of an id.
	original *node
}

// field is an attribute's value as exchange text, with placeholders for references.
type field struct {
	position int
	text     string
}

func (n *node) field(position int) *field {
	at := slices.IndexFunc(n.fields, func(f field) bool { return f.position == position })
	if at < 0 {
		return nil
	}
	return &n.fields[at]
}

// inverse records that an attribute of holder was left out of the document
// because holder stands within an inverse of the instance that it refers to.
type inverse struct {
	holder    *node
	attribute string
	target    *node
}

// slot is an attribute or an inverse, with its type followed to the end.
type slot struct {
	schema.Type
	name     string
	position int
	optional bool
	// through is, for an inverse, the attribute that points back.
	through string
}

// class holds the slots of an entity by spelled and by lower-case name.
type class map[string]*slot

func (c *converter) slot(e *schema.Entity, name string) *slot {
	slots, known := c.classes[e]
	if !known {
		slots = newClass(e)
		c.classes[e] = slots
	}
	if s := slots[name]; s != nil {
		return s
	}
	return slots[strings.ToLower(name)]
}

func newClass(e *schema.Entity) class {
	slots, table := class{}, schema.Load(e.Version)
	add := func(s *slot) { slots[s.name], slots[strings.ToLower(s.name)] = s, s }
	for _, i := range e.Inverses {
		t, _ := table.Type(i.Entity)
		add(&slot{Type: t, name: i.Name, optional: true, through: i.Attribute})
	}
	for position, a := range e.Attributes {
		t, _ := table.Type(a.Type)
		t.Aggregates = slices.Concat(a.Aggregates, t.Aggregates)
		add(&slot{Type: t, name: a.Name, position: position, optional: a.Optional})
	}
	return slots
}

var typeNameForm = regexp.MustCompile(`^(?i:ifc)\w+(-wrapper)?$`)

// isTypeName tells the names of types from those of attributes.
func isTypeName(name string) bool { return len(name) > 3 && strings.EqualFold(name[:3], "ifc") }

// typeNamed returns the type of an element name such as IfcWall or
// IfcLabel-wrapper. Its Base is empty if no release has it.
func (c *converter) typeNamed(name string) schema.Type {
	t, known := c.types[name]
	if !known {
		if t, known = c.schema.Type(strings.TrimSuffix(name, "-wrapper")); known {
			c.types[name] = t
		}
	}
	return t
}

func (c *converter) newNode(id string, line int) *node {
	n := &node{index: len(c.nodes), id: id, line: line}
	c.nodes = append(c.nodes, n)
	return n
}

// mention returns the node with an id, which may be defined later.
func (c *converter) mention(id string, line int) *node {
	n := c.named[id]
	if n == nil {
		n = c.newNode(id, line)
		c.named[id] = n
	}
	return n
}

func (c *converter) define(e *element) *node {
	var n *node
	if e.id == "" {
		n = c.newNode("", e.line)
	} else if n = c.mention(e.id, e.line); n.class != "" {
		original := n
		n = c.newNode(e.id, e.line)
		n.original = original
	}
	n.line = e.line
	c.defined = append(c.defined, n)
	return n
}

// instance reads an element that is an instance or refers to one. Its class is
// declared unless the element states one.
func (c *converter) instance(e *element, declared *schema.Entity) *node {
	if e.ref != "" {
		c.salvage()
		return c.mention(e.ref, e.line)
	}
	n := c.define(e)
	if n.entity = declared; isTypeName(e.typeName()) {
		n.entity = c.typeNamed(e.typeName()).Entity
	}
	if n.entity == nil {
		// It is kept without attributes, and reported as any unknown class is.
		if n.class = "IfcUnknown"; typeNameForm.MatchString(e.typeName()) {
			n.class = strings.TrimSuffix(e.typeName(), "-wrapper")
		}
		c.salvage()
		return n
	}
	n.class = n.entity.Name
	for _, a := range e.attributes {
		if s := c.slot(n.entity, a.Name.Local); s != nil && s.through == "" {
			at := place{n, s, e.line}
			c.set(at, c.fromText(at, s.Type, a.Value, ""))
		} else {
			c.leaveUnread(n, n.class, a.Name.Local, e.line)
		}
	}
	for child := c.child(); child != nil; child = c.child() {
		c.attribute(n, child)
	}
	return n
}

// attribute reads a child element of an instance.
func (c *converter) attribute(n *node, e *element) {
	s := c.slot(n.entity, e.name)
	switch {
	case s == nil:
		c.leaveUnread(n, n.class, e.name, e.line)
		c.salvageElement(e)
	case s.through != "":
		for _, m := range c.members(place{n, s, e.line}, s.Type, e) {
			if m.node != nil {
				c.inverses = append(c.inverses, inverse{m.node, s.through, n})
			}
		}
	default:
		at := place{n, s, e.line}
		c.set(at, c.fromElement(at, s.Type, e))
	}
}

func (c *converter) set(at place, text string) {
	switch earlier := at.node.field(at.slot.position); {
	case text == null:
	case earlier == nil:
		at.node.fields = append(at.node.fields, field{at.slot.position, text})
	case earlier.text != text:
		c.reportAt(at, "is given twice; the first value was kept")
	}
}

// salvage passes the rest of an element that cannot be read, but keeps the
// instances within it, since the rest of the document may refer to them.
func (c *converter) salvage() {
	for e := c.child(); e != nil; e = c.child() {
		c.salvageElement(e)
	}
}

func (c *converter) salvageElement(e *element) {
	if e.ref == "" && isTypeName(e.typeName()) && c.typeNamed(e.typeName()).Entity != nil {
		c.instance(e, nil)
	} else {
		c.salvage()
	}
}
