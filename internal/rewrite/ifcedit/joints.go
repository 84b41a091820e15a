package ifcedit

import (
	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/rewrite/patch"
	"github.com/loadpath/loadpath/internal/topology"
)

// mendJoints adds the new joints, and sets the connection types that the plan has changed.
func (e *editor) mendJoints() {
	m, before := e.plan.Mended, e.plan.Original.Joints
	for i := range m.Joints {
		joint := &m.Joints[i]
		if mend.IsNew(joint.ID) {
			e.addJoint(joint)
			continue
		}
		for before[0].ID != joint.ID {
			before = before[1:]
		}
		in := e.instance(joint.ID)
		if at := joint.Related.At; at != before[0].Related.At {
			e.SetAttribute(in, e.classOf(in).Index("RelatedConnectionType"), enumeration(at))
		}
		if at := joint.Relating.At; at != before[0].Relating.At {
			e.SetAttribute(in, e.classOf(in).Index("RelatingConnectionType"), enumeration(at))
		}
	}
}

func (e *editor) addJoint(joint *topology.Joint) {
	relating, related := &e.plan.Mended.Elements[joint.Relating.Element], &e.plan.Mended.Elements[joint.Related.Element]
	e.added[joint.ID] = e.addRoot(joint.Class, relating.GlobalID+joint.Relating.At+related.GlobalID+joint.Related.At, relating.ID, values{
		"RelatingElement": patch.Ref(relating.ID), "RelatingPriorities": "()", "RelatingConnectionType": enumeration(joint.Relating.At),
		"RelatedElement": patch.Ref(related.ID), "RelatedPriorities": "()", "RelatedConnectionType": enumeration(joint.Related.At),
	})
}

func enumeration(name string) string { return "." + name + "." }
