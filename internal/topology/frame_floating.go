package topology

import "slices"

// floatingCause is a reason why a part may reach no support. The higher is the likelier.
type floatingCause uint8

const (
	crossingMembers floatingCause = iota + 1
	nearMiss
	unlinkedContact
	coincidentNodes
	orphanSupport
)

func (c floatingCause) String() string {
	return [...]string{"", "crossing-members", "near-miss", "unlinked-contact", "coincident-nodes", "orphan-support"}[c]
}

// suspicion is a defect between two items that, if mended, would join a part to something more.
type suspicion struct {
	cause    floatingCause
	supports bool // mending it would lead to a support
	vertices [2]int32
}

func (f *frame) isSupported(vertex int32) bool { return f.reach(vertex).SupportDistance != none }

// suspect notes a defect between two vertices against the part of each.
func (f *frame) suspect(cause floatingCause, a, b int32) {
	if partA, partB := f.partOf(a), f.partOf(b); partA != partB {
		f.blame(partA, suspicion{cause, f.isSupported(b), [2]int32{a, b}})
		f.blame(partB, suspicion{cause, f.isSupported(a), [2]int32{a, b}})
	}
}

func (f *frame) blame(part *framePart, s suspicion) {
	var isLikelier bool
	switch known := part.cause; {
	case s.supports != known.supports:
		isLikelier = s.supports
	case s.cause != known.cause:
		isLikelier = s.cause > known.cause
	case s.vertices[0] != known.vertices[0]:
		isLikelier = f.precedes(s.vertices[0], known.vertices[0])
	default:
		isLikelier = f.precedes(s.vertices[1], known.vertices[1])
	}
	if isLikelier {
		part.cause = s
	}
}

// findUnsupported reports the analysis models with no support, and in the others the parts that reach none.
func (f *frame) findUnsupported(scopes []*scope) {
	hasSupports := map[int32]bool{} // by analysis model; none stands for the whole file
	for _, s := range scopes {
		members, _ := s.split()
		if slices.ContainsFunc(s.vertices, f.isSupported) {
			hasSupports[s.model], hasSupports[none] = true, true
		} else if len(members) > 0 && s.model != none {
			f.reportNoSupports(s.model, members)
		}
	}
	for i := range f.parts {
		part := &f.parts[i]
		couldStand := len(part.models) == 0 && hasSupports[none] ||
			slices.ContainsFunc(part.models, func(model int32) bool { return hasSupports[model] })
		if couldStand && part.hasLinks() && len(part.supports) == 0 {
			f.reportFloating(part, int64(i+1))
		}
	}
}

func (f *frame) reportNoSupports(model int32, members []int32) {
	bodies := make([]int32, len(members))
	for i, member := range members {
		bodies[i] = f.body[member]
	}
	f.Facts = append(f.Facts, Fact{
		Kind: "no-supports", Items: []int64{f.AnalysisModels[model].ID}, Location: f.middle(members),
		Values: Attributes{"members": int64(len(sortedSet(bodies)))},
	})
}

func (f *frame) reportFloating(part *framePart, number int64) {
	bodies := part.vertices[:part.bodies]
	values := Attributes{"number": number}
	f.addCause(values, part.cause)
	f.addFact("floating-part", f.middle(bodies), values, bodies...)
}

func (f *frame) addCause(values Attributes, s suspicion) {
	if s.cause != 0 {
		values["cause"], values["causeItems"] = s.cause.String(), f.ids(s.vertices[:]...)
	}
}
