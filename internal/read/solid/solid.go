// Package solid evaluates the bodies of IFC products as meshes. Each item is read once however often it is used, and
// all the prisms of one section share a mesh. Openings are not cut.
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

// chords stray so little that two round bodies that touch are still within a millimetre.
var chords = shape.Chords{Angle: math.Pi / 6, Stray: 4e-4}

// What things cost, in the decoder's units of work.
const (
	workPerTriangle = 2
	workPerPiece    = 4
	pointsPerWork   = 16 // of a mesh that is placed again

	// maxWork is the most that one product may spend, however much the file has earned.
	maxWork = 8_000_000

	// Cutting takes time and little memory, so it has a budget of its own, for the file and for each cut in it.
	startingCutWork = 30_000_000
	workPerCut      = 20_000
)

// pieces are meshes that together make a body, and may overlap. Nil is unknown; a body that was cut away whole is empty.
type pieces []mesh.Placed

func alone(m *mesh.Mesh, at geom.Transform) pieces {
	if len(m.Triangles) == 0 {
		return pieces{}
	}
	return pieces{{Mesh: m, At: at}}
}

// Evaluator reads the bodies of one file. It serves one goroutine.
type Evaluator struct {
	shapes   *shape.Evaluator
	items    map[int]outcome
	sections map[int]section
	cuts     map[int]bool          // the boolean results that have been evaluated
	prisms   map[string]*mesh.Mesh // by the points of their section

	left      int // of maxWork
	leftToCut int
	fault     *Fault
}

type outcome struct {
	pieces pieces
	fault  *Fault
}

// Fault says why a body is unknown.
type Fault struct {
	Index    int  // of the innermost instance that could not be evaluated
	Damaged  bool // it is of a kind that is understood
	TooLarge bool // it asks for too much work
}

// NewEvaluator starts on the file that shapes reads.
func NewEvaluator(shapes *shape.Evaluator) *Evaluator {
	return &Evaluator{
		shapes: shapes, items: map[int]outcome{}, sections: map[int]section{}, prisms: map[string]*mesh.Mesh{},
		cuts: map[int]bool{}, leftToCut: startingCutWork,
	}
}

// Body returns the body of a product, placed by at. If any part cannot be read there is only a fault, since the rest
// would understate it. A product with no body has neither.
func (ev *Evaluator) Body(product *decode.Entity, at geom.Transform) ([]mesh.Placed, *Fault) {
	return ev.evaluate(bodiesOf(product), at)
}

// Box is Body for a product's bounding box.
func (ev *Evaluator) Box(product *decode.Entity, at geom.Transform) []mesh.Placed {
	box, _ := ev.evaluate(named(product, "box"), at)
	return box
}

func (ev *Evaluator) evaluate(representations []*decode.Entity, at geom.Transform) (pieces, *Fault) {
	defer func(fine shape.Chords) { ev.shapes.Chords = fine }(ev.shapes.Chords)
	ev.shapes.Chords, ev.left, ev.fault = chords, maxWork, nil
	var body pieces
	for _, representation := range representations {
		placed := ev.place(ev.item(representation), at)
		if placed == nil || slices.ContainsFunc(placed, isUnreal) {
			ev.fail(representation, true)
			return nil, ev.fault
		}
		body = append(body, placed...)
	}
	return body, nil
}

func isUnreal(p mesh.Placed) bool {
	a := p.At.Axes
	return slices.ContainsFunc(p.Mesh.Points, func(point geom.Vec) bool { return !shape.InRange(p.At.Apply(point)) }) ||
		!shape.InRange(a.X, a.Y, a.Z) || math.Abs(a.X.Cross(a.Y).Dot(a.Z)) < 1e-30
}

// bodiesOf returns a product's 'Body' representations, or else what exporters write in their place.
func bodiesOf(product *decode.Entity) []*decode.Entity {
	for _, identifier := range [...]string{"body", "body-fallback", "facetation", "mesh", "brep", ""} {
		if found := named(product, identifier); found != nil {
			return found
		}
	}
	return nil
}

func named(product *decode.Entity, identifier string) (found []*decode.Entity) {
	for representation := range shape.Representations(product) {
		if shape.IdentifierOf(representation) == identifier && !shape.IsCurveRepresentation(representation) {
			found = append(found, representation)
		}
	}
	return found
}

