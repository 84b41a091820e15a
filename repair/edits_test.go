package repair_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/testkit/ifctest"
	"github.com/loadpath/loadpath/internal/topology"
	"github.com/loadpath/loadpath/repair"
	"github.com/loadpath/loadpath/store"
)

var wallOutline = []geom.Vec{p(0, 0, 0), p(4, 0, 0), p(4, 0, 3), p(0, 0, 3)}

func lineSupport(f *ifctest.File, name string, from, to geom.Vec) *ifctest.Instance {
	return f.CurveConnection(name, from, to).Set(8, f.Condition("IfcBoundaryEdgeCondition", ifctest.Fixed))
}

func TestSafeEdits(t *testing.T) {
	for _, c := range []struct {
		name     string
		sketch   func(f *ifctest.File)
		asLinked store.Stability
		want     []string
	}{
		{"a sound frame", func(f *ifctest.File) { portal(f, "", 0) }, store.Stands, nil},
		{"a node on a beam", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Bar("Post", f.Node("Foot", 2, 0, 3), f.Node("Head", 2, 0, 5))
		}, store.Moves, []string{"add-link Beam Foot (unlinked-contact)"}},
		{"a support with no link", func(f *ifctest.File) {
			f.Support("A", ifctest.Fixed, 0, 0, 0)
			f.LooseBar("Column", p(0, 0, 0), p(0, 0, 3))
		}, store.Moves, []string{"add-link Column A (orphan-connection)"}},
		{"a split node", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Bar("Arm", f.Node("Twin", 4, 0.0004, 3), f.Node("Tip", 6, 0, 3))
		}, store.Moves, []string{"merge-nodes C Twin (coincident-nodes)"}},
		{"a support on top of the linked node", func(f *ifctest.File) {
			f.Bar("Column", f.Node("Foot", 0, 0, 0), f.Node("Head", 0, 0, 3))
			f.Support("A", ifctest.Fixed, 0, 0, 0)
		}, store.Moves, []string{"merge-nodes A Foot (orphan-connection)"}},
		{"spare copies", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Support("Again", ifctest.Fixed, 0, 0, 0)
			f.Support("Free", ifctest.Condition{}, 0, 0, 3)
		}, store.Stands, []string{"remove-copy A Again (orphan-connection)", "remove-copy B Free (orphan-connection)"}},
		{"a repeated link", func(f *ifctest.File) {
			head := f.Node("B", 0, 0, 3)
			f.Link(f.Bar("Column", f.Support("A", ifctest.Fixed, 0, 0, 0), head), head)
		}, store.Stands, []string{"remove-link Column B Column-B (duplicate-link)"}},
		{"an end with no node", func(f *ifctest.File) {
			portal(f, "", 0)
			f.LooseBar("Post", p(2, 0, 3), p(2, 0, 5))
		}, store.Moves, []string{"add-node new Beam Post (unconnected-member)"}},
		{"corners with no node", func(f *ifctest.File) {
			portal(f, "", 0)
			f.LooseSlab("Canopy", []geom.Vec{p(1, 0, 3), p(3, 0, 3), p(3, 2, 3), p(1, 2, 3)})
		}, store.Moves, []string{"add-node new Beam Canopy (unconnected-member)", "add-node new Beam Canopy (unconnected-member)"}},
		{"a line support, written twice", func(f *ifctest.File) {
			f.LooseSlab("Wall", wallOutline)
			lineSupport(f, "Strip", p(0, 0, 0), p(4, 0, 0))
			lineSupport(f, "Again", p(4, 0, 0), p(0, 0, 0))
		}, store.Moves, []string{"add-link Wall Strip (orphan-connection)", "remove-copy Strip Again (orphan-connection)"}},
		{"a slab along a line connection", func(f *ifctest.File) {
			wall := f.LooseSlab("Wall", wallOutline)
			f.Link(wall, lineSupport(f, "Strip", p(0, 0, 0), p(4, 0, 0)))
			f.Link(wall, f.CurveConnection("Top", p(0, 0, 3), p(4, 0, 3)))
			f.LooseSlab("Slab", []geom.Vec{p(-1, -1, 3), p(5, -1, 3), p(5, 2, 3), p(-1, 2, 3)})
		}, store.Moves, []string{"add-link Slab Top (unlinked-contact)"}},
		{"a raft on its bedding", func(f *ifctest.File) {
			outline := []geom.Vec{p(0, 0, 0), p(4, 0, 0), p(4, 4, 0), p(0, 4, 0)}
			f.LooseSlab("Raft", outline)
			f.SurfaceConnection("Soil", outline...).Set(8, f.Add("IfcBoundaryFaceCondition", nil, 1e7, 1e7, 1e7))
		}, store.Moves, []string{"add-link Raft Soil (orphan-connection)"}},
		{"two parts that stand", func(f *ifctest.File) {
			portal(f, "", 0)
			left, _ := portal(f, "2", 6)
			f.Bar("Bridge", left, f.Node("Tip", 4, 0, 3))
		}, store.Stands, []string{"merge-nodes C Tip (coincident-nodes) joins parts"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			inBothSchemas(t, func(t *testing.T, f *ifctest.File) {
				c.sketch(f)
				o := mend(t, f.Bytes())
				o.wantEdits(t, c.want...)
				o.wantVerdict(t, c.asLinked, store.Stands)
			})
		})
	}
}

