package propositions

import "github.com/loadpath/loadpath/internal/topology"

var freedoms = [...]string{"ux", "uy", "uz", "rx", "ry", "rz", "warping"}

// checkStiffnesses finds the springs below zero. Where a number means rigid, reading has made it so.
func checkStiffnesses(m *topology.Model) {
	for i := range m.Connections {
		c := &m.Connections[i]
		if values := negativeSprings(c.Condition); values != nil {
			m.Facts = append(m.Facts, topology.Fact{Kind: "negative-stiffness", Items: []int64{c.ID}, Location: centerOf(c), Values: values})
		}
	}
	for i := range m.Links {
		link := &m.Links[i]
		if link.Detail == nil {
			continue
		}
		if values := negativeSprings(link.Detail.Release); values != nil {
			c := &m.Connections[link.Connection]
			values["links"] = []int64{link.ID}
			m.Facts = append(m.Facts, topology.Fact{Kind: "negative-stiffness", Items: []int64{m.Members[link.Member].ID, c.ID}, Location: centerOf(c), Values: values})
		}
	}
}

func negativeSprings(c *topology.Condition) topology.Attributes {
	if c == nil {
		return nil
	}
	var names []string
	for i, r := range c.Restraints {
		if r.State == topology.Spring && r.Stiffness < 0 {
			names = append(names, freedoms[i])
		}
	}
	if names == nil {
		return nil
	}
	return topology.Attributes{"freedoms": names}
}
