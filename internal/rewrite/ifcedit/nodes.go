package ifcedit

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/rewrite/patch"
	"github.com/loadpath/loadpath/internal/topology"
)

// addNodes writes each new node in the placement, context and analysis models of the member that it is on.
func (e *editor) addNodes() {
	m, grouped := e.plan.Mended, map[int32][]string{}
	for i := range m.Connections {
		node := &m.Connections[i]
		if !mend.IsNew(node.ID) {
			continue
		}
		member, at := &m.Members[m.MemberIndex(e.plan.Sources[node.ID])], node.Shape.Points[0]
		point := e.addRef("IfcCartesianPoint", values{"Coordinates": triple(e.locator.Local(member.ID, at))})
		vertex := e.addRef("IfcVertexPoint", values{"VertexGeometry": point})
		representation := e.addRef("IfcTopologyRepresentation", values{
			"ContextOfItems": e.contextOf(member), "RepresentationIdentifier": "'Reference'", "RepresentationType": "'Vertex'", "Items": "(" + vertex + ")",
		})
		e.added[node.ID] = e.addRoot(node.Class, member.GlobalID+triple(at), member.ID, values{
			"ObjectPlacement": e.placementOf(member),
			"Representation":  e.addRef("IfcProductDefinitionShape", values{"Representations": "(" + representation + ")"}),
		})
		for _, model := range node.Models {
			grouped[model] = append(grouped[model], patch.Ref(e.added[node.ID].ID))
		}
	}
	for _, model := range slices.Sorted(maps.Keys(grouped)) {
		e.assign(grouped[model], m.AnalysisModels[model].Identity)
	}
}

// triple rounds away the noise of taking a point to the world and back.
func triple(v geom.Vec) string {
	var numbers []string
	for _, x := range [...]float64{v.X, v.Y, v.Z} {
		text := strings.TrimRight(strconv.FormatFloat(math.Round(x*1e9)/1e9+0, 'f', 9, 64), "0")
		numbers = append(numbers, text)
	}
	return "(" + strings.Join(numbers, ",") + ")"
}

func (e *editor) contextOf(member *topology.Member) string {
	if shape, ok := e.follow(e.instance(member.ID), "Representation", "IfcProductRepresentation"); ok {
		if representation, ok := e.follow(shape, "Representations", "IfcRepresentation"); ok {
			if context, ok := e.follow(representation, "ContextOfItems", "IfcRepresentationContext"); ok {
				return patch.Ref(context.ID())
			}
		}
	}
	if e.context == "" {
		e.context = cmp.Or(e.first("IfcGeometricRepresentationContext"), "$")
	}
	return e.context
}

// placementOf returns a member's own placement, or else that of its analysis model.
func (e *editor) placementOf(member *topology.Member) string {
	if own, ok := e.follow(e.instance(member.ID), "ObjectPlacement", "IfcObjectPlacement"); ok {
		if e.schema.Version != schema.IFC2X3 {
			return patch.Ref(own.ID())
		}
		// There a placement places exactly one product.
		attributes := own.Attributes()
		return patch.Ref(e.Add(own.TypeName(), string(attributes[1:len(attributes)-1])))
	}
	if len(member.Models) > 0 {
		for model := &e.plan.Mended.AnalysisModels[member.Models[0]]; model != nil; model = model.Parent {
			// By position, since some files that say IFC2X3 have this attribute too.
			shared := e.Attribute(e.instance(model.ID), schema.Load(schema.IFC4).Entity("IfcStructuralAnalysisModel").Index("SharedPlacement"))
			if strings.HasPrefix(shared, "#") {
				return shared
			}
		}
	}
	return "$"
}

// assign adds objects to an analysis model: to the list that it has, since IFC2X3 allows only one.
func (e *editor) assign(objects []string, model topology.Identity) {
	for in := range e.each("IfcRelAssignsToGroup") {
		list := e.get(in, "RelatedObjects")
		if group, ok := e.follow(in, "RelatingGroup", "IfcGroup"); ok && group.ID() == model.ID && e.admitsProducts(in) && strings.HasPrefix(list, "(") {
			e.SetAttribute(in, e.classOf(in).Index("RelatedObjects"), string(patch.Append([]byte(list), objects...)))
			return
		}
	}
	e.addRoot("IfcRelAssignsToGroup", model.GlobalID, model.ID, values{
		"RelatedObjects": "(" + strings.Join(objects, ",") + ")", "RelatingGroup": patch.Ref(model.ID),
	})
}

func (e *editor) admitsProducts(assignment step.Instance) bool {
	return slices.Contains([]string{"$", ".PRODUCT.", ".NOTDEFINED."}, strings.ToUpper(e.get(assignment, "RelatedObjectsType")))
}
