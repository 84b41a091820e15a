package solid

import (
	"cmp"
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
)

// primitive evaluates a block, cylinder, cone, pyramid, sphere or bounding box.
func (ev *Evaluator) primitive(e *decode.Entity) pieces {
	d := dimensions{e: e}
	at, placed := ev.shapes.OptionalPlacement(e.Get("Position"))
	base := func(x, y float64) region { return region{{{}, {X: x}, {X: x, Y: y}, {Y: y}}} }
	pointed := func(r region, apex geom.Vec) pieces {
		return ev.loft(true, r, r.transformed(geom.Transform{Origin: apex}))
	}
	var made pieces
	switch {
	case e.Is("IfcBoundingBox"):
		at.Origin, placed = ev.shapes.Point(e.Ref("Corner"))
		made = ev.prism(base(d.size("XDim"), d.size("YDim")), geom.Vec{Z: d.size("ZDim")})
	case e.Is("IfcBlock"):
		made = ev.prism(base(d.size("XLength"), d.size("YLength")), geom.Vec{Z: d.size("ZLength")})
	case e.Is("IfcRightCircularCylinder"):
		made = ev.prism(disk(d.size("Radius"), 0), geom.Vec{Z: d.size("Height")})
	case e.Is("IfcRightCircularCone"):
		made = pointed(disk(d.size("BottomRadius"), 0), geom.Vec{Z: d.size("Height")})
	case e.Is("IfcRectangularPyramid"):
		x, y := d.size("XLength"), d.size("YLength")
		made = pointed(base(x, y), geom.Vec{X: x / 2, Y: y / 2, Z: d.size("Height")})
	case e.Is("IfcSphere"):
		circle := disk(d.size("Radius"), 0)[0]
		made = ev.revolve(region{circle[:len(circle)/2+1]}, nil, geom.Vec{}, geom.Vec{X: 1}, 2*math.Pi)
	}
	if !placed || d.unsound {
		return nil
	}
	return ev.place(made, at)
}

func (ev *Evaluator) boolean(e *decode.Entity) pieces {
	base, operand, operator := e.Ref("FirstOperand"), e.Ref("SecondOperand"), e.Get("Operator").Enum()
	isFresh := base.Is("IfcBooleanResult") && !ev.cuts[base.Index]
	first := ev.item(base)
	if isFresh {
		delete(ev.items, base.Index) // the steps of a chain of cuts are kept only if they are asked for again
	}
	if !ev.cuts[e.Index] {
		ev.cuts[e.Index], ev.leftToCut = true, max(ev.leftToCut, 0)+workPerCut
	}
	if len(first) == 0 && (first == nil || operator != "UNION") {
		return first
	}
	var second pieces
	if operand.Is("IfcHalfSpaceSolid") && operator != "UNION" {
		second = ev.halfSpace(operand, first)
	} else {
		second = ev.item(operand)
	}
	if second == nil || !ev.spend(workPerPiece*(len(first)+len(second))) {
		return nil
	}
	switch operator {
	case "UNION":
		return slices.Concat(first, second)
	case "DIFFERENCE":
		for _, cutter := range second {
			rest := ev.combine(first, cutter, mesh.Subtract)
			if rest == nil && ev.leftToCut < 0 {
				ev.shapes.Note("some bodies have more cuts than there is time to make; those cuts were left out, as openings are")
				break
			}
			first = rest
		}
		return first
	case "INTERSECTION":
		common := pieces{}
		for _, other := range second {
			part := ev.combine(first, other, mesh.Intersect)
			if part == nil {
				return nil
			}
			common = append(common, part...)
		}
		return common
	}
	return nil
}

// combine works in each piece's own directions, so that the result's boxes stay tight around a sloped member.
func (ev *Evaluator) combine(some pieces, other mesh.Placed, operation func(a, b mesh.Placed, spend mesh.Spend) (*mesh.Mesh, bool)) pieces {
	if some == nil || isUnreal(other) {
		return nil
	}
	result := pieces{}
	for _, p := range some {
		if isUnreal(p) {
			return nil
		}
		own := geom.Transform{Origin: p.At.Origin}
		own.Axes, _ = shape.AxesAlong(p.At.Axes.X.Unit(), p.At.Axes.X.Cross(p.At.Axes.Y))
		local := func(q mesh.Placed) mesh.Placed {
			if own != q.At {
				return mesh.Placed{Mesh: q.Mesh, At: own.Inverse().Compose(q.At)}
			}
			return mesh.Placed{Mesh: q.Mesh, At: geom.Identity()}
		}
		m, ok := operation(local(p), local(other), ev.spendOnCut)
		if !ok || !ev.spend(workPerTriangle*max(len(m.Triangles)-len(p.Mesh.Triangles), 0)) {
			return nil
		}
		result = append(result, alone(m, own)...)
	}
	return result
}

func (ev *Evaluator) spendOnCut(work int) bool {
	ev.leftToCut -= work
	return ev.leftToCut >= 0
}

// halfSpace returns as much of a half space as can meet some pieces.
func (ev *Evaluator) halfSpace(e *decode.Entity, some pieces) pieces {
	surface := basisOf(e.Ref("BaseSurface"))
	plane, placed := ev.shapes.OptionalPlacement(surface.Get("Position"))
	if !surface.Is("IfcPlane") || !placed {
		ev.fail(cmp.Or(surface, e), surface == nil || !placed)
		return nil
	}
	// With AgreementFlag true, the normal points away from the half space.
	if e.Get("AgreementFlag").Sense() {
		plane = plane.Compose(stretch(1, 1, -1))
	}
	box := boundsIn(plane, some).Grow(1)
	if box.Max.Z <= 0 {
		return pieces{}
	}
	outline := region{{{X: box.Min.X, Y: box.Min.Y}, {X: box.Max.X, Y: box.Min.Y}, {X: box.Max.X, Y: box.Max.Y}, {X: box.Min.X, Y: box.Max.Y}}}
	side := ev.place(ev.prism(outline, geom.Vec{Z: box.Max.Z}), plane)
	if !e.Is("IfcPolygonalBoundedHalfSpace") {
		return side
	}
	at, placed := ev.shapes.AxisPlacement(e.Ref("Position"))
	boundary := ev.shapes.Loop(e.Ref("PolygonalBoundary")).Points
	if !placed || side == nil || len(boundary) < 3 {
		ev.fail(e, true)
		return nil
	}
	box = boundsIn(at, some).Grow(2)
	bounded := ev.place(ev.prism(region{boundary}, geom.Vec{Z: box.Max.Z - box.Min.Z}), at.Compose(shift(geom.Vec{Z: box.Min.Z})))
	return ev.combine(bounded, side[0], mesh.Intersect)
}

// boundsIn returns the box around pieces, in a system that does not scale.
func boundsIn(system geom.Transform, some pieces) (box geom.Box) {
	for i, p := range some {
		own := mesh.Placed{Mesh: p.Mesh, At: system.Inverse().Compose(p.At)}.Bounds()
		if i == 0 {
			box = own
		}
		box = box.Union(own)
	}
	return box
}
