package ifcxml

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/internal/read/step"
)

// The body of either dialect starts on line 2.
func ifc4(body string) string {
	return `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">` + "\n" + body + "</ifcXML>"
}

func ifc2x3(body string) string {
	return `<ex:iso_10303_28><uos xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL">` + "\n" + body + "</uos></ex:iso_10303_28>"
}

// describe returns a line for each instance, problem and note.
func describe(t *Translation) []string {
	lines := strings.Split(string(t.Text), "\n")
	lines = lines[1 : len(lines)-2]
	for _, p := range t.Problems {
		lines = append(lines, fmt.Sprintf("line %d #%d: %s", p.Line, p.ID, p.Message))
	}
	return append(lines, t.Notes...)
}

var translations = []struct{ name, xml, want string }{
	{"child elements, forward references", ifc2x3(`
		<IfcVertexPoint id="i7"><VertexGeometry><IfcCartesianPoint ref="i3" xsi:nil="true"/></VertexGeometry></IfcVertexPoint>
		<IfcCartesianPoint id="i3"><Coordinates id="i9" ex:cType="list">
			<IfcLengthMeasure ex:pos="1">2.</IfcLengthMeasure><IfcLengthMeasure ex:pos="0"> 1e-7 </IfcLengthMeasure>
		</Coordinates></IfcCartesianPoint>`), `
		#7=IfcVertexPoint(#3);
		#3=IfcCartesianPoint((1.E-07,2.));`},
	{"instance within its attribute", ifc2x3(`
		<IfcPlane><Position><IfcAxis2Placement3D><Axis><IfcDirection><DirectionRatios>
			<ex:double-wrapper>1</ex:double-wrapper><ex:double-wrapper>0</ex:double-wrapper>
		</DirectionRatios></IfcDirection></Axis><RefDirection xsi:nil="true"/></IfcAxis2Placement3D></Position></IfcPlane>`), `
		#1=IfcPlane(#2);
		#2=IfcAxis2Placement3D($,#3,$);
		#3=IfcDirection((1.,0.));`},
	{"attribute as its instance", ifc4(`
		<IfcPlane><Position><Location id="p" Coordinates="0 1 2"/><Axis xsi:type="ifc:IfcDirection" DirectionRatios="0 0 1"/></Position></IfcPlane>
		<IfcVertexPoint><VertexGeometry href="#p" xsi:nil="true"/></IfcVertexPoint>
		<IfcPersonAndOrganization><ThePerson/></IfcPersonAndOrganization>`), `
		#1=IfcPlane(#2);
		#2=IfcAxis2Placement3D(#3,#4,$);
		#3=IfcCartesianPoint((0.,1.,2.));
		#4=IfcDirection((0.,0.,1.));
		#5=IfcVertexPoint(#3);
		#6=IfcPersonAndOrganization(#7,$,$);
		#7=IfcPerson($,$,$,$,$,$,$,$);`},
	{"inverses", ifc4(`
		<IfcGroup id="i1">
			<HasAssociations><IfcRelAssociatesMaterial href="i3"/></HasAssociations>
			<IsTypedBy id="i4" Name="direct"/>
			<IsGroupedBy><IfcRelAssignsToGroup id="i5"><RelatedObjects>
				<IfcGroup id="i2"><HasAssociations><IfcRelAssociatesMaterial id="i3">
					<RelatedObjects><IfcGroup href="i2"/></RelatedObjects>
				</IfcRelAssociatesMaterial></HasAssociations></IfcGroup>
			</RelatedObjects></IfcRelAssignsToGroup></IsGroupedBy>
		</IfcGroup>`), `
		#1=IfcGroup($,$,$,$,$);
		#4=IfcRelDefinesByType($,$,'direct',$,(#1),$);
		#5=IfcRelAssignsToGroup($,$,$,$,(#2),$,#1);
		#2=IfcGroup($,$,$,$,$);
		#3=IfcRelAssociatesMaterial($,$,$,$,(#2,#1),$);`},
	{"typed values", ifc4(`
		<IfcBoundaryNodeCondition>
			<TranslationalStiffnessX><IfcBoolean-wrapper>true</IfcBoolean-wrapper></TranslationalStiffnessX>
			<TranslationalStiffnessY><ifclinearstiffnessmeasure-wrapper>5</ifclinearstiffnessmeasure-wrapper></TranslationalStiffnessY>
			<TranslationalStiffnessZ><IfcBoolean>0</IfcBoolean></TranslationalStiffnessZ>
			<RotationalStiffnessX xsi:type="IfcBoolean-wrapper">false</RotationalStiffnessX>
		</IfcBoundaryNodeCondition>
		<IfcIndexedPolyCurve><Segments><IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper><IfcArcIndex-wrapper>2 3 4</IfcArcIndex-wrapper></Segments></IfcIndexedPolyCurve>
		<IfcRelDefinesByProperties><RelatingPropertyDefinition><IfcPropertySetDefinitionSet-wrapper>
			<IfcPropertySet href="i20"/></IfcPropertySetDefinitionSet-wrapper></RelatingPropertyDefinition></IfcRelDefinesByProperties>`), `
		#21=IfcBoundaryNodeCondition($,IFCBOOLEAN(.T.),IFCLINEARSTIFFNESSMEASURE(5.),IFCBOOLEAN(.F.),IFCBOOLEAN(.F.),$,$);
		#22=IfcIndexedPolyCurve($,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4))),$);
		#23=IfcRelDefinesByProperties($,$,$,$,$,IFCPROPERTYSETDEFINITIONSET((#20)));`},
	{"lists of lists", ifc4(`
		<IfcCartesianPointList2D CoordList="0 1 2 3"/>
		<IfcStructuralLoadConfiguration><Locations><Seq-IfcLengthMeasure-wrapper>1</Seq-IfcLengthMeasure-wrapper><Seq-IfcLengthMeasure-wrapper>2</Seq-IfcLengthMeasure-wrapper></Locations></IfcStructuralLoadConfiguration>
		<IfcStructuralLoadConfiguration><Locations><IfcLengthMeasure pos="1 0">2</IfcLengthMeasure><IfcLengthMeasure pos="0 0">1</IfcLengthMeasure></Locations></IfcStructuralLoadConfiguration>
		<IfcStructuralLoadConfiguration><Locations ifc:arraySize="1 2">1 2</Locations></IfcStructuralLoadConfiguration>
		<IfcCartesianPointList2D CoordList="0 1 2"/>`), `
		#1=IfcCartesianPointList2D(((0.,1.),(2.,3.)));
		#2=IfcStructuralLoadConfiguration($,$,((1.),(2.)));
		#3=IfcStructuralLoadConfiguration($,$,((1.),(2.)));
		#4=IfcStructuralLoadConfiguration($,$,((1.,2.)));
		#5=IfcCartesianPointList2D($);
		line 7 #5: CoordList is a list of lists, and its 3 values cannot be divided into rows`},
	{"derived attributes and absent lists", ifc4(`
		<IfcSIUnit UnitType="lengthunit" Name="metre"/>
		<IfcRelConnectsPathElements RelatedPriorities="1 2" RelatingConnectionType="atpath"/>`), `
		#1=IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.);
		#2=IfcRelConnectsPathElements($,$,$,$,$,$,$,(),(1,2),$,.ATPATH.);`},
	{"text", ifc4(`<IfcMaterial Name=" it's C:\S\ &lt;&#228;&#10;" Category=""><Description>a<!-- b --><![CDATA[<c>]]></Description></IfcMaterial>`), `
		#1=IfcMaterial(' it''s C:\\S\\ <ä\X\0A','a<c>','');`},
	{"ids", ifc4(`<IfcVertex/><IfcVertex id="i8"/><IfcVertex id="x8"/><IfcVertex id="i99999999999999999999"/><IfcVertex id="x8"/>`), `
		#9=IfcVertex();
		#8=IfcVertex();
		#10=IfcVertex();
		#11=IfcVertex();
		#10=IfcVertex();`},
	{"guesses", ifc4(`<IfcCartesianPoint Coordinates="0,5 1,5"/><IfcMaterialLayer Priority="NAN(SNAN)"/>`), `
		#1=IfcCartesianPoint((0.5,1.5));
		#2=IfcMaterialLayer($,$,$,$,$,$,$);
		some numbers have a comma; it was read as the decimal point
		some optional numbers are written as NaN; they were read as unset`},
	{"bad values", ifc4(`
		<IfcCartesianPoint Coordinates="NaN 1,000.5 INF"/>
		<IfcFaceBound Orientation="yes"><Bound href="lost"/></IfcFaceBound>
		<IfcActorRole Role="a'),#5" Description="x">
			<Description>y</Description></IfcActorRole>
		<IfcPropertySingleValue><NominalValue>5</NominalValue></IfcPropertySingleValue>`), `
		#1=IfcCartesianPoint(($,$,$));
		#2=IfcFaceBound(#5,$);
		#3=IfcActorRole($,$,'x');
		#4=IfcPropertySingleValue($,$,$,$);
		line 3 #1: Coordinates holds "NaN", which is not a number
		line 3 #1: Coordinates holds "1,000.5", which is not a number
		line 3 #1: Coordinates holds "INF", which is not a number
		line 4 #2: Orientation holds "yes", which is not true or false
		line 5 #3: Role holds "a'),#5", which is not a value of an enumeration
		line 6 #3: Description is given twice; the first value was kept
		line 7 #4: NominalValue holds "5", which is not an instance or a typed value
		line 4 #-1: no element has the id "lost"; references to it appear as #5`},
	{"unknown names", ifc4(`
		<IfcVertex Colour="red"/><IfcVertex><Colour><IfcLoop id="i7"/></Colour></IfcVertex>
		<IfcFuture id="i1"><Part xsi:type="IfcLoop" id="i2"/></IfcFuture>
		<extra/>`) + "\n<!-- fine -->\nmore", `
		#8=IfcVertex();
		#9=IfcVertex();
		#7=IfcLoop();
		#1=IfcFuture();
		#2=IfcLoop();
		line 3 #8: "Colour" is not part of IfcVertex and was not read (2 times in all)
		line 5 #-1: "extra" is not part of ifcXML and was not read
		line 7 #-1: the text after the root element was not read`},
}

