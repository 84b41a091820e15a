package topology

// checkPropositions stores the breaches of the schema's informal propositions as facts, which spares their rules a
// pass over every member and link.
func (m *Model) checkPropositions() {
	for i := range m.Members {
		if m.Members[i].AxisParallel {
			m.Facts = append(m.Facts, Fact{Kind: "axis-parallel", Items: []int64{m.Members[i].ID}})
		}
	}
	mismatched := map[[2]int32]bool{}
	for i := range m.Links {
		link := &m.Links[i]
		member, connection := &m.Members[link.Member], &m.Connections[link.Connection]
		if pair := [2]int32{link.Member, link.Connection}; member.Kind == Curve && connection.Kind == Surface && !mismatched[pair] {
			mismatched[pair] = true
			m.Facts = append(m.Facts, Fact{Kind: "connection-kind-mismatch", Items: []int64{member.ID, connection.ID}})
		}
		if link.Detail != nil && link.Detail.Eccentric {
			m.checkConstraint(link, member, connection)
		}
	}
}

func (m *Model) checkConstraint(link *Link, member *Member, connection *Connection) {
	constraint := link.Detail.Constraint
	if constraint != 0 && (constraint == connection.Kind || connection.Kind == 0) {
		return
	}
	fact := Fact{Kind: "eccentricity-constraint", Items: []int64{member.ID, connection.ID}, Values: Attributes{"link": link.ID}}
	if constraint != 0 {
		fact.Values["constraint"] = constraint.String()
	}
	if len(connection.Shape.Points) > 0 {
		fact.Location = new(connection.Shape.Center(connection.Kind))
	}
	m.Facts = append(m.Facts, fact)
}
