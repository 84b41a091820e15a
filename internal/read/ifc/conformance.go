package ifc

import (
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
)

// checkInstance holds an instance to the file's schema, the first time that it is read.
// With a schema whose own table is not at hand, a difference from the nearest one proves nothing.
func (m *mapper) checkInstance(e *entity, declared *class) {
	if m.approximate || declared.unknown {
		return
	}
	if declared.entity.Version != m.schema.Version {
		m.note("some classes are not in " + m.schema.Version.String() + "; they were read as another release defines them")
	}
	defects := m.defects
	switch {
	case e.class != declared:
		if m.isNew(defect{-1, codeMalformed, "release"}) {
			m.report(codeMalformed, e.index, "count", "has the %d attributes of %s, but the file says that it is %s, which has %d. "+
				"Every such instance was read by the release that fits it. Have the exporter write the schema that it names.",
				len(e.args), e.class.entity.Version, m.schema.Version, len(declared.attributes))
		}
	case len(e.args) != len(declared.attributes) && !m.damaged[e.index]:
		e.malformed("has %d attributes where %s has %d, so its values may be out of place",
			len(e.args), declared.entity.Version, len(declared.attributes))
	}
	if e.class.entity.Abstract && declared.entity.Abstract {
		m.report(codeMalformed, e.index, "abstract", "is of an abstract class. It was read as far as that class goes. "+
			"Have the exporter write one of its subtypes.")
	}
	if e.class.rooted {
		for i := range min(len(e.args), len(e.class.attributes)) {
			if a := &e.class.attributes[i]; !a.Optional && e.args[i].Kind() == step.Null {
				m.reportMissing(e, a)
			}
		}
	}
	m.defects = defects // none of these keeps anything from being read
}

func (m *mapper) reportMissing(e *entity, a *attribute) {
	if a.Name == "ConnectionConstraint" { // the rule eccentricity-constraint reports it
		return
	}
	if m.isNew(defect{e.index, codeMissing, a.Name}) {
		lost := ""
		if e.class.role >= roleLink && len(a.accepts) > 0 && a.Name != "OwnerHistory" {
			lost = ", so the relationship is lost"
		}
		m.add(codeMissing, e.index, fmt.Sprintf("%s has no %s, which %s requires%s. Set it, and export again.",
			m.nameInContext(e.index), a.Name, e.class.entity.Version, lost), m.withSubject(e.index)...)
	}
}

// reportReference explains why a field does not lead to an instance that fits.
func (m *mapper) reportReference(f field) {
	wanted, outcome := "a reference", "it was not used"
	if len(f.attribute.accepts) > 0 {
		wanted = "an " + enumerate(f.attribute.accepts, "or")
	}
	isEnd := f.owner.class.role >= roleLink && isRelationshipEnd(f.attribute.Name)
	if isEnd {
		outcome = "that relationship is lost"
	}
	id, isReference := f.value.Ref()
	in, present := m.file.Get(id)
	problem, skipped := m.skipped[id]
	var fault string
	switch {
	case f.value.Kind() == step.Invalid:
		m.defects++
		return
	case !isReference:
		fault = fmt.Sprintf("has %s where %s must be", quoteValue(*f.value), wanted)
	case present:
		fault = fmt.Sprintf("refers to %s, but must be %s", m.nameAt(in.Index()), wanted)
	case !skipped:
		fault = fmt.Sprintf("refers to #%d, which is not in the file", id)
	case isEnd && len(f.attribute.Aggregates) == 0:
		fault = fmt.Sprintf("refers to #%d, whose record on line %d is damaged", id, m.model.Diagnostics[problem].Line)
	default:
		m.defects++
		d, subject := &m.model.Diagnostics[problem], m.identityAt(m.subject)
		if len(d.Items) < maxHarmed && !slices.Contains(d.Items, subject) {
			d.Items = append(d.Items, subject)
		}
		return
	}
	if e := f.owner; m.isNew(defect{e.index, codeReference, f.attribute.Name + quoteValue(*f.value)}) {
		m.add(codeReference, e.index, fmt.Sprintf("%s of %s %s, so %s. %s",
			f.attribute.Name, m.nameInContext(e.index), fault, outcome, adviceExport), m.withSubject(e.index)...)
	}
}

func isRelationshipEnd(attribute string) bool {
	return len(attribute) > len("Relat") && attribute[:len("Relat")] == "Relat"
}

