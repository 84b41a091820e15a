package mend

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

// apply returns a copy of the model with the round's edits, and without what the analyses derive. It shares what they
// only read. Its relations still name the nodes that are merged away.
func (r *round) apply() *topology.Model {
	m := *r.Model
	m.Notes, m.Facts, m.Verdict = slices.Clone(m.Notes), nil, topology.Verdict{}
	m.Members = cloneTree(m.Members, func(member *topology.Member) **topology.Member { return &member.Whole })
	for i := range m.Members {
		m.Members[i].Reach, m.Members[i].Moves = topology.Reach{}, false
	}
	m.AnalysisModels = cloneTree(m.AnalysisModels, func(model *topology.AnalysisModel) **topology.AnalysisModel { return &model.Parent })
	var positions []int32
	m.Connections, positions = r.mendedConnections()
	m.Links, m.Joints = r.mendedLinks(positions), r.mendedJoints()
	return &m
}

// cloneTree copies items that point to a parent among themselves.
func cloneTree[T any](items []T, parent func(*T) **T) []T {
	clones, cloneOf := slices.Clone(items), map[*T]*T{}
	for i := range items {
		cloneOf[*parent(&items[i])] = nil
	}
	for i := range items {
		if _, isParent := cloneOf[&items[i]]; isParent {
			cloneOf[&items[i]] = &clones[i]
		}
	}
	for i := range clones {
		*parent(&clones[i]) = cloneOf[*parent(&clones[i])]
	}
	return clones
}

// mendedConnections also returns where each of the model's connections, and then each new node, is found among them.
func (r *round) mendedConnections() (connections []topology.Connection, positions []int32) {
	positions = make([]int32, len(r.Connections)+len(r.newNodes))
	connections = make([]topology.Connection, 0, len(positions))
	for i, c := range slices.Concat(r.Connections, r.newNodes) {
		if !r.isRemoved(c.ID) {
			c.Reach, c.Moves = topology.Reach{}, false
			positions[i], connections = int32(len(connections)), append(connections, c)
		}
	}
	for gone, keeper := range r.mergedInto {
		position := positions[keeper-r.FirstConnection]
		positions[gone-r.FirstConnection] = position
		if c, more := &connections[position], r.Connection(gone).Models; !slices.Equal(c.Models, more) {
			c.Models = lists.SortedSet(slices.Concat(c.Models, more))
		}
	}
	return connections, positions
}

func (r *round) mendedLinks(positions []int32) []topology.Link {
	links := slices.DeleteFunc(slices.Concat(r.Links, r.newLinks), func(l topology.Link) bool { return r.isRemoved(l.ID) })
	for i := range links {
		link := &links[i]
		link.Connection, link.At = positions[link.Connection], 0
		if link.Detail != nil {
			link.Detail = new(*link.Detail)
			link.Detail.WorldAxes, link.Detail.Eccentricity = nil, nil
		}
	}
	return links
}

func (r *round) mendedJoints() (joints []topology.Joint) {
	declared := func(s topology.JointSide) topology.JointSide {
		return topology.JointSide{Element: s.Element, At: s.At, Priorities: s.Priorities}
	}
	for _, j := range slices.Concat(r.Joints, r.newJoints) {
		if types, ok := r.newTypes[j.ID]; ok {
			j.Relating.At, j.Related.At = types[0], types[1]
		}
		if !r.isRemoved(j.ID) {
			joints = append(joints, topology.Joint{Identity: j.Identity, Relating: declared(j.Relating), Related: declared(j.Related), Description: j.Description})
		}
	}
	return joints
}