func TestWhatIsLeftToTheEngineer(t *testing.T) {
	for _, c := range []struct {
		name   string
		sketch func(f *ifctest.File)
		reason string // of the one doubt, if there is one
	}{
		{"a near miss", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Bar("Post", f.Node("Foot", 2, 0, 3.01), f.Node("Head", 2, 0, 5))
		}, ""},
		{"members that only cross", func(f *ifctest.File) {
			a, d := f.Support("A", ifctest.Fixed, 0, 0, 0), f.Support("D", ifctest.Fixed, 4, 0, 0)
			f.Bar("Up", a, f.Node("C", 4, 0, 3))
			f.Bar("Down", d, f.Node("B", 0, 0, 3))
		}, ""},
		{"a node that stands alone", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Node("Stray", 9, 9, 9)
		}, ""},
		{"repeated links that differ", func(f *ifctest.File) {
			head := f.Node("B", 0, 0, 3)
			f.Link(f.Bar("Column", f.Support("A", ifctest.Fixed, 0, 0, 0), head), head).Release(ifctest.Hinge)
		}, ""},
		{"a link that is free on purpose", func(f *ifctest.File) {
			_, right := portal(f, "", 0)
			f.Bar("Stay", f.Support("E", ifctest.Fixed, 8, 0, 0), right).Links[1].Release(ifctest.Condition{})
		}, ""},
		{"an eccentric end", func(f *ifctest.File) {
			portal(f, "", 0)
			post := f.LooseBar("Post", p(2, 0, 3), p(2, 0, 5))
			f.Link(post, f.Support("Below", ifctest.Fixed, 2, 0, 2.7)).Eccentric(p(2, 0, 3), p(2, 0, 2.7))
		}, ""},
		{"items of two analysis models", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Model("Other", "LOADING_3D")
			portal(f, "2", 0)
		}, ""},
		{"a spring with no length", func(f *ifctest.File) {
			_, right := portal(f, "", 0)
			other := f.Node("Other", 4, 0, 3.0005)
			f.Bar("Spring", right, other)
			f.Bar("Arm", other, f.Node("Tip", 6, 0, 3))
		}, "a member joins them"},
		{"supports that contradict each other", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Support("Pin", ifctest.Pinned, 0, 0, 0)
		}, "their supports differ"},
		{"a support that cannot be read", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Node("Broken", 0, 0, 0).Set(8, ifctest.Raw("#9999"))
		}, "a support of theirs could not be read"},
		{"two springs side by side", func(f *ifctest.File) {
			springs := ifctest.Condition{1e6, 1e6, 1e6, 1e6, 1e6, 1e6}
			f.Bar("Left", f.Support("A", springs, 0, 0, 0), f.Node("B", -1, 0, 3))
			f.Bar("Right", f.Support("C", springs, 0, 0, 0), f.Node("D", 1, 0, 3))
		}, "each has a spring of its own"},
		{"nodes that say what they are", func(f *ifctest.File) {
			portal(f, "", 0)
			f.Bar("Arm", f.Node("Expansion joint 1", 4, 0, 3), f.Support("E", ifctest.Fixed, 8, 0, 3))
		}, "they are named as a movement joint"},
		{"twin columns", func(f *ifctest.File) {
			portal(f, "", 0)
			portal(f, "2", 4)
		}, "each has its own copy of a member, as at an expansion joint"},
		{"a seam between two slabs", func(f *ifctest.File) {
			for _, x := range []float64{-4, 4} {
				a, b := f.Node("A", x, 0, 3), f.Node("B", x, 4, 3)
				f.Bar("Column", f.Support("S", ifctest.Fixed, x, 0, 0), a)
				f.Bar("Column", f.Support("S", ifctest.Fixed, x, 4, 0), b)
				slab := f.Slab("Slab", a, b, f.Node("C", 0, 4, 3), f.Node("D", 0, 0, 3))
				f.Link(slab, f.Node("Between", 0, 2+x/4, 3))
			}
		}, "they are in a row of such pairs between parts that each stand alone, as at an expansion joint"},
		{"nodes of different wholes", func(f *ifctest.File) {
			_, right := portal(f, "", 0)
			twin := f.Node("Twin", 4, 0, 3)
			f.Bar("Arm", twin, f.Node("Tip", 6, 0, 3))
			f.Aggregate(f.Root("IfcGroup", "East", nil), right)
			f.Aggregate(f.Root("IfcGroup", "West", nil), twin)
		}, "they belong to different wholes or types"},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := ifctest.New()
			c.sketch(f)
			o := mend(t, f.Bytes())
			o.wantEdits(t)
			if !slices.Equal(o.text, f.Bytes()) {
				t.Error("the file has changed")
			}
			if c.reason == "" && len(o.Left) > 0 || c.reason != "" && !slices.ContainsFunc(o.Left, func(d repair.Doubt) bool { return d.Reason == c.reason }) {
				t.Errorf("the doubts are %+v, want the reason %q", o.Left, c.reason)
			}
		})
	}
}

