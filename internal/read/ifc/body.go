package ifc

import (
	"fmt"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/read/solid"
	"github.com/loadpath/loadpath/internal/topology"
)

// bodyRoles are the classes that have contacts. The last three have them only with a body of their own.
var bodyRoles = []struct {
	class   string
	role    topology.Role
	bearing bool // unless it is marked otherwise
}{
	{"IfcBeam", topology.Beam, true},
	{"IfcColumn", topology.Column, true},
	{"IfcMember", topology.Brace, true},
	{"IfcSlab", topology.Slab, true},
	{"IfcWall", topology.Wall, true},
	{"IfcPlate", topology.Fitting, true},
	{"IfcFooting", topology.Foundation, true},
	{"IfcPile", topology.Foundation, true},
	{"IfcDeepFoundation", topology.Foundation, true},
	{"IfcBuildingElementProxy", topology.Proxy, false},
	{"IfcDiscreteAccessory", topology.Fitting, false},
	{"IfcFastener", topology.Fitting, false},
	{"IfcMechanicalFastener", topology.Fitting, false},
	{"IfcBearing", topology.Fitting, false},
	{"IfcRoof", topology.Slab, false},
	{"IfcElementAssembly", topology.Proxy, false},
}

// axisReach, in metres, is how far from its axis an element with no body is taken to extend.
const axisReach = 0.5

// evaluators has one for each system of units in the file.
type evaluators map[*shape.Evaluator]*solid.Evaluator

func (all evaluators) of(shapes *shape.Evaluator) *solid.Evaluator {
	if all[shapes] == nil {
		all[shapes] = solid.NewEvaluator(shapes)
	}
	return all[shapes]
}

// mapBodies evaluates the solids of the elements that have contacts.
//
// What is wrong inside a body matters only as a reason that the body is unknown, so that is all that is reported.
func (m *mapper) mapBodies() {
	m.model.Physical = &topology.Physical{}
	evaluators, before := evaluators{}, len(m.Diagnostics)
	var unread []unreadBody
	for slot, index := range m.instances[decode.RoleElement] {
		element := &m.model.Elements[slot]
		for _, candidate := range bodyRoles {
			if element.Body == nil && m.ClassAt(int(index)).Is(candidate.class) {
				element.Body = &topology.Body{Role: candidate.role, Bearing: candidate.bearing}
			}
		}
		if element.Body == nil {
			continue
		}
		if fault := m.mapBody(evaluators, int(index), element); fault != nil {
			unread = append(unread, unreadBody{int(index), *fault})
		}
	}
	m.Diagnostics = m.Diagnostics[:before]
	m.markBearing()
	m.reportUnread(unread)
}

// mapBody reads an element's own body or, if it has none, those of its layers and other plain parts.
func (m *mapper) mapBody(evaluators evaluators, index int, element *topology.Element) *solid.Fault {
	body, owners := element.Body, []int{index}
	var pieces []mesh.Placed
	for i := 0; i < len(owners); i++ {
		e, at := m.Open(owners[i]), m.frameAt(owners[i])
		solids := evaluators.of(m.shapes)
		m.Tolerant = true
		if at == nil && e.Get("Representation").IsSet() {
			body.Unread = true
			return &solid.Fault{Index: -1}
		}
		var own []mesh.Placed
		var fault *solid.Fault
		if at != nil {
			own, fault = solids.Body(e, at.Transform)
		}
		if fault != nil {
			if box, ok := solids.Reach(m.Open(owners[i]), at.Transform); ok {
				body.Around = &box
			}
			body.Unread = true
			return fault
		}
		if pieces = append(pieces, own...); i == 0 && own == nil {
			owners = append(owners, slices.DeleteFunc(slices.Clone(m.parts[index]), func(part int) bool {
				return !m.ClassAt(part).Is("IfcBuildingElementPart")
			})...)
		}
	}
	switch body.Solid = mesh.NewGroup(pieces); {
	case body.Solid != nil:
	case !body.Bearing || len(m.parts[index]) > 0:
		element.Body = nil // its parts stand for it
	case len(element.Axis.Points) > 0:
		body.Around = new(geom.BoxOf(element.Axis.Points...).Grow(axisReach))
	}
	return nil
}

type unreadBody struct {
	element int
	fault   solid.Fault // with an index of -1 where the element has no position
}

// reportUnread gives one diagnostic for each cause.
func (m *mapper) reportUnread(unread []unreadBody) {
	const maxItems = 1000
	type cause struct{ class, problem string }
	var causes []cause
	elements, firsts := map[cause][]int{}, map[cause]int{}
	for _, u := range unread {
		c, at := cause{"placement of", "cannot be read"}, u.element
		if u.fault.Index >= 0 {
			c, at = cause{m.ClassAt(u.fault.Index).Name, "is a kind of geometry that loadpath does not read"}, u.fault.Index
		}
		if u.fault.TooLarge {
			c = cause{"shape", "asks for work out of all proportion to the file"}
		} else if u.fault.Damaged {
			c.problem = "is damaged, or made of parts that loadpath does not read"
		}
		if elements[c] == nil {
			causes, firsts[c] = append(causes, c), at
		}
		elements[c] = append(elements[c], u.element)
	}
	for _, c := range causes {
		m.Add(decode.CodeUnsupported, firsts[c], fmt.Sprintf("No body is known for %s: the %s #%d %s. Contacts are not checked "+
			"there. Export it as an extrusion or a faceted shape.", m.NamesAt(elements[c]), c.class, m.IDAt(firsts[c]), c.problem),
			elements[c][:min(len(elements[c]), maxItems)]...)
	}
}
