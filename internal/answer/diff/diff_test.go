package diff

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

type values = map[string]any

// sketch is a revision as the database would give it. Its parts have keys, from which their GlobalIds are made.
type sketch struct {
	parts []*part
	byKey map[string]*part
}

type part struct {
	key    string
	kind   Kind
	values values
	ends   [2]string
}

func at(x, y, z float64) any { return graphdb.Point(x, y, z) }

func (s *sketch) add(kind Kind, key string, v values) *part {
	if s.byKey == nil {
		s.byKey = map[string]*part{}
	}
	v["class"], v["globalId"] = string(kind), key
	p := &part{key: key, kind: kind, values: v}
	s.parts, s.byKey[key] = append(s.parts, p), p
	return p
}

func (s *sketch) node(key string, x, y, z float64) {
	s.add(Connection, key, values{"location": at(x, y, z)})
}

func (s *sketch) bar(key, from, to string) {
	s.add(Member, key, values{"startPoint": s.byKey[from].values["location"], "endPoint": s.byKey[to].values["location"]})
	for _, end := range []string{from, to} {
		s.add(Link, key+"-"+end, values{}).ends = [2]string{key, end}
	}
}

func (s *sketch) set(key, name string, value any) { s.byKey[key].values[name] = value }

func (s *sketch) named() *sketch {
	for _, p := range s.parts {
		if p.ends[0] == "" {
			p.values["name"] = p.key
		}
	}
	return s
}

// export numbers the parts at random, and puts a prefix before each GlobalId.
func (s *sketch) export(seed uint64, prefix string) (*graph, map[int64]string) {
	g, ids, keys := newGraph(), map[string]int64{}, map[int64]string{}
	for i, id := range rand.New(rand.NewPCG(seed, 0)).Perm(len(s.parts)) {
		p := s.parts[i]
		v := maps.Clone(p.values)
		v["id"], v["globalId"], ids[p.key], keys[int64(id)] = int64(id), prefix+v["globalId"].(string), int64(id), p.key
		if p.ends[0] == "" {
			g.addNode(p.kind, v)
		} else {
			g.addEdge(p.kind, v, ids[p.ends[0]], ids[p.ends[1]])
		}
	}
	g.sort()
	return g, keys
}

// differences gives what happened to each key. Renewed GlobalIds have a prefix.
func differences(before, after *sketch, prefix string, seed uint64, ignore ...string) map[string]string {
	from, oldKeys := before.export(seed, "")
	to, newKeys := after.export(seed+1, prefix)
	pairGraphs(from, to, 0.001)
	d, got := comparison{0.001, patterns(ignore)}.graphs(from, to), map[string]string{}
	for _, o := range d.Removed {
		got["-"+oldKeys[o.ID]] = "removed"
	}
	for _, o := range d.Added {
		got["+"+newKeys[o.ID]] = "added"
	}
	for _, c := range d.Changed {
		words := []string{string(c.MatchedBy)}
		if was := oldKeys[c.Before.ID]; was != newKeys[c.ID] {
			words = append(words, "was "+was)
		}
		if c.Moved {
			words = append(words, fmt.Sprintf("%.3g", c.Distance))
		}
		for _, p := range c.Properties {
			words = append(words, p.Name)
		}
		got[newKeys[c.ID]] = strings.Join(words, " ")
	}
	return got
}

func want(t *testing.T, before, after *sketch, prefix string, want map[string]string) {
	t.Helper()
	for seed := range uint64(20) {
		if d := cmp.Diff(want, differences(before, after, prefix, seed)); d != "" {
			t.Fatalf("with the numbering %d (-want +got):\n%s", seed, d)
		}
	}
}

var nothing = map[string]string{}

// beams is a row of bars b1.. between nodes n0.., with node n2 at the given height.
func beams(height float64) *sketch {
	s := &sketch{}
	for i := range 9 {
		s.node(fmt.Sprint("n", i), 2_600_000+4*float64(i), 0, map[int]float64{2: height}[i])
		if i > 0 {
			s.bar(fmt.Sprint("b", i), fmt.Sprint("n", i-1), fmt.Sprint("n", i))
		}
	}
	return s
}

func TestNumberingAndGlobalIDsMeanNothing(t *testing.T) {
	want(t, beams(0), beams(0.0009), "", nothing)
	want(t, beams(0), beams(0.0009), "new", nothing)
}

