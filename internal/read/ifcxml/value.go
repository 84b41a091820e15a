package ifcxml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
)

// place is where a value stands, for messages.
type place struct {
	node *node
	slot *slot
	line int
}

// member is one value within an element.
type member struct {
	text     string
	node     *node // if it is an instance
	position []int // as the element states it, one number per level
	isRow    bool  // it is a whole inner list
}

func instanceMember(n *node) member {
	if n.original != nil {
		n = n.original
	}
	return member{text: placeholder(n), node: n}
}

func holdsInstances(t schema.Type) bool { return t.Base == schema.Instance || t.Base == schema.Select }

// fromElement reads the rest of an element as a value of type t.
func (c *converter) fromElement(at place, t schema.Type, e *element) string {
	if e.isNil && e.ref == "" && e.id == "" && len(e.attributes) == 0 {
		c.salvage()
		return null
	}
	if !holdsInstances(t) {
		first := c.child()
		if first == nil {
			return c.fromText(at, t, string(c.text), e.arraySize)
		}
		c.unreadChild(first)
	}
	members := c.members(at, t, e)
	switch {
	case len(t.Aggregates) > 0:
		return c.aggregate(at, t, members, e.arraySize)
	case len(members) == 0:
		return null
	case len(members) > 1:
		c.reportAt(at, "takes one value but has "+strconv.Itoa(len(members))+"; the first was kept")
	}
	return members[0].text
}

// members reads the values in an element. The IFC4 dialect lets an attribute's
// element be the instance itself, where the IFC2X3 dialect puts it inside.
func (c *converter) members(at place, t schema.Type, e *element) []member {
	if holdsInstances(t) && (e.ref != "" || isTypeName(e.xsiType) || len(e.attributes) > 0) {
		return []member{c.member(at, t, e)}
	}
	child := c.child()
	switch {
	case child == nil && strings.TrimSpace(string(c.text)) != "":
		c.reportValue(at, strings.TrimSpace(string(c.text)), "an instance or a typed value")
		return nil
	case child == nil && t.Entity != nil && !t.Entity.Abstract && len(t.Aggregates) == 0 && (e.id != "" || !at.slot.optional):
		n := c.define(e)
		n.entity, n.class = t.Entity, t.Entity.Name
		return []member{instanceMember(n)}
	case child != nil && t.Entity != nil && !isTypeName(child.name) && !isRow(child):
		c.unreadChild(child)
		return []member{instanceMember(c.instance(e, t.Entity))}
	}
	var members []member
	for ; child != nil; child = c.child() {
		at.line = child.line
		m := c.member(at, t, child)
		m.position = parseNumbers(child.position)
		members = append(members, m)
	}
	return members
}

func isRow(e *element) bool { return strings.HasPrefix(e.name, "Seq-") }

// member reads an element as one member of a value of type t.
func (c *converter) member(at place, t schema.Type, e *element) member {
	if len(t.Aggregates) > 1 && isRow(e) {
		t.Aggregates = t.Aggregates[1:]
		return member{text: c.fromElement(at, t, e), isRow: true}
	}
	if !holdsInstances(t) {
		return member{text: c.fromElement(at, schema.Type{Base: t.Base}, e)}
	}
	if e.ref != "" {
		return instanceMember(c.instance(e, nil))
	}
	name := e.typeName()
	if !isTypeName(name) && t.Entity == nil {
		c.reportValue(at, name, "a type")
		c.salvage()
		return member{text: null}
	}
	if stated := c.typeNamed(name); isTypeName(name) && stated.Base != "" && (stated.Entity == nil || len(stated.Aggregates) > 0) {
		return member{text: c.typed(at, stated, e)}
	}
	if e.isNil && e.id == "" && len(e.attributes) == 0 {
		c.salvage()
		return member{text: null}
	}
	return instanceMember(c.instance(e, t.Entity))
}

// typed reads an element such as <IfcLabel-wrapper> as a value that names its type.
func (c *converter) typed(at place, t schema.Type, e *element) string {
	name := strings.ToUpper(strings.TrimSuffix(e.typeName(), "-wrapper"))
	// No value wraps another typed one, so this keeps nesting from growing the text.
	if t.Base == schema.Select || at.slot.Base != schema.Select || c.inTyped == at.node {
		c.reportValue(at, e.typeName(), "an instance")
		c.salvage()
		return null
	}
	outer := c.inTyped
	c.inTyped = at.node
	text := c.fromElement(at, t, &element{line: e.line, isNil: e.isNil})
	c.inTyped = outer
	if text == null {
		return null
	}
	return name + "(" + text + ")"
}

// aggregate joins members into a list, or into a list of lists.
func (c *converter) aggregate(at place, t schema.Type, members []member, arraySize string) string {
	if !slices.ContainsFunc(members, func(m member) bool { return m.position == nil }) {
		slices.SortStableFunc(members, func(a, b member) int { return slices.Compare(a.position, b.position) })
	}
	texts := make([]string, len(members))
	for i, m := range members {
		texts[i] = m.text
	}
	switch {
	case len(t.Aggregates) == 1 || len(members) == 0 || members[0].isRow:
		return list(texts)
	case slices.ContainsFunc(members, func(m member) bool { return len(m.position) < 2 }):
		return c.rows(at, t, texts, arraySize)
	}
	var rows []string
	for start, i := 0, 1; i <= len(members); i++ {
		if i == len(members) || members[i].position[0] != members[start].position[0] {
			rows, start = append(rows, list(texts[start:i])), i
		}
	}
	return list(rows)
}

// rows cuts a flattened list of lists by the width that the element or the
// schema states.
func (c *converter) rows(at place, t schema.Type, texts []string, arraySize string) string {
	width := 0
	if sizes := parseNumbers(arraySize); len(sizes) == 2 {
		width = sizes[1]
	} else if inner := t.Aggregates[1]; inner.Min == inner.Max {
		width = inner.Max
	}
	if len(texts) > 0 && (width <= 0 || len(texts)%width != 0) {
		c.reportAt(at, "is a list of lists, and its "+strconv.Itoa(len(texts))+" values cannot be divided into rows")
		return null
	}
	var rows []string
	for row := range slices.Chunk(texts, max(width, 1)) {
		rows = append(rows, list(row))
	}
	return list(rows)
}

func parseNumbers(text string) []int {
	var numbers []int
	for word := range strings.FieldsSeq(text) {
		n, err := strconv.Atoi(word)
		if err != nil {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

func list(texts []string) string { return "(" + strings.Join(texts, ",") + ")" }
