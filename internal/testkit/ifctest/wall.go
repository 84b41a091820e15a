package ifctest

import (
	"fmt"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// The connection types of a joint.
const (
	AtStart    Enum = "ATSTART"
	AtEnd      Enum = "ATEND"
	AtPath     Enum = "ATPATH"
	NotDefined Enum = "NOTDEFINED"
)

// WallStyle is all of a wall but its line in plan. Its zero value is one layer of 0.2 m, 3 m high, on the ground.
type WallStyle struct {
	Base   float64 // the height of its axis
	Height float64
	Layers []Layer // from right to left
	Offset float64 // of the body's middle, to the left of the axis
	Class  string  // IfcWall unless set; any class with a wall's attributes
	NoAxis bool
}

// Layer is a material layer. IFC2X3 drops its priority; a negative one is left unset.
type Layer struct {
	Material  string
	Thickness float64
	Priority  int
}

func (s WallStyle) withDefaults() WallStyle {
	if s.Height == 0 {
		s.Height = 3
	}
	if s.Layers == nil {
		s.Layers = []Layer{{"Masonry", 0.2, -1}}
	}
	if s.Class == "" {
		s.Class = "IfcWall"
	}
	return s
}

// sides returns the body's faces, measured to the left of the axis.
func (s WallStyle) sides() (right, left float64) {
	half := 0.0
	for _, layer := range s.Layers {
		half += layer.Thickness / 2
	}
	return s.Offset - half, s.Offset + half
}

// Wall adds a straight wall of the zero WallStyle.
func (f *File) Wall(name string, x1, y1, x2, y2 float64) *Instance {
	return f.StyledWall(name, WallStyle{}, x1, y1, x2, y2)
}

// StyledWall adds a wall along two or more points, given as x, y, x, y and so on.
func (f *File) StyledWall(name string, style WallStyle, xy ...float64) *Instance {
	start := P(xy[0], xy[1], 0)
	x := P(xy[2], xy[3], 0).Sub(start).Unit()
	var path []geom.Vec
	for pair := range slices.Chunk(xy, 2) {
		p := P(pair[0], pair[1], 0).Sub(start)
		path = append(path, P(p.Dot(x), p.Dot(leftOf(x)), 0))
	}
	return f.wall(name, style, start, x, f.polyline(path), path)
}

// CurvedWall adds a wall along an arc about (x, y), counter-clockwise from one angle to a greater one.
func (f *File) CurvedWall(name string, style WallStyle, x, y, radius, from, to float64) *Instance {
	const chords = 24
	path := make([]geom.Vec, chords+1)
	for i := range path {
		sin, cos := math.Sincos(from + (to-from)*float64(i)/chords)
		path[i] = P(radius*cos, radius*sin, 0)
	}
	circle := f.Add("IfcCircle", f.Add("IfcAxis2Placement2D", f.point2D(geom.Vec{}), nil), radius)
	axis := f.Add("IfcTrimmedCurve", circle, List{f.point2D(path[0])}, List{f.point2D(path[chords])}, Enum("T"), Enum("CARTESIAN"))
	return f.wall(name, style, P(x, y, 0), P(1, 0, 0), axis, path)
}

// wall writes a wall whose axis curve and path are in the system with this origin and x axis.
func (f *File) wall(name string, style WallStyle, origin, x geom.Vec, axis *Instance, path []geom.Vec) *Instance {
	style = style.withDefaults()
	right, left := style.sides()
	back := beside(path, left)
	slices.Reverse(back)
	outline := f.Add("IfcArbitraryClosedProfileDef", Enum("AREA"), nil, f.closedPolyline(append(beside(path, right), back...)))
	body := f.Add("IfcExtrudedAreaSolid", outline, f.origin(), f.Direction(P(0, 0, 1)), style.Height)
	shapes := List{f.Add("IfcShapeRepresentation", f.Context, "Body", "SweptSolid", List{body})}
	if style.NoAxis {
		f.Remove(axis)
	} else {
		shapes = append(shapes, f.Add("IfcShapeRepresentation", f.Context, "Axis", "Curve2D", List{axis}))
	}
	placement := f.Add("IfcLocalPlacement", f.Placement, f.Axes(P(origin.X, origin.Y, style.Base), P(0, 0, 1), x))
	wall := f.since4(f.Root(style.Class, name, nil, placement, f.Add("IfcProductDefinitionShape", nil, nil, shapes), nil), nil)
	f.associate(f.since4(f.Add("IfcMaterialLayerSetUsage", f.layerSet(style.Layers), Enum("AXIS2"), Enum("POSITIVE"), tidy(right)), nil), wall)
	return wall
}

func (f *File) layerSet(layers []Layer) *Instance {
	return f.once(fmt.Sprint("layers", layers), func() *Instance {
		var list List
		for _, layer := range layers {
			var priority any
			if layer.Priority >= 0 {
				priority = layer.Priority
			}
			list = append(list, f.since4(f.Add("IfcMaterialLayer", f.material(layer.Material), layer.Thickness, nil), nil, nil, nil, priority))
		}
		return f.since4(f.Add("IfcMaterialLayerSet", list, nil), nil)
	})
}

func (f *File) points2D(path []geom.Vec) List {
	points := make(List, len(path))
	for i, p := range path {
		points[i] = f.point2D(p)
	}
	return points
}

func (f *File) polyline(path []geom.Vec) *Instance { return f.Add("IfcPolyline", f.points2D(path)) }

func (f *File) closedPolyline(path []geom.Vec) *Instance {
	points := f.points2D(path)
	return f.Add("IfcPolyline", append(points, points[0]))
}

func leftOf(direction geom.Vec) geom.Vec { return P(-direction.Y, direction.X, 0) }

// beside returns the path at a distance to the left, with mitred corners.
func beside(path []geom.Vec, distance float64) []geom.Vec {
	out := make([]geom.Vec, len(path))
	for i, p := range path {
		before := leftOf(p.Sub(path[max(i-1, 0)]).Unit())
		after := leftOf(path[min(i+1, len(path)-1)].Sub(p).Unit())
		out[i] = p.Add(before.Add(after).Scale(distance / (1 + before.Dot(after))))
	}
	return out
}

// Joint adds an IfcRelConnectsPathElements. Its priority lists, at positions 8 and 9, are empty.
func (f *File) Joint(name string, relating Ref, relatingAt Enum, related Ref, relatedAt Enum) *Instance {
	return f.Root("IfcRelConnectsPathElements", name, nil, relating, related, List{}, List{}, relatedAt, relatingAt)
}
