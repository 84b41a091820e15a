package shape

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/read/decode"
)

// Hull is polygons on the surface of a solid: enough of it to tell how far the solid reaches in any direction.
// Nil is unknown.
type Hull [][]geom.Vec

func (h Hull) transformed(t geom.Transform) Hull {
	for _, polygon := range h {
		t.ApplyAll(polygon)
	}
	return h
}

// body returns the hull of a product's body, or else of its bounding box, in the product's own system.
// If any part cannot be read there is none, since the rest would understate it.
func (ev *Evaluator) body(product *decode.Entity) Hull {
	var body, box []PlacedItem
	for representation := range Representations(product) {
		switch identifier := IdentifierOf(representation); {
		case identifier == "body", identifier == "" && !IsCurveRepresentation(representation):
			body = ev.AppendItems(body, representation, geom.Identity())
		case identifier == "box":
			box = ev.AppendItems(box, representation, geom.Identity())
		}
	}
	if h := ev.hullOfItems(body); h != nil {
		return h
	}
	return ev.hullOfItems(box)
}

func (ev *Evaluator) hullOfItems(items []PlacedItem) Hull {
	var whole Hull
	for _, item := range items {
		h := ev.solid(item.Entity)
		if h == nil {
			return nil
		}
		whole = append(whole, h.transformed(item.Transform)...)
	}
	return whole
}

func (ev *Evaluator) solid(e *decode.Entity) Hull {
	if !ev.Enter(e) {
		return nil
	}
	defer ev.Leave(e)
	switch {
	case e.Is("IfcExtrudedAreaSolid"):
		return ev.extrusion(e)
	case e.Is("IfcBooleanResult"):
		return ev.boolean(e)
	case e.Is("IfcCsgSolid"):
		return ev.solid(e.Ref("TreeRootExpression"))
	case e.Is("IfcManifoldSolidBrep"):
		return ev.solid(e.Ref("Outer"))
	case e.Is("IfcConnectedFaceSet"):
		return ev.solids(e.Get("CfsFaces"))
	case e.Is("IfcFaceBasedSurfaceModel"):
		return ev.solids(e.Get("FbsmFaces"))
	case e.Is("IfcShellBasedSurfaceModel"):
		return ev.solids(e.Get("SbsmBoundary"))
	case e.Is("IfcFace"):
		f, _ := ev.bounds(e)
		return f.loops
	case e.Is("IfcTessellatedFaceSet"):
		return ev.faceSet(e)
	case e.Is("IfcBoundingBox"):
		if corner, ok := ev.Point(e.Ref("Corner")); ok {
			return block(e.Get("XDim"), e.Get("YDim"), e.Get("ZDim")).transformed(geom.Transform{Axes: geom.WorldAxes(), Origin: corner})
		}
	case e.Is("IfcBlock"):
		if position, ok := ev.AxisPlacement(e.Ref("Position")); ok {
			return block(e.Get("XLength"), e.Get("YLength"), e.Get("ZLength")).transformed(position)
		}
	}
	return nil
}

func (ev *Evaluator) solids(f decode.Field) Hull {
	list := f.List()
	var whole Hull
	for i := range list.Len() {
		h := ev.solid(list.At(i).Entity())
		if h == nil {
			return nil
		}
		whole = append(whole, h...)
	}
	return whole
}

func block(xSize, ySize, zSize decode.Field) Hull {
	x, y, z := xSize.LengthOrZero(), ySize.LengthOrZero(), zSize.LengthOrZero()
	return prism([]geom.Vec{{}, {X: x}, {X: x, Y: y}, {Y: y}}, geom.Vec{Z: z})
}

// prism returns the sides of a polygon that is swept along a vector.
func prism(base []geom.Vec, sweep geom.Vec) Hull {
	sides := make(Hull, len(base))
	for i, a := range base {
		b := base[(i+1)%len(base)]
		sides[i] = []geom.Vec{a, b, b.Add(sweep), a.Add(sweep)}
	}
	return sides
}

func (ev *Evaluator) extrusion(e *decode.Entity) Hull {
	position, placed := ev.OptionalPlacement(e.Get("Position"))
	direction, _ := ev.Direction(e.Get("ExtrudedDirection"), geom.Vec{})
	depth, deep := e.Get("Depth").Length()
	if !placed || !deep || direction.IsZero() {
		return nil
	}
	var h Hull
	for _, loop := range ev.profileLoops(e.Ref("SweptArea")) {
		h = append(h, prism(loop, direction.Scale(depth))...)
	}
	if h != nil {
		end := ev.profileLoops(e.Ref("EndSweptArea"))
		h = append(h, end.transformed(geom.Transform{Axes: geom.WorldAxes(), Origin: direction.Scale(depth)})...)
	}
	return h.transformed(position)
}