// checkCount holds a list to its bounds.
func (f field) checkCount(count int) {
	if f.depth >= len(f.attribute.Aggregates) {
		return
	}
	switch bounds := f.attribute.Aggregates[f.depth].Bounds; {
	case bounds.Allow(count):
	case count == 0 && f.owner.class.role >= roleLink:
		f.report(codeCardinality, "is empty, but must have %s. Fill it, or remove the relationship.", describeBounds(bounds))
	case count == 0 && f.attribute.Optional:
		f.report(codeCardinality, "is empty, but must have %s. Fill it, or leave it unset ($).", describeBounds(bounds))
	case count == 0:
		f.report(codeCardinality, "is empty, but must have %s. %s", describeBounds(bounds), adviceExport)
	default:
		f.report(codeCardinality, "has %d, but must have %s. %s", count, describeBounds(bounds), adviceExport)
	}
}

// checkBounds holds only the lists of a relationship to the schema, since nothing else of it is used.
func (m *mapper) checkBounds(index int) {
	m.decoded.set(index)
	e := m.open(index)
	for i := range min(len(e.args), len(e.class.attributes)) {
		if e.args[i].Kind() == step.List {
			e.field(i).checkCount(e.args[i].Len())
		}
	}
}

func describeBounds(b schema.Bounds) string {
	switch {
	case b.Max == schema.Unbounded:
		return fmt.Sprintf("at least %d", b.Min)
	case b.Min == b.Max:
		return fmt.Sprintf("exactly %d", b.Min)
	case b.Min == 0:
		return fmt.Sprintf("at most %d", b.Max)
	}
	return fmt.Sprintf("%d to %d", b.Min, b.Max)
}

// use is one of an item's inverse attributes.
type use struct {
	item    int
	inverse *schema.Inverse
}

// inverseKey names the inverses of one class that a reference in one attribute counts towards.
type inverseKey struct {
	target    *class
	attribute *attribute
}

// countUse records that a field refers to an item, if the schema bounds the number of such references.
func (m *mapper) countUse(f field, item int) {
	key := inverseKey{m.classAt(item), f.attribute}
	inverses, known := m.inverses[key]
	if !known {
		for i := range key.target.entity.Inverses {
			inverse := &key.target.entity.Inverses[i]
			if inverse.Max != schema.Unbounded && inverse.Attribute == f.attribute.Name && f.owner.is(inverse.Entity) {
				inverses = append(inverses, inverse)
			}
		}
		m.inverses[key] = inverses
	}
	for _, inverse := range inverses {
		m.uses[use{item, inverse}] = append(m.uses[use{item, inverse}], f.owner.index)
	}
}

// requiredInverses are those with a lower bound whose relationships are read. That of a connection is left to the
// rule orphan-connection.
var requiredInverses = []string{"IsGroupedBy", "AssignedToStructuralItem"}

func (m *mapper) checkInverses() {
	for u, holders := range m.uses {
		if len(holders) > u.inverse.Max {
			m.add(codeCardinality, u.item, fmt.Sprintf("%s is in %d relationships where %s allows %s (%s): %s. Keep one, or merge them.",
				m.nameAt(u.item), len(holders), m.schema.Version, describeBounds(u.inverse.Bounds), u.inverse.Name,
				m.namesAt(holders)), append([]int{u.item}, holders...)...)
		}
	}
	for _, role := range []role{roleAnalysisModel, roleObject} {
		for _, index := range m.instances[role] {
			m.checkRequiredInverses(int(index))
		}
	}
}

func (m *mapper) checkRequiredInverses(index int) {
	inverses := m.classAt(index).entity.Inverses
	for i := range inverses {
		inverse := &inverses[i]
		if inverse.Min > 0 && slices.Contains(requiredInverses, inverse.Name) && m.uses[use{index, inverse}] == nil {
			m.report(codeCardinality, index, inverse.Name, "has no %s, but %s requires one (%s). Add it, or remove the object.",
				inverse.Entity, m.schema.Version, inverse.Name)
		}
	}
}

// reportUnknownClasses speaks once of each class that no table has.
func (m *mapper) reportUnknownClasses(firsts []int) {
	var names []string
	for _, index := range firsts {
		in := m.file.At(index)
		outcome := "left out"
		if m.classOf(in).role != roleNone {
			outcome = "kept as plain items"
		}
		if m.approximate {
			names = append(names, m.classOf(in).name)
			continue
		}
		m.subject = index
		m.report(codeMalformed, index, "class", "is of a class that %s does not have. Its instances (%d) were %s. %s",
			m.schema.Version, m.file.Count(in.Type()), outcome, adviceExport)
	}
	if slices.Sort(names); len(names) > maxNamed {
		names = append(names[:maxNamed], fmt.Sprintf("%d more", len(names)-maxNamed))
	}
	if len(names) > 0 {
		m.note("of classes that no final IFC release has, only objects' names and relationships were read: " + enumerate(names, "and"))
	}
}
