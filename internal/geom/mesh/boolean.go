package mesh

import (
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

const (
	// onPlane, in metres, is how near to a plane a corner is taken to lie in it.
	onPlane = 1e-7
	// probe, in metres, is how far to either side of a face it is asked what is there. Faces that are closer are flush,
	// so a cut that was meant to reach a face leaves no skin.
	probe = 2e-5
)

// Subtract returns what of a is outside b, in the system that both are placed in.
func Subtract(a, b Placed, spend Spend) (*Mesh, bool) {
	return combine(a.flat(), b.flat(), false, spend)
}

// Intersect returns what of a is inside b, in the system that both are placed in.
func Intersect(a, b Placed, spend Spend) (*Mesh, bool) {
	return combine(a.flat(), b.flat(), true, spend)
}

// flat returns the mesh with its transform applied.
func (p Placed) flat() *Mesh {
	if p.At == geom.Identity() {
		return p.Mesh
	}
	m := &Mesh{Points: slices.Clone(p.Mesh.Points), Triangles: p.Mesh.Triangles}
	p.At.ApplyAll(m.Points)
	return m
}

// combine cuts each surface into fragments that the other does not cross, and keeps those that have the result on
// just one side.
func combine(a, b *Mesh, inside bool, spend Spend) (*Mesh, bool) {
	c := cutting{result: &Mesh{}, spend: spend}
	ok := spend(len(a.Triangles)+len(b.Triangles)) && c.keep(a, b, func(front, back geom.Vec) bool {
		inFront, behind := b.holds(front, &c.work) == inside, b.holds(back, &c.work) == inside
		if inFront == behind {
			return inFront
		}
		return a.holds(front, &c.work) == inFront // flush with b: it stays if a is on the side that is kept
	}) && c.keep(b, a, func(front, back geom.Vec) bool {
		return a.holds(front, &c.work) && a.holds(back, &c.work)
	})
	c.result.Weld()
	return c.result, ok
}

type cutting struct {
	result *Mesh
	spend  Spend
	work   int // not yet paid for
}

// keep adds the fragments of m that pass a test of the points on their two sides.
func (c *cutting) keep(m, other *Mesh, test func(front, back geom.Vec) bool) bool {
	for t := range m.Triangles {
		corners := m.corners(int32(t))
		own := plane{corners[0], corners.normal()}
		if own.normal.IsZero() {
			continue
		}
		fragments, ok := c.fragments(&corners, own, other)
		count, step := len(fragments), own.normal.Scale(probe)
		fragments = slices.DeleteFunc(fragments, func(f []geom.Vec) bool {
			center := centerOf(f)
			return count > 1 && isHairline(f) || !test(center.Add(step), center.Sub(step))
		})
		if len(fragments) == count {
			fragments = [][]geom.Vec{corners[:]}
		}
		for _, f := range fragments {
			c.result.fan(f)
		}
		if !ok || !c.pay() {
			return false
		}
	}
	return true
}

func (c *cutting) pay() bool {
	const testsPerUnit = 8
	units := c.work / testsPerUnit
	c.work %= testsPerUnit
	return c.spend(units)
}

// fragments cuts a triangle into convex polygons, along the lines where another mesh meets it.
func (c *cutting) fragments(t *triangle, own plane, other *Mesh) (fragments [][]geom.Vec, ok bool) {
	fragments, ok = [][]geom.Vec{t[:]}, true
	other.searchBox(geom.BoxOf(t[:]...).Grow(probe), func(o int32) {
		knife := other.corners(o)
		trace, meets := knife.trace(own)
		if c.work++; !meets || !ok {
			return
		}
		along := trace.Direction()
		cut := plane{trace.A, own.normal.Cross(along)}
		for i, fragment := range fragments {
			if crosses(fragment, cut, along, trace.Len()) {
				below, above := split(fragment, cut)
				fragments[i] = below
				fragments = append(fragments, above)
			}
		}
		c.work += len(fragments)
		ok = c.pay()
	})
	return fragments, ok
}

// trace returns the line along which a triangle meets a plane that it does not lie in.
func (t *triangle) trace(p plane) (geom.Segment, bool) {
	heights := t.heights(p)
	for i, h := range heights {
		if -probe <= h && h <= probe {
			heights[i] = 0
		}
	}
	ends := make([]geom.Vec, 0, 3)
	for i, h := range heights {
		if next := heights[(i+1)%3]; h == 0 {
			ends = append(ends, t[i])
		} else if h*next < 0 {
			ends = append(ends, t.edge(i).At(h/(h-next)))
		}
	}
	if len(ends) != 2 || ends[0].Dist(ends[1]) <= onPlane {
		return geom.Segment{}, false
	}
	return geom.Segment{A: ends[0], B: ends[1]}, true
}

// crosses reports whether a convex polygon is cut by the stretch of a plane that runs from its origin for a length.
func crosses(polygon []geom.Vec, cut plane, along geom.Vec, length float64) bool {
	var below, above, afterStart, beforeEnd bool
	for i, p := range polygon {
		next := polygon[(i+1)%len(polygon)]
		h, k := cut.height(p), cut.height(next)
		below, above = below || h < -onPlane, above || h > onPlane
		if (h < 0) != (k < 0) {
			at := geom.Segment{A: p, B: next}.At(h / (h - k)).Sub(cut.origin).Dot(along)
			afterStart, beforeEnd = afterStart || at > onPlane, beforeEnd || at < length-onPlane
		}
	}
	return below && above && afterStart && beforeEnd
}

// split returns the parts of a convex polygon on the two sides of a plane.
func split(polygon []geom.Vec, cut plane) (below, above []geom.Vec) {
	for i, p := range polygon {
		next := polygon[(i+1)%len(polygon)]
		h, k := cut.height(p), cut.height(next)
		if h <= onPlane {
			below = append(below, p)
		}
		if h >= -onPlane {
			above = append(above, p)
		}
		if h < -onPlane && k > onPlane || h > onPlane && k < -onPlane {
			crossing := geom.Segment{A: p, B: next}.At(h / (h - k))
			below, above = append(below, crossing), append(above, crossing)
		}
	}
	return below, above
}

func centerOf(polygon []geom.Vec) geom.Vec {
	var sum geom.Vec
	for _, p := range polygon[1:] {
		sum = sum.Add(p.Sub(polygon[0]))
	}
	return polygon[0].Add(sum.Scale(1 / float64(len(polygon))))
}

// isHairline reports whether a polygon is so thin that no test can tell what it lies in. One that was kept in error
// would reach out of the solid, and touch things.
func isHairline(polygon []geom.Vec) bool {
	box := geom.BoxOf(polygon...)
	return geom.VectorArea(polygon).Len() < probe*box.Min.Dist(box.Max)/2
}
