package ifctest

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// Prism adds a physical element whose body is a section swept from one point to another. The class is IfcBeam,
// IfcColumn, or in IFC4 also IfcMember or IfcFooting.
func (f *File) Prism(class, name string, section Section, from, to geom.Vec) *Instance {
	along := to.Sub(from).Unit()
	across := P(0, 0, 1).Cross(along).Unit()
	if math.Abs(along.Z) > 0.99 {
		across = along.Cross(P(1, 0, 0)).Unit()
	}
	element := f.extrusion(class, name, f.profile(section), f.Axes(from, along, across), from.Dist(to))
	f.Material(section.Material, element)
	return element
}

// Floor adds a level IfcSlab, 0.2 m thick, whose middle plane has this boundary and these holes.
func (f *File) Floor(name string, boundary []geom.Vec, holes ...[]geom.Vec) *Instance {
	outline := f.Add("IfcArbitraryClosedProfileDef", Enum("AREA"), nil, f.closedPolyline(boundary))
	if len(holes) > 0 {
		var voids List
		for _, hole := range holes {
			voids = append(voids, f.closedPolyline(hole))
		}
		outline.Class, outline.Attributes = "IfcArbitraryProfileDefWithVoids", append(outline.Attributes, voids)
	}
	slab := f.extrusion("IfcSlab", name, outline, f.Axes(P(0, 0, boundary[0].Z-0.1), P(0, 0, 1), P(1, 0, 0)), 0.2)
	slab.Attributes = append(slab.Attributes[:8], Enum("FLOOR"))
	return slab
}

func (f *File) extrusion(class, name string, profile, axes *Instance, depth float64) *Instance {
	solid := f.Add("IfcExtrudedAreaSolid", profile, f.origin(), f.Direction(P(0, 0, 1)), depth)
	body := f.Add("IfcShapeRepresentation", f.Context, "Body", "SweptSolid", List{solid})
	shape := f.Add("IfcProductDefinitionShape", nil, nil, List{body})
	return f.since4(f.Root(class, name, nil, f.Add("IfcLocalPlacement", f.Placement, axes), shape, nil), nil)
}
