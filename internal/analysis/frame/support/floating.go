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
	for i := range f.Parts {
		part := &f.Parts[i]
		couldStand := len(part.Models) == 0 && hasSupports[lists.None] ||
			slices.ContainsFunc(part.Models, func(model int32) bool { return hasSupports[model] })
		if couldStand && part.HasLinks() && len(part.Supports) == 0 {
			f.reportFloating(part, int64(i+1))
		}
	}
}

func (f *bearing) reportNoSupports(model int32, members []int32) {
	bodies := make([]int32, len(members))
	for i, member := range members {
		bodies[i] = f.Body[member]
	}
	f.Facts = append(f.Facts, topology.Fact{
		Kind: "no-supports", Items: []int64{f.AnalysisModels[model].ID}, Location: f.Middle(members),
		Values: topology.Attributes{"members": int64(len(lists.SortedSet(bodies)))},
	})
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
