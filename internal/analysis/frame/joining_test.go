package frame_test

import (
	"testing"

	"github.com/loadpath/loadpath/internal/testkit/ifctest"
)

func TestNodesInOnePlaceThatAreJoined(t *testing.T) {
	twoPosts := func(f *ifctest.File) (p, q *ifctest.Member, tipP, tipQ *ifctest.Node) {
		p, tipP = post(f, "P", xyz(-3, 0, 0), xyz(0, 0, 0))
		q, tipQ = post(f, "Q", xyz(0, -3, 0), xyz(0, 0, 0))
		return p, q, tipP, tipQ
	}
	runSketches(t, factsOf("coincident-nodes"), []sketch{
		{"by a member", func(f *ifctest.File) {
			p, _, _, tipQ := twoPosts(f)
			f.Link(p, tipQ)
		}, []string{"coincident-nodes P1 Q1, apart true, cause joined, causeItems P, linked 2"}},
		{"by a curve connection", func(f *ifctest.File) {
			p, q, _, _ := twoPosts(f)
			line := f.CurveConnection("Line", xyz(0, 0, -1), xyz(0, 0, 1))
			f.Link(p, line)
			f.Link(q, line)
		}, []string{"coincident-nodes P1 Q1, apart true, cause joined, causeItems Line, linked 2"}},
		{"but for a third", func(f *ifctest.File) {
			p, _, _, tipQ := twoPosts(f)
			f.Link(p, tipQ)
			post(f, "R", xyz(3, 0, 0), xyz(0, 0, 0))
		}, []string{"coincident-nodes P1 Q1 R1, apart true, cause apart, linked 3"}},
	})
}

func TestALinkThatIsFreeInAllSixDirectionsHoldsNothing(t *testing.T) {
	runSketches(t, factsOf("floating-part", "critical", "unconnected-member", "unstable-supports"), []sketch{
		{"at the only support", func(f *ifctest.File) {
			bar, _ := post(f, "P", xyz(0, 0, 0), xyz(0, 0, 3))
			bar.Links[0].Release(ifctest.Condition{})
		}, []string{"floating-part P, cause free-link, causeItems P P0, number 1"}},
		{"at both ends", func(f *ifctest.File) {
			bar, _ := post(f, "P", xyz(0, 0, 0), xyz(0, 0, 3))
			bar.Links[0].Release(ifctest.Condition{})
			bar.Links[1].Release(ifctest.Condition{})
		}, []string{"floating-part P, cause free-link, causeItems P P0, number 1"}},
		{"at one of two supports", func(f *ifctest.File) {
			f.Bar("Beam", fixed(f, "A", 0, 0, 0), f.Support("B", ifctest.Pinned, 4, 0, 0)).Links[0].Release(ifctest.Condition{})
		}, []string{"critical B, members 1", "unstable-supports B, cause free-link, causeItems Beam A, freedoms 3, number 1"}},
		{"unless one is unknown", func(f *ifctest.File) {
			bar, _ := post(f, "P", xyz(0, 0, 0), xyz(0, 0, 3))
			bar.Links[0].Release(ifctest.Condition{ifctest.Unknown})
		}, []string{"critical P0, members 1"}},
	})
}
