// Package propositions holds a model to what the schema says in words alone.
package propositions

import (
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// Check stores the breaches of the schema's informal propositions as facts, which spares their rules a
// pass over every member and link.
func Check(m *topology.Model) {
	for i := range m.Members {
		if m.Members[i].AxisParallel {
			m.Facts = append(m.Facts, topology.Fact{Kind: "axis-parallel", Items: []int64{m.Members[i].ID}})
		}
	}
	checkStiffnesses(m)
	mismatched := map[[2]int32]bool{}
	for i := range m.Links {
		link := &m.Links[i]
		member, connection := &m.Members[link.Member], &m.Connections[link.Connection]
		if pair := [2]int32{link.Member, link.Connection}; member.Kind == topology.Curve && connection.Kind == topology.Surface && !mismatched[pair] {
			mismatched[pair] = true
			m.Facts = append(m.Facts, topology.Fact{Kind: "connection-kind-mismatch", Items: []int64{member.ID, connection.ID}})
		}
		if link.Detail != nil && link.Detail.Eccentric {
			checkConstraint(m, link, member, connection)
		}
	}
}

func checkConstraint(m *topology.Model, link *topology.Link, member *topology.Member, connection *topology.Connection) {
	constraint := link.Detail.Constraint
	if constraint != 0 && (constraint == connection.Kind || connection.Kind == 0) {
		return
	}
	fact := topology.Fact{Kind: "eccentricity-constraint", Items: []int64{member.ID, connection.ID}, Values: topology.Attributes{"link": link.ID}}
	if constraint != 0 {
		fact.Values["constraint"] = constraint.String()
	}
	fact.Location = centerOf(connection)
	m.Facts = append(m.Facts, fact)
}

func centerOf(c *topology.Connection) *geom.Vec {
	if len(c.Shape.Points) == 0 {
		return nil
	}
	return new(c.Shape.Center(c.Kind))
}
