// Package layout finds what lies where in a frame: duplicates, overlaps, contacts, crossings, near misses, and what
// orphan connections lie on.
package layout

import (
	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

// survey is the state that the comparisons of all scopes share.
type survey struct {
	*frame.Frame
	siteOf  []int32 // by connection: its site in the scope at hand
	endSite []int32 // likewise, by end

	contacts, overlaps, crossings, nearMisses pairFacts
	clusters                                  map[string]bool // those reported, since scopes can share items
	hosts                                     map[int32]orphanHost
	nodesOn                                   map[int32]int // by body with no link
	suspicions                                []frame.Suspicion

	doubtfulContacts, doubtfulOverlaps []int64 // ids of surfaces that could not be judged
}

// Compare adds the facts that come from where the items of each scope lie. It returns the defects among them that
// keep parts apart.
func Compare(f *frame.Frame, scopes []frame.Scope) []frame.Suspicion {
	v := &survey{
		Frame: f, siteOf: lists.Nones(len(f.Connections)), endSite: make([]int32, 2*len(f.Members)),
		clusters: map[string]bool{}, hosts: map[int32]orphanHost{}, nodesOn: map[int32]int{},
	}
	v.contacts, v.overlaps = v.newPairFacts("unlinked-contact"), v.newPairFacts("overlapping-members")
	v.crossings, v.nearMisses = v.newPairFacts("crossing-members"), v.newPairFacts("near-miss")
	for _, items := range scopes {
		(&scope{survey: v, items: items}).compare()
	}
	v.findDegenerateSurfaces()
	v.reportDoubts()
	v.reportOrphans()
	v.reportUnconnected()
	return v.suspicions
}

// suspect notes a defect between two vertices against the part of each.
func (f *survey) suspect(cause frame.Cause, a, b int32) {
	if partA, partB := f.PartOf(a), f.PartOf(b); f.Reach(a).Part != f.Reach(b).Part {
		f.suspicions = append(f.suspicions,
			frame.Suspicion{Part: partA, Cause: cause, Supports: f.IsSupported(b), Vertices: [2]int32{a, b}},
			frame.Suspicion{Part: partB, Cause: cause, Supports: f.IsSupported(a), Vertices: [2]int32{a, b}})
	}
}

func (f *survey) reportUnconnected() {
	for i := range f.Parts {
		if part := &f.Parts[i]; !f.HasLinks(part) {
			body := part.Vertices[0]
			f.AddFact("unconnected-member", f.Center(body), topology.Attributes{"nodes": int64(f.nodesOn[body])}, body)
		}
	}
}
