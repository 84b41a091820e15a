package ifc

import (
	"cmp"
	"math"
	"strings"

	"github.com/loadpath/loadpath/internal/geom"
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
	isUsage := func(index int) bool { return strings.Contains(m.classAt(index).name, "Usage") }
	if t.material.isSet && t.material.index() != index {
		m.note("some objects have several materials associated; the first was used, or else the one that is a usage")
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
		found = m.readMaterial(m.load(index))
		m.materials[index] = found
	}
	return found
}

func (m *mapper) readMaterial(e *entity) material {
	if e.is("IfcMaterialLayerSetUsage") {
		return m.layerUsage(e)
	}
	found := material{attributes: topology.Attributes{}}
	if e.is("IfcMaterialProfileSetUsage") {
		if point, ok := e.get("CardinalPoint").integer(); ok {
			found.attributes["cardinalPoint"] = point
		}
		for part := range e.ref("ForProfileEndSet").get("MaterialProfiles").entities() {
			putText(found.attributes, "endProfile", part.ref("Profile").get("ProfileName").text())
			break
		}
		e = e.ref("ForProfileSet")
	}

	parts, setName := materialParts(e)
	var names []string
	named := map[string]bool{"": true}
	for i, part := range parts {
		name := materialName(part)
		if !named[name] {
			named[name], names = true, append(names, name)
		}
		if part.is("IfcMaterialLayer") {
			found.layers = withLayer(found.layers, part, name)
		}
		if i == 0 {
			m.putProfile(found.attributes, cmp.Or(e.ref("CompositeProfile"), part.ref("Profile")), part.get("Name").text())
		}
	}
	putText(found.attributes, "materialSet", setName)
	if names != nil {
		found.attributes["material"], found.attributes["materials"] = strings.Join(names, ", "), names
	}
	return found
}

// materialParts returns the layers, profiles, constituents or materials of a set, or else the material itself.
func materialParts(e *entity) (parts []*entity, setName string) {
	for _, name := range []string{"MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"} {
		if f := e.get(name); f.attribute != nil {
			for part := range f.entities() {
				parts = append(parts, part)
			}
			return parts, e.either("LayerSetName", "Name").text()
		}
	}
	return []*entity{e}, ""
}

func materialName(part *entity) string {
	if !part.is("IfcMaterial") {
		part = part.ref("Material")
	}
	return part.get("Name").text()
}

func withLayer(set *layerSet, e *entity, materialName string) *layerSet {
	if set == nil {
		set = &layerSet{}
	}
	thickness := e.get("LayerThickness")
	layer := topology.Layer{Material: materialName, Thickness: thickness.lengthOrZero()}
	if !thickness.expect(layer.Thickness >= 0 && layer.Thickness <= maxCoordinate, "a thickness") {
		layer.Thickness = 0
	}
	if priority := e.get("Priority"); priority.isSet() {
		if n, ok := priority.value.Int(); ok && n >= 0 && n <= 100 {
			layer.Priority = &n
		} else {
			priority.report(codePriority, "is %s, but must be a whole number from 0 to 100, so it was not used. Correct it, or clear it.",
				quoteValue(*priority.value))
		}
	}
	set.layers, set.thickness = append(set.layers, layer), toNanometre(set.thickness+layer.Thickness)
	return set
}

// toNanometre rounds a length, so that a wall of 0.2 m is not 0.19999999999999998.
func toNanometre(x float64) float64 { return math.Round(x*1e9)/1e9 + 0 }

func (m *mapper) layerUsage(e *entity) material {
	index, ok := e.get("ForLayerSet").target()
	if !ok {
		return material{}
	}
	found := m.material(index)
	offset, placed := e.get("OffsetFromReferenceLine").length()
	if found.layers == nil || !placed || math.Abs(offset) > maxCoordinate || e.get("LayerSetDirection").enum() != "AXIS2" {
		return found
	}
	set := *found.layers
	if e.get("DirectionSense").enum() == "NEGATIVE" {
		offset -= set.thickness
	}
	set.sides = &topology.Span{Min: toNanometre(offset), Max: toNanometre(offset + set.thickness)}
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

func (m *mapper) readProfile(relationship *entity) profile {
	p := profile{attributes: topology.Attributes{}}
	properties := relationship.ref("RelatingProfileProperties")
	definition := cmp.Or(properties.ref("ProfileDefinition"), relationship.ref("RelatingProfileDef"))
	m.putProfile(p.attributes, definition, "")
	putText(p.attributes, "profile", properties.get("ProfileName").text())
	if orientation := relationship.get("ProfileOrientation"); orientation.isReference() {
		p.orientation, _ = m.direction(orientation, geom.Vec{})
	} else if angle, ok := orientation.in(m.ofMeasure("IfcPlaneAngleMeasure")); ok {
		p.angle = &angle
	}
	return p
}

// putProfile stores an IfcProfileDef's name, class and dimensions.
func (m *mapper) putProfile(values topology.Attributes, e *entity, fallbackName string) {
	if e == nil {
		return
	}
	putText(values, "profile", cmp.Or(e.get("ProfileName").text(), fallbackName))
	values["profileClass"] = e.class.name
	measures := topology.Attributes{}
	m.putMeasures(measures, e)
	var names []string
	var sizes []float64
	for _, a := range e.class.attributes {
		if size, ok := measures[a.key].(float64); ok {
			names, sizes = append(names, a.Name), append(sizes, size)
		}
	}
	if names != nil {
		values["profileParameters"], values["profileValues"] = names, sizes
	}
}
