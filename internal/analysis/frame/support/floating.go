package support

import (
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/topology"
)

func (f *bearing) blame(s frame.Suspicion) {
	var isLikelier bool
	switch known := f.causes[s.Part]; {
	case s.Supports != known.Supports:
		isLikelier = s.Supports
	case s.Cause != known.Cause:
		isLikelier = s.Cause > known.Cause
	case s.Vertices[0] != known.Vertices[0]:
		isLikelier = f.Precedes(s.Vertices[0], known.Vertices[0])
	default:
		isLikelier = f.Precedes(s.Vertices[1], known.Vertices[1])
	}
	if isLikelier {
		f.causes[s.Part] = s
	}
}

// blameFreeLinks suspects each link that would join two parts if it held anything.
func (f *bearing) blameFreeLinks() {
	for i := range f.Links {
		if link := &f.Links[i]; link.IsFree {
			ends := [2]int32{link.Member, f.Vertex(link.Connection)}
			for side, own := range ends {
				if other := ends[1-side]; f.Reach(own).Part != f.Reach(other).Part && (f.Reach(other).Part > 0 || f.IsSupport(other)) {
					f.blame(frame.Suspicion{Part: f.PartOf(own), Cause: frame.FreeLink, Supports: f.IsSupported(other), Vertices: ends})
				}
			}
		}
	}
}

// findUnsupported reports the analysis models with no support, and in the others the parts that reach none.
func (f *bearing) findUnsupported(scopes []frame.Scope) {
	hasSupports := map[int32]bool{} // by analysis model; none stands for the whole file
	for _, s := range scopes {
		members := s.Members
		if slices.ContainsFunc(members, f.IsSupported) || slices.ContainsFunc(s.Connections, f.IsSupported) {
			hasSupports[s.Model], hasSupports[lists.None] = true, true
		} else if len(members) > 0 && s.Model != lists.None {
			f.reportNoSupports(s.Model, members)
		}
	}
	// Members in no analysis model float where the file has a support, and are otherwise reported together.
	if rest := scopes[len(scopes)-1]; rest.Model == lists.None && len(rest.Members) > 0 && !hasSupports[lists.None] {
		f.reportNoSupports(lists.None, rest.Members)
	}
	for i := range f.Parts {
		part := &f.Parts[i]
		couldStand := len(part.Models) == 0 && hasSupports[lists.None] ||
			slices.ContainsFunc(part.Models, func(model int32) bool { return hasSupports[model] })
		if couldStand && f.HasLinks(part) && len(part.Supports) == 0 {
			f.reportFloating(part, int64(i+1))
		}
	}
}

func (f *bearing) reportNoSupports(model int32, members []int32) {
	bodies := make([]int32, len(members))
	for i, member := range members {
		bodies[i] = f.Body[member]
	}
	bodies = lists.SortedSet(bodies)
	fact := topology.Fact{Kind: "no-supports", Location: f.Middle(members), Values: topology.Attributes{"members": int64(len(bodies))}}
	if model == lists.None {
		fact.Items, fact.Values["cause"] = f.IDs(bodies...), "no-model"
	} else {
		fact.Items = []int64{f.AnalysisModels[model].ID}
	}
	f.Facts = append(f.Facts, fact)
}

func (f *bearing) reportFloating(part *frame.Part, number int64) {
	bodies := part.Vertices[:part.Bodies]
	values := topology.Attributes{"number": number}
	f.addCause(values, f.causes[part])
	f.AddFact("floating-part", f.Middle(bodies), values, bodies...)
}

func (f *bearing) addCause(values topology.Attributes, s frame.Suspicion) {
	if s.Cause != 0 {
		values["cause"], values["causeItems"] = s.Cause.String(), f.IDs(s.Vertices[:]...)
	}
}
