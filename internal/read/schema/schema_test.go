package schema

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestResolve(t *testing.T) {
	for name, want := range map[string]string{
		"IFC2X3": "IFC2X3", " ifc2x3 ": "IFC2X3", "IFC2X3_TC1": "IFC2X3", "IFC4": "IFC4", "IFC4_ADD2_TC1": "IFC4",
		"IFC4X3": "IFC4X3", "IFC4X3_ADD2": "IFC4X3", "IFC4 { 1 0 16739 }": "IFC4",
		"IFC2X": "IFC2X3?", "IFC2X_FINAL": "IFC2X3?", "IFC2X2_FINAL": "IFC2X3?", "IFC2X4_RC3": "IFC4?", "IFC4RC4": "IFC4?",
		"IFC4X1": "IFC4?", "IFC4X2": "IFC4?", "IFC4X3_RC2": "IFC4X3?", "IFC4X4": "IFC4X3?", "IFC": "IFC4?",
		"IFC20_LONGFORM":                      `IFC 2.0 (schema "IFC20_LONGFORM") is not supported: export the model as IFC2X3, IFC4 or IFC4X3`,
		"IFC151":                              `IFC 1 (schema "IFC151") is not supported: export the model as IFC2X3, IFC4 or IFC4X3`,
		"AUTOMOTIVE_DESIGN { 1 0 10303 214 }": `not an IFC file: it is a STEP file of schema "AUTOMOTIVE_DESIGN" (AP214, mechanical CAD)`,
		"other":                               `not an IFC file: it is a STEP file of schema "other"`,
	} {
		version, guess, err := Resolve(name)
		got := version.String()
		if guess {
			got += "?"
		}
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestEntity(t *testing.T) {
	s := Load(IFC4)
	link, eccentric := s.Entity("IfcRelConnectsStructuralMember"), s.Entity("ifcrelconnectswitheccentricity")
	if !eccentric.Is(link) || link.Is(eccentric) || !eccentric.IsA("IfcRoot") || eccentric.Is(nil) {
		t.Error("wrong hierarchy")
	}
	if got := []int{eccentric.Index("GlobalId"), eccentric.Index("ConnectionConstraint"), link.Index("ConnectionConstraint")}; !slices.Equal(got, []int{0, 10, -1}) {
		t.Errorf("positions %v", got)
	}
	want := Attribute{Name: "CoordList", Type: "IfcLengthMeasure", Aggregates: []Aggregate{{List, Bounds{1, Unbounded}}, {List, Bounds{3, 3}}}}
	if diff := cmp.Diff(want, s.Entity("IfcCartesianPointList3D").Attributes[0]); diff != "" {
		t.Error(diff)
	}
	inverse := Inverse{"ConnectsStructuralMembers", Bounds{1, Unbounded}, "IfcRelConnectsStructuralMember", "RelatedStructuralConnection"}
	if !slices.Contains(s.Entity("IfcStructuralPointConnection").Inverses, inverse) || inverse.Allow(0) || !inverse.Allow(9) {
		t.Error("a connection must have a link")
	}
}

func TestFindFallsBackOnOtherReleases(t *testing.T) {
	s := Load(IFC4)
	if road := s.Find("IFCROAD"); s.Entity("IFCROAD") != nil || road.Version != IFC4X3 || !road.Is(s.Entity("IfcProduct")) || s.Find("IfcNothing") != nil {
		t.Error("IfcRoad should come from IFC4X3 and be a product")
	}
}

func TestType(t *testing.T) {
	for name, want := range map[string]string{
		"IfcPositiveLengthMeasure": "real 0", "ifclabel": "string 0", "integer": "integer 0", "IfcWall": "entity 0",
		"IfcValue": "select 0", "IfcConnectionTypeEnum": "enumeration 0", "IfcLineIndex": "integer 1",
		"IfcPropertySetDefinitionSet": "entity 1", "IfcNothing": " 0",
	} {
		if got, _ := Load(IFC2X3).Type(name); fmt.Sprint(got.Base, " ", len(got.Aggregates)) != want {
			t.Errorf("%s: got %v, want %s", name, got, want)
		}
	}
}

func TestTablesAreClosed(t *testing.T) {
	for version, count := range map[Version]int{IFC2X3: 653, IFC4: 776, IFC4X3: 876} {
		s := Load(version)
		if len(s.Entities()) != count {
			t.Errorf("%s has %d entities", version, len(s.Entities()))
		}
		for _, e := range s.Entities() {
			for _, a := range e.Attributes {
				if typ, ok := s.Type(a.Type); !ok || typ.Entity != nil && typ.Entity.Version != version {
					t.Errorf("%s %s.%s has the unknown type %s", version, e.Name, a.Name, a.Type)
				}
			}
			for _, i := range e.Inverses {
				if s.Entity(i.Entity).Index(i.Attribute) < 0 {
					t.Errorf("%s %s.%s is the inverse of nothing", version, e.Name, i.Name)
				}
			}
		}
	}
}
