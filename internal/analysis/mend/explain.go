package mend

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/analysis/frame"
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// explainDoubts gives the nodes that stay in one place the reason.
func (p *Plan) explainDoubts() {
	reasons := map[int64]string{}
	for _, doubt := range slices.Backward(p.Doubts) {
		reasons[doubt.Items[0].ID] = doubt.Reason
	}
	for i := range p.Original.Facts {
		if fact := &p.Original.Facts[i]; fact.Kind == coincidentNodes && fact.Values["repair"] != mends {
			if at := slices.IndexFunc(fact.Items, func(id int64) bool { return reasons[id] != "" }); at >= 0 {
				setValue(fact, "doubt", reasons[fact.Items[at]])
			}
		}
	}
}

// explainFloating tells of each floating part how many links the plan gives it or, if it still floats then, how wide
// the gap is.
func (p *Plan) explainFloating() {
	var missing map[int32]int64
	var supported *supportedMembers
	for i := range p.Original.Facts {
		switch fact := &p.Original.Facts[i]; {
		case fact.Kind != "floating-part":
		case fact.Values["repair"] == mends:
			if missing == nil {
				missing = p.missingLinks()
			}
			setValue(fact, "missingLinks", missing[p.Original.Members[p.Original.MemberIndex(fact.Items[0])].Part])
		default:
			if supported == nil {
				supported = indexSupported(p.mendedFrame)
			}
			supported.measureGap(fact)
		}
	}
}

// missingLinks counts, by part of the original model, the edits that join it to something.
func (p *Plan) missingLinks() map[int32]int64 {
	m, counts := p.Original, map[int32]int64{}
	for _, edit := range p.Edits {
		if edit.Kind != AddLink && edit.Kind != AddNode && edit.Kind != MergeNodes {
			continue
		}
		var parts []int32
		for _, item := range edit.Items {
			if i := m.MemberIndex(item.ID); i >= 0 {
				parts = append(parts, m.Members[i].Part)
			} else if i := m.ConnectionIndex(item.ID); i >= 0 {
				parts = append(parts, m.Connections[i].Part)
			}
		}
		if parts = lists.SortedSet(parts); len(parts) > 1 {
			for _, part := range parts {
				counts[part]++
			}
		}
	}
	return counts
}

// supportedMembers finds by place the members that reach a support.
type supportedMembers struct {
	*frame.Frame
	members []int32
	index   *geom.Index
}

func indexSupported(f *frame.Frame) *supportedMembers {
	s := &supportedMembers{Frame: f}
	for member := range f.FirstConnection {
		if f.SuppliesGeometry(member) && f.IsSupported(member) {
			s.members = append(s.members, member)
		}
	}
	s.index = geom.NewIndex(len(s.members), func(i int) geom.Box { return geom.BoxOf(f.Members[s.members[i]].Shape.Points...) })
	return s
}

// measureGap finds the end or corner of a floating part that is nearest to a supported member of its analysis model.
func (s *supportedMembers) measureGap(fact *topology.Fact) {
	least, items := math.Inf(1), []int64(nil)
	for _, id := range fact.Items {
		member := s.MemberIndex(id)
		if !s.IsPlaced(member) {
			continue
		}
		models := s.PartOf(member).Models
		for _, point := range s.Members[member].Shape.Points {
			i, gap := s.index.NearestWithin(point, least-frame.RoundingSlack, func(i int) float64 {
				if len(models) > 0 && !lists.AnyShared(models, s.PartOf(s.members[i]).Models, nil) {
					return math.Inf(1)
				}
				return s.Figure(s.members[i]).Dist(point)
			})
			if i != lists.None {
				least, items = gap, []int64{id, s.Members[s.members[i]].ID}
			}
		}
	}
	if items != nil && least >= s.Touch {
		setValue(fact, "gap", frame.Nanometres(least))
		setValue(fact, "gapItems", items)
	}
}