func TestTranslate(t *testing.T) {
	for _, c := range translations {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			t.Run(fmt.Sprintf("%s %q", c.name, lineEnd), func(t *testing.T) {
				got, err := Translate([]byte(strings.ReplaceAll(c.xml, "\n", lineEnd)))
				if err != nil {
					t.Fatal(err)
				}
				if diff := cmp.Diff(strings.Split(c.want, "\n\t\t")[1:], describe(got)); diff != "" {
					t.Error(diff)
				}
			})
		}
	}
}

func TestHeaderAndSchema(t *testing.T) {
	for _, c := range []struct {
		xml   string
		want  step.Header
		notes int
	}{
		{`<iso_10303_28 xmlns:ifc="http://www.iai-tech.org/ifcXML/IFC2x2/FINAL"><iso_10303_28_header><name>n</name>
			<author>a</author><author>b</author><originating_system>App</originating_system></iso_10303_28_header>
			<express schema_name="IFC2X3"/><ifc:uos/></iso_10303_28>`,
			step.Header{Name: "n", Authors: []string{"a", "b"}, OriginatingSystem: "App", Schemas: []string{"IFC2X3"}, SchemaLine: 3}, 0},
		{`<iso_10303_28><uos configuration="i-ifc2x2"/></iso_10303_28>`, step.Header{Schemas: []string{"IFC2X2"}, SchemaLine: 1}, 0},
		{`<?xml version="1.1"?><ifcXML xmlns="https://standards.buildingsmart.org/IFC/RELEASE/IFC4_3/RC2"><header name="n"/></ifcXML>`,
			step.Header{Name: "n", Schemas: []string{"IFC4X3_RC2"}, SchemaLine: 1}, 0},
		{`<ifcXML xsi:schemaLocation="x IFC4_ADD2_TC1.xsd"/>`, step.Header{Schemas: []string{"IFC4"}, SchemaLine: 1}, 0},
		{`<ifcXML/>`, step.Header{Schemas: []string{"IFC4"}, SchemaLine: 1}, 1},
		{`<iso_10303_28/>`, step.Header{Schemas: []string{"IFC2X3"}, SchemaLine: 1}, 1},
	} {
		translation, err := Translate([]byte(c.xml))
		if err != nil {
			t.Fatal(err)
		}
		file, err := step.Parse(translation.Text, step.Options{SourceLine: translation.SourceLine})
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(c.want, file.Header); diff != "" || len(translation.Notes) != c.notes {
			t.Errorf("%s: %s notes %q", c.xml, diff, translation.Notes)
		}
	}
}

