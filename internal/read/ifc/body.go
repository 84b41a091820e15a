package ifc

import (
	"math"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
)

// hull is polygons on the surface of a solid: enough of it to tell how far the solid reaches in any direction.
// Nil is unknown.
type hull [][]geom.Vec

func (h hull) transformed(t transform) hull {
	for _, polygon := range h {
		t.applyAll(polygon)
	}
	return h
}

// body returns the hull of a product's body, or else of its bounding box, in the product's own system.
// If any part cannot be read there is none, since the rest would understate it.
func (m *mapper) body(product *entity) hull {
	var body, box []placedItem
	for representation := range representations(product) {
		switch identifier := identifierOf(representation); {
		case identifier == "body", identifier == "" && !isCurveRepresentation(representation):
			body = m.appendItems(body, representation, identity())
		case identifier == "box":
			box = m.appendItems(box, representation, identity())
		}
	}
	if h := m.hullOfItems(body); h != nil {
		return h
	}
	return m.hullOfItems(box)
}

func (m *mapper) hullOfItems(items []placedItem) hull {
	var whole hull
	for _, item := range items {
		h := m.solid(item.entity)
		if h == nil {
			return nil
		}
		whole = append(whole, h.transformed(item.transform)...)
	}
	return whole
}

func (m *mapper) solid(e *entity) hull {
	if !m.enter(e) {
		return nil
	}
	defer m.leave(e)
	switch {
	case e.is("IfcExtrudedAreaSolid"):
		return m.extrusion(e)
	case e.is("IfcBooleanResult"):
		return m.boolean(e)
	case e.is("IfcCsgSolid"):
		return m.solid(e.ref("TreeRootExpression"))
	case e.is("IfcManifoldSolidBrep"):
		return m.solid(e.ref("Outer"))
	case e.is("IfcConnectedFaceSet"):
		return m.solids(e.get("CfsFaces"))
	case e.is("IfcFaceBasedSurfaceModel"):
		return m.solids(e.get("FbsmFaces"))
	case e.is("IfcShellBasedSurfaceModel"):
		return m.solids(e.get("SbsmBoundary"))
	case e.is("IfcFace"):
		f, _ := m.bounds(e)
		return f.loops
	case e.is("IfcTessellatedFaceSet"):
		return m.faceSet(e)
	case e.is("IfcBoundingBox"):
		if corner, ok := m.point(e.ref("Corner")); ok {
			return block(e.get("XDim"), e.get("YDim"), e.get("ZDim")).transformed(transform{geom.WorldAxes(), corner})
		}
	case e.is("IfcBlock"):
		if position, ok := m.axisPlacement(e.ref("Position")); ok {
			return block(e.get("XLength"), e.get("YLength"), e.get("ZLength")).transformed(position)
		}
	}
	return nil
}

func (m *mapper) solids(f field) hull {
	list := f.list()
	var whole hull
	for i := range list.len() {
		h := m.solid(list.at(i).entity())
		if h == nil {
			return nil
		}
		whole = append(whole, h...)
	}
	return whole
}

func block(xSize, ySize, zSize field) hull {
	x, y, z := xSize.lengthOrZero(), ySize.lengthOrZero(), zSize.lengthOrZero()
	return prism([]geom.Vec{{}, {X: x}, {X: x, Y: y}, {Y: y}}, geom.Vec{Z: z})
}

// prism returns the sides of a polygon that is swept along a vector.
func prism(base []geom.Vec, sweep geom.Vec) hull {
	sides := make(hull, len(base))
	for i, a := range base {
		b := base[(i+1)%len(base)]
		sides[i] = []geom.Vec{a, b, b.Add(sweep), a.Add(sweep)}
	}
	return sides
}

func (m *mapper) extrusion(e *entity) hull {
	position, placed := m.optionalPlacement(e.get("Position"))
	direction, _ := m.direction(e.get("ExtrudedDirection"), geom.Vec{})
	depth, deep := e.get("Depth").length()
	if !placed || !deep || direction.IsZero() {
		return nil
	}
	var h hull
	for _, loop := range m.profileLoops(e.ref("SweptArea")) {
		h = append(h, prism(loop, direction.Scale(depth))...)
	}
	if h != nil {
		end := m.profileLoops(e.ref("EndSweptArea"))
		h = append(h, end.transformed(transform{geom.WorldAxes(), direction.Scale(depth)})...)
	}
	return h.transformed(position)
}

