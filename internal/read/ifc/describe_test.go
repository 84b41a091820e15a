package ifc_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func TestWhatAMemberInherits(t *testing.T) {
	m := mapSound(t, ifctest.Everything())
	same(t, "beam", flat(named(t, m.Members, "Beam").Description), attrs{
		"description": "Carries the hoist", "objectType": "Runway", "typeName": "Runway type",
		"owner": "ifctest", "ownerOrganization": "loadpath", "application": "ifctest", "applicationVersion": "1",
		"changeAction": "MODIFIED", "createdAt": "2026-01-01T00:00:00Z", "modifiedAt": "2026-01-02T00:00:00Z",
		"modifiedBy": "ifctest", "modifiedWith": "ifctest",
		"material": "S355", "materials": []string{"S355"}, "cardinalPoint": int64(8),
		"profile": "200x400", "endProfile": "200x300", "profileClass": "IfcRectangleProfileDef",
		"profileParameters": []string{"XDim", "YDim"}, "profileValues": []float64{0.2, 0.4},
		"classificationSystems": []string{"Parts list"}, "classificationCodes": []string{"B-20"}, "classificationNames": []string{"Beams"},
		"Common.FireRating": "R60", "Common.LoadBearing": true,
	})
}

func TestLoads(t *testing.T) {
	m := mapSound(t, ifctest.Everything())
	same(t, "hoist", flat(named(t, m.Objects, "Hoist").Description), attrs{
		"loadClass": "IfcStructuralLoadSingleForceWarping", "loadName": "Crane", "globalOrLocal": "GLOBAL_COORDS", "destabilizingLoad": false,
		"forceX": 1e3, "forceY": 2e3, "forceZ": -3e3, "momentX": 4e3, "momentY": 5e3, "momentZ": 6e3, "warpingMoment": 7e3, "location": p(2, 0, 3),
	})
	same(t, "drift", flat(named(t, m.Objects, "Drift").Description), attrs{
		"loadClass": "IfcStructuralLoadConfiguration", "globalOrLocal": "GLOBAL_COORDS", "predefinedType": "DISCRETE",
		"planarForceXValues": []float64{1e3, 0}, "planarForceYValues": []float64{2e3, 0}, "planarForceZValues": []float64{-3e3, -1e3},
		"loadLocationsX": []float64{0, 4}, "loadLocationsY": []float64{0, 1},
	})
}

func TestMaterialAndClassificationComeFromTheTypeUnlessOverridden(t *testing.T) {
	f := ifctest.New()
	plain, special := f.LooseBar("Plain", p(0, 0, 0), p(1, 0, 0)), f.LooseBar("Special", p(0, 1, 0), p(1, 1, 0))
	beamType := f.Root("IfcBeamType", "Type", nil, nil, nil, nil, nil, enum("BEAM"))
	f.Root("IfcRelDefinesByType", "", list{plain, special}, beamType)
	f.Material("Timber", beamType)
	f.Material("Steel", special)
	for _, c := range []struct {
		object       any
		system, code string
	}{{beamType, "Parts", "P1"}, {beamType, "Costs", "C1"}, {special, "Parts", "P2"}} {
		system := f.Add("IfcClassification", nil, nil, nil, c.system, nil, nil, nil)
		f.Root("IfcRelAssociatesClassification", "", list{c.object}, f.Add("IfcClassificationReference", nil, c.code, nil, system, nil, nil))
	}
	m := mapSound(t, f)
	for i, want := range [][]any{{"Timber", []string{"P1", "C1"}}, {"Steel", []string{"P2", "C1"}}} {
		got := flat(m.Members[i].Description)
		same(t, m.Members[i].Name, []any{got["material"], got["classificationCodes"]}, want)
	}
}

