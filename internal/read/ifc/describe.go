package ifc

import (
	"maps"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/topology"
)

// describing is the state of building descriptions. What many items have in common is read once, and shared.
type describing struct {
	traits           map[int]*traits
	attributes       map[int]topology.Attributes // by the index of what they were read from
	copies           map[string]topology.Attributes
	copyKey          []byte
	materials        map[int]material
	profiles         map[int]profile
	conditions       map[int]*topology.Condition
	sharedConditions map[topology.Condition]*topology.Condition
	classifications  map[int]classification
	stack            topology.Description
	stacks           slab[topology.Attributes]
}

func newDescribing() describing {
	return describing{
		traits: map[int]*traits{}, attributes: map[int]topology.Attributes{}, copies: map[string]topology.Attributes{},
		materials: map[int]material{}, profiles: map[int]profile{}, classifications: map[int]classification{},
		conditions: map[int]*topology.Condition{}, sharedConditions: map[topology.Condition]*topology.Condition{},
	}
}

// choice is the index of the first instance that was offered.
type choice struct {
	chosen int32
	isSet  bool
}

func (c *choice) offer(index int) {
	if !c.isSet {
		*c = choice{int32(index), true}
	}
}

func (c choice) index() int { return int(c.chosen) }

// traits are what relationships attach to an item.
type traits struct {
	typeObject, material, profile, actsOn, building choice
	propertySets, classifications                   []int32
}

func (m *mapper) traitsFor(index int) *traits {
	t := m.traits[index]
	if t == nil {
		t = &traits{}
		m.traits[index] = t
	}
	return t
}

// traitsOf returns an item's traits, and those of its type.
func (m *mapper) traitsOf(index int) (own, inherited traits) {
	if t := m.traits[index]; t != nil {
		own = *t
	}
	if own.typeObject.isSet {
		if t := m.traits[own.typeObject.index()]; t != nil {
			inherited = *t
		}
	}
	return own, inherited
}

// associate records a relationship that describes items. It is read here, so that its defects are its own.
func (m *mapper) associate(e *entity) {
	items := m.itemsIn(e.get("RelatedObjects"))
	switch {
	case e.is("IfcRelDefinesByProperties"):
		for set := range e.get("RelatingPropertyDefinition").targets() {
			if !m.spend(len(items)) {
				break
			}
			for _, item := range items {
				t := m.traitsFor(item)
				t.propertySets = append(t.propertySets, int32(set))
			}
		}
	case e.is("IfcRelAssociatesMaterial"):
		if index, ok := e.get("RelatingMaterial").target(); ok {
			for _, item := range items {
				m.offerMaterial(m.traitsFor(item), index)
			}
		}
	case e.is("IfcRelAssociatesProfileProperties"), e.is("IfcRelAssociatesProfileDef"):
		m.profiles[e.index] = m.readProfile(e)
		for _, item := range items {
			m.traitsFor(item).profile.offer(e.index)
		}
	case e.is("IfcRelAssociatesClassification"):
		if index, ok := e.get("RelatingClassification").target(); ok {
			for _, item := range items {
				t := m.traitsFor(item)
				t.classifications = append(t.classifications, int32(index))
			}
		}
	}
}

// describe returns an item's description. What the occurrence says comes after what its type says, and so wins.
func (m *mapper) describe(e *entity, more topology.Attributes) topology.Description {
	m.tolerant = true
	m.push(m.ownerHistory(e))
	own, inherited := m.traitsOf(e.index)
	if own.typeObject.isSet {
		m.push(m.cached(own.typeObject.index(), m.putType))
		m.pushPropertySets(inherited.propertySets)
	}
	for set := range e.get("HasPropertySets").targets() {
		m.push(m.cached(set, m.putPropertySet))
	}
	m.pushPropertySets(own.propertySets)
	if m.traits[e.index] != nil {
		m.push(m.materialOf(e.index).attributes)
		m.push(m.profileOf(e.index).attributes)
		m.push(m.classified(own.classifications, inherited.classifications))
	}
	m.push(m.copiedAttributes(e))
	m.push(more)
	m.tolerant = false
	return m.description()
}

func (m *mapper) describeRelationship(e *entity, more topology.Attributes) topology.Description {
	m.push(m.ownerHistory(e))
	m.push(m.copiedAttributes(e))
	m.push(more)
	return m.description()
}

// push adds attributes to the description in hand. Sharing them is free here, but not when they are stored.
func (m *mapper) push(values topology.Attributes) {
	if len(values) > 0 && m.spend(weigh(values)) {
		m.stack = append(m.stack, values)
	}
}

