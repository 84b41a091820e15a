package solid

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// dimensions reads the attributes of a parametric profile, and remembers whether each that it needs is sound.
type dimensions struct {
	e       *decode.Entity
	unsound bool
}

func (d *dimensions) size(name string) float64 {
	size := d.e.Get(name).Size()
	d.unsound = d.unsound || size <= 0
	return size
}

// optional is zero for an attribute that is unset, or that this release does not have.
func (d *dimensions) optional(name string) float64 { return max(d.e.Get(name).LengthOrZero(), 0) }

// slope returns the tangent of an angle.
func (d *dimensions) slope(name string) float64 {
	angle, _ := d.e.Get(name).Angle()
	if math.Abs(angle) > 0.5 { // no rolled section has 30°: these are degrees, in a file that says radians
		angle *= math.Pi / 180
	}
	return math.Tan(angle)
}

// outlines are tried in order, so subtypes come first. Each is centred on its bounding box.
var outlines = []struct {
	class   string
	outline func(*dimensions) region
}{
	{"IfcRectangleProfileDef", rectangleProfile},
	{"IfcAsymmetricIShapeProfileDef", asymmetricIProfile},
	{"IfcIShapeProfileDef", iProfile},
	{"IfcCircleProfileDef", func(d *dimensions) region {
		return disk(d.size("Radius"), d.size("Radius")-d.optional("WallThickness"))
	}},
	{"IfcEllipseProfileDef", func(d *dimensions) region { return region{ellipse(d.size("SemiAxis1"), d.size("SemiAxis2"))} }},
	{"IfcLShapeProfileDef", lProfile},
	{"IfcUShapeProfileDef", uProfile},
	{"IfcCShapeProfileDef", cProfile},
	{"IfcTShapeProfileDef", tProfile},
	{"IfcZShapeProfileDef", zProfile},
	{"IfcTrapeziumProfileDef", trapeziumProfile},
	{"IfcCraneRailAShapeProfileDef", railProfile},
	{"IfcCraneRailFShapeProfileDef", railProfile},
}

func parametric(e *decode.Entity) (r region, understood bool) {
	for _, candidate := range outlines {
		if e.Is(candidate.class) {
			d := dimensions{e: e}
			if r = candidate.outline(&d); d.unsound {
				r = nil
			}
			return r, true
		}
	}
	return nil, false
}

func rectangleProfile(d *dimensions) region {
	x, y := d.size("XDim")/2, d.size("YDim")/2
	r := region{rectangle(x, y, d.optional("RoundingRadius")+d.optional("OuterFilletRadius"))}
	if wall := d.optional("WallThickness"); wall > 0 && wall < min(x, y) {
		r = append(r, rectangle(x-wall, y-wall, d.optional("InnerFilletRadius")))
	}
	return r
}

// flange is half of one, seen with its outer face down at y = -depth/2.
type flange struct{ reach, thickness, fillet, edge, slope float64 }

// corners run from the tip of the outer face to the web. The thickness is that halfway out from the axis.
func (f flange) corners(halfDepth, halfWeb float64) []corner {
	inner := f.thickness - halfDepth
	return []corner{
		{f.reach, -halfDepth, 0},
		{f.reach, max(inner-f.slope*f.reach/2, -halfDepth), f.edge},
		{halfWeb, inner + f.slope*(f.reach/2-halfWeb), f.fillet},
	}
}

func iOutline(d *dimensions, bottom, top flange) region {
	depth, web := d.size("OverallDepth")/2, d.size("WebThickness")/2
	right := slices.Concat(bottom.corners(depth, web), mirrored(top.corners(depth, web), 1, -1))
	return region{rounded(slices.Concat(right, mirrored(right, -1, 1)))}
}

func plainFlange(d *dimensions, reach float64) flange {
	edge := d.optional("FlangeEdgeRadius") + d.optional("EdgeRadius")
	return flange{reach, d.size("FlangeThickness"), d.optional("FilletRadius"), edge, d.slope("FlangeSlope")}
}

func iProfile(d *dimensions) region {
	both := plainFlange(d, d.size("OverallWidth")/2)
	return iOutline(d, both, both)
}

