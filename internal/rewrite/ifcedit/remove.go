package ifcedit

import (
	"bytes"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/mend"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/rewrite/patch"
	"github.com/loadpath/loadpath/internal/topology"
)

// removeSuperseded takes out the merged nodes and the repeated links and joints. Every reference to one, from whatever
// record, goes to its successor.
func (e *editor) removeSuperseded() {
	successors, involved := map[int64]int64{}, map[int64]bool{}
	var removed []step.Instance
	for id, successor := range e.plan.Successors {
		if !mend.IsNew(id) {
			successors[id] = e.written(topology.Identity{ID: successor}).ID
			involved[id], involved[successors[id]], removed = true, true, append(removed, e.instance(id))
			e.Remove(e.instance(id))
		}
	}
	if len(removed) == 0 {
		return
	}
	var holders []step.Instance
	for in := range e.file.All() {
		for id := range step.References(in.Attributes()) {
			if involved[id] && !e.IsRemoved(in) {
				holders = append(holders, in)
				break
			}
		}
	}
	e.dropRepeatsInSets(holders, successors, involved)
	for _, in := range holders {
		if text, changed := patch.Redirect(e.Attributes(in), successors); changed && !e.IsRemoved(in) {
			e.SetAttributes(in, text)
		}
	}
	e.removeUnused(removed)
}

// set is a list of objects in a relationship.
type set struct {
	holder   step.Instance
	position int
	meaning  string // what being in it says: the relationship's class and its other values
}

func (e *editor) setsOf(holders []step.Instance) (sets []set) {
	const rootAttributes = 4
	for _, in := range holders {
		if !e.classOf(in).IsA("IfcRelationship") {
			continue
		}
		text := e.Attributes(in)
		members := step.Members(text)
		for position := rootAttributes; position < len(members); position++ {
			if at := members[position]; text[at.Start] == '(' {
				others := slices.Concat(text[members[rootAttributes].Start:at.Start], []byte("()"), text[at.End:])
				sets = append(sets, set{in, position, in.TypeName() + string(bytes.Join(bytes.Fields(others), nil))})
			}
		}
	}
	return sets
}

// dropRepeatsInSets takes a removed object out of each set whose meaning its successor already has, since it would
// be in one group, type or storey twice. A relationship that is left with nothing goes too.
func (e *editor) dropRepeatsInSets(holders []step.Instance, successors map[int64]int64, involved map[int64]bool) {
	sets, listed := e.setsOf(holders), map[string]map[int64]bool{}
	for _, s := range sets {
		if listed[s.meaning] == nil {
			listed[s.meaning] = map[int64]bool{}
		}
		for id := range step.References([]byte(e.Attribute(s.holder, s.position))) {
			if involved[id] {
				listed[s.meaning][id] = true
			}
		}
	}
	for _, s := range sets {
		e.filter(s.holder, s.position, func(id int64) bool {
			successor, isRemoved := successors[id]
			if !isRemoved {
				return true
			}
			isNews := !listed[s.meaning][successor]
			listed[s.meaning][successor] = true
			return isNews
		})
	}
}

// filter drops references from a list, and the whole record if that leaves none.
func (e *editor) filter(in step.Instance, position int, keep func(id int64) bool) {
	list := []byte(e.Attribute(in, position))
	if e.IsRemoved(in) || !bytes.HasPrefix(list, []byte("(")) {
		return
	}
	filtered, kept := patch.Filter(list, func(member []byte) bool {
		for id := range step.References(member) {
			return keep(id)
		}
		return true
	})
	switch {
	case len(filtered) == len(list):
	case kept == 0:
		e.Remove(in)
	default:
		e.SetAttribute(in, position, string(filtered))
	}
}

// dependants are the classes whose instances mean nothing, and may be invalid, once nothing refers to them.
var dependants = []string{
	"IfcProductRepresentation", "IfcRepresentation", "IfcRepresentationItem", "IfcObjectPlacement",
	"IfcBoundaryCondition", "IfcStructuralConnectionCondition", "IfcConnectionGeometry",
}

// removeUnused takes out the geometry and conditions that only removed records had. Being on a layer is no use.
func (e *editor) removeUnused(removed []step.Instance) {
	layers, onLayers := slices.Collect(e.each("IfcPresentationLayerAssignment")), map[int64]int{}
	for _, layer := range layers {
		for id := range step.References([]byte(e.get(layer, "AssignedItems"))) {
			onLayers[id]++
		}
	}
	for i := 0; i < len(removed); i++ {
		for id := range step.References(e.Attributes(removed[i])) {
			if in, ok := e.file.Get(id); ok && !e.IsRemoved(in) && e.Uses(in) == onLayers[id] && slices.ContainsFunc(dependants, e.classOf(in).IsA) {
				e.Remove(in)
				removed = append(removed, in)
			}
		}
	}
	for _, layer := range layers {
		e.filter(layer, e.classOf(layer).Index("AssignedItems"), func(id int64) bool {
			in, ok := e.file.Get(id)
			return !ok || !e.IsRemoved(in)
		})
	}
}
