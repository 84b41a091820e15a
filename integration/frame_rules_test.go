package integration

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/store"
)

// frameRule has two changes to a sound portal: one that breaks the rule, and a look-alike that does not.
type frameRule struct {
	failing, passing func(f *ifctest.File, p ifctest.Portal)
	want             []string // "severity [items] message", in the order of the report
}

func joistTo(f *ifctest.File, x, y float64) *ifctest.Node {
	tip := f.Node("Joist tip", x, y, 3)
	f.Bar("Joist", f.Support("Joist foot", ifctest.Fixed, x, y+4, 3), tip)
	return tip
}

func setSupports(f *ifctest.File, condition ifctest.Condition, nodes ...*ifctest.Node) {
	for _, node := range nodes {
		node.Set(8, f.Condition("IfcBoundaryNodeCondition", condition))
	}
}

var frameRules = map[string]frameRule{
	"orphan-connection": {
		func(f *ifctest.File, _ ifctest.Portal) {
			f.Support("Spare", ifctest.Fixed, 0, 0, 0)
			f.Support("Prop", ifctest.Roller, 2, 0, 3)
			f.Support("Idle", ifctest.Fixed, 9, 9, 0)
			f.Node("Twin", 4, 0, 3)
			f.Node("Close", 1, 0.02, 3)
			f.Node("Nowhere", 0, 0, 0).Set(7, nil)
			top := f.Node("Top", 0, 5, 3)
			f.Bar("Post", f.Node("Foot", 0, 5, 0), top)
			f.Bar("Arm", top, f.Node("Hand", 2, 5, 3))
			f.Support("Lost", ifctest.Fixed, 0, 5, 0)
		},
		func(f *ifctest.File, p ifctest.Portal) {
			f.Link(p.Beam, f.Node("Below", 2, 0, 2.8)).Eccentric(ifctest.P(2, 0, 3), ifctest.P(2, 0, 2.8))
		},
		[]string{
			"error [Spare, A] Nothing is lost: support 'Spare' is a spare copy of 'A', which is linked and holds the same directions. Delete the copy.",
			"error [Prop, Beam] A support is lost: support 'Prop' lies on member 'Beam' but is not linked to it. Link them.",
			"error [Idle] A support holds nothing: support 'Idle' stands alone, with no member at it. Delete it, or add the member that is missing.",
			"error [Twin, C] No support is lost: node 'Twin' lies on 'C', but the members are linked only to 'C'. Delete it.",
			"error [Close, Beam] No support is lost: node 'Close' has no link, and misses member 'Beam' by 20.0 mm. Move it onto the member and link them, or delete it.",
			"error [Nowhere] No support is lost: node 'Nowhere' has no link and no usable geometry. Delete it, or add the member that is missing.",
			"error [Lost, Foot] A support is lost, and 2 members are left floating: support 'Lost' lies on 'Foot', but the members are linked only to 'Foot'. Move its condition to 'Foot', then delete it.",
		},
	},
	"unconnected-member": {
		func(f *ifctest.File, _ ifctest.Portal) {
			f.LooseBar("Loose", ifctest.P(0, 5, 3), ifctest.P(4, 5, 3))
			f.LooseSlab("Roof", []geom.Vec{{Z: 3}, {X: 4, Z: 3}, {X: 4, Y: 4, Z: 3}})
		},
		func(f *ifctest.File, p ifctest.Portal) {
			p.Beam.Class = "IfcStructuralCurveMemberVarying"
			f.Aggregate(p.Beam, f.LooseBar("Haunch", p.B.At, ifctest.P(1, 0, 3)), f.LooseBar("Span", ifctest.P(1, 0, 3), p.C.At))
		},
		[]string{
			"warning [Loose] Member 'Loose' has no link, so nothing in the file holds it or bears on it. Link it to nodes where it meets the structure, or delete it.",
			"warning [Roof] Member 'Roof' has no link, so nothing in the file holds it or bears on it. 2 nodes lie on it: link it to them, unless your analysis program joins by position.",
		},
	},
	"coincident-nodes": {
		func(f *ifctest.File, _ ifctest.Portal) {
			f.Support("Spare", ifctest.Fixed, 0, 0, 0)
			joistTo(f, 4, 0.0005)
			for i := range 6 {
				f.Node(fmt.Sprint("N", i), 9, 9, 9)
			}
		},
		func(f *ifctest.File, _ ifctest.Portal) { joistTo(f, 4, 0.002) },
		[]string{
			"warning [A, Spare] Nodes 'A' and 'Spare' lie in one place, and only one has links, so no members are kept apart. Merge them into that one, keeping the support condition.",
			"warning [C, Joist tip] Nodes 'C' and 'Joist tip' lie in one place but hold different members, which look joined there and are not. Merge the nodes, unless the break is meant.",
			"warning [N0, N1, N2, N3, N4, N5] Nodes 'N0', 'N1', 'N2', 'N3' and 2 more lie in one place, and none has a link. Keep one at most.",
		},
	},
	"duplicate-member": {
		func(f *ifctest.File, p ifctest.Portal) { f.Bar("Copy", p.C, p.B) },
		func(f *ifctest.File, p ifctest.Portal) { f.Arc("Arch", p.B, ifctest.P(2, 0, 4), p.C) },
		[]string{"error [Beam, Copy] Members 'Beam' and 'Copy' have the same geometry, so stiffness and weight count twice there. Delete all but one."},
	},
	"overlapping-members": {
		func(f *ifctest.File, _ ifctest.Portal) { f.LooseBar("Inner", ifctest.P(1, 0, 3), ifctest.P(3.5, 0, 3)) },
		func(f *ifctest.File, p ifctest.Portal) { f.Bar("Next", p.C, f.Node("E", 8, 0, 3)) },
		[]string{"warning [Beam, Inner] Members 'Beam' and 'Inner' overlap for 2.5 m, so stiffness and weight count twice there. Shorten or delete one."},
	},
	"duplicate-link": {
		func(f *ifctest.File, p ifctest.Portal) { p.Beam.Links[1].ID, f.Link(p.Beam, p.C).ID = 901, 902 },
		func(f *ifctest.File, p ifctest.Portal) { f.Link(p.Beam, f.Node("M", 2, 0, 3)) },
		[]string{"warning [Beam, C] Member 'Beam' is linked to 'C' twice (#901, #902), so it is unclear which release and eccentricity apply. Keep one link."},
	},
	"short-member": {
		func(f *ifctest.File, p ifctest.Portal) {
			f.Bar("Sliver", p.B, f.Node("", 0, 0, 3.009))
			f.Bar("Stub", p.C, f.Node("", 4, 0, 3.01))
		},
		func(f *ifctest.File, p ifctest.Portal) { f.Bar("Stub", p.C, f.Node("", 4, 0, 3.05)) },
		[]string{
			"error [Sliver] Member 'Sliver' is only 9.0 mm long. It is far stiffer than its neighbours, which can spoil the solution. Delete it and merge its nodes, or use an eccentricity.",
			"warning [Stub] Member 'Stub' is only 10.0 mm long. It is far stiffer than its neighbours, which can spoil the solution. Delete it and merge its nodes, or use an eccentricity.",
		},
	},
	"unlinked-contact": {
		func(f *ifctest.File, _ ifctest.Portal) { joistTo(f, 2, 0) },
		func(f *ifctest.File, p ifctest.Portal) { f.Link(p.Beam, joistTo(f, 2, 0)) },
		[]string{"warning [Joist tip, Beam] Node 'Joist tip' lies on member 'Beam' but is not linked to it, so no force passes between them. Link them, or split the member at the node."},
	},
	"near-miss": {
		func(f *ifctest.File, _ ifctest.Portal) { joistTo(f, 2, 0.02) },
		func(f *ifctest.File, _ ifctest.Portal) { joistTo(f, 2, 0.06) },
		[]string{"warning [Joist, Beam] An end of 'Joist' misses 'Beam' by 20.0 mm, and hangs free. Move it onto that member and link them, unless the gap is meant."},
	},
	"link-gap": {
		func(f *ifctest.File, p ifctest.Portal) { f.Link(p.Beam, f.Node("Below", 2, 0, 2.8)) },
		func(f *ifctest.File, p ifctest.Portal) {
			f.Link(p.Beam, f.Node("Below", 2, 0, 2.8)).Eccentric(ifctest.P(2, 0, 3), ifctest.P(2, 0, 2.8))
		},
		[]string{"error [Beam, Below] Member 'Beam' is linked to 'Below' across a gap of 200.0 mm with no eccentricity, so a solver will move the member or lose the moment of the offset. Close the gap, or give the link that eccentricity."},
	},
	"crossing-members": {
		func(f *ifctest.File, p ifctest.Portal) {
			f.Bar("X1", p.A, p.C)
			f.Bar("X2", p.D, p.B)
			f.Link(f.LooseBar("Joist", ifctest.P(2, 4, 3), ifctest.P(2, 0, 3)), f.Support("", ifctest.Fixed, 2, 4, 3))
		},
		func(f *ifctest.File, p ifctest.Portal) {
			middle := f.Node("M", 2, 0, 1.5)
			f.Link(f.Bar("X1", p.A, p.C), middle)
			f.Link(f.Bar("X2", p.D, p.B), middle)
		},
		[]string{
			"info [X1, X2] Members 'X1' and 'X2' cross with no common connection, so no force passes between them. That is usual for bracing; otherwise link both to a node there.",
			"info [Joist, Beam] Member 'Joist' ends on 'Beam' with no node there, so no force passes between them. Link both to a node there.",
		},
	},
	"no-supports": {
		func(f *ifctest.File, p ifctest.Portal) { setSupports(f, ifctest.Condition{}, p.A, p.D) },
		func(f *ifctest.File, p ifctest.Portal) { setSupports(f, ifctest.Condition{}, p.A) },
		[]string{"error [Model] Analysis model 'Model' has no support, so nothing holds its 3 members and it cannot be solved. Add supports, or export it with its boundary conditions."},
	},
	"floating-part": {
		func(f *ifctest.File, _ ifctest.Portal) {
			f.Bar("Joist", f.Node("", 2, 0.02, 3), f.Node("", 2, 4, 3))
			knee := f.Node("", 0, 9, 3)
			f.Bar("F1", f.Node("", 0, 9, 0), knee)
			f.Bar("F2", knee, f.Node("", 4, 9, 3))
		},
		func(f *ifctest.File, _ ifctest.Portal) {
			joistTo(f, 2, 1)
			f.LooseBar("Loose", ifctest.P(0, 9, 3), ifctest.P(4, 9, 3))
		},
		[]string{
			"error [Joist] Member 'Joist' reaches no support, so the model cannot be solved as it is linked. 'Joist' ends 20.0 mm from 'Beam', the nearest member that is held: close the gap and link them, or else give the part supports or delete it.",
			"error [F1, F2] Members 'F1' and 'F2' reach no support, so the model cannot be solved as it is linked. 'F1' ends 9.0 m from 'Left', the nearest member that is held: close the gap and link them, or else give the part supports or delete it.",
		},
	},
	"unstable-supports": {
		func(f *ifctest.File, p ifctest.Portal) { setSupports(f, ifctest.Pinned, p.A, p.D) },
		func(f *ifctest.File, p ifctest.Portal) {
			setSupports(f, ifctest.Pinned, p.A, p.D)
			f.Bar("Raker", f.Support("E", ifctest.Pinned, 4, 3, 0), p.C)
		},
		[]string{"error [A, D] The part on supports 'A' and 'D' can turn about the line along X through (0, 0, 0), so the model cannot be solved as it is linked. Restrain that motion at a support, or add one."},
	},
	"release-mechanism": {
		func(_ *ifctest.File, p ifctest.Portal) {
			for end := range 2 {
				p.Beam.Links[end].Release(ifctest.Pinned)
				p.Right.Links[end].Release(ifctest.Condition{ifctest.Free, ifctest.Rigid, ifctest.Free, ifctest.Rigid})
			}
		},
		func(_ *ifctest.File, p ifctest.Portal) {
			p.Beam.Links[0].Release(ifctest.Pinned)
			p.Beam.Links[1].Release(ifctest.Hinge)
		},
		[]string{
			"error [Beam] Member 'Beam' can spin about its own axis, which makes the stiffness matrix singular: torsion is released at all its links. Hold it at one of them.",
			"error [Right] Member 'Right' can slide, which makes the stiffness matrix singular: axial force and shear along z are released at all its links. Hold each at one of them.",
		},
	},
}

