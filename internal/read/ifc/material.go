package ifc

import (
	"cmp"
	"math"
	"strings"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

// material is what an IfcMaterialSelect says.
type material struct {
	attributes topology.Attributes
	layers     *layerSet
}

type layerSet struct {
	layers    []topology.Layer
	thickness float64
	sides     *topology.Span // from the axis, where a usage lays the layers across it
}

func (s *layerSet) totalThickness() float64 {
	if s == nil {
		return 0
	}
	return s.thickness
}

// offerMaterial keeps an item's first material, but prefers a usage, which says more.
func (m *mapper) offerMaterial(t *traits, index int) {
	isUsage := func(index int) bool { return strings.Contains(m.ClassAt(index).Name, "Usage") }
	if t.material.isSet && t.material.index() != index {
		m.Note("some objects have several materials associated; the first was used, or else the one that is a usage")
		t.material.isSet = isUsage(t.material.index()) || !isUsage(index)
	}
	t.material.offer(index)
}

// materialOf returns an item's material, or else its type's.
func (m *mapper) materialOf(item int) material {
	own, inherited := m.traitsOf(item)
	chosen := cmp.Or(own.material, inherited.material)
	if !chosen.isSet {
		return material{}
	}
	return m.material(chosen.index())
}

func (m *mapper) material(index int) material {
	found, known := m.materials[index]
	if !known {
		found = m.readMaterial(m.Load(index))
		m.materials[index] = found
	}
	return found
}

func (m *mapper) readMaterial(e *decode.Entity) material {
	if e.Is("IfcMaterialLayerSetUsage") {
		return m.layerUsage(e)
	}
	found := material{attributes: topology.Attributes{}}
	if e.Is("IfcMaterialProfileSetUsage") {
		if point, ok := e.Get("CardinalPoint").Integer(); ok {
			found.attributes["cardinalPoint"] = point
		}
		for part := range e.Ref("ForProfileEndSet").Get("MaterialProfiles").Entities() {
			putText(found.attributes, "endProfile", part.Ref("Profile").Get("ProfileName").Text())
			break
		}
		e = e.Ref("ForProfileSet")
	}

	parts, setName := materialParts(e)
	var names []string
	named := map[string]bool{"": true}
	for i, part := range parts {
		name := materialName(part)
		if !named[name] {
			named[name], names = true, append(names, name)
		}
		if part.Is("IfcMaterialLayer") {
			found.layers = withLayer(found.layers, part, name)
		}
		if i == 0 {
			m.putProfile(found.attributes, cmp.Or(e.Ref("CompositeProfile"), part.Ref("Profile")), part.Get("Name").Text())
		}
	}
	putText(found.attributes, "materialSet", setName)
	if names != nil {
		found.attributes["material"], found.attributes["materials"] = strings.Join(names, ", "), names
	}
	return found
}

// materialParts returns the layers, profiles, constituents or materials of a set, or else the material itself.
func materialParts(e *decode.Entity) (parts []*decode.Entity, setName string) {
	for _, name := range []string{"MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"} {
		if f := e.Get(name); f.Attribute != nil {
			for part := range f.Entities() {
				parts = append(parts, part)
			}
			return parts, e.Either("LayerSetName", "Name").Text()
		}
	}
	return []*decode.Entity{e}, ""
}

func materialName(part *decode.Entity) string {
	if !part.Is("IfcMaterial") {
		part = part.Ref("Material")
	}
	return part.Get("Name").Text()
}

func withLayer(set *layerSet, e *decode.Entity, materialName string) *layerSet {
	if set == nil {
		set = &layerSet{}
	}
	thickness := e.Get("LayerThickness")
	layer := topology.Layer{Material: materialName, Thickness: thickness.LengthOrZero()}
	if !thickness.Expect(layer.Thickness >= 0 && layer.Thickness <= shape.MaxCoordinate, "a thickness") {
		layer.Thickness = 0
	}
	if priority := e.Get("Priority"); priority.IsSet() {
		if n, ok := priority.Value.Int(); ok && n >= 0 && n <= 100 {
			layer.Priority = &n
		} else {
			priority.Report(decode.CodePriority, "is %s, but must be a whole number from 0 to 100, so it was not used. Correct it, or clear it.",
				decode.QuoteValue(*priority.Value))
		}
	}
	set.layers, set.thickness = append(set.layers, layer), shape.ToNanometre(set.thickness+layer.Thickness)
	return set
}

func (m *mapper) layerUsage(e *decode.Entity) material {
	index, ok := e.Get("ForLayerSet").Target()
	if !ok {
		return material{}
	}
	found := m.material(index)
	offset, placed := e.Get("OffsetFromReferenceLine").Length()
	if found.layers == nil || !placed || math.Abs(offset) > shape.MaxCoordinate || e.Get("LayerSetDirection").Enum() != "AXIS2" {
		return found
	}
	set := *found.layers
	if e.Get("DirectionSense").Enum() == "NEGATIVE" {
		offset -= set.thickness
	}
	set.sides = &topology.Span{Min: shape.ToNanometre(offset), Max: shape.ToNanometre(offset + set.thickness)}
	return material{found.attributes, &set}
}

// profile is what a relationship of its own says about a section. From IFC4 on, the material usually does.
type profile struct {
	attributes  topology.Attributes
	orientation geom.Vec // of the z axis, or zero
	angle       *float64 // or else its turn about the member
}

func (m *mapper) profileOf(item int) profile {
	own, inherited := m.traitsOf(item)
	if chosen := cmp.Or(own.profile, inherited.profile); chosen.isSet {
		return m.profiles[chosen.index()]
	}
	return profile{}
}

func (m *mapper) readProfile(relationship *decode.Entity) profile {
	p := profile{attributes: topology.Attributes{}}
	properties := relationship.Ref("RelatingProfileProperties")
	definition := cmp.Or(properties.Ref("ProfileDefinition"), relationship.Ref("RelatingProfileDef"))
	m.putProfile(p.attributes, definition, "")
	putText(p.attributes, "profile", properties.Get("ProfileName").Text())
	if orientation := relationship.Get("ProfileOrientation"); orientation.IsReference() {
		p.orientation, _ = m.shapes.Direction(orientation, geom.Vec{})
	} else if angle, ok := orientation.In(m.OfMeasure("IfcPlaneAngleMeasure")); ok {
		p.angle = &angle
	}
	return p
}

// putProfile stores an IfcProfileDef's name, class and dimensions.
func (m *mapper) putProfile(values topology.Attributes, e *decode.Entity, fallbackName string) {
	if e == nil {
		return
	}
	putText(values, "profile", cmp.Or(e.Get("ProfileName").Text(), fallbackName))
	values["profileClass"] = e.Class.Name
	measures := topology.Attributes{}
	m.putMeasures(measures, e)
	var names []string
	var sizes []float64
	for _, a := range e.Class.Attributes {
		if size, ok := measures[a.Key].(float64); ok {
			names, sizes = append(names, a.Name), append(sizes, size)
		}
	}
	if names != nil {
		values["profileParameters"], values["profileValues"] = names, sizes
	}
}