// Two parts that stand and meet in a row of split nodes are one building, if a member that hangs between them says so.
func TestASeamThatAMemberBridgesIsNoJoint(t *testing.T) {
	f := ifctest.New()
	for _, x := range []float64{-4, 4} {
		a, b := f.Node("A", x, 0, 3), f.Node("B", x, 4, 3)
		f.Bar("Column", f.Support("S", ifctest.Fixed, x, 0, 0), a)
		f.Bar("Column", f.Support("S", ifctest.Fixed, x, 4, 0), b)
		f.Slab("Slab", a, b, f.Node("C", 0, 4, 3), f.Node("D", 0, 0, 3))
	}
	tie := f.Bar("Tie", f.Node("West", -4, 0, 2), f.Node("East", 4, 0, 2))
	for _, link := range tie.Links {
		link.Release(ifctest.Hinge)
	}
	o := mend(t, f.Bytes())
	if o.wantVerdict(t, store.Moves, store.Stands); len(o.Left) > 0 {
		t.Errorf("left: %+v", o.Left)
	}
}

func TestALocalFaultDoesNotHideThatPartsAreJoined(t *testing.T) {
	f := ifctest.New()
	head, _ := portal(f, "", 0)
	f.Bar("Flap", head, f.Node("Edge", -2, 0, 3)).Links[0].Release(ifctest.Hinge)
	left, _ := portal(f, "2", 6)
	f.Bar("Bridge", left, f.Node("Tip", 4, 0, 3))
	mend(t, f.Bytes()).wantEdits(t, "merge-nodes C Tip (coincident-nodes) joins parts")
}