func changedPortal(change func(*ifctest.File, ifctest.Portal)) []byte {
	f := ifctest.New()
	change(f, f.Portal())
	return f.Bytes()
}

// disguised is the same model turned, moved into the millions, in feet, and renumbered.
func disguised(data []byte) []byte {
	data = ifctest.Move(data, ifctest.P(2.6e6, -5.4e6, 300), ifctest.P(-1, 2, 2), ifctest.P(2, 2, -1))
	return ifctest.Reorder(ifctest.Renumber(ifctest.ChangeUnit(data, 0.3048), 1), 1)
}

// gistOfFindings leaves out what depends on numbering and on the world's axes.
func gistOfFindings(found []store.Finding) (gist []string) {
	for _, finding := range found {
		gist = append(gist, fmt.Sprint(finding.Severity, slices.Sorted(slices.Values(namesInFinding(finding)))))
	}
	slices.Sort(gist)
	return gist
}

func TestFrameRules(t *testing.T) {
	for name, rule := range frameRules {
		t.Run(name, func(t *testing.T) {
			failing, passing := changedPortal(rule.failing), changedPortal(rule.passing)
			found := findings(t, loadBytes(t, failing), name)
			var got []string
			for _, finding := range found {
				got = append(got, fmt.Sprintf("%s [%s] %s", finding.Severity, strings.Join(namesInFinding(finding), ", "), finding.Message))
			}
			if !slices.Equal(got, rule.want) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(rule.want, "\n"))
			}
			if got, want := gistOfFindings(findings(t, loadBytes(t, disguised(failing)), name)), gistOfFindings(found); !slices.Equal(got, want) {
				t.Errorf("disguised: got %q, want %q", got, want)
			}
			for _, data := range [][]byte{passing, disguised(passing)} {
				if found := findings(t, loadBytes(t, data), name); len(found) > 0 {
					t.Errorf("the passing fixture gave %v", found)
				}
			}
		})
	}
}

func TestFrameFindingsAreAtTheDefect(t *testing.T) {
	for name, want := range map[string][3]float64{
		"near-miss": {2, 0.02, 3}, "unlinked-contact": {2, 0, 3}, "link-gap": {2, 0, 2.8},
		"overlapping-members": {2.25, 0, 3}, "crossing-members": {2, 0, 1.5}, "duplicate-link": {4, 0, 3},
	} {
		if got := findings(t, loadBytes(t, changedPortal(frameRules[name].failing)), name)[0].Location; got == nil || *got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
