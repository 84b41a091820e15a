package mend

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/loadpath/loadpath/internal/topology"
)

// A fact's value "repair" is one of these, or absent for a fault that repair leaves as it is.
const (
	mends   = "mends"   // it is gone once the model is repaired
	reveals = "reveals" // it shows only then
)

// notFaults are the kinds of fact that describe a model, and that no rule reports as they are.
var notFaults = []string{"part", "critical", "wall-run", "orphan-place", "not-checked"}

// Outcome sums the plan up.
func (p *Plan) Outcome() topology.Repair {
	outcome := topology.Repair{Verdict: p.Mended.Verdict, Edits: len(p.Edits)}
	if p.Refusal != "" && p.Original.Verdict.Stability != topology.Stands {
		outcome.Verdict = topology.Verdict{Stability: topology.Undecided, Reason: p.Refusal}
	}
	for i := range p.Edits {
		if p.Edits[i].JoinsParts {
			outcome.JoinsParts++
		}
	}
	return outcome
}

// Mark notes on the original model what the plan would do to it. The faults that are not marked as mended are then
// exactly those of the repaired model.
func (p *Plan) Mark() {
	m := p.Original
	for i := range m.Members {
		m.Members[i].RepairedPart = p.Mended.Members[i].Part
	}
	if len(p.Edits) > 0 {
		p.markItems()
		p.markDiagnostics()
		p.markFacts()
	}
	p.explainDoubts()
	p.explainFloating()
}

func (p *Plan) markItems() {
	m, gained := p.Original, make([]bool, len(p.Original.Connections))
	for i := range p.Mended.Links {
		if c := m.ConnectionIndex(p.Mended.Connections[p.Mended.Links[i].Connection].ID); c >= 0 {
			gained[c] = true
		}
	}
	for i := range m.Links {
		gained[m.Links[i].Connection] = false
	}
	for i := range m.Connections {
		if c := &m.Connections[i]; p.survivor(c.ID) != c.ID {
			c.Mending = topology.Removes
		} else if gained[i] {
			c.Mending = topology.Links
		}
	}
	for i := range m.Joints {
		j := &m.Joints[i]
		if after := p.Mended.JointIndex(j.ID); after < 0 {
			j.Mending = topology.Removes
		} else if mended := &p.Mended.Joints[after]; mended.Relating.At != j.Relating.At || mended.Related.At != j.Related.At {
			j.Mending = topology.Retypes
		}
	}
}

// markDiagnostics finds the defects that go with the record that has them.
func (p *Plan) markDiagnostics() {
	for i := range p.Original.Diagnostics {
		d := &p.Original.Diagnostics[i]
		stays := func(item topology.Identity) bool { return p.survivor(item.ID) == item.ID }
		switch {
		case len(d.Items) == 0:
		case d.Code == "duplicate-global-id":
			d.IsMended = len(slices.DeleteFunc(slices.Clone(d.Items), func(item topology.Identity) bool { return !stays(item) })) < 2
		case d.Code == "eccentricity-form":
			d.IsMended = !stays(d.Items[len(d.Items)-1])
		default:
			d.IsMended = !stays(d.Items[0])
		}
	}
}

// markFacts takes a fault to be the same one after the repair if it is of the same kind and names the same items.
func (p *Plan) markFacts() {
	m, after := p.Original, map[string][]int{}
	for i := range p.Mended.Facts {
		if fact := &p.Mended.Facts[i]; !slices.Contains(notFaults, fact.Kind) {
			key := p.factKey(fact)
			after[key] = append(after[key], i)
		}
	}
	known := make([]bool, len(p.Mended.Facts))
	for i := range m.Facts {
		fact := &m.Facts[i]
		if slices.Contains(notFaults, fact.Kind) {
			continue
		}
		key := p.factKey(fact)
		if len(after[key]) == 0 {
			if fact.Kind != "mechanism" || p.Mended.Verdict.Stability != topology.Undecided {
				setValue(fact, "repair", mends)
			}
			continue
		}
		same := after[key][0]
		after[key], known[same] = after[key][1:], true
		// What repair takes away is not the cause of what it leaves.
		if remaining := p.inOriginalTerms(p.Mended.Facts[same]).Values; fact.Values["cause"] != nil || remaining["cause"] != nil {
			setValue(fact, "cause", remaining["cause"])
			setValue(fact, "causeItems", remaining["causeItems"])
		}
	}
	for i, fact := range p.Mended.Facts {
		if !known[i] && !slices.Contains(notFaults, fact.Kind) {
			fact = p.inOriginalTerms(fact)
			setValue(&fact, "repair", reveals)
			m.Facts = append(m.Facts, fact)
		}
	}
}

func (p *Plan) factKey(fact *topology.Fact) string {
	ids := make([]int64, len(fact.Items))
	for i, id := range fact.Items {
		ids[i] = p.survivor(id)
	}
	slices.Sort(ids)
	key := append([]byte(fact.Kind), 0)
	for _, id := range slices.Compact(ids) {
		key = binary.AppendVarint(key, id)
	}
	return string(key)
}

// inOriginalTerms returns a fact of the mended model that names only what the file has. A new node is named by the
// member that it is on, and a new link by the one whose release it has.
func (p *Plan) inOriginalTerms(fact topology.Fact) topology.Fact {
	inFile := func(ids []int64) []int64 {
		found := slices.Clone(ids)
		for i, id := range ids {
			if source, ok := p.Sources[id]; ok {
				found[i] = source
			} else if IsNew(id) {
				found[i] = -1 // other lists go by its position
			}
		}
		return found
	}
	fact.Items, fact.Values = inFile(fact.Items), maps.Clone(fact.Values)
	for _, key := range [...]string{"links", "causeItems"} {
		if ids, ok := fact.Values[key].([]int64); ok {
			fact.Values[key] = inFile(ids)
		}
	}
	delete(fact.Values, "number") // of a part that only the mended model has
	return fact
}

// setValue takes nil as no value.
func setValue(fact *topology.Fact, key string, value any) {
	switch {
	case value == nil:
		delete(fact.Values, key)
	case fact.Values == nil:
		fact.Values = topology.Attributes{key: value}
	default:
		fact.Values[key] = value
	}
}
