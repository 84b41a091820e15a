package frame

import (
	"github.com/loadpath/loadpath/internal/analysis/lists"
	"github.com/loadpath/loadpath/internal/analysis/rigid"
	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/topology"
)

// RoundingSlack keeps a distance of exactly the tolerance inside it, however the model is turned or moved.
const RoundingSlack = 1e-7

// Frame is a model's members and connections, ready for questions. Each int32 is an index into one of the model's
// slices, or a vertex of the graph of links.
type Frame struct {
	*topology.Model
	Touch, Near float64

	linkGraph
	Spread lists.Lists             // by body: the curve and surface connections that it is linked to
	Ends   []MemberEnd             // two for each member: its start, then its end
	Seats  []geom.Vec              // by link: where it takes hold of its member
	Loose  map[int32][]rigid.Screw // by body: the motions that its own releases allow; filled by support.Judge
	Parts  []Part                  // filled by support.FindParts

	axesAreRestated bool   // see noteRestatedAxes
	placed          []bool // by vertex: it has usable geometry
	wholes          map[*topology.Member]bool
	figures         map[int32]geom.Figure // by vertex, for all but points and straight lines
}

// New indexes a model, fills the derived fields of its links, and adds the facts about single links.
func New(m *topology.Model, tolerances topology.Tolerances) *Frame {
	f := &Frame{
		Model: m, Touch: tolerances.Touch + RoundingSlack, Near: max(tolerances.Near, tolerances.Touch) + RoundingSlack,
		linkGraph: newLinkGraph(m), figures: map[int32]geom.Figure{},
	}
	f.placed = make([]bool, f.Vertices())
	for v := range f.Vertices() {
		f.placed[v] = isUsable(f.Shape(v))
	}
	f.wholes, f.Spread = f.findWholes(), f.spreadConnections()
	f.noteRestatedAxes()
	f.placeLinks()
	f.findDuplicateLinks()
	return f
}

// Shape returns a vertex's geometry, and the kind of item that it is.
func (f *Frame) Shape(vertex int32) (topology.Shape, topology.Kind) {
	if c, ok := f.AsConnection(vertex); ok {
		return f.Connections[c].Shape, f.Connections[c].Kind
	}
	return f.Members[vertex].Shape, f.Members[vertex].Kind
}

// IsPlaced reports whether a vertex has usable geometry.
func (f *Frame) IsPlaced(vertex int32) bool { return f.placed[vertex] }

// isUsable reports whether there is geometry, and arithmetic can bear it.
func isUsable(shape topology.Shape, kind topology.Kind) bool {
	const farthest = 1e12
	for _, p := range shape.Points {
		if inRange := p.Dot(p) < farthest*farthest; !inRange {
			return false
		}
	}
	return kind != 0 && len(shape.Points) > 0
}

// Figure returns the geometry of a vertex that is placed.
func (f *Frame) Figure(vertex int32) geom.Figure {
	shape, kind := f.Shape(vertex)
	if kind != topology.Surface && len(shape.Points) <= 2 {
		return geom.NewCurve(shape.Points)
	}
	figure, ok := f.figures[vertex]
	if !ok {
		if kind == topology.Surface {
			figure = geom.NewFace(shape.Points, shape.Holes(), f.Touch)
		} else {
			figure = geom.NewCurve(shape.Points)
		}
		f.figures[vertex] = figure
	}
	return figure
}

// Center returns the point that stands for a vertex, or nil.
func (f *Frame) Center(vertex int32) *geom.Vec {
	if !f.IsPlaced(vertex) {
		return nil
	}
	shape, kind := f.Shape(vertex)
	return new(shape.Center(kind))
}

// Identity names a vertex.
func (f *Frame) Identity(vertex int32) *topology.Identity {
	if c, ok := f.AsConnection(vertex); ok {
		return &f.Connections[c].Identity
	}
	return &f.Members[vertex].Identity
}

// Reach returns where a vertex stands in the graph of links.
func (f *Frame) Reach(vertex int32) *topology.Reach {
	if c, ok := f.AsConnection(vertex); ok {
		return &f.Connections[c].Reach
	}
	return &f.Members[vertex].Reach
}

// Precedes settles a tie by GlobalId, so that the same item wins when the file is renumbered.
func (f *Frame) Precedes(a, b int32) bool {
	x, y := f.Identity(a), f.Identity(b)
	return x.GlobalID < y.GlobalID || x.GlobalID == y.GlobalID && a < b
}

// IsCloser reports whether vertex a at one distance beats vertex b at another.
func (f *Frame) IsCloser(a int32, distA float64, b int32, distB float64) bool {
	return distA < distB-RoundingSlack || distA <= distB+RoundingSlack && f.Precedes(a, b)
}
