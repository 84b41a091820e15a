package ifc

import (
	"strings"

	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
	"github.com/loadpath/loadpath/internal/topology"
)

// axisVMRigid is the stiffness that AxisVM writes, in any unit, for a rigid degree of freedom.
const axisVMRigid = 1e10

// condition reads a reference to an IfcBoundaryCondition. Equal conditions are shared.
func (m *mapper) condition(f decode.Field) *topology.Condition {
	index, ok := f.Target()
	if !ok {
		return nil
	}
	if c, known := m.conditions[index]; known {
		return c
	}
	defects := m.Defects
	e := m.Load(index)
	if e == nil {
		return nil
	}
	translation, rotation := "IfcLinearStiffnessMeasure", "IfcRotationalStiffnessMeasure"
	if e.Is("IfcBoundaryEdgeCondition") {
		translation, rotation = "IfcModulusOfLinearSubgradeReactionMeasure", "IfcModulusOfRotationalSubgradeReactionMeasure"
	} else if e.Is("IfcBoundaryFaceCondition") {
		translation = "IfcModulusOfSubgradeReactionMeasure"
	}
	measures := [...]string{translation, translation, translation, rotation, rotation, rotation, "IfcWarpingMomentMeasure"}

	// Every subtype lists its degrees of freedom in the same order, after the name.
	c := topology.Condition{Name: e.Get("Name").Text()}
	for i := range len(e.Class.Attributes) - 1 {
		c.Restraints[i] = m.restraint(e.Field(i+1), measures[i])
	}
	shared, known := m.sharedConditions[c]
	if !known {
		if shared = new(c); len(m.sharedConditions) < decode.MaxShared {
			m.sharedConditions[c] = shared
		}
	}
	// A damaged one is read again, so that each of its items is known to suffer.
	if len(m.conditions) < decode.MaxShared && m.Defects == defects {
		m.conditions[index] = shared
	}
	return shared
}

func (m *mapper) restraint(f decode.Field, measure string) topology.Restraint {
	if rigid, ok := f.Value.Bool(); ok {
		if rigid {
			return topology.Restraint{State: topology.Rigid}
		}
		return topology.Restraint{State: topology.Free}
	}
	written, ok := f.Number()
	switch {
	case !ok:
		return topology.Restraint{}
	case written == 0:
		return topology.Restraint{State: topology.Free}
	case written == -1 && m.Schema.Version == schema.IFC2X3:
		return topology.Restraint{State: topology.Rigid}
	case written == -1 && f.Value.Kind() != step.Typed:
		m.Note("some stiffnesses are a bare -1, as in IFC2X3; they were read as rigid")
		return topology.Restraint{State: topology.Rigid}
	case written == axisVMRigid && strings.Contains(strings.ToLower(m.model.Application), "axisvm"):
		m.Note("AxisVM writes a stiffness of 1e10 for rigid; it was read as rigid")
		return topology.Restraint{State: topology.Rigid}
	case written < 0:
		m.Note("some stiffnesses are negative, and were kept as springs; only -1 in IFC2X3 means rigid")
	}
	stiffness, ok := f.In(m.OfMeasure(measure))
	if !ok {
		return topology.Restraint{}
	}
	return topology.Restraint{State: topology.Spring, Stiffness: stiffness}
}
