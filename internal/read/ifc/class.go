package ifc

import (
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
)

// role is what an instance becomes in the model.
type role uint8

const (
	roleNone role = iota // read only where something refers to it
	roleMember
	roleConnection
	roleElement
	roleAnalysisModel
	roleObject
	roleLink
	roleJoint
	roleRelationship
	roleCount
)

func (r role) isItem() bool { return r >= roleMember && r <= roleObject }

// roles are tried in order, so subtypes come first.
var roles = []struct {
	class string
	role  role
}{
	{"IfcStructuralMember", roleMember},
	{"IfcStructuralConnection", roleConnection},
	{"IfcElement", roleElement},
	{"IfcStructuralAnalysisModel", roleAnalysisModel},
	{"IfcObjectDefinition", roleObject},
	{"IfcRelConnectsStructuralMember", roleLink},
	{"IfcRelConnectsPathElements", roleJoint},
	{"IfcRelationship", roleRelationship},
}

// class is a schema entity, prepared for reading.
type class struct {
	entity     *schema.Entity
	name       string
	role       role
	rooted     bool
	unknown    bool // to every release. If it looks like an object, entity is IfcObjectDefinition; otherwise nil.
	attributes []attribute
	copied     []int // the positions of the attributes that are stored as they are
}

type attribute struct {
	schema.Attribute
	accepts []string // the classes that a reference may have; any if empty
	release *schema.Schema
	key     string // its name in the graph
}

// selects lists the classes of the select types that are followed, as far as any release allows them.
var selects = map[string][]string{
	"IfcAxis2Placement":                     {"IfcAxis2Placement2D", "IfcAxis2Placement3D"},
	"IfcClassificationNotationSelect":       {"IfcClassificationReference", "IfcClassificationNotation"},
	"IfcClassificationReferenceSelect":      {"IfcClassificationReference", "IfcClassification"},
	"IfcClassificationSelect":               {"IfcClassificationReference", "IfcClassification"},
	"IfcCurveOrEdgeCurve":                   {"IfcCurve", "IfcEdge"},
	"IfcDefinitionSelect":                   {"IfcObjectDefinition", "IfcPropertyDefinition"},
	"IfcGridPlacementDirectionSelect":       {"IfcDirection", "IfcVirtualGridIntersection"},
	"IfcMaterialSelect":                     {"IfcMaterialDefinition", "IfcMaterialUsageDefinition", "IfcMaterial", "IfcMaterialList", "IfcMaterialLayer", "IfcMaterialLayerSet", "IfcMaterialLayerSetUsage"},
	"IfcOrientationSelect":                  {"IfcDirection"},
	"IfcPointOrVertexPoint":                 {"IfcPoint", "IfcVertexPoint"},
	"IfcProcessSelect":                      {"IfcProcess", "IfcTypeProcess"},
	"IfcProductSelect":                      {"IfcProduct", "IfcTypeProduct"},
	"IfcPropertySetDefinitionSelect":        {"IfcPropertySetDefinition"},
	"IfcResourceSelect":                     {"IfcResource", "IfcTypeResource"},
	"IfcSpatialReferenceSelect":             {"IfcProduct", "IfcGroup"},
	"IfcStructuralActivityAssignmentSelect": {"IfcStructuralItem", "IfcElement"},
	"IfcSurfaceOrFaceSurface":               {"IfcSurface", "IfcFace", "IfcFaceBasedSurfaceModel"},
	"IfcTrimmingSelect":                     {"IfcCartesianPoint"},
	"IfcUnit":                               {"IfcNamedUnit", "IfcDerivedUnit", "IfcMonetaryUnit"},
}

func newClass(e *schema.Entity) *class {
	c := &class{entity: e, name: e.Name, rooted: e.IsA("IfcRoot")}
	for _, candidate := range roles {
		if e.IsA(candidate.class) {
			c.role = candidate.role
			break
		}
	}
	for i, a := range e.Attributes {
		accepts := selects[a.Type]
		if schema.Load(e.Version).Entity(a.Type) != nil {
			accepts = []string{a.Type}
		}
		key := strings.ToLower(a.Name[:1]) + strings.ReplaceAll(a.Name[1:], "_", "")
		c.attributes = append(c.attributes, attribute{a, accepts, schema.Load(e.Version), key})
		if c.rooted && isCopied(c.role, a.Name) {
			c.copied = append(c.copied, i)
		}
	}
	return c
}

func (c *class) is(name string) bool { return c.entity.IsA(name) }

// fits reports whether a reference in the attribute may have this class, also as the attribute's own release defines
// it. An unknown class may be a subtype of any.
func (c *class) fits(a *attribute) bool {
	return len(a.accepts) == 0 || slices.ContainsFunc(a.accepts, c.is) || c.unknown ||
		slices.ContainsFunc(a.accepts, a.release.Entity(c.name).IsA)
}

// classOf returns an instance's class. Classes are prepared on first use, since most of a file is never read.
func (m *mapper) classOf(in step.Instance) *class {
	if c := m.classes[in.Type()]; c != nil {
		return c
	}
	c := m.findClass(in)
	m.classes[in.Type()] = c
	return c
}

func (m *mapper) classAt(index int) *class { return m.classOf(m.file.At(index)) }

func (m *mapper) findClass(first step.Instance) *class {
	name := first.TypeName()
	if e := m.schema.Find(name); e != nil {
		return newClass(e)
	}
	c := &class{}
	globalID, _ := first.Arg(0).Text()
	if isGlobalID(globalID) && !strings.HasPrefix(name, "IFCREL") && !strings.HasSuffix(name, "PROPERTIES") {
		c = newClass(m.schema.Entity("IfcObjectDefinition"))
	}
	c.name, c.unknown = shorten(name, maxQuoted), true
	return c
}

// classWithCount returns the class as another release defines it, if it has that many attributes there.
func (m *mapper) classWithCount(c *class, count int) *class {
	key := variant{c, count}
	other, known := m.variants[key]
	if known {
		return other
	}
	for _, version := range []schema.Version{schema.IFC4, schema.IFC4X3, schema.IFC2X3} {
		if e := schema.Load(version).Entity(c.name); other == nil && e != nil && len(e.Attributes) == count {
			other = newClass(e)
		}
	}
	m.variants[key] = other
	return other
}

// variant is a class, written with a number of attributes that the file's schema does not give it.
type variant struct {
	class *class
	count int
}
