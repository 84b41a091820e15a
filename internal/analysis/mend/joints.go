package mend

import (
	"reflect"
	"slices"

	"github.com/loadpath/loadpath/internal/topology"
)

// mendJoints goes by the facts about walls. A file that declares no joint at all lost none, and has no such facts.
func (r *round) mendJoints() {
	for i := range r.Facts {
		switch fact := &r.Facts[i]; {
		case !r.plan.allows(fact.Kind):
		case fact.Kind == duplicateJoint:
			r.removeRepeatedJoints(fact)
		case fact.Kind == missingJoint:
			r.addJoint(fact)
		case fact.Kind == jointTypeMismatch:
			id, _ := fact.Values["joint"].(int64)
			wrong, _ := fact.Values["wrong"].([]bool)
			r.retype(r.joint(id), jointTypeMismatch, [2]bool(wrong))
		}
	}
	for i := range r.Joints {
		if j := &r.Joints[i]; j.ShapeDerived && r.plan.allows(undefinedJoint) {
			r.retype(j, undefinedJoint, [2]bool{j.Relating.At == notDefined, j.Related.At == notDefined})
		}
	}
}

const notDefined = "NOTDEFINED"

func (r *round) joint(id int64) *topology.Joint { return &r.Joints[r.JointIndex(id)] }

func (r *round) recordJoint(kind Kind, rule string, j *topology.Joint) {
	items := []topology.Identity{r.Elements[j.Relating.Element].Identity, r.Elements[j.Related.Element].Identity}
	if kind != AddJoint {
		items = append(items, j.Identity)
	}
	r.record(Edit{Kind: kind, Rule: rule, Items: items, Location: j.Location})
}

func (r *round) addJoint(fact *topology.Fact) {
	at, _ := fact.Values["at"].([]string)
	side := func(i int) topology.JointSide {
		return topology.JointSide{Element: r.ElementIndex(fact.Items[i]), At: at[i], Priorities: []int64{}}
	}
	if !r.canState(side(0).Element, at[0]) || !r.canState(side(1).Element, at[1]) {
		return
	}
	j := topology.Joint{Identity: r.plan.newIdentity("IfcRelConnectsPathElements"), Relating: side(0), Related: side(1), Location: fact.Location}
	r.newJoints = append(r.newJoints, j)
	r.recordJoint(AddJoint, missingJoint, &j)
}

// canState is false for an end of a wall that has only a body, since nothing in the file says which end is its start.
func (r *round) canState(element int32, at string) bool {
	return at == "ATPATH" || at != "" && !r.Elements[element].AxisDerived
}

// retype gives the chosen sides the connection types that the axes have.
func (r *round) retype(j *topology.Joint, rule string, sides [2]bool) {
	declared := [2]string{j.Relating.At, j.Related.At}
	types := declared
	for i, side := range [...]topology.JointSide{j.Relating, j.Related} {
		if !sides[i] {
			continue
		}
		if !r.canState(side.Element, side.MeetsAt) {
			return
		}
		types[i] = side.MeetsAt
	}
	if _, isDone := r.newTypes[j.ID]; types != declared && !isDone && !r.isRemoved(j.ID) {
		r.newTypes[j.ID] = types
		r.recordJoint(SetJointTypes, rule, j)
	}
}

// removeRepeatedJoints keeps the joint that says most, and any other that says something else.
func (r *round) removeRepeatedJoints(fact *topology.Fact) {
	ids, _ := fact.Values["joints"].([]int64)
	said := make([]map[jointAspect]any, len(ids))
	keeper := 0
	for i, id := range ids {
		if said[i] = aspectsOf(r.joint(id)); len(said[i]) > len(said[keeper]) {
			keeper = i
		}
	}
	for i, id := range ids {
		isSpare := i != keeper
		for aspect, value := range said[i] {
			isSpare = isSpare && reflect.DeepEqual(value, said[keeper][aspect])
		}
		if isSpare {
			r.plan.Successors[id] = ids[keeper]
			r.recordJoint(RemoveJoint, duplicateJoint, r.joint(id))
		}
	}
}

// jointAspect is something that a joint says of one of its elements, whichever is the relating one.
type jointAspect struct {
	element int32
	name    string
}

func aspectsOf(j *topology.Joint) map[jointAspect]any {
	aspects, values := map[jointAspect]any{}, substance(j.Description)
	for key, side := range map[string]topology.JointSide{"relatingGeometry": j.Relating, "relatedGeometry": j.Related} {
		if len(side.Priorities) > 0 {
			aspects[jointAspect{side.Element, "priorities"}] = slices.Clone(side.Priorities)
		}
		if geometry, ok := values[key]; ok {
			aspects[jointAspect{side.Element, "geometry"}] = geometry
		}
	}
	return aspects
}