func TestAChainOfNodesOpensNoGap(t *testing.T) {
	f := ifctest.New()
	for i, name := range []string{"A", "B", "C"} {
		f.Bar(name, f.Node(name, 0.0008*float64(i), 0, 0), f.Support("S", ifctest.Fixed, 0.0008*float64(i), 3*float64(i-1), 3))
	}
	if o := mend(t, f.Bytes()); len(o.Left) != 1 || o.Left[0].Reason != "merging them would open a gap" {
		t.Errorf("the edits are %q, and the doubts %+v", edits(o.Repair), o.Left)
	}
}

func TestANewLinkKeepsTheReleaseThatTheMemberHasThere(t *testing.T) {
	inBothSchemas(t, func(t *testing.T, f *ifctest.File) {
		wall := f.LooseSlab("Wall", wallOutline)
		f.Link(wall, lineSupport(f, "Strip", p(0, 0, 0), p(4, 0, 0))).Set(7, f.Condition("IfcBoundaryEdgeCondition", ifctest.Pinned))
		f.Support("Stud", ifctest.Fixed, 2, 0, 0)
		o := mend(t, f.Bytes())
		o.wantEdits(t, "add-link Wall Stud (orphan-connection)")
		o.wantVerdict(t, store.Moves, store.Moves) // a rigid link would have stopped the wall from turning
		if release := o.after.Links[1].Detail.Release.Restraints; release != o.after.Links[0].Detail.Release.Restraints {
			t.Errorf("the new link has the release %v", release)
		}
	})
}

func TestAFaultThatShowsOnceRepaired(t *testing.T) {
	f := ifctest.New()
	portal(f, "", 0)
	arm := f.Bar("Arm", f.Node("Root", 2, 0, 3), f.Node("Tip", 2, 2, 3))
	arm.Links[0].Release(ifctest.Hinge)
	o := mend(t, f.Bytes())
	o.wantVerdict(t, store.Moves, store.Moves)
	if fact := o.fact(t, "mechanism"); fact.Values["repair"] != "reveals" || !slices.Equal(fact.Items, []int64{arm.ID}) {
		t.Errorf("the mechanism is %+v", fact)
	}
	i := slices.IndexFunc(o.before.Facts, func(f topology.Fact) bool { return f.Kind == "floating-part" })
	if values := o.before.Facts[i].Values; values["repair"] != "mends" || values["missingLinks"] != int64(1) {
		t.Errorf("the floating part has %v", values)
	}
}

func TestAPartThatStillFloatsNamesItsGap(t *testing.T) {
	f := ifctest.New()
	portal(f, "", 0)
	post := f.Bar("Post", f.Node("Foot", 2, 0, 3.2), f.Node("Head", 2, 0, 5))
	f.Bar("Flag", f.Node("Root", 2, 0, 4), f.Node("Tip", 3, 0, 4))
	fact := mend(t, f.Bytes()).fact(t, "floating-part")
	if items, _ := fact.Values["gapItems"].([]int64); len(fact.Items) != 2 || fact.Values["gap"] != 0.2 || len(items) != 2 || items[0] != post.ID {
		t.Errorf("the floating part is %+v", fact)
	}
}

func TestLinksThatRestateTheirAxesGoOnDoingSo(t *testing.T) {
	f := ifctest.New()
	column := f.Bar("Column", f.Support("A", ifctest.Fixed, 0, 0, 0), f.Node("B", 0, 0, 3))
	for _, link := range column.Links {
		link.Set(10, f.Axes(p(0, 0, 0), p(1, 0, 0), p(0, 0, 1)))
	}
	f.Node("Middle", 0, 0, 1)
	o := mend(t, f.Bytes())
	o.wantEdits(t, "add-link Column Middle (orphan-connection)")
	if len(o.before.Notes) == 0 || !slices.Equal(o.before.Notes, o.after.Notes) {
		t.Errorf("the file was read with the notes %q, and is now with %q", o.before.Notes, o.after.Notes)
	}
}

