package load

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/store"
)

// bodyBatches write the elements' solids, which only the viewer reads, as facts that each hold a compressed chunk.
func bodyBatches(m *topology.Model) []batch {
	solids := map[int64][]mesh.Placed{}
	for i := range m.Elements {
		if e := &m.Elements[i]; e.Body != nil && e.Body.Solid != nil {
			solids[e.ID] = e.Body.Solid.Pieces
		}
	}
	if len(solids) == 0 {
		return nil
	}
	var facts []topology.Fact
	for number, chunk := range Compress(mesh.Encode(solids)) {
		facts = append(facts, topology.Fact{Kind: "bodies", Values: topology.Attributes{"number": int64(number), "data": chunk}})
	}
	return cutNotes("Fact", facts, factProperties, func(topology.Fact) int { return batchBytes })
}

func contactProperties(c *topology.Contact) properties {
	return properties{"gap": c.Gap, "location": point(c.Location), "rests": c.Rests}
}

func (p properties) body(body *topology.Body) {
	if body == nil {
		return
	}
	if p["loadBearing"] = body.Bearing; body.Solid != nil {
		p["bodyMin"], p["bodyMax"] = point(body.Solid.Box.Min), point(body.Solid.Box.Max)
	}
	if chain := body.Chain; chain != nil {
		p["groundSteps"], p["groundRank"], p["dependents"] = int64(chain.Steps), int64(chain.Rank), int64(chain.Dependents)
		if chain.Steps > 0 {
			p["groundVia"] = chain.Via
		}
	}
}

// physical says on a revision how much the rules of physical frames had to look at.
func (p properties) physical(m *topology.Model, counts store.Counts) {
	if m.Physical == nil {
		return
	}
	p["bodies"], p["contacts"], p["unknownBodies"] = counts.Bodies, counts.Contacts, 0
	p.text("contactsReason", m.Physical.Unchecked)
	// In a file that gives no bodies at all, none is missed.
	if counts.Bodies > 0 || slices.ContainsFunc(m.Elements, func(e topology.Element) bool { return e.Body != nil && e.Body.Unread }) {
		p["unknownBodies"] = count(m.Elements, func(e *topology.Element) bool { return e.Body != nil && e.Body.Solid == nil })
	}
}

func contactCount(m *topology.Model) int {
	if m.Physical == nil {
		return 0
	}
	return len(m.Physical.Contacts)
}
