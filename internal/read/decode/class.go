package decode

import (
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
)

// Role is what an instance becomes in the model.
type Role uint8

// The roles. Items come before relationships.
const (
	RoleNone Role = iota // read only where something refers to it
	RoleMember
	RoleConnection
	RoleElement
	RoleAnalysisModel
	RoleObject
	RoleLink
	RoleJoint
	RoleRelationship
	RoleCount
)

// IsItem reports whether instances of the role are stored as nodes.
func (r Role) IsItem() bool { return r >= RoleMember && r <= RoleObject }

// roles are tried in order, so subtypes come first.
var roles = []struct {
	class string
	role  Role
}{
	{"IfcStructuralMember", RoleMember},
	{"IfcStructuralConnection", RoleConnection},
	{"IfcElement", RoleElement},
	{"IfcStructuralAnalysisModel", RoleAnalysisModel},
	{"IfcObjectDefinition", RoleObject},
	{"IfcRelConnectsStructuralMember", RoleLink},
	{"IfcRelConnectsPathElements", RoleJoint},
	{"IfcRelationship", RoleRelationship},
}

// Class is a schema entity, prepared for reading.
type Class struct {
	Entity     *schema.Entity
	Name       string
	Role       Role
	Rooted     bool
	Unknown    bool // to every release. If it looks like an object, entity is IfcObjectDefinition; otherwise nil.
	Attributes []Attribute
}

// Attribute is a schema attribute, prepared for reading.
type Attribute struct {
	schema.Attribute
	accepts []string // the classes that a reference may have; any if empty
	release *schema.Schema
	Key     string // its name in the graph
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

func newClass(e *schema.Entity) *Class {
	c := &Class{Entity: e, Name: e.Name, Rooted: e.IsA("IfcRoot")}
	for _, candidate := range roles {
		if e.IsA(candidate.class) {
			c.Role = candidate.role
			break
		}
	}
	for _, a := range e.Attributes {
		accepts := selects[a.Type]
		if schema.Load(e.Version).Entity(a.Type) != nil {
			accepts = []string{a.Type}
		}
		key := strings.ToLower(a.Name[:1]) + strings.ReplaceAll(a.Name[1:], "_", "")
		c.Attributes = append(c.Attributes, Attribute{a, accepts, schema.Load(e.Version), key})
	}
	return c
}

// Is reports whether the class is the named one, or a subtype of it.
func (c *Class) Is(name string) bool { return c.Entity.IsA(name) }

// fits reports whether a reference in the attribute may have this class, also as the attribute's own release defines
// it. An unknown class may be a subtype of any.
func (c *Class) fits(a *Attribute) bool {
	return len(a.accepts) == 0 || slices.ContainsFunc(a.accepts, c.Is) || c.Unknown ||
		slices.ContainsFunc(a.accepts, a.release.Entity(c.Name).IsA)
}

// ClassOf returns an instance's class. Classes are prepared on first use, since most of a file is never read.
func (r *Reader) ClassOf(in step.Instance) *Class {
	if c := r.classes[in.Type()]; c != nil {
		return c
	}
	c := r.findClass(in)
	r.classes[in.Type()] = c
	return c
}

// ClassAt is ClassOf for an index.
func (r *Reader) ClassAt(index int) *Class { return r.ClassOf(r.File.At(index)) }

func (r *Reader) findClass(first step.Instance) *Class {
	name := first.TypeName()
	if e := r.Schema.Find(name); e != nil {
		return newClass(e)
	}
	c := &Class{}
	globalID, _ := first.Arg(0).Text()
	if IsGlobalID(globalID) && !strings.HasPrefix(name, "IFCREL") && !strings.HasSuffix(name, "PROPERTIES") {
		c = newClass(r.Schema.Entity("IfcObjectDefinition"))
	}
	c.Name, c.Unknown = Shorten(name, MaxQuoted), true
	return c
}

// classWithCount returns the class as another release defines it, if it has that many attributes there.
func (r *Reader) classWithCount(c *Class, count int) *Class {
	key := variant{c, count}
	other, known := r.variants[key]
	if known {
		return other
	}
	for _, version := range []schema.Version{schema.IFC4, schema.IFC4X3, schema.IFC2X3} {
		if e := schema.Load(version).Entity(c.Name); other == nil && e != nil && len(e.Attributes) == count {
			other = newClass(e)
		}
	}
	r.variants[key] = other
	return other
}

// variant is a class, written with a number of attributes that the file's schema does not give it.
type variant struct {
	class *Class
	count int
}

// IsGlobalID reports whether text is 22 characters of the IFC alphabet, starting with 0 to 3.
func IsGlobalID(text string) bool {
	if len(text) != 22 || text[0] < '0' || text[0] > '3' {
		return false
	}
	sound := true
	for i := range len(text) {
		sound = sound && globalIDAlphabet[text[i]]
	}
	return sound
}

var globalIDAlphabet = func() (alphabet [256]bool) {
	for _, c := range []byte("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$") {
		alphabet[c] = true
	}
	return alphabet
}()