func TestWallJoints(t *testing.T) {
	inBothSchemas(t, func(t *testing.T, f *ifctest.File) {
		south, east := f.Wall("South", 0, 0, 8, 0), f.Wall("East", 8, 0, 8, 6)
		north, west := f.Wall("North", 8, 6, 0, 6), f.Wall("West", 0, 6, 0, 0)
		f.Wall("Inner", 4, 0, 4, 3)
		f.Joint("Plain", south, ifctest.AtEnd, east, ifctest.AtStart)
		f.Joint("Ranked", east, ifctest.AtStart, south, ifctest.AtEnd).Set(8, ifctest.List{50})
		f.Joint("Swapped", east, ifctest.AtStart, north, ifctest.AtEnd)
		f.Joint("Vague", north, ifctest.NotDefined, west, ifctest.NotDefined)
		f.Joint("Mine", west, ifctest.AtEnd, south, ifctest.AtStart).Set(8, ifctest.List{10})
		f.Joint("Yours", west, ifctest.AtEnd, south, ifctest.AtStart).Set(8, ifctest.List{90})
		o := mend(t, f.Bytes())
		o.wantEdits(t, "add-joint Inner South (missing-joint)", "remove-joint South East Plain (duplicate-joint)",
			"set-joint-types East North Swapped (joint-type-mismatch)", "set-joint-types North West Vague (undefined-joint)")
		o.fact(t, "duplicate-joint") // whose priorities differ
		for _, j := range o.after.Joints {
			if j.Relating.At != j.Relating.MeetsAt || j.Related.At != j.Related.MeetsAt {
				t.Errorf("joint #%d is %+v to %+v", j.ID, j.Relating, j.Related)
			}
		}
	})
}

func TestEditsAreChosenByRule(t *testing.T) {
	f := ifctest.New()
	portal(f, "", 0)
	f.Bar("Post", f.Node("Foot", 2, 0, 3), f.Node("Head", 2, 0, 5))
	f.Bar("Arm", f.Node("Twin", 4, 0, 3), f.Node("Tip", 6, 0, 3))
	f.Node("Spare", 0, 0, 3)
	for _, c := range []struct {
		options repair.Options
		want    []string
	}{
		{repair.Options{Only: []string{"unlinked-contact"}}, []string{"add-link Beam Foot (unlinked-contact)"}},
		{repair.Options{Only: []string{"coincident-nodes"}}, []string{"merge-nodes C Twin (coincident-nodes)"}},
		{repair.Options{Skip: []string{"coincident-nodes"}}, []string{"add-link Beam Foot (unlinked-contact)", "remove-copy B Spare (orphan-connection)"}},
	} {
		var o outcome
		o.Repair, _ = run(t, f.Bytes(), c.options)
		o.wantEdits(t, c.want...)
		o.wantVerdict(t, store.Moves, store.Moves)
	}
	if _, err := repair.File(f.Write(t, "f.ifc"), repair.Options{Skip: []string{"near-miss"}}); !errors.Is(err, store.ErrInvalid) {
		t.Errorf("a rule with no edits gave %v", err)
	}
}

func TestAWallWithNoAxisGetsNoEndNamed(t *testing.T) {
	f := ifctest.New()
	body := f.StyledWall("Body", ifctest.WallStyle{NoAxis: true}, 0, 0, 8, 0)
	f.Joint("Corner", body, ifctest.NotDefined, f.Wall("East", 8, 0, 8, 6), ifctest.NotDefined)
	f.Wall("Inner", 4, 0, 4, 3)
	mend(t, f.Bytes()).wantEdits(t, "add-joint Inner Body (missing-joint)")
}
