package load

import (
	"cmp"

	"github.com/loadpath/loadpath/cypher"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/store"
)

// Derivation rises when a release derives something else from the same bytes. They then load afresh, and a rule can
// tell the revisions that lack its facts.
const Derivation = cypher.Derivation

// Count says what a model holds.
func Count(m *topology.Model) store.Counts {
	return store.Counts{
		Members: len(m.Members), Connections: len(m.Connections), Links: len(m.Links), Joints: len(m.Joints),
		Elements: len(m.Elements), AnalysisModels: len(m.AnalysisModels), Diagnostics: len(m.Diagnostics),
		Supports:       count(m.Connections, (*topology.Connection).IsSupport),
		EccentricLinks: count(m.Links, func(l *topology.Link) bool { return l.Detail != nil && l.Detail.Eccentric }),
		Walls:          count(m.Elements, func(e *topology.Element) bool { return e.IsWall }),
		Bodies:         count(m.Elements, func(e *topology.Element) bool { return e.Body != nil && e.Body.Bearing && e.Body.Solid != nil }),
		Contacts:       contactCount(m),
	}
}

// Verdict says whether a model stands.
func Verdict(m *topology.Model) store.Verdict {
	return store.Verdict{
		AsLinked: store.Stability(m.Verdict.Stability.String()), AsRepaired: store.Stability(m.Repair.Verdict.Stability.String()),
		Mechanisms: m.Verdict.Mechanisms, Reason: cmp.Or(m.Verdict.Reason, m.Repair.Verdict.Reason),
	}
}

func count[T any](items []T, is func(*T) bool) (n int) {
	for i := range items {
		if is(&items[i]) {
			n++
		}
	}
	return n
}

func revisionProperties(r Revision) properties {
	m, counts := r.Model, Count(r.Model)
	p := properties{
		"file": r.File, "size": r.Size, "sha256": r.SHA256, "sourceChunks": len(r.Source),
		"schema": m.Schema, "version": m.Version, "notes": append([]string{}, m.Notes...),
		"touch": r.Tolerances.Touch, "near": r.Tolerances.Near, "derivation": Derivation,

		"members": counts.Members, "connections": counts.Connections, "supports": counts.Supports,
		"links": counts.Links, "eccentricLinks": counts.EccentricLinks, "joints": counts.Joints,
		"elements": counts.Elements, "walls": counts.Walls,
		"analysisModels": counts.AnalysisModels, "diagnostics": counts.Diagnostics,
		"unplacedMembers": m.Unplaced.Members, "unplacedConnections": m.Unplaced.Connections,
		"curveMembers":   count(m.Members, func(m *topology.Member) bool { return m.Kind == topology.Curve }),
		"surfaceMembers": count(m.Members, func(m *topology.Member) bool { return m.Kind == topology.Surface }),
	}
	p.text("encoding", r.Encoding)
	p.physical(m, counts)
	p.text("application", m.Application)
	p.verdict(m.Verdict)
	p.text("verdictReason", Verdict(m).Reason)
	p["asRepaired"], p["repairEdits"], p["repairJoinsParts"] = m.Repair.Verdict.Stability.String(), m.Repair.Edits, m.Repair.JoinsParts
	return p
}

func (p properties) verdict(v topology.Verdict) {
	p["asLinked"], p["mechanisms"] = v.Stability.String(), int64(v.Mechanisms)
	p.text("verdictReason", v.Reason)
}