func TestRefusals(t *testing.T) {
	const entityAdvice = `; write & as &amp; (entities from a DOCTYPE are not expanded)"`
	for _, c := range []struct{ xml, want string }{
		{`<svg/>`, `line 1: not an IFC file: it is XML, but its root element is "svg", not ifcXML or iso_10303_28`},
		{ifc4("<IfcWall>\n</IfcSlab>"), `line 3: the XML is not well formed: the element "IfcWall" is closed by "IfcSlab"`},
		{
			`<!DOCTYPE x [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>` + ifc4(`<IfcWall Name="&b;"/>`),
			`line 2: the XML is not well formed: "invalid character entity &b;` + entityAdvice,
		},
		{
			`<!DOCTYPE x [<!ENTITY a SYSTEM "other.txt">]>` + ifc4(`<IfcWall><Name>&a;</Name></IfcWall>`),
			`line 2: the XML is not well formed: "invalid character entity &a;` + entityAdvice,
		},
		{ifc4(strings.Repeat("<IfcLocalPlacement><PlacementRelTo>", maxDepth)), "line 2: XML elements are nested deeper than the limit of 100000"},
		{
			`<iso_10303_28><express schema_name="automotive_design"/><uos><Part/></uos></iso_10303_28>`,
			`line 1: not an IFC file: it is a STEP file of schema "automotive_design" (AP214, mechanical CAD)`,
		},
	} {
		if _, err := Translate([]byte(c.xml)); err == nil || err.Error() != c.want {
			t.Errorf("got  %v\nwant %s", err, c.want)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	whole := `<?xml version="1.0"?>` + ifc4(`<!-- c --><IfcMaterial Name="a&amp;"><Description><![CDATA[x]]>&#228;</Description></IfcMaterial>`)
	for size := 1; size < len(whole); size++ {
		if _, err := Translate([]byte(whole[:size])); !errors.Is(err, step.ErrCutOff) {
			t.Errorf("%s: got %v", whole[:size], err)
		}
	}
}

// FuzzTranslate holds that no XML can make text that is not sound STEP.
func FuzzTranslate(f *testing.F) {
	for _, c := range translations {
		f.Add([]byte(c.xml))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		translation, err := Translate(data)
		if err != nil {
			return
		}
		file, err := step.Parse(translation.Text, step.Options{SourceLine: translation.SourceLine})
		if err != nil {
			t.Fatalf("%v\n%s", err, translation.Text)
		}
		for _, p := range file.Problems {
			if !strings.Contains(p.Message, "is already used") {
				t.Fatalf("%v\n%s", p, translation.Text)
			}
		}
		if file.Len()+len(file.Problems) != len(translation.lines)-1 {
			t.Fatalf("instances were gained or lost:\n%s", translation.Text)
		}
	})
}
