package ifctest

import (
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// Everything returns a valid IFC4X3 file with each kind of item, relationship and description that loadpath stores.
// Its lengths are metres, and its forces kilonewtons.
func Everything() *File {
	f := New()
	f.addUnits()
	beam, wall := f.addFrame(), f.addWalls()
	f.addLoads(beam)
	f.addContext(beam, wall)
	f.addDescriptions(beam)
	f.schema = "IFC4X3" // only it can position products, and the classes used here are the same as in IFC4
	return f
}

const (
	yes = Raw("IFCBOOLEAN(.T.)")
	no  = Raw("IFCBOOLEAN(.F.)")
)

func (f *File) addUnits() {
	units := f.Units.Attributes[0].(List)
	f.Units.Set(1, append(units, f.Add("IfcSIUnit", Raw("*"), Enum("FORCEUNIT"), Enum("KILO"), Enum("NEWTON"))))
}

func (f *File) addFrame() (beam *Member) {
	top := f.Model("Tower", "LOADING_3D")
	f.Aggregate(top, f.Model("Frame", "IN_PLANE_LOADING_2D").Set(7, f.Axes(P(0, 0, 0), P(0, -1, 0), P(1, 0, 0))))
	linear, rotational := Raw("IFCLINEARSTIFFNESSMEASURE(2.)"), Raw("IFCROTATIONALSTIFFNESSMEASURE(3.)")
	springs := f.Add("IfcBoundaryNodeConditionWarping", "Springs", linear, linear, linear, rotational, rotational, rotational,
		Raw("IFCWARPINGMOMENTMEASURE(4.)"))
	skew := f.Axes(P(0, 0, 0), P(0, 0, 1), P(0, 1, 0))

	a, b, c, d := f.Support("A", Fixed, 0, 0, 0), f.Node("B", 0, 0, 3), f.Node("C", 4, 0, 3), f.Node("D", 4, 0, 0)
	d.Set(8, springs).Set(9, skew)
	f.Bar("Left", a, b)
	right := f.Bar("Right", d, c)
	right.Links[1].Set(8, f.Add("IfcSlippageConnectionCondition", "Slot", 0.01, 0.02, 0.03))
	beam = f.Bar("Beam", b, c)
	beam.Links[0].Set(7, springs).Set(9, 0.15).Set(10, skew).Set(4, "Bolted")
	beam.Links[1].Set(8, f.Add("IfcFailureConnectionCondition", "Fuse", 1.0, 2.0, 3.0, 4.0, 5.0, 6.0))
	f.Arc("Arch", b, P(2, 0, 5), c)

	strut := f.LooseBar("Strut", P(4, 0, 3.2), P(8, 0, 3.2))
	f.Link(strut, c).Constrain(f.Add("IfcConnectionPointEccentricity", f.Vertex(P(4, 0, 3.2)), f.Vertex(c.At), 0.0, 0.0, 0.2))
	haunched := f.LooseBar("Haunched", P(0, 0, 3), P(-4, 0, 3))
	haunched.Class = "IfcStructuralCurveMemberVarying"
	f.Aggregate(haunched, f.LooseBar("Haunch", P(0, 0, 3), P(-1, 0, 3)), f.LooseBar("Span", P(-1, 0, 3), P(-4, 0, 3)))
	f.Link(haunched, b)

	outline := []geom.Vec{P(0, 2, 0), P(4, 2, 0), P(4, 6, 0), P(0, 6, 0)}
	slab := f.LooseSlab("Slab", outline, []geom.Vec{P(1, 3, 0), P(1, 4, 0), P(2, 4, 0), P(2, 3, 0)})
	bed := f.SurfaceConnection("Bed", outline...)
	f.Link(slab, bed.Set(8, f.Add("IfcBoundaryFaceCondition", nil, no, yes, Raw("IFCMODULUSOFSUBGRADEREACTIONMEASURE(5.)"))))
	f.Link(slab, f.CurveConnection("Edge", P(0, 6, 0), P(0, 2, 0)))
	return beam
}

func (f *File) addWalls() *Instance {
	style := WallStyle{Layers: []Layer{{"Brick", 0.1, 60}, {"Wool", 0.1, 10}}}
	south, east := f.StyledWall("South", style, 10, 0, 15, 0), f.StyledWall("East", style, 15, 0, 15, 4)
	south.Set(8, "W-01").Set(9, Enum("SOLIDWALL"))
	f.layerSet(style.Layers).Set(2, "Cavity wall")
	caps := f.Add("IfcConnectionCurveGeometry", f.polyline([]geom.Vec{P(5.1, -0.1, 0), P(4.9, 0.1, 0)}),
		f.polyline([]geom.Vec{P(-0.1, -0.1, 0), P(0.1, 0.1, 0)}))
	f.Joint("Corner", south, AtEnd, east, AtStart).Set(5, caps).Set(8, List{70, 20}).Set(9, List{50, 5})
	f.CurvedWall("Apse", WallStyle{}, 30, 0, 2, 0, math.Pi/2)
	bare := f.StyledWall("Bare", WallStyle{NoAxis: true}, 20, 0, 24, 0)
	tie := f.Root("IfcFastener", "Tie", nil, nil, nil, nil, nil)
	f.Root("IfcRelConnectsWithRealizingElements", "Tied", nil, south, bare, List{tie}, "Dowel")
	f.Root("IfcRelNests", "", south, List{tie})
	f.Root("IfcRelDefinesByObject", "", List{east}, south)
	return south
}

func (f *File) addLoads(beam *Member) {
	dead := f.Root("IfcStructuralLoadCase", "Dead", nil, Enum("LOAD_CASE"), Enum("PERMANENT_G"), Enum("DEAD_LOAD_G"), 1.0, "Service",
		List{0.0, 0.0, -1.0})
	combination := f.Root("IfcStructuralLoadGroup", "ULS", nil, Enum("LOAD_COMBINATION"), Enum("NOTDEFINED"), Enum("NOTDEFINED"), nil, nil)
	f.Root("IfcRelAssignsToGroupByFactor", "", List{dead}, nil, combination, 1.35)
	results := f.Root("IfcStructuralResultGroup", "Results", nil, Enum("FIRST_ORDER_THEORY"), dead, Enum("T"))
	f.model.Set(8, List{dead}).Set(9, List{results})

	act := func(class, name string, shape any, load *Instance, rest ...any) {
		activity := f.Root(class, name, append([]any{nil, nil, shape, load, Enum("GLOBAL_COORDS")}, rest...)...)
		f.Root("IfcRelConnectsStructuralActivity", "", beam, activity)
		f.Group(dead, activity)
	}
	act("IfcStructuralPointAction", "Hoist", f.Topology("Vertex", f.Vertex(P(2, 0, 3))),
		f.Add("IfcStructuralLoadSingleForceWarping", "Crane", 1.0, 2.0, -3.0, 4.0, 5.0, 6.0, 7.0), Enum("F"))
	act("IfcStructuralPointReaction", "Sag", nil, f.Add("IfcStructuralLoadSingleDisplacementDistortion", nil, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7))
	line := f.Add("IfcStructuralLoadLinearForce", nil, 1.0, 2.0, -3.0, 4.0, 5.0, 6.0)
	act("IfcStructuralLinearAction", "Cladding", f.Topology("Edge", f.Add("IfcEdge", f.Vertex(P(1, 0, 3)), f.Vertex(P(3, 0, 3)))),
		line, nil, Enum("TRUE_LENGTH"), Enum("CONST"))
	act("IfcStructuralLinearAction", "Heat", nil, f.Add("IfcStructuralLoadTemperature", nil, 20.0, 1.0, 2.0), nil, nil, Enum("CONST"))
	plane := f.Add("IfcStructuralLoadPlanarForce", nil, 1.0, 2.0, -3.0)
	act("IfcStructuralPlanarAction", "Floor", f.Topology("Face", f.Face([]geom.Vec{P(0, 0, 3), P(4, 0, 3), P(4, 1, 3)})), plane, nil, nil, Enum("CONST"))
	lighter := f.Add("IfcStructuralLoadPlanarForce", nil, nil, nil, -1.0)
	act("IfcStructuralSurfaceAction", "Drift", nil,
		f.Add("IfcStructuralLoadConfiguration", nil, List{plane, lighter}, List{List{0.0, 0.0}, List{4.0, 1.0}}), nil, nil, Enum("DISCRETE"))
}

func (f *File) addContext(beam *Member, wall *Instance) {
	ground, first := f.Storey("Ground", 0), f.Storey("First", 3).Set(8, "First floor")
	f.Contain(ground, wall)
	f.Reference(first, beam)
	f.Root("IfcRelServicesBuildings", "", f.model, List{f.Building()})
	f.Root("IfcRelDeclares", "", f.Project, List{f.model})
	f.Root("IfcRelPositions", "", f.Root("IfcReferent", "Chainage", nil, f.Placement, nil, nil), List{beam})
	f.Idealise(beam, f.Root("IfcBeam", "Steel beam", nil, nil, nil, nil, nil))
	task := f.Root("IfcTask", "Erection", nil, nil, nil, nil, nil, Enum("F"), nil, nil, nil)
	f.Root("IfcRelAssignsToProcess", "", List{beam}, nil, task, nil)
}

func (f *File) addDescriptions(beam *Member) {
	history := f.ownerHistory()
	history.Set(4, Enum("MODIFIED")).Set(5, 1767312000).Set(6, history.Attributes[0]).Set(7, history.Attributes[1])
	beam.Set(2, history).Set(4, "Carries the hoist").Set(5, "Runway")
	beam.Links[0].Set(2, history)

	set := func(s Section) *Instance {
		part := f.Add("IfcMaterialProfile", nil, nil, f.material(s.Material), f.profile(s), nil, nil)
		return f.Add("IfcMaterialProfileSet", nil, nil, List{part}, nil)
	}
	f.associate(f.Add("IfcMaterialProfileSetUsageTapering", set(Section{"200x400", "S355", 0.2, 0.4, 0, 0}), 8, nil,
		set(Section{"200x300", "S355", 0.2, 0.3, 0, 0}), nil), beam)

	fire := func(rating Raw) *Instance { return f.Add("IfcPropertySingleValue", "FireRating", nil, rating, nil) }
	common := f.Root("IfcPropertySet", "Common", List{fire("IFCLABEL('R30')"), f.Add("IfcPropertySingleValue", "LoadBearing", nil, yes, nil)})
	beamType := f.Root("IfcBeamType", "Runway type", nil, List{common}, nil, nil, "Runway beam", Enum("BEAM"))
	f.Root("IfcRelDefinesByType", "", List{beam}, beamType)
	f.Root("IfcRelDefinesByProperties", "", List{beam}, f.Root("IfcPropertySet", "Common", List{fire("IFCLABEL('R60')")}))

	system := f.Add("IfcClassification", nil, nil, nil, "Parts list", nil, nil, nil)
	f.Root("IfcRelAssociatesClassification", "", List{beam}, f.Add("IfcClassificationReference", nil, "B-20", "Beams", system, nil, nil))
}
