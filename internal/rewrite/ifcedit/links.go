package ifcedit

import (
	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/rewrite/patch"
	"github.com/loadpath/loadpath/internal/topology"
)

func (e *editor) addLinks() {
	m := e.plan.Mended
	for i := range m.Links {
		link := &m.Links[i]
		if !mend.IsNew(link.ID) {
			continue
		}
		member, connection := m.Members[link.Member].Identity, e.written(m.Connections[link.Connection].Identity)
		v := values{"RelatingStructuralMember": patch.Ref(member.ID), "RelatedStructuralConnection": patch.Ref(connection.ID)}
		if source, ok := e.plan.Sources[link.ID]; ok {
			v["AppliedCondition"] = e.release(source, link.Detail.Release, m.Connections[link.Connection].Kind)
			v["ConditionCoordinateSystem"] = e.get(e.instance(source), "ConditionCoordinateSystem")
		} else if link.Detail != nil {
			axes := link.Detail.ConditionAxes
			v["ConditionCoordinateSystem"] = e.share("IfcAxis2Placement3D", values{
				"Location":     e.share("IfcCartesianPoint", values{"Coordinates": "(0.,0.,0.)"}),
				"Axis":         e.share("IfcDirection", values{"DirectionRatios": triple(axes.Z)}),
				"RefDirection": e.share("IfcDirection", values{"DirectionRatios": triple(axes.X)}),
			})
		}
		e.added[link.ID] = e.addRoot(link.Class, member.GlobalID+connection.GlobalID, member.ID, v)
	}
}

// release returns the condition of another link. Where that is a line's and the new link is to a node, it is restated.
func (e *editor) release(link int64, release *topology.Condition, kind topology.Kind) string {
	const atNode = "IfcBoundaryNodeCondition"
	in := e.instance(link)
	if _, isOfNode := e.follow(in, "AppliedCondition", atNode); isOfNode || kind != topology.Point || release.Has(topology.Spring) {
		return e.get(in, "AppliedCondition")
	}
	states := map[topology.State]string{topology.Free: "IFCBOOLEAN(.F.)", topology.Rigid: "IFCBOOLEAN(.T.)"}
	if e.schema.Version == schema.IFC2X3 {
		states = map[topology.State]string{topology.Free: "0.", topology.Rigid: "-1."}
	}
	v := values{}
	for i, attribute := range e.schema.Entity(atNode).Attributes[1:] {
		if state, isKnown := states[release.Restraints[i].State]; isKnown {
			v[attribute.Name] = state
		}
	}
	return e.share(atNode, v)
}
