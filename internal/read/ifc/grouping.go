package ifc

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
	"github.com/loadpath/loadpath/internal/topology"
)

func (m *mapper) mapAnalysisModels() {
	indexes := m.instances[decode.RoleAnalysisModel]
	models := make([]topology.AnalysisModel, len(indexes))
	m.sharedFrames = make([]*shape.Frame, len(indexes))
	parents, order := m.hierarchy(decode.RoleAnalysisModel, func(int) bool { return true }, m.parts, m.grouped)
	for _, slot := range order {
		e, model := m.Open(int(indexes[slot])), &models[slot]
		model.Identity, model.Description = m.identify(e), m.describe(e, nil)
		model.PredefinedType, model.Placement = e.Get("PredefinedType").Enum(), geom.WorldAxes()
		shared := e.Get("SharedPlacement")
		at := m.shapes.Placement(shared)
		if parent := parents[slot]; parent >= 0 {
			if model.Parent = &models[parent]; !shared.IsSet() {
				at = m.sharedFrames[parent]
			}
		}
		if m.sharedFrames[slot] = at; at != nil {
			model.Placement = at.Axes
		}
		if plane, ok := m.shapes.PlacementAxes(e.Ref("OrientationOf2DPlane")); ok && at != nil {
			model.Plane = new(at.Axes.Compose(plane))
		}
		m.relateByAttribute(e.Get("LoadedBy"), topology.LoadedBy)
		m.relateByAttribute(e.Get("HasResults"), topology.HasResults)
	}
	m.model.AnalysisModels = models
	m.findModelSets()
}

// hierarchy returns, by slot, each item's parent among those of its role, or -1; and the slots with parents before
// their children. An item keeps its first parent. A cycle, or a chain over the limit, is cut and reported.
func (m *mapper) hierarchy(r decode.Role, isParent func(index int) bool, children ...map[int][]int) (parents, order []int32) {
	indexes := m.instances[r]
	parents = slices.Repeat([]int32{-1}, len(indexes))
	for _, childrenOf := range children {
		for slot, index := range indexes {
			for _, child := range childrenOf[int(index)] {
				if m.ClassAt(child).Role == r && parents[m.slots[child]] < 0 && isParent(int(index)) {
					parents[m.slots[child]] = int32(slot)
				}
			}
		}
	}
	const climbing = -1
	depths, order := make([]int32, len(indexes)), make([]int32, 0, len(indexes))
	for slot := range indexes {
		start := len(order)
		for at := int32(slot); at >= 0 && depths[at] == 0; at = parents[at] {
			depths[at], order = climbing, append(order, at)
		}
		slices.Reverse(order[start:])
		for _, at := range order[start:] {
			depths[at] = 1
			switch parent := parents[at]; {
			case parent < 0:
			case parent == at || depths[parent] == climbing:
				parents[at] = -1
				m.Report(decode.CodeMalformed, int(indexes[at]), "cycle", "is, directly or through others, a part of itself. "+
					"It was read as standing alone. Remove the relationship that closes the loop.")
			case int(depths[parent]) >= m.MaxChain:
				parents[at] = -1
				m.Report(decode.CodeMalformed, int(indexes[at]), "cycle", "ends a chain of more than %d parts within parts, the limit "+
					"on chains. It was read as standing alone. Flatten the hierarchy.", m.MaxChain)
			default:
				depths[at] += depths[parent]
			}
		}
	}
	return parents, order
}

// findModelSets finds the analysis models of each member and connection. Items in the same models share one set.
func (m *mapper) findModelSets() {
	m.modelSets = [][]int32{nil}
	for _, r := range []decode.Role{decode.RoleMember, decode.RoleConnection} {
		m.modelSetOf[r] = make([]int32, len(m.instances[r]))
	}
	for model, index := range m.instances[decode.RoleAnalysisModel] {
		m.Open(int(index))
		extended := map[int32]int32{}
		for _, item := range m.contents(int(index)) {
			sets := m.modelSetOf[m.ClassAt(item).Role]
			if sets == nil {
				continue
			}
			set := &sets[m.slots[item]]
			if _, known := extended[*set]; !known {
				if !m.Spend(len(m.modelSets[*set])) {
					break
				}
				extended[*set] = int32(len(m.modelSets))
				m.modelSets = append(m.modelSets, slices.Clip(append(slices.Clip(m.modelSets[*set]), int32(model))))
			}
			*set = extended[*set]
		}
	}
}

// contents returns what is in an analysis model, directly or through groups and wholes, but not through sub-models.
func (m *mapper) contents(model int) []int {
	found := []int{model}
	for i := 0; i < len(found); i++ {
		for _, children := range [...][]int{m.grouped[found[i]], m.parts[found[i]]} {
			if !m.Spend(len(children)) {
				continue
			}
			found = slices.Grow(found, len(children))
			for _, child := range children {
				if !m.listed.Has(child) && m.ClassAt(child).Role != decode.RoleAnalysisModel {
					m.listed.Set(child)
					found = append(found, child)
				}
			}
		}
	}
	for _, index := range found {
		m.listed.Clear(index)
	}
	return found[1:]
}

// modelsOf returns the analysis models of a member or connection.
func (m *mapper) modelsOf(e *decode.Entity) []int32 {
	return m.modelSets[m.modelSetOf[e.Class.Role][m.slots[e.Index]]]
}

// structuralFrame returns an item's own placement or else that of its first analysis model.
func (m *mapper) structuralFrame(e *decode.Entity, models []int32) *shape.Frame {
	own := e.Get("ObjectPlacement")
	if !own.IsSet() && len(models) > 0 {
		return m.sharedFrames[models[0]]
	}
	return m.shapes.Placement(own)
}