func (m *mapper) pushPropertySets(sets []int32) {
	if m.spend(len(sets)) {
		for _, set := range sets {
			m.push(m.cached(int(set), m.putPropertySet))
		}
	}
}

func (m *mapper) description() topology.Description {
	if len(m.stack) == 0 {
		return nil
	}
	description := m.stacks.of(m.stack...)
	m.stack = m.stack[:0]
	return description
}

// cached returns the attributes that put reads from an instance, which it does once.
func (m *mapper) cached(index int, put func(*entity, topology.Attributes)) topology.Attributes {
	values, known := m.attributes[index]
	if !known {
		if e := m.load(index); e != nil {
			values = topology.Attributes{}
			put(e, values)
		}
		m.attributes[index] = values
	}
	return values
}

// putType reads what an occurrence inherits from its type.
func (m *mapper) putType(e *entity, values topology.Attributes) {
	putText(values, "typeName", e.get("Name").text())
	for set := range e.get("HasPropertySets").targets() {
		if properties := m.cached(set, m.putPropertySet); m.spend(len(properties)) {
			maps.Copy(values, properties)
		}
	}
}

// copiedNames are the attributes of objects and relationships that are stored as they are.
var copiedNames = []string{
	"Description", "ObjectType", "Tag", "LongName", "ElementType", "SubsequentThickness",
	"ActionType", "ActionSource", "Coefficient", "Purpose", "SelfWeightCoefficients", "TheoryType", "IsLinear",
	"GlobalOrLocal", "ProjectedOrTrue", "DestabilizingLoad", "SupportedLength", "Factor", "ConnectionType",
}

func isCopied(r role, attribute string) bool {
	return slices.Contains(copiedNames, attribute) || attribute == "PredefinedType" && (r == roleElement || r == roleObject)
}

// copiedAttributes reads those attributes. Instances that write the same values share the result.
func (m *mapper) copiedAttributes(e *entity) topology.Attributes {
	key := m.copyKey[:0]
	for _, position := range e.class.copied {
		if position < len(e.args) && !e.args[position].IsNull() {
			key = append(append(append(key, e.class.attributes[position].key...), e.args[position].Raw()...), ',')
		}
	}
	if m.copyKey = key; len(key) == 0 {
		return nil
	}
	values, known := m.copies[string(key)]
	if known {
		return values
	}
	values, defects := topology.Attributes{}, m.defects
	inPlace := len(e.args) == len(e.class.attributes) || !m.approximate // in-between releases moved attributes about
	for _, position := range e.class.copied {
		if f := e.field(position); f.isSet() && (inPlace || f.attribute.Name == "Description") {
			put(values, f.attribute.key, m.attributeValue(f))
		}
	}
	if len(m.copies) < maxShared && m.defects == defects && inPlace {
		m.copies[string(key)] = values
	}
	return values
}

// attributeValue reads a value by the type that the schema gives it. It is nil where there is none.
func (m *mapper) attributeValue(f field) any {
	switch kind := f.attribute.Type; {
	case len(f.attribute.Aggregates) > f.depth:
		var values []any
		for member := range f.members() {
			if member.depth > f.depth {
				values = append(values, m.attributeValue(member))
			}
		}
		return uniform(values)
	case strings.HasSuffix(kind, "Measure"):
		if x, ok := f.in(m.ofMeasure(kind)); ok {
			return x
		}
	case strings.HasSuffix(kind, "Enum"):
		return f.enum()
	case kind == "boolean", kind == "IfcBoolean":
		if flag, ok := f.value.Bool(); f.expect(ok, "true or false") {
			return flag
		}
	default:
		return f.text()
	}
	return nil
}

// putMeasures stores each of an instance's own measures, such as the components of a force, under its name.
func (m *mapper) putMeasures(values topology.Attributes, e *entity) {
	if e == nil {
		return
	}
	for i := range e.class.attributes {
		if a := &e.class.attributes[i]; strings.HasSuffix(a.Type, "Measure") && len(a.Aggregates) == 0 {
			if f := e.field(i); f.isSet() {
				put(values, a.key, m.attributeValue(f))
			}
		}
	}
}

// put stores a value unless it is unknown.
func put(values topology.Attributes, key string, value any) {
	if value != nil && value != "" {
		values[key] = value
	}
}

func putText(values topology.Attributes, key, text string) {
	if text != "" {
		values[key] = text
	}
}