func (ev *Evaluator) spend(work int) bool {
	if ev.left -= work; ev.left < 0 || !ev.shapes.Spend(work) {
		ev.left = -1
	}
	return ev.left >= 0
}

// fail records the first instance that could not be evaluated.
func (ev *Evaluator) fail(e *decode.Entity, understood bool) {
	if ev.fault == nil && e != nil {
		ev.fault = &Fault{Index: e.Index, Damaged: understood, TooLarge: !ev.spend(0) || ev.leftToCut < 0}
	}
}

// place returns a moved copy.
func (ev *Evaluator) place(some pieces, at geom.Transform) pieces {
	if some == nil {
		return nil
	}
	moved := make(pieces, len(some))
	for i, p := range some {
		if !ev.spend(workPerPiece + len(p.Mesh.Points)/pointsPerWork) {
			return nil
		}
		moved[i] = mesh.Placed{Mesh: p.Mesh, At: at.Compose(p.At)}
	}
	return moved
}

// item evaluates a representation or one of its items. The result is shared, and must not be changed.
func (ev *Evaluator) item(e *decode.Entity) pieces {
	if e == nil {
		return nil
	}
	if known, ok := ev.items[e.Index]; ok {
		ev.fault = cmp.Or(ev.fault, known.fault)
		return known.pieces
	}
	if !ev.shapes.Enter(e) {
		return nil
	}
	defer ev.shapes.Leave(e)
	result, understood := ev.itemOfClass(e)
	if result == nil {
		ev.fail(e, understood)
		ev.items[e.Index] = outcome{fault: ev.fault}
	} else {
		ev.items[e.Index] = outcome{pieces: result}
	}
	return result
}

func (ev *Evaluator) itemOfClass(e *decode.Entity) (result pieces, understood bool) {
	switch {
	case e.Is("IfcRepresentation"):
		return ev.all(e.Get("Items")), true
	case e.Is("IfcSweptAreaSolid"):
		return ev.sweptArea(e)
	case e.Is("IfcMappedItem"):
		at, source := ev.shapes.Mapping(e)
		return ev.place(ev.item(source), at), true
	case e.Is("IfcBooleanResult"):
		return ev.boolean(e), true
	case e.Is("IfcCsgSolid"):
		return ev.item(e.Ref("TreeRootExpression")), true
	case e.Is("IfcManifoldSolidBrep"):
		return ev.shell(e.Ref("Outer"), slices.Collect(e.Get("Voids").Entities())...), true
	case e.Is("IfcConnectedFaceSet"):
		return ev.shell(e), true
	case e.Is("IfcFaceBasedSurfaceModel"), e.Is("IfcShellBasedSurfaceModel"):
		return ev.all(e.Either("FbsmFaces", "SbsmBoundary")), true
	case e.Is("IfcTessellatedFaceSet"):
		return ev.faceSet(e), true
	case e.Is("IfcSweptDiskSolid"):
		return ev.sweptDisk(e), true
	case e.Is("IfcSectionedSpine"):
		return ev.sectionedSpine(e), true
	case e.Is("IfcCsgPrimitive3D"), e.Is("IfcBoundingBox"):
		return ev.primitive(e), true
	case e.Is("IfcCurve"), e.Is("IfcPoint"), e.Is("IfcGeometricCurveSet"), e.Is("IfcTextLiteral"):
		return pieces{}, true // drawn with a body, and no part of it
	}
	return nil, false
}

func (ev *Evaluator) all(f decode.Field) pieces {
	list := f.List()
	if !f.IsList() {
		return nil
	}
	whole := pieces{}
	for i := range list.Len() {
		part := ev.item(list.At(i).Entity())
		if part == nil || !ev.spend(workPerPiece*len(part)) {
			return nil
		}
		whole = append(whole, part...)
	}
	return whole
}

// finish pays for a mesh that has been built.
func (ev *Evaluator) finish(m *mesh.Mesh, at geom.Transform) pieces {
	if len(m.Triangles) == 0 || !shape.InRange(m.Points...) || !ev.spend(workPerTriangle*len(m.Triangles)) {
		return nil
	}
	m.Weld()
	return alone(m, at)
}
