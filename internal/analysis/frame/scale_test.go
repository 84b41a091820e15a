package frame_test

import (
	"maps"
	"math"
	"reflect"
	"testing"

	"github.com/loadpath/loadpath/internal/analysis"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// bulk builds models that are too large to write as files.
type bulk struct {
	*topology.Model
	fixed  *topology.Condition
	lastID int64
}

func newBulk() *bulk {
	b := &bulk{Model: &topology.Model{}, fixed: &topology.Condition{}}
	for i := range 6 {
		b.fixed.Restraints[i].State = topology.Rigid
	}
	return b
}

func (b *bulk) identity() topology.Identity {
	b.lastID++
	return topology.Identity{ID: b.lastID}
}

func (b *bulk) node(p geom.Vec, isSupport bool) int32 {
	c := topology.Connection{Identity: b.identity(), Kind: topology.Point, Shape: topology.Shape{Points: []geom.Vec{p}}}
	if isSupport {
		c.Condition = b.fixed
	}
	b.Connections = append(b.Connections, c)
	return int32(len(b.Connections) - 1)
}

func (b *bulk) member(kind topology.Kind, points []geom.Vec, nodes ...int32) {
	b.Members = append(b.Members, topology.Member{Identity: b.identity(), Kind: kind, Shape: topology.Shape{Points: points}})
	for _, node := range nodes {
		b.Links = append(b.Links, topology.Link{Identity: b.identity(), Member: int32(len(b.Members) - 1), Connection: node})
	}
}

func (b *bulk) bar(from, to int32) {
	b.member(topology.Curve, []geom.Vec{b.Connections[from].Shape.Points[0], b.Connections[to].Shape.Points[0]}, from, to)
}

func (b *bulk) grid(members int, axes geom.Axes, origin geom.Vec) {
	side := int32(math.Cbrt(float64(members) / 3))
	for i := range side * side * (side + 1) {
		x, y, z := i%side, i/side%side, i/side/side
		b.node(origin.Add(axes.Apply(xyz(6*float64(x), 6*float64(y), 3.5*float64(z)))), z == 0)
		for step, isThere := range [...]bool{x > 0, y > 0, true} {
			if isThere && z > 0 {
				b.bar(i-[...]int32{1, side, side * side}[step], i)
			}
		}
	}
}

// around returns point i of n on a circle.
func around(i, n int, radius float64) geom.Vec {
	sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
	return xyz(radius*cos, radius*sin, 0)
}

// hardShapes are models of about n members that all-pairs work or recursion would choke on, with their count of
// each kind of fact.
var hardShapes = map[string]func(b *bulk, n int) map[string]int{
	"grid": func(b *bulk, n int) map[string]int {
		b.grid(n, geom.WorldAxes(), geom.Vec{})
		return map[string]int{"part": 1}
	},
	"turned grid in the millions, with one very long member": func(b *bulk, n int) map[string]int {
		axes, origin := geom.AxesAlong(xyz(3, 2, 1).Unit()), xyz(5e6, 7e6, 0)
		b.grid(n, axes, origin)
		b.bar(b.node(origin.Add(axes.Apply(xyz(-1e5, 3, 5))), true), b.node(origin.Add(axes.Apply(xyz(1e5, 3, 5))), true))
		return map[string]int{"part": 2}
	},
	"chain": func(b *bulk, n int) map[string]int {
		for i := range int32(n + 1) {
			if b.node(xyz(float64(i), 0, 0), i == 0); i > 0 {
				b.bar(i-1, i)
			}
		}
		return map[string]int{"part": 1, "critical": 2*n - 1}
	},
	"hub": func(b *bulk, n int) map[string]int {
		hub := b.node(geom.Vec{}, false)
		for i := range n {
			b.bar(hub, b.node(around(i, n, float64(n+i%7*n)), true))
		}
		return map[string]int{"part": 1}
	},
	"hub of coincident nodes": func(b *bulk, n int) map[string]int {
		for i := range n {
			b.bar(b.node(around(i, n, 0.0004), false), b.node(around(i, n, float64(n)), true))
			b.node(geom.Vec{}, true)
		}
		return map[string]int{"part": n, "critical": n, "coincident-nodes": 1, "orphan-place": n}
	},
	"heap of copies": func(b *bulk, n int) map[string]int {
		for range n {
			b.bar(b.node(geom.Vec{}, true), b.node(xyz(1, 2, 3), true))
		}
		return map[string]int{"part": n, "coincident-nodes": 2, "duplicate-member": 1}
	},
	"round slab on posts": func(b *bulk, n int) map[string]int {
		boundary, tips := make([]geom.Vec, n), make([]int32, n)
		for i := range n {
			boundary[i] = around(i, n, float64(n))
			p := around(i*997, n, float64(i))
			tips[i] = b.node(p, false)
			b.bar(b.node(p.Sub(xyz(0, 0, 3)), true), tips[i])
		}
		b.member(topology.Surface, boundary, tips[:n/2]...)
		return map[string]int{"part": 1 + n/2, "critical": n / 2, "unlinked-contact": n / 2}
	},
	"long bent member on posts": func(b *bulk, n int) map[string]int {
		path, tips := make([]geom.Vec, n), make([]int32, n)
		for i := range n {
			path[i] = around(i, 2*n, float64(n))
			tips[i] = b.node(path[i], false)
			b.bar(b.node(path[i].Sub(xyz(0, 0, 3)), true), tips[i])
		}
		b.member(topology.Curve, path, tips...)
		return map[string]int{"part": 1}
	},
	"long slanting joists": func(b *bulk, n int) map[string]int {
		for i := range n {
			start := xyz(float64(i), -float64(i), 0)
			b.bar(b.node(start, true), b.node(start.Add(xyz(float64(n), float64(n), 0)), true))
		}
		return map[string]int{"part": n}
	},
	"mesh with no nodes at its crossings": func(b *bulk, n int) map[string]int {
		for i := range n / 2 {
			b.bar(b.node(xyz(float64(i), -1, 0), true), b.node(xyz(float64(i), float64(n), 0), true))
			b.bar(b.node(xyz(-1, float64(i), 0), true), b.node(xyz(float64(n), float64(i), 0), true))
		}
		return map[string]int{"part": n, "crossing-members": 10_000 + 10*n, "more": 1}
	},
	"turned floors of quadrilaterals, on curve connections": func(b *bulk, n int) map[string]int {
		axes, side := geom.AxesAlong(xyz(3, 2, 1).Unit()), int(math.Sqrt(float64(n)/10))
		for i := range 10 * side * side {
			corners := square(float64(i%side), float64(i/side%side), float64(3*(i/side/side)), 1)
			for j, corner := range corners {
				corners[j] = axes.Apply(corner)
			}
			line := b.node(corners[0], true)
			b.Connections[line].Kind, b.Connections[line].Shape.Points = topology.Curve, []geom.Vec{corners[0], corners[2]}
			b.member(topology.Surface, corners, line)
		}
		return map[string]int{"part": 10 * side * side, "critical": 10 * side * side}
	},
	"heap of slabs": func(b *bulk, n int) map[string]int {
		support := b.node(xyz(float64(n)/2, 1, 0), true)
		for i := range n {
			b.member(topology.Surface, square(0.01*float64(i), 0, 0, float64(n)), support)
		}
		return map[string]int{"part": 1, "critical": 1, "overlapping-members": 10_000 + 10*n, "more": 1}
	},
	"outline of long spikes": func(b *bulk, n int) map[string]int {
		corners := make([]geom.Vec, n)
		for i := range corners {
			corners[i] = around(i, len(corners), float64(100+i%2*n))
		}
		b.member(topology.Surface, corners, b.node(corners[0], true))
		return map[string]int{"part": 1, "critical": 1, "not-checked": 1}
	},
	"staggered in one line": func(b *bulk, n int) map[string]int {
		for i := range n {
			b.bar(b.node(xyz(float64(i), 0, 0), true), b.node(xyz(float64(n+i), 0, 0), true))
		}
		return map[string]int{"part": n, "overlapping-members": 10_000 + 10*n, "unlinked-contact": 10_000 + 10*n, "more": 2}
	},
}

func TestHardShapes(t *testing.T) {
	for name, build := range hardShapes {
		t.Run(name, func(t *testing.T) {
			b := newBulk()
			want := build(b, 5000)
			analysis.Run(b.Model, analysis.Defaults())
			got := map[string]int{}
			for _, fact := range b.Facts {
				got[fact.Kind]++
				if fact.Values["more"] == true {
					got["more"]++
				}
			}
			if !maps.Equal(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
			first := b.Facts
			if analysis.Run(b.Model, analysis.Defaults()); !reflect.DeepEqual(b.Facts, first) {
				t.Error("a second run gave other facts")
			}
		})
	}
}

func TestCoordinatesBeyondArithmeticAreNoGeometry(t *testing.T) {
	b := newBulk()
	for _, x := range []float64{math.NaN(), math.Inf(1), 1e300} {
		b.bar(b.node(xyz(x, 0, 0), true), b.node(xyz(x, 1, 0), false))
	}
	analysis.Run(b.Model, analysis.Defaults())
	for _, fact := range b.Facts {
		if fact.Location != nil || fact.Kind != "part" && fact.Kind != "critical" && fact.Kind != "no-position" {
			t.Errorf("got %v", fact)
		}
	}
}

// BenchmarkHardShapes shows how time grows: ten times the members should take little over ten times as long.
func BenchmarkHardShapes(b *testing.B) {
	for name, build := range hardShapes {
		for size, members := range map[string]int{"10k": 10_000, "100k": 100_000} {
			b.Run(name+"/"+size, func(b *testing.B) {
				model := newBulk()
				build(model, members)
				b.ReportAllocs()
				for b.Loop() {
					analysis.Run(model.Model, analysis.Defaults())
				}
			})
		}
	}
}
