package topology

import "github.com/loadpath/loadpath/internal/geom"

// roundingSlack keeps a distance of exactly the tolerance inside it, however the model is turned or moved.
const roundingSlack = 1e-7

// none stands for no index.
const none = -1

// frame is the working state of the analysis of members and connections. Each int32 is an index into one of the
// model's slices.
type frame struct {
	*Model
	touch, near float64

	axesAreRestated bool // see noteRestatedAxes

	linkGraph
	spread  lists  // by body: the curve and surface connections that it is linked to
	placed  []bool // by vertex: it has usable geometry
	wholes  map[*Member]bool
	parts   []framePart
	ends    []memberEnd           // two for each member: its start, then its end
	figures map[int32]geom.Figure // by vertex, for all but points and straight lines
	siteOf  []int32               // by connection: its site in the scope at hand
	endSite []int32               // likewise, by end

	contacts, overlaps, crossings, nearMisses pairFacts
	clusters                                  map[string]bool // those reported, since scopes can share items
	hosts                                     map[int32]orphanHost
	nodesOn                                   map[int32]int // by body with no link
}

func (m *Model) analyzeFrame(tolerances Tolerances) {
	f := &frame{
		Model: m, touch: tolerances.Touch + roundingSlack, near: max(tolerances.Near, tolerances.Touch) + roundingSlack,
		linkGraph: newLinkGraph(m), figures: map[int32]geom.Figure{}, siteOf: nones(len(m.Connections)),
		endSite: make([]int32, 2*len(m.Members)), clusters: map[string]bool{}, hosts: map[int32]orphanHost{}, nodesOn: map[int32]int{},
	}
	f.placed = make([]bool, f.vertices())
	for v := range f.vertices() {
		f.placed[v] = isUsable(f.shape(v))
	}
	f.wholes, f.spread = f.findWholes(), f.spreadConnections()
	f.contacts, f.overlaps = f.newPairFacts("unlinked-contact"), f.newPairFacts("overlapping-members")
	f.crossings, f.nearMisses = f.newPairFacts("crossing-members"), f.newPairFacts("near-miss")

	f.findParts()
	f.measureSupportDistances()
	f.findCritical()
	f.noteRestatedAxes()
	f.placeLinks()
	f.findDuplicateLinks()
	scopes := f.scopes()
	for _, s := range scopes {
		s.compare()
	}
	f.reportOrphans()
	f.reportUnconnected()
	f.findUnsupported(scopes)
	f.findUnstable()
	f.findMechanisms()
}

// shape returns a vertex's geometry, and the kind of item that it is.
func (f *frame) shape(vertex int32) (Shape, Kind) {
	if c, ok := f.asConnection(vertex); ok {
		return f.Connections[c].Shape, f.Connections[c].Kind
	}
	return f.Members[vertex].Shape, f.Members[vertex].Kind
}

func (f *frame) isPlaced(vertex int32) bool { return f.placed[vertex] }

// isUsable reports whether there is geometry, and arithmetic can bear it.
func isUsable(shape Shape, kind Kind) bool {
	const farthest = 1e12
	for _, p := range shape.Points {
		if inRange := p.Dot(p) < farthest*farthest; !inRange {
			return false
		}
	}
	return kind != 0 && len(shape.Points) > 0
}

// figure returns the geometry of a vertex that is placed.
func (f *frame) figure(vertex int32) geom.Figure {
	shape, kind := f.shape(vertex)
	if kind != Surface && len(shape.Points) <= 2 {
		return geom.NewCurve(shape.Points)
	}
	figure, ok := f.figures[vertex]
	if !ok {
		if kind == Surface {
			figure = geom.NewFace(shape.Points, shape.Holes(), f.touch)
		} else {
			figure = geom.NewCurve(shape.Points)
		}
		f.figures[vertex] = figure
	}
	return figure
}

// center returns the point that stands for a vertex, or nil.
func (f *frame) center(vertex int32) *geom.Vec {
	if !f.isPlaced(vertex) {
		return nil
	}
	shape, kind := f.shape(vertex)
	return new(shape.Center(kind))
}

func (f *frame) identity(vertex int32) *Identity {
	if c, ok := f.asConnection(vertex); ok {
		return &f.Connections[c].Identity
	}
	return &f.Members[vertex].Identity
}

func (f *frame) reach(vertex int32) *Reach {
	if c, ok := f.asConnection(vertex); ok {
		return &f.Connections[c].Reach
	}
	return &f.Members[vertex].Reach
}

// precedes settles a tie by GlobalId, so that the same item wins when the file is renumbered.
func (f *frame) precedes(a, b int32) bool {
	x, y := f.identity(a), f.identity(b)
	return x.GlobalID < y.GlobalID || x.GlobalID == y.GlobalID && a < b
}

// isCloser reports whether vertex a at one distance beats vertex b at another.
func (f *frame) isCloser(a int32, distA float64, b int32, distB float64) bool {
	return distA < distB-roundingSlack || distA <= distB+roundingSlack && f.precedes(a, b)
}