// profileLoops returns the outer boundaries of a profile. A steel section counts as the rectangle around it.
func (ev *Evaluator) profileLoops(e *decode.Entity) Hull {
	if !ev.Enter(e) {
		return nil
	}
	defer ev.Leave(e)
	switch {
	case e.Is("IfcArbitraryClosedProfileDef"):
		if loop := ev.Loop(e.Ref("OuterCurve")); loop.Known() {
			return Hull{loop.Points}
		}
	case e.Is("IfcParameterizedProfileDef"):
		position, placed := ev.OptionalPlacement(e.Get("Position"))
		x := firstLength(e, "XDim", "OverallWidth", "FlangeWidth", "Width")/2 + e.Get("Radius").LengthOrZero()
		y := firstLength(e, "YDim", "OverallDepth", "Depth")/2 + e.Get("Radius").LengthOrZero()
		if placed && x > 0 && y > 0 && !e.Is("IfcZShapeProfileDef") {
			return Hull{{{X: -x, Y: -y}, {X: x, Y: -y}, {X: x, Y: y}, {X: -x, Y: y}}}.transformed(position)
		}
	case e.Is("IfcMirroredProfileDef"):
		mirror := geom.Identity()
		mirror.Axes.X.X = -1
		return ev.profileLoops(e.Ref("ParentProfile")).transformed(mirror)
	case e.Is("IfcDerivedProfileDef"):
		if operator, ok := ev.Operator(e.Ref("Operator")); ok {
			return ev.profileLoops(e.Ref("ParentProfile")).transformed(operator)
		}
	case e.Is("IfcCompositeProfileDef"):
		var loops Hull
		for part := range e.Get("Profiles").Entities() {
			h := ev.profileLoops(part)
			if h == nil {
				return nil
			}
			loops = append(loops, h...)
		}
		return loops
	}
	return nil
}

func firstLength(e *decode.Entity, names ...string) float64 {
	for _, name := range names {
		if length, ok := e.Get(name).Length(); ok {
			return length
		}
	}
	return 0
}

func (ev *Evaluator) faceSet(e *decode.Entity) Hull {
	points, ok := ev.PointList(e.Ref("Coordinates"))
	if order := e.Get("PnIndex"); ok && order.IsSet() {
		points, ok = Pick(order, points)
	}
	if !ok {
		return nil
	}
	var h Hull
	triangles, faces := e.Get("CoordIndex").List(), e.Get("Faces").List()
	for i := range triangles.Len() + faces.Len() {
		corners := triangles.At(i)
		if i >= triangles.Len() {
			corners = faces.At(i - triangles.Len()).Entity().Get("CoordIndex")
		}
		polygon, ok := Pick(corners, points)
		if !ok {
			return nil
		}
		h = append(h, polygon)
	}
	return h
}

// boolean applies the cuts that take off a whole side of a solid. Other cuts seldom change its reach, and are left
// out, so the hull may be too large but never too small.
func (ev *Evaluator) boolean(e *decode.Entity) Hull {
	first := ev.solid(e.Ref("FirstOperand"))
	second := e.Ref("SecondOperand")
	switch operator := e.Get("Operator").Enum(); {
	case first == nil:
	case operator == "UNION":
		other := ev.solid(second)
		if other == nil {
			return nil
		}
		return append(first, other...)
	case operator == "DIFFERENCE" && second.Is("IfcHalfSpaceSolid"):
		return ev.clip(first, second)
	}
	return first
}

func (ev *Evaluator) clip(h Hull, halfSpace *decode.Entity) Hull {
	surface := halfSpace.Ref("BaseSurface")
	if !surface.Is("IfcPlane") || !ev.Spend(len(h)) {
		return h
	}
	plane, ok := ev.AxisPlacement(surface.Ref("Position"))
	if !ok || halfSpace.Is("IfcPolygonalBoundedHalfSpace") && !ev.withinBoundary(h, halfSpace) {
		return h
	}
	keep := plane.Axes.Z // with AgreementFlag true, the normal points away from what is cut off
	if !halfSpace.Get("AgreementFlag").Sense() {
		keep = keep.Scale(-1)
	}
	var rest Hull
	for _, polygon := range h {
		if polygon = clipPolygon(polygon, plane.Origin, keep); len(polygon) > 0 {
			rest = append(rest, polygon)
		}
	}
	return rest
}

// withinBoundary reports whether a bounded half space covers all of a hull in plan.
func (ev *Evaluator) withinBoundary(h Hull, halfSpace *decode.Entity) bool {
	position, placed := ev.AxisPlacement(halfSpace.Ref("Position"))
	boundary := ev.Loop(halfSpace.Ref("PolygonalBoundary"))
	if !placed || !boundary.Known() || !ev.Spend(len(h)*len(boundary.Points)) {
		return false
	}
	toBoundary := position.Inverse()
	return !slices.ContainsFunc(slices.Concat(h...), func(p geom.Vec) bool {
		p = toBoundary.Apply(p)
		return !encloses(boundary.Points, geom.Vec{X: p.X, Y: p.Y})
	})
}

// clipPolygon returns the part of a polygon on the side of a plane that its normal points to.
func clipPolygon(polygon []geom.Vec, origin, normal geom.Vec) []geom.Vec {
	var kept []geom.Vec
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		heightA, heightB := a.Sub(origin).Dot(normal), b.Sub(origin).Dot(normal)
		if heightA >= 0 {
			kept = append(kept, a)
		}
		if heightA*heightB < 0 {
			kept = append(kept, geom.Segment{A: a, B: b}.At(math.Abs(heightA/(heightA-heightB))))
		}
	}
	return kept
}

// BodyWithParts returns an element's body or, if it has none, those of its parts, in the element's system.
func (ev *Evaluator) BodyWithParts(e *decode.Entity, at *Frame, parts []int) Hull {
	whole := ev.body(e)
	if whole != nil {
		return whole
	}
	for _, index := range parts {
		part := ev.Load(index)
		h, partAt := ev.body(part), ev.Placement(part.Get("ObjectPlacement"))
		if h == nil || partAt == nil {
			return nil
		}
		whole = append(whole, h.transformed(at.Inverse().Compose(partAt.Transform))...)
	}
	return whole
}
