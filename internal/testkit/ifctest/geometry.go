package ifctest

import (
	"fmt"
	"math"

	"github.com/loadpath/loadpath/internal/geom"
)

// P is short for a point or a direction.
func P(x, y, z float64) geom.Vec { return geom.Vec{X: x, Y: y, Z: z} }

// Point writes a 3D point.
func (f *File) Point(p geom.Vec) *Instance { return f.Add("IfcCartesianPoint", List{p.X, p.Y, p.Z}) }

// Direction writes a 3D direction, or finds it.
func (f *File) Direction(d geom.Vec) *Instance {
	ratios := List{tidy(d.X), tidy(d.Y), tidy(d.Z)}
	return f.once(fmt.Sprint("direction", ratios), func() *Instance { return f.Add("IfcDirection", ratios) })
}

// Axes writes an IfcAxis2Placement3D.
func (f *File) Axes(origin, z, x geom.Vec) *Instance {
	return f.Add("IfcAxis2Placement3D", f.Point(origin), f.Direction(z), f.Direction(x))
}

// Place moves and turns everything in the file: the sketch's origin, z axis and x axis go to these.
func (f *File) Place(origin, z, x geom.Vec) { f.Placement.Set(2, f.Axes(origin, z, x)) }

// Vertex writes a vertex point.
func (f *File) Vertex(p geom.Vec) *Instance { return f.Add("IfcVertexPoint", f.Point(p)) }

// Topology writes the shape of a structural item. The kind is Vertex, Edge or Face.
func (f *File) Topology(kind string, items ...Ref) *Instance {
	representation := f.Add("IfcTopologyRepresentation", f.Context, "Reference", kind, ListOf(items))
	return f.Add("IfcProductDefinitionShape", nil, nil, List{representation})
}

// Face writes a plane face surface.
func (f *File) Face(boundary []geom.Vec, holes ...[]geom.Vec) *Instance {
	bounds := List{f.Add("IfcFaceOuterBound", f.loop(boundary), Enum("T"))}
	for _, hole := range holes {
		bounds = append(bounds, f.Add("IfcFaceBound", f.loop(hole), Enum("T")))
	}
	var normal geom.Vec
	for i := 2; i < len(boundary); i++ {
		normal = normal.Add(boundary[i-1].Sub(boundary[0]).Cross(boundary[i].Sub(boundary[0])))
	}
	plane := f.Add("IfcPlane", f.Axes(boundary[0], normal.Unit(), boundary[1].Sub(boundary[0]).Unit()))
	return f.Add("IfcFaceSurface", bounds, plane, Enum("T"))
}

func (f *File) loop(corners []geom.Vec) *Instance {
	vertices := make([]*Instance, len(corners))
	for i, corner := range corners {
		vertices[i] = f.Vertex(corner)
	}
	edges := make(List, len(corners))
	for i, vertex := range vertices {
		edge := f.Add("IfcEdge", vertex, vertices[(i+1)%len(vertices)])
		edges[i] = f.Add("IfcOrientedEdge", Raw("*"), Raw("*"), edge, Enum("T"))
	}
	return f.Add("IfcEdgeLoop", edges)
}

func (f *File) origin() *Instance {
	return f.once("origin", func() *Instance { return f.Add("IfcAxis2Placement3D", f.Point(geom.Vec{}), nil, nil) })
}

func (f *File) point2D(p geom.Vec) *Instance {
	return f.Add("IfcCartesianPoint", List{tidy(p.X), tidy(p.Y)})
}

// circleThrough returns the centre of the circle through three points, and the normal about which they run.
func circleThrough(a, b, c geom.Vec) (center, normal geom.Vec) {
	u, v := b.Sub(a), c.Sub(a)
	n := u.Cross(v)
	toCenter := v.Cross(n).Scale(u.Dot(u)).Add(n.Cross(u).Scale(v.Dot(v))).Scale(0.5 / n.Dot(n))
	return a.Add(toCenter), n.Unit()
}

// tidy rounds away the noise of arithmetic, so that 6e-17 is written as 0.
func tidy(v float64) float64 { return math.Round(v*1e12) / 1e12 }
