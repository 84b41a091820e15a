package solid

import (
	"cmp"
	"slices"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/geom/mesh"
	"github.com/loadpath/loadpath/internal/read/decode"
	"github.com/loadpath/loadpath/internal/read/shape"
)

// shell evaluates the faces of a shell, and of the voids in it.
func (ev *Evaluator) shell(outer *decode.Entity, voids ...*decode.Entity) pieces {
	m := &mesh.Mesh{}
	for _, shell := range append(voids, outer) {
		faces := shell.Get("CfsFaces").List()
		for i := range faces.Len() {
			if e := faces.At(i).Entity(); e == nil || !ev.face(m, e) {
				ev.fail(cmp.Or(e, shell), true)
				return nil
			}
		}
	}
	return ev.finish(m, geom.Identity())
}

func (ev *Evaluator) face(m *mesh.Mesh, e *decode.Entity) bool {
	var loops [][]geom.Vec
	bounds := e.Get("Bounds").List()
	for i := range bounds.Len() {
		bound := bounds.At(i).Entity()
		loop := bound.Ref("Bound")
		if loop.Is("IfcVertexLoop") {
			continue // the tip of a cone, or all the bounds that a sphere has
		}
		points := ev.shapes.Loop(loop).Points
		if len(points) == 0 {
			return false
		}
		if !bound.Get("Orientation").Sense() {
			slices.Reverse(points)
		}
		loops = append(loops, points)
	}
	if surface := basisOf(e.Ref("FaceSurface")); surface != nil && !surface.Is("IfcPlane") {
		curved, ok := ev.shapes.Surface(surface)
		if !ok {
			ev.fail(surface, false)
		}
		return ok && ev.curvedFace(m, curved, loops, e.Get("SameSense").Sense())
	}
	return m.Face(ev.spend, loops...)
}

// basisOf returns the surface that a bounded one is cut from, and any other as it is.
func basisOf(surface *decode.Entity) *decode.Entity {
	if basis := surface.Get("BasisSurface"); basis.IsSet() {
		return basis.Entity()
	}
	return surface
}

// faceSet evaluates a triangulated or polygonal face set.
func (ev *Evaluator) faceSet(e *decode.Entity) pieces {
	points, ok := ev.shapes.PointList(e.Ref("Coordinates"))
	if order := e.Get("PnIndex"); ok && order.IsSet() && order.List().Len() > 0 && !order.List().At(0).IsList() {
		points, ok = shape.Pick(order, points) // the first IFC4 had lists of normals in its place
	}
	m := &mesh.Mesh{}
	triangles, faces := e.Get("CoordIndex").List(), e.Get("Faces").List()
	for i := 0; ok && i < triangles.Len(); i++ {
		ok = ev.indexedFace(m, points, triangles.At(i), decode.List{})
	}
	for i := 0; ok && i < faces.Len(); i++ {
		face := faces.At(i).Entity()
		ok = face != nil && ev.indexedFace(m, points, face.Get("CoordIndex"), face.Get("InnerCoordIndices").List())
	}
	if !ok {
		return nil
	}
	return ev.finish(m, geom.Identity())
}

func (ev *Evaluator) indexedFace(m *mesh.Mesh, points []geom.Vec, outer decode.Field, holes decode.List) bool {
	boundary, ok := shape.Pick(outer, points)
	loops := make([][]geom.Vec, 1+holes.Len())
	loops[0] = boundary
	for i := 0; ok && i < holes.Len(); i++ {
		loops[i+1], ok = shape.Pick(holes.At(i), points)
	}
	return ok && m.Face(ev.spend, loops...)
}
