package ifc

import (
	"cmp"
	"slices"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

// relating is what relationships say about items, gathered before the items are mapped.
type relating struct {
	parts              map[int][]int // for a whole
	grouped            map[int][]int // for a group, what is in it
	joined             decode.Bitset // elements that have a joint
	listed             decode.Bitset // scratch, for finding repeats in a list
	elementConnections []int
	modelSets          [][]int32 // the distinct sets of analysis models that items are in; the first is empty
	modelSetOf         [decode.RoleCount][]int32
	sharedFrames       []*shape.Frame // for each analysis model; nil where its SharedPlacement is unknown
}

func newRelating(size int) relating {
	return relating{parts: map[int][]int{}, grouped: map[int][]int{}, joined: decode.NewBitset(size), listed: decode.NewBitset(size)}
}

// relationKind says how a class of relationship becomes edges. At most one of its two attributes is a list.
type relationKind struct {
	class    string
	from, to string
	edge     topology.RelationType
}

var relationKinds = []relationKind{
	{"IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup", topology.InGroup},
	{"IfcRelAggregates", "RelatedObjects", "RelatingObject", topology.PartOf},
	{"IfcRelNests", "RelatedObjects", "RelatingObject", topology.NestedIn},
	{"IfcRelDeclares", "RelatedDefinitions", "RelatingContext", topology.DeclaredIn},
	{"IfcRelDefinesByType", "RelatedObjects", "RelatingType", topology.TypedBy},
	{"IfcRelDefinesByObject", "RelatedObjects", "RelatingObject", topology.DefinedBy},
	{"IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure", topology.ContainedIn},
	{"IfcRelReferencedInSpatialStructure", "RelatedElements", "RelatingStructure", topology.ReferencedIn},
	{"IfcRelPositions", "RelatedProducts", "RelatingPositioningElement", topology.PositionedBy},
	{"IfcRelConnectsStructuralActivity", "RelatedStructuralActivity", "RelatingElement", topology.ActsOn},
	{"IfcRelConnectsStructuralElement", "RelatedStructuralMember", "RelatingElement", topology.Idealises},
	{"IfcRelAssignsToProduct", "RelatedObjects", "RelatingProduct", topology.AssignedTo},
	{"IfcRelAssignsToActor", "RelatedObjects", "RelatingActor", topology.AssignedTo},
	{"IfcRelAssignsToControl", "RelatedObjects", "RelatingControl", topology.AssignedTo},
	{"IfcRelAssignsToProcess", "RelatedObjects", "RelatingProcess", topology.AssignedTo},
	{"IfcRelAssignsToResource", "RelatedObjects", "RelatingResource", topology.AssignedTo},
	{"IfcRelServicesBuildings", "RelatingSystem", "RelatedBuildings", topology.Services},
}

func (m *mapper) mapRelationships() {
	for _, index := range m.instances[decode.RoleRelationship] {
		c := m.ClassAt(int(index))
		kind := slices.IndexFunc(relationKinds, func(k relationKind) bool { return c.Is(k.class) })
		switch {
		case kind >= 0:
			m.mapRelation(m.Open(int(index)), relationKinds[kind])
		case c.Is("IfcRelConnectsElements"):
			m.elementConnections = append(m.elementConnections, int(index))
		case c.Is("IfcRelDefinesByProperties"), c.Is("IfcRelAssociates"):
			m.associate(m.Open(int(index)))
		case !c.Unknown:
			m.CheckBounds(int(index))
		}
	}
	for _, index := range m.instances[decode.RoleJoint] {
		if relating, related, ok := m.readEnds(m.Open(int(index)), jointEnds); ok {
			m.joined.Set(relating)
			m.joined.Set(related)
		}
	}
}

// itemsIn returns the items that an attribute refers to, each once. Property definitions are not items.
func (m *mapper) itemsIn(f decode.Field) []int {
	items := make([]int, 0, max(f.Value.Len(), 1))
	for index := range f.Targets() {
		switch c := m.ClassAt(index); {
		case m.listed.Has(index):
			m.Note("some relationships list an object twice; it was taken once")
		case c.Role.IsItem():
			m.listed.Set(index)
			m.countUse(f, index)
			items = append(items, index)
		case c.Unknown:
			m.Report(decode.CodeReference, f.Owner.Index, m.NameAt(index), "refers to %s, which is not an object, so that "+
				"relationship is lost. %s", m.NameAt(index), decode.AdviceExport)
		}
	}
	for _, index := range items {
		m.listed.Clear(index)
	}
	return items
}

func (m *mapper) mapRelation(e *decode.Entity, kind relationKind) {
	sources, targets := m.itemsIn(e.Get(kind.from)), m.itemsIn(e.Get(kind.to))
	if len(sources) == 0 || len(targets) == 0 {
		return
	}
	identity, description := new(m.identify(e)), m.describeRelationship(e, nil)
	m.model.Relations = slices.Grow(m.model.Relations, len(sources)*len(targets))
	if kind.edge == topology.InGroup {
		m.grouped[targets[0]] = slices.Grow(m.grouped[targets[0]], len(sources))
	}
	for position, from := range sources {
		for _, to := range targets {
			r := topology.Relation{Identity: identity, Type: kind.edge, From: m.IDAt(from), To: m.IDAt(to), Description: description}
			switch kind.edge {
			case topology.InGroup:
				m.grouped[to] = append(m.grouped[to], from)
			case topology.PartOf:
				m.parts[to] = append(m.parts[to], from)
				if m.ClassAt(to).Is("IfcBuilding") {
					m.traitsFor(from).building.offer(to)
				}
			case topology.NestedIn:
				r.Description = append(slices.Clip(description), topology.Attributes{"position": int64(position + 1)})
			case topology.TypedBy:
				m.traitsFor(from).typeObject.offer(to)
			case topology.ActsOn:
				m.traitsFor(from).actsOn.offer(to)
			case topology.AssignedTo:
				if m.idealises(from, to) {
					r.Type = topology.Idealises
				} else if m.idealises(to, from) {
					r.Type, r.From, r.To = topology.Idealises, r.To, r.From
				}
			}
			m.model.Relations = append(m.model.Relations, r)
		}
	}
}

func (m *mapper) idealises(item, element int) bool {
	return m.ClassAt(item).Role == decode.RoleMember && m.ClassAt(element).Role == decode.RoleElement
}

// relateByAttribute makes edges of a list of references that an item has itself.
func (m *mapper) relateByAttribute(f decode.Field, edge topology.RelationType) {
	for _, to := range m.itemsIn(f) {
		m.model.Relations = append(m.model.Relations, topology.Relation{Type: edge, From: m.IDAt(f.Owner.Index), To: m.IDAt(to)})
	}
}

// sortRelations puts the edges in order of their relationships' ids, and those that have none last.
func (m *mapper) sortRelations() {
	byID := func(a, b topology.Relation) int {
		switch {
		case a.Identity == b.Identity:
			return 0
		case a.Identity == nil:
			return 1
		case b.Identity == nil:
			return -1
		}
		return cmp.Compare(a.ID, b.ID)
	}
	if !slices.IsSortedFunc(m.model.Relations, byID) {
		slices.SortStableFunc(m.model.Relations, byID)
	}
}