func TestMovedNode(t *testing.T) {
	moved := func(evidence string) map[string]string {
		return map[string]string{"n2": evidence + " 0.5", "b2": evidence + " 0.5 length", "b3": evidence + " 0.5 length"}
	}
	want(t, beams(0), beams(0.5), "", moved("globalId"))
	want(t, beams(0).named(), beams(0.5).named(), "new", moved("name"))
	want(t, beams(0), beams(0.5), "new", moved("topology"))
}

func TestNewItemIsNoMoveWhereGlobalIDsLast(t *testing.T) {
	before, after := beams(0), beams(0)
	before.bar("old", "n0", "n5")
	after.bar("new", "n0", "n7")
	want(t, before, after, "", map[string]string{
		"-old": "removed", "-old-n0": "removed", "-old-n5": "removed", "+new": "added", "+new-n0": "added", "+new-n7": "added",
	})
}

func TestRenamedItemsAreFoundByPlace(t *testing.T) {
	after := beams(0).named()
	after.set("b1", "name", "b2")
	after.set("b2", "name", "b1")
	want(t, beams(0).named(), after, "new", map[string]string{"b1": "geometry name", "b2": "geometry name"})
}

func TestRepeatedGlobalIDs(t *testing.T) {
	before, after := beams(0), beams(0)
	for _, s := range []*sketch{before, after} {
		for _, p := range s.parts {
			p.values["globalId"] = "same"
		}
	}
	after.set("n8", "location", at(0, 0, 0))
	after.set("b4", "profile", "IPE")
	want(t, before, after, "", map[string]string{"n8": "globalId 2.6e+06", "b4": "globalId profile"})
}

// Two frames in the same place, as two analysis models are, and an orphan on one of their nodes.
func TestTwinsAreToldApartByTheirLinks(t *testing.T) {
	twins := func() *sketch {
		s := &sketch{}
		for _, side := range []string{"a", "b"} {
			for i := range 5 {
				if s.node(fmt.Sprint(side, i), float64(i), 0, 0); i > 0 {
					s.bar(fmt.Sprint(side, "bar", i), fmt.Sprint(side, i-1), fmt.Sprint(side, i))
				}
			}
		}
		s.node("orphan", 2, 0, 0)
		return s
	}
	want(t, twins(), twins(), "new", nothing)
}

func TestDifferentModelsShareNothing(t *testing.T) {
	other := &sketch{}
	other.node("foot", 2_600_000, 0, 0)
	other.node("n1", 2_600_000, 0, 3)
	other.bar("b1", "foot", "n1")
	for key, what := range differences(beams(0).named(), other.named(), "new", 1) {
		if what != "added" && what != "removed" {
			t.Errorf("%s: %s", key, what)
		}
	}
}

func TestLinkToAnotherNode(t *testing.T) {
	after := beams(0)
	after.byKey["b8-n8"].ends[1] = "n5"
	want(t, beams(0), after, "", map[string]string{"b8-n8": "globalId connection"})
	want(t, beams(0), after, "new", map[string]string{"-b8-n8": "removed", "+b8-n8": "added"})
}