func asymmetricIProfile(d *dimensions) region {
	named := func(side string, thickness float64) flange {
		return flange{
			d.size(side+"Width") / 2, thickness, d.optional(side + "FilletRadius"), d.optional(side + "EdgeRadius"), d.slope(side + "Slope"),
		}
	}
	var bottom flange
	if d.e.Is("IfcIShapeProfileDef") { // as in IFC2X3
		bottom = plainFlange(d, d.size("OverallWidth")/2)
	} else {
		bottom = named("BottomFlange", d.size("BottomFlangeThickness"))
	}
	return iOutline(d, bottom, named("TopFlange", cmp.Or(d.optional("TopFlangeThickness"), bottom.thickness)))
}

func tProfile(d *dimensions) region {
	depth, web, lean := d.size("Depth")/2, d.size("WebThickness")/2, d.slope("WebSlope")
	top := plainFlange(d, d.size("FlangeWidth")/2)
	tip := corner{max(web-lean*depth, 0), -depth, d.optional("WebEdgeRadius")}
	right := slices.Concat([]corner{tip}, mirrored(top.corners(depth, web+lean*(depth-top.thickness)), 1, -1))
	return region{rounded(slices.Concat(right, mirrored(right, -1, 1)))}
}

func uProfile(d *dimensions) region {
	depth, width := d.size("Depth")/2, d.size("FlangeWidth")
	lower := append([]corner{{0, -depth, 0}}, plainFlange(d, width).corners(depth, d.size("WebThickness"))...)
	return region{rounded(slices.Concat(lower, mirrored(lower, 1, -1)))}.transformed(shift(geom.Vec{X: -width / 2}))
}

func zProfile(d *dimensions) region {
	depth, web := d.size("Depth")/2, d.size("WebThickness")/2
	lower := append([]corner{{-web, -depth, 0}}, plainFlange(d, d.size("FlangeWidth")-web).corners(depth, web)...)
	upper := mirrored(lower, -1, -1)
	slices.Reverse(upper)
	return region{rounded(slices.Concat(lower, upper))}
}

func cProfile(d *dimensions) region {
	x, y, wall, inner := d.size("Width")/2, d.size("Depth")/2, d.size("WallThickness"), d.optional("InternalFilletRadius")
	lip, outer := d.size("Girth")-y, 0.0
	if inner > 0 {
		outer = inner + wall
	}
	lower := []corner{{-x, -y, outer}, {x, -y, outer}, {x, lip, 0}, {x - wall, lip, 0}, {x - wall, wall - y, inner}, {wall - x, wall - y, inner}}
	return region{rounded(slices.Concat(lower, mirrored(lower, 1, -1)))}
}

func lProfile(d *dimensions) region {
	y, leg, edge, slope := d.size("Depth")/2, d.size("Thickness"), d.optional("EdgeRadius"), d.slope("LegSlope")
	x := cmp.Or(d.optional("Width")/2, y)
	// The legs have their thickness at their tips' halves, and their inner faces meet at the root.
	rootX := (leg - x + slope*(y-leg)) / (1 - slope*slope)
	rootY := leg - y - slope*rootX
	return region{rounded([]corner{
		{-x, -y, 0}, {x, -y, 0}, {x, max(leg-y-slope*x, -y), edge}, {rootX, rootY, d.optional("FilletRadius")},
		{max(leg-x-slope*y, -x), y, edge}, {-x, y, 0},
	})}
}

func trapeziumProfile(d *dimensions) region {
	bottom, top, y, offset := d.size("BottomXDim"), d.size("TopXDim"), d.size("YDim")/2, d.e.Get("TopXOffset").LengthOrZero()
	left := -(min(offset, 0) + max(offset+top, bottom)) / 2
	return region{{{X: left, Y: -y}, {X: left + bottom, Y: -y}, {X: left + offset + top, Y: y}, {X: left + offset, Y: y}}}
}

// railProfile draws a crane rail with straight sides. An F shape's base is as wide as its head.
func railProfile(d *dimensions) region {
	y, head, web := d.size("OverallHeight")/2, d.size("HeadWidth")/2, d.size("WebThickness")/2
	base := cmp.Or(d.optional("BaseWidth2")/2, head)
	right := []corner{
		{base, -y, 0}, {base, d.size("BaseDepth1") - y, 0}, {web, cmp.Or(d.optional("BaseDepth3"), d.size("BaseDepth2")) - y, 0},
		{web, y - d.size("HeadDepth2"), 0}, {head, y - d.size("HeadDepth3"), 0}, {head, y, 0},
	}
	return region{rounded(slices.Concat(right, mirrored(right, -1, 1)))}
}