func TestPropertyValues(t *testing.T) {
	f := ifctest.New()
	assign(f, siUnit(f, "LENGTHUNIT", enum("MILLI"), "METRE"), siUnit(f, "MASSUNIT", nil, "GRAM"),
		siUnit(f, "AREAUNIT", enum("CENTI"), "SQUARE_METRE"), siUnit(f, "THERMODYNAMICTEMPERATUREUNIT", nil, "DEGREE_CELSIUS"))
	single := func(name string, value raw) *instance { return f.Add("IfcPropertySingleValue", name, nil, value, nil) }
	properties := list{
		single("Span", "IFCPOSITIVELENGTHMEASURE(4200.)"), single("Area", "IFCAREAMEASURE(50.)"), single("Count", "IFCINTEGER(3)"),
		single("Own unit", "IFCLENGTHMEASURE(2.)").Set(4, siUnit(f, "LENGTHUNIT", enum("KILO"), "METRE")),
		single("Heat", "IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)"), single("Unsure", "IFCLOGICAL(.U.)"), single("Unset", "$"),
		single("Twice", "IFCLABEL('a')"), single("Twice", "IFCLABEL('a')"), single("Twice", "IFCLABEL('b')"),
		single("", "IFCREAL(1.5)"), single("a\x00b", "IFCBOOLEAN(.F.)"),
		f.Add("IfcPropertyEnumeratedValue", "Status", nil, raw("(IFCLABEL('NEW'))"), nil),
		f.Add("IfcPropertyListValue", "Holes", nil, raw("(IFCLENGTHMEASURE(10.),$,IFCLENGTHMEASURE(20.))"), nil),
		f.Add("IfcPropertyListValue", "Mixed", nil, raw("(IFCLABEL('x'),IFCINTEGER(2))"), nil),
		f.Add("IfcPropertyBoundedValue", "Gap", nil, raw("IFCLENGTHMEASURE(5.)"), raw("IFCLENGTHMEASURE(1.)"), nil, nil),
		f.Add("IfcPropertyTableValue", "Curve", nil, raw("(IFCINTEGER(1))"), raw("(IFCREAL(2.))"), nil, nil, nil, nil),
		f.Add("IfcPropertyReferenceValue", "Coat", nil, nil, f.Add("IfcMaterial", "Zinc", nil, nil)),
		f.Add("IfcComplexProperty", "Bolt", nil, "use", list{single("Grade", "IFCLABEL('8.8')")}),
	}
	node := f.Node("A", 0, 0, 0)
	quantities := f.Root("IfcElementQuantity", "", nil, list{f.Add("IfcQuantityWeight", "Mass", nil, nil, 2500.0, nil)})
	f.Root("IfcRelDefinesByProperties", "", list{node}, f.Root("IfcPropertySet", "Set", properties))
	f.Root("IfcRelDefinesByProperties", "", list{node}, quantities)
	same(t, "properties", flat(mapSound(t, f).Connections[0].Description), attrs{
		"Set.Span": 4.2, "Set.Area": 0.005, "Set.Count": int64(3), "Set.Own unit": 2000.0, "Set.Heat": 293.15,
		"Set.Twice": "a", "Set.Twice (2)": "b", "Set.Unnamed": 1.5, "Set.a b": false, "Set.Status": "NEW",
		"Set.Holes": []float64{0.01, 0.02}, "Set.Mixed": []string{"x", "2"}, "Set.Gap.LowerBound": 0.001, "Set.Gap.UpperBound": 0.005,
		"Set.Curve.Defining": []int64{1}, "Set.Curve.Defined": []float64{2}, "Set.Coat": "Zinc", "Set.Bolt.Grade": "8.8", "Unnamed.Mass": 2.5,
	})
}

func TestLongPropertyNamesStayApart(t *testing.T) {
	f := ifctest.New()
	long := strings.Repeat("ü", 400)
	f.Properties(long, map[string]raw{long + "a": "IFCINTEGER(1)", long + "b": "IFCINTEGER(2)"}, f.Node("A", 0, 0, 0))
	same(t, "properties", len(flat(mapSound(t, f).Connections[0].Description)), 2)
}

func TestItemsShareTheirDescriptions(t *testing.T) {
	f := ifctest.NewIFC2X3()
	a, b := f.LooseBar("A", p(0, 0, 0), p(1, 0, 0)).Set(5, "Joist"), f.LooseBar("B", p(0, 1, 0), p(1, 1, 0)).Set(5, "Joist")
	f.Section(ifctest.Section{Profile: "100x200", Material: "C24", Width: 0.1, Depth: 0.2}, a, b)
	f.Properties("Set", map[string]raw{"Key": "IFCINTEGER(1)"}, a, b)
	members := mapSound(t, f).Members
	same(t, "maps", len(members[0].Description), 5)
	for i, values := range members[0].Description {
		if reflect.ValueOf(values).Pointer() != reflect.ValueOf(members[1].Description[i]).Pointer() {
			t.Errorf("%v is not shared", values)
		}
	}
}
