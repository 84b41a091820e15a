package ifc

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/topology"
)

// describing is the state of building descriptions. What many items have in common is read once, and shared.
type describing struct {
	unitCaches
	traits           map[int]*traits
	copyKey          []byte
	copied           map[*decode.Class][]int
	profiles         map[int]profile
	sharedConditions map[topology.Condition]*topology.Condition
	classifications  map[int]classification
	stack            topology.Description
	stacks           decode.Slab[topology.Attributes]
}

func newDescribing() describing {
	return describing{
		traits: map[int]*traits{}, unitCaches: newUnitCaches(),
		profiles: map[int]profile{}, classifications: map[int]classification{},
		copied:           map[*decode.Class][]int{},
		sharedConditions: map[topology.Condition]*topology.Condition{},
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
func (m *mapper) associate(e *decode.Entity) {
	items := m.itemsIn(e.Get("RelatedObjects"))
	switch {
	case e.Is("IfcRelDefinesByProperties"):
		for set := range e.Get("RelatingPropertyDefinition").Targets() {
			if !m.Spend(len(items)) {
				break
			}
			for _, item := range items {
				t := m.traitsFor(item)
				t.propertySets = append(t.propertySets, int32(set))
			}
		}
	case e.Is("IfcRelAssociatesMaterial"):
		if index, ok := e.Get("RelatingMaterial").Target(); ok {
			for _, item := range items {
				m.offerMaterial(m.traitsFor(item), index)
			}
		}
	case e.Is("IfcRelAssociatesProfileProperties"), e.Is("IfcRelAssociatesProfileDef"):
		m.profiles[e.Index] = m.readProfile(e)
		for _, item := range items {
			m.traitsFor(item).profile.offer(e.Index)
		}
	case e.Is("IfcRelAssociatesClassification"):
		if index, ok := e.Get("RelatingClassification").Target(); ok {
			for _, item := range items {
				t := m.traitsFor(item)
				t.classifications = append(t.classifications, int32(index))
			}
		}
	}
}

// describe returns an item's description. What the occurrence says comes after what its type says, and so wins.
func (m *mapper) describe(e *decode.Entity, more topology.Attributes) topology.Description {
	m.Tolerant = true
	m.push(m.ownerHistory(e))
	own, inherited := m.traitsOf(e.Index)
	if own.typeObject.isSet {
		m.push(m.cached(own.typeObject.index(), m.putType))
		m.pushPropertySets(inherited.propertySets)
	}
	for set := range e.Get("HasPropertySets").Targets() {
		m.push(m.cached(set, m.putPropertySet))
	}
	m.pushPropertySets(own.propertySets)
	if m.traits[e.Index] != nil {
		m.push(m.materialOf(e.Index).attributes)
		m.push(m.profileOf(e.Index).attributes)
		m.push(m.classified(own.classifications, inherited.classifications))
	}
	m.push(m.copiedAttributes(e))
	m.push(more)
	m.Tolerant = false
	return m.description()
}

func (m *mapper) describeRelationship(e *decode.Entity, more topology.Attributes) topology.Description {
	m.push(m.ownerHistory(e))
	m.push(m.copiedAttributes(e))
	m.push(more)
	return m.description()
}

// push adds attributes to the description in hand. Sharing them is free here, but not when they are stored.
func (m *mapper) push(values topology.Attributes) {
	if len(values) > 0 && m.Spend(weigh(values)) {
		m.stack = append(m.stack, values)
	}
}

func (m *mapper) pushPropertySets(sets []int32) {
	if m.Spend(len(sets)) {
		for _, set := range sets {
			m.push(m.cached(int(set), m.putPropertySet))
		}
	}
}

func (m *mapper) description() topology.Description {
	if len(m.stack) == 0 {
		return nil
	}
	description := m.stacks.Of(m.stack...)
	m.stack = m.stack[:0]
	return description
}

// cached returns the attributes that put reads from an instance, which it does once.
func (m *mapper) cached(index int, put func(*decode.Entity, topology.Attributes)) topology.Attributes {
	values, known := m.attributes[index]
	if !known {
		if e := m.Load(index); e != nil {
			values = topology.Attributes{}
			put(e, values)
		}
		m.attributes[index] = values
	}
	return values
}

// putType reads what an occurrence inherits from its type.
func (m *mapper) putType(e *decode.Entity, values topology.Attributes) {
	putText(values, "typeName", e.Get("Name").Text())
	for set := range e.Get("HasPropertySets").Targets() {
		if properties := m.cached(set, m.putPropertySet); m.Spend(len(properties)) {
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

// copiedPositions returns where a class has those attributes.
func (m *mapper) copiedPositions(c *decode.Class) []int {
	positions, known := m.copied[c]
	if !known {
		for i, a := range c.Attributes {
			typed := a.Name == "PredefinedType" && (c.Role == decode.RoleElement || c.Role == decode.RoleObject)
			if c.Rooted && (typed || slices.Contains(copiedNames, a.Name)) {
				positions = append(positions, i)
			}
		}
		m.copied[c] = positions
	}
	return positions
}

// copiedAttributes reads those attributes. Instances that write the same values share the result.
func (m *mapper) copiedAttributes(e *decode.Entity) topology.Attributes {
	key, positions := m.copyKey[:0], m.copiedPositions(e.Class)
	for _, position := range positions {
		if position < len(e.Args) && !e.Args[position].IsNull() {
			key = append(append(append(key, e.Class.Attributes[position].Key...), e.Args[position].Raw()...), ',')
		}
	}
	if m.copyKey = key; len(key) == 0 {
		return nil
	}
	values, known := m.copies[string(key)]
	if known {
		return values
	}
	values, defects := topology.Attributes{}, m.Defects
	inPlace := len(e.Args) == len(e.Class.Attributes) || !m.Approximate // in-between releases moved attributes about
	for _, position := range positions {
		if f := e.Field(position); f.IsSet() && (inPlace || f.Attribute.Name == "Description") {
			put(values, f.Attribute.Key, m.attributeValue(f))
		}
	}
	if len(m.copies) < decode.MaxShared && m.Defects == defects && inPlace {
		m.copies[string(key)] = values
	}
	return values
}

// attributeValue reads a value by the type that the schema gives it. It is nil where there is none.
func (m *mapper) attributeValue(f decode.Field) any {
	switch kind := f.Attribute.Type; {
	case len(f.Attribute.Aggregates) > f.Depth:
		var values []any
		for member := range f.Members() {
			if member.Depth > f.Depth {
				values = append(values, m.attributeValue(member))
			}
		}
		return uniform(values)
	case strings.HasSuffix(kind, "Measure"):
		if x, ok := f.In(m.OfMeasure(kind)); ok {
			return x
		}
	case strings.HasSuffix(kind, "Enum"):
		return f.Enum()
	case kind == "boolean", kind == "IfcBoolean":
		if flag, ok := f.Value.Bool(); f.Expect(ok, "true or false") {
			return flag
		}
	default:
		return f.Text()
	}
	return nil
}

// putMeasures stores each of an instance's own measures, such as the components of a force, under its name.
func (m *mapper) putMeasures(values topology.Attributes, e *decode.Entity) {
	if e == nil {
		return
	}
	for i := range e.Class.Attributes {
		if a := &e.Class.Attributes[i]; strings.HasSuffix(a.Type, "Measure") && len(a.Aggregates) == 0 {
			if f := e.Field(i); f.IsSet() {
				put(values, a.Key, m.attributeValue(f))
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

// weigh returns the work of storing attributes.
func weigh(values topology.Attributes) (work int) {
	for _, value := range values {
		switch v := value.(type) {
		case string:
			work += len(v) / decode.BytesPerWork
		case []string:
			for _, text := range v {
				work += 1 + len(text)/decode.BytesPerWork
			}
		case []float64, []int64, []bool:
			work += reflect.ValueOf(v).Len()
		}
	}
	return work + len(values)
}
