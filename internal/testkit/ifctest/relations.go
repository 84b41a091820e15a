package ifctest

import (
	"maps"
	"slices"
)

// relate adds objects to the one relationship of a class that a relating object has. The attributes start at the
// fifth, with a nil at the position of the set.
func (f *File) relate(class string, relating Ref, position int, related []Ref, attributes ...any) *Instance {
	key := setKey{class, relating.instance()}
	if f.sets[key] == nil {
		f.sets[key] = f.Root(class, "", attributes...)
	}
	set, _ := f.sets[key].Attributes[position-1].(List)
	return f.sets[key].Set(position, append(set, ListOf(related)...))
}

// Group assigns objects to a group or an analysis model.
func (f *File) Group(group Ref, objects ...Ref) *Instance {
	return f.relate("IfcRelAssignsToGroup", group, 5, objects, nil, nil, group)
}

// Aggregate makes objects the parts of a whole.
func (f *File) Aggregate(whole Ref, parts ...Ref) *Instance {
	return f.relate("IfcRelAggregates", whole, 6, parts, whole, nil)
}

// Contain puts products in a storey.
func (f *File) Contain(storey Ref, products ...Ref) *Instance {
	return f.relate("IfcRelContainedInSpatialStructure", storey, 5, products, nil, storey)
}

// Reference lists products under a storey that does not contain them.
func (f *File) Reference(storey Ref, products ...Ref) *Instance {
	return f.relate("IfcRelReferencedInSpatialStructure", storey, 5, products, nil, storey)
}

// Idealise says that a member stands for a physical element.
func (f *File) Idealise(member, element Ref) *Instance {
	if !f.isIFC4() {
		return f.Root("IfcRelConnectsStructuralElement", "", element, member)
	}
	return f.relate("IfcRelAssignsToProduct", element, 5, []Ref{member}, nil, nil, element)
}

// Building returns the building, which is made with its site on first use.
func (f *File) Building() *Instance {
	if f.building == nil {
		site := f.Root("IfcSite", "Site", nil, nil, nil, nil, Enum("ELEMENT"), nil, nil, nil, nil, nil)
		f.building = f.Root("IfcBuilding", "Building", nil, nil, nil, nil, Enum("ELEMENT"), nil, nil, nil)
		f.Aggregate(f.Project, site)
		f.Aggregate(site, f.building)
	}
	return f.building
}

// Storey adds a storey to the building.
func (f *File) Storey(name string, elevation float64) *Instance {
	placement := f.Add("IfcLocalPlacement", f.Placement, f.Axes(P(0, 0, elevation), P(0, 0, 1), P(1, 0, 0)))
	storey := f.Root("IfcBuildingStorey", name, nil, placement, nil, nil, Enum("ELEMENT"), elevation)
	f.Aggregate(f.Building(), storey)
	return storey
}

func (f *File) material(name string) *Instance {
	return f.once("material "+name, func() *Instance { return f.since4(f.Add("IfcMaterial", name), nil, nil) })
}

func (f *File) associate(material *Instance, objects ...Ref) {
	f.relate("IfcRelAssociatesMaterial", material, 5, objects, nil, material)
}

// Material gives objects a material.
func (f *File) Material(name string, objects ...Ref) { f.associate(f.material(name), objects...) }

// Section is a named profile in a material. It is a rectangle, or an I where it has a web and flanges.
type Section struct {
	Profile, Material         string
	Width, Depth, Web, Flange float64
}

// Section gives curve members a profile and a material.
func (f *File) Section(s Section, members ...Ref) {
	profile := f.profile(s)
	if f.isIFC4() {
		f.associate(f.once("section "+s.Profile+" "+s.Material, func() *Instance {
			materialProfile := f.Add("IfcMaterialProfile", nil, nil, f.material(s.Material), profile, nil, nil)
			return f.Add("IfcMaterialProfileSet", s.Profile, nil, List{materialProfile}, nil)
		}), members...)
		return
	}
	properties := f.once("properties "+s.Profile, func() *Instance {
		return f.Add("IfcGeneralProfileProperties", s.Profile, profile, nil, nil, nil, nil, nil)
	})
	f.relate("IfcRelAssociatesProfileProperties", properties, 5, members, nil, properties, nil, nil)
	f.Material(s.Material, members...)
}

func (f *File) profile(s Section) *Instance {
	return f.once("profile "+s.Profile, func() *Instance { return f.newProfile(s) })
}

func (f *File) newProfile(s Section) *Instance {
	position := f.Add("IfcAxis2Placement2D", f.point2D(P(0, 0, 0)), nil)
	if s.Web == 0 {
		return f.Add("IfcRectangleProfileDef", Enum("AREA"), s.Profile, position, s.Width, s.Depth)
	}
	shape := f.Add("IfcIShapeProfileDef", Enum("AREA"), s.Profile, position, s.Width, s.Depth, s.Web, s.Flange, nil)
	return f.since4(shape, nil, nil)
}

// Properties gives objects a property set. Each value is typed, such as "IFCLABEL('R60')".
func (f *File) Properties(name string, values map[string]Raw, objects ...Ref) *Instance {
	var properties List
	for _, key := range slices.Sorted(maps.Keys(values)) {
		properties = append(properties, f.Add("IfcPropertySingleValue", key, nil, values[key], nil))
	}
	return f.Root("IfcRelDefinesByProperties", "", ListOf(objects), f.Root("IfcPropertySet", name, properties))
}