// profileLoops returns the outer boundaries of a profile. A steel section counts as the rectangle around it.
func (m *mapper) profileLoops(e *entity) hull {
	if !m.enter(e) {
		return nil
	}
	defer m.leave(e)
	switch {
	case e.is("IfcArbitraryClosedProfileDef"):
		if loop := m.loop(e.ref("OuterCurve")); loop.known() {
			return hull{loop.points}
		}
	case e.is("IfcParameterizedProfileDef"):
		position, placed := m.optionalPlacement(e.get("Position"))
		x := firstLength(e, "XDim", "OverallWidth", "FlangeWidth", "Width")/2 + e.get("Radius").lengthOrZero()
		y := firstLength(e, "YDim", "OverallDepth", "Depth")/2 + e.get("Radius").lengthOrZero()
		if placed && x > 0 && y > 0 && !e.is("IfcZShapeProfileDef") {
			return hull{{{X: -x, Y: -y}, {X: x, Y: -y}, {X: x, Y: y}, {X: -x, Y: y}}}.transformed(position)
		}
	case e.is("IfcMirroredProfileDef"):
		mirror := identity()
		mirror.axes.X.X = -1
		return m.profileLoops(e.ref("ParentProfile")).transformed(mirror)
	case e.is("IfcDerivedProfileDef"):
		if operator, ok := m.operator(e.ref("Operator")); ok {
			return m.profileLoops(e.ref("ParentProfile")).transformed(operator)
		}
	case e.is("IfcCompositeProfileDef"):
		var loops hull
		for part := range e.get("Profiles").entities() {
			h := m.profileLoops(part)
			if h == nil {
				return nil
			}
			loops = append(loops, h...)
		}
		return loops
	}
	return nil
}

func firstLength(e *entity, names ...string) float64 {
	for _, name := range names {
		if length, ok := e.get(name).length(); ok {
			return length
		}
	}
	return 0
}

func (m *mapper) faceSet(e *entity) hull {
	points, ok := m.pointList(e.ref("Coordinates"))
	if order := e.get("PnIndex"); ok && order.isSet() {
		points, ok = order.pick(points)
	}
	if !ok {
		return nil
	}
	var h hull
	triangles, faces := e.get("CoordIndex").list(), e.get("Faces").list()
	for i := range triangles.len() + faces.len() {
		corners := triangles.at(i)
		if i >= triangles.len() {
			corners = faces.at(i - triangles.len()).entity().get("CoordIndex")
		}
		polygon, ok := corners.pick(points)
		if !ok {
			return nil
		}
		h = append(h, polygon)
	}
	return h
}

// boolean applies the cuts that take off a whole side of a solid. Other cuts seldom change its reach, and are left
// out, so the hull may be too large but never too small.
func (m *mapper) boolean(e *entity) hull {
	first := m.solid(e.ref("FirstOperand"))
	second := e.ref("SecondOperand")
	switch operator := e.get("Operator").enum(); {
	case first == nil:
	case operator == "UNION":
		other := m.solid(second)
		if other == nil {
			return nil
		}
		return append(first, other...)
	case operator == "DIFFERENCE" && second.is("IfcHalfSpaceSolid"):
		return m.clip(first, second)
	}
	return first
}

func (m *mapper) clip(h hull, halfSpace *entity) hull {
	surface := halfSpace.ref("BaseSurface")
	if !surface.is("IfcPlane") || !m.spend(len(h)) {
		return h
	}
	plane, ok := m.axisPlacement(surface.ref("Position"))
	if !ok || halfSpace.is("IfcPolygonalBoundedHalfSpace") && !m.withinBoundary(h, halfSpace) {
		return h
	}
	keep := plane.axes.Z // with AgreementFlag true, the normal points away from what is cut off
	if !halfSpace.get("AgreementFlag").sense() {
		keep = keep.Scale(-1)
	}
	var rest hull
	for _, polygon := range h {
		if polygon = clipPolygon(polygon, plane.origin, keep); len(polygon) > 0 {
			rest = append(rest, polygon)
		}
	}
	return rest
}

// withinBoundary reports whether a bounded half space covers all of a hull in plan.
func (m *mapper) withinBoundary(h hull, halfSpace *entity) bool {
	position, placed := m.axisPlacement(halfSpace.ref("Position"))
	boundary := m.loop(halfSpace.ref("PolygonalBoundary"))
	if !placed || !boundary.known() || !m.spend(len(h)*len(boundary.points)) {
		return false
	}
	toBoundary := position.inverse()
	return !slices.ContainsFunc(slices.Concat(h...), func(p geom.Vec) bool {
		p = toBoundary.apply(p)
		return !encloses(boundary.points, geom.Vec{X: p.X, Y: p.Y})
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
