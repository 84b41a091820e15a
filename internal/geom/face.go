package geom

import (
	"math"
	"slices"
)

// face is the inside of a figure.
type face struct {
	origin  Vec
	axes    Axes    // x is the normal of the mean plane
	warp    float64 // how far the corners stray from that plane
	isPlane bool
	shadow  *outline // the edges in that plane, as y and z
}

// NewFace returns the figure inside a boundary of one or more points, and outside its holes. If its corners stray
// from one plane by more than flatness, its inside is unknown and only its edges count.
func NewFace(boundary []Vec, holes [][]Vec, flatness float64) Figure {
	var edges []Segment
	for _, ring := range slices.Concat([][]Vec{boundary}, holes) {
		for i, p := range ring {
			edges = append(edges, Segment{p, ring[(i+1)%len(ring)]})
		}
	}
	o := newOutline(edges)
	if normal := VectorArea(boundary).Unit(); !normal.IsZero() {
		o.face = newFace(edges, normal)
		o.face.isPlane = o.face.warp <= flatness
	}
	return Figure{boundary, o}
}

func newFace(edges []Segment, normal Vec) *face {
	f := &face{origin: edges[0].A, axes: AxesAlong(normal)}
	low, high := 0.0, 0.0
	for _, edge := range edges {
		low, high = min(low, f.height(edge.A)), max(high, f.height(edge.A))
	}
	f.origin, f.warp = f.origin.Add(normal.Scale((low+high)/2)), (high-low)/2
	shadow := make([]Segment, len(edges))
	for i, edge := range edges {
		shadow[i] = Segment{f.project(edge.A), f.project(edge.B)}
	}
	f.shadow = newOutline(shadow)
	return f
}

func (f Figure) face() *face {
	if f.outline == nil {
		return nil
	}
	return f.outline.face
}

func (f *face) height(p Vec) float64 { return p.Sub(f.origin).Dot(f.axes.X) }

func (f *face) project(p Vec) Vec {
	d := p.Sub(f.origin)
	return Vec{Y: d.Dot(f.axes.Y), Z: d.Dot(f.axes.Z)}
}

// covers reports whether p is over the face: a ray from it then crosses an odd number of edges.
func (f *face) covers(p Vec) bool {
	q, inside := f.project(p), false
	cross := func(i int) {
		a, b := f.shadow.edges[i].A, f.shadow.edges[i].B
		if (a.Z > q.Z) != (b.Z > q.Z) && q.Y < a.Y+(q.Z-a.Z)/(b.Z-a.Z)*(b.Y-a.Y) {
			inside = !inside
		}
	}
	f.shadow.search(Box{q, Vec{Y: math.Inf(1), Z: q.Z}}, cross)
	return inside
}

// search visits at least the edges whose bounds meet the box.
func (o *outline) search(box Box, visit func(edge int)) {
	if o.index != nil {
		o.index.Search(box, visit)
		return
	}
	for i := range o.edges {
		visit(i)
	}
}

// MayHold reports whether p could lie, within limit, on the unknown inside of a face that is not plane.
func (f Figure) MayHold(p Vec, limit float64) bool {
	face := f.face()
	return face != nil && !face.isPlane && math.Abs(face.height(p)) <= face.warp+limit && face.covers(p)
}

// pierce returns the point at which s passes through the inside of a plane face.
func (f Figure) pierce(s Segment) (Vec, bool) {
	face := f.face()
	if face == nil || !face.isPlane {
		return Vec{}, false
	}
	a, b := face.height(s.A), face.height(s.B)
	if (a > 0) == (b > 0) {
		return Vec{}, false
	}
	p := s.At(a / (a - b))
	return p, face.covers(p)
}