func TestProperties(t *testing.T) {
	for _, test := range []struct {
		name     string
		from, to any
		changed  bool
	}{
		{"profile", "IPE 200", "IPE 300", true},
		{"profile", "IPE 200", nil, true},
		{"thickness", 0.2, 0.201, true},
		{"thickness", 0.2, 0.656168 * 0.3048, false},
		{"Pset.Inertia", 1e-9, 2e-9, true},
		{"Pset.Count", int64(3), 3.0, false},
		{"Pset.Serial", int64(10000001), int64(10000002), true},
		{"localZ", []any{0.0, 0.0, 1.0}, []any{3e-7, 0.0, 1.0}, false},
		{"localZ", []any{0.0, 0.0, 1.0}, []any{0.01, 0.0, 1.0}, true},
		{"layerThicknesses", []any{0.1}, []any{0.1, 0.1}, true},
		{"eccentricity", []any{0.0, 0.0, 0.3}, []any{0.0005, 0.0, 0.3}, false},
		{"constraintOnMember", []any{at(2e6, 0, 0)}, []any{at(2e6+0.01, 0, 0)}, true},
		{"createdAt", "2020", "2026", false},
		{"part", int64(1), int64(2), false},
	} {
		before, after := beams(0), beams(0)
		before.set("b1", test.name, test.from)
		after.set("b1", test.name, test.to)
		if got := differences(before, after, "", 1); (got["b1"] == "globalId "+test.name) != test.changed || len(got) > 0 != test.changed {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestIgnoredProperties(t *testing.T) {
	after := beams(0)
	after.set("b1", "Pset_Cost.Price (net)", 1.0)
	after.set("b2", "tag", "7")
	after.set("b2", "tagged", true)
	if d := cmp.Diff(map[string]string{"b2": "globalId tagged"}, differences(beams(0), after, "", 1, "pset_*(net)", "tag")); d != "" {
		t.Error(d)
	}
}

func TestShapes(t *testing.T) {
	a, b, c, d := at(0, 0, 0), at(4, 0, 0), at(4, 3, 0), at(0, 3, 0)
	square, bar := values{"boundary": []any{a, b, c, d}}, values{"startPoint": a, "endPoint": b}
	hole := values{"boundary": square["boundary"], "holes": []any{at(1, 1, 0), at(2, 1, 0), at(1, 2, 0)}, "holeSizes": []any{int64(3)}}
	for name, test := range map[string]struct {
		from, to values
		want     string
	}{
		"another first corner":  {square, values{"boundary": []any{c, d, a, b}}, ""},
		"a corner on an edge":   {square, values{"boundary": []any{a, at(1, 0, 0), b, c, d}}, ""},
		"a corner moved":        {square, values{"boundary": []any{a, b, at(4, 4, 0), d}}, "globalId 1 area"},
		"a new hole":            {square, hole, "globalId 1.5 area holes"},
		"a bar drawn backwards": {bar, values{"startPoint": b, "endPoint": a}, "globalId startPoint"},
		"a bar bent":            {bar, values{"path": []any{a, at(2, 0, 1), b}}, "globalId 1 length"},
		"geometry lost":         {bar, values{}, "globalId geometry"},
	} {
		before, after := &sketch{}, &sketch{}
		before.add(Member, "m", maps.Clone(test.from))
		after.add(Member, "m", maps.Clone(test.to))
		if got := differences(before, after, "", 1)["m"]; got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestJointIsTheSameFromEitherSide(t *testing.T) {
	walls := func(relating, related, relatingAt, relatedAt string) *sketch {
		s := &sketch{}
		s.add(Wall, "long", values{"startPoint": at(0, 0, 0), "endPoint": at(8, 0, 0)})
		s.add(Wall, "stem", values{"startPoint": at(4, 0, 0), "endPoint": at(4, 3, 0)})
		s.add(Joint, "T", values{"relatingAt": relatingAt, "relatedAt": relatedAt}).ends = [2]string{relating, related}
		return s
	}
	before := walls("long", "stem", "ATPATH", "ATSTART")
	want(t, before, walls("stem", "long", "ATSTART", "ATPATH"), "new", nothing)
	want(t, before, walls("stem", "long", "ATEND", "ATPATH"), "new", map[string]string{"T": "topology relatingAt"})
}

// All-pairs work on any of these would take the test past its time limit.
func TestHeapsAndHubs(t *testing.T) {
	s := &sketch{}
	s.node("hub", 0, 0, 0)
	for i := range 20_000 {
		s.node(fmt.Sprint("heap", i), 0, 0, 0)
		s.node(fmt.Sprint("rim", i), float64(i), 9, 0)
		s.bar(fmt.Sprint("spoke", i), "hub", fmt.Sprint("rim", i))
	}
	if got := differences(s, s, "new", 1); len(got) > 0 {
		t.Errorf("%d differences", len(got))
	}
}

// BenchmarkRenewed pairs and compares two frames of 100,000 members that share no GlobalId.
func BenchmarkRenewed(b *testing.B) {
	s := &sketch{}
	name := func(i, j int) string { return fmt.Sprint(i, ".", j) }
	for i := range 224 {
		for j := range 224 {
			if s.node(name(i, j), 6*float64(i), 5*float64(j), 0); i > 0 && j > 0 {
				s.bar("x"+name(i, j), name(i-1, j), name(i, j))
				s.bar("y"+name(i, j), name(i, j-1), name(i, j))
			}
		}
	}
	for b.Loop() {
		differences(s, s, "new", 1)
	}
}
