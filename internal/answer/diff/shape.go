package diff

import (
	"math"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/topology"
)

// shape is a point, a polyline or a surface. It has no points where the file gives no geometry.
type shape struct {
	points  []geom.Vec
	holes   [][]geom.Vec
	surface bool
}

func shapeOf(values map[string]any) shape {
	switch {
	case values["boundary"] != nil:
		s := shape{points: vectors(graphdb.As[[]any](values["boundary"])...), surface: true}
		rest := vectors(graphdb.As[[]any](values["holes"])...)
		for _, size := range graphdb.AsList[int64](values["holeSizes"]) {
			s.holes, rest = append(s.holes, rest[:size]), rest[size:]
		}
		return s
	case values["path"] != nil:
		return shape{points: vectors(graphdb.As[[]any](values["path"])...)}
	case values["startPoint"] != nil:
		return shape{points: vectors(values["startPoint"], values["endPoint"])}
	}
	return shape{points: vectors(values["location"])}
}

func vectors(values ...any) (points []geom.Vec) {
	for _, value := range values {
		if p, ok := value.(neo4j.Point3D); ok {
			points = append(points, geom.Vec{X: p.X, Y: p.Y, Z: p.Z})
		}
	}
	return points
}

func (s shape) known() bool { return len(s.points) > 0 }

func (s shape) isCurve() bool { return len(s.points) > 1 && !s.surface }

func (s shape) center() geom.Vec {
	kind := topology.Surface
	if s.isCurve() {
		kind = topology.Curve
	}
	return topology.Shape{Points: s.points}.Center(kind)
}

// size is a curve's length or a surface's area, under the name of that property.
func (s shape) size() (name string, value float64) {
	whole := topology.Shape{Points: s.points, Detail: &topology.ShapeDetail{Holes: s.holes}}
	if s.surface {
		return "area", whole.Area()
	}
	return "length", whole.Length()
}

// projectionWeights are unrelated to each other, so that the shapes of a regular grid get different projections.
var projectionWeights = [2]geom.Vec{{X: 0.5773, Y: 0.1319, Z: 0.2908}, {X: 0.1097, Y: 0.3571, Z: 0.5332}}

// projectionSlack is the sum of the weights: how far a projection can change when no point moves more than 1.
const projectionSlack = 2

// projection sorts shapes along one line, on which equal shapes are close and few others are.
func (s shape) projection() float64 {
	if !s.known() {
		return 0
	}
	box := geom.BoxOf(s.points...)
	return box.Min.Dot(projectionWeights[0]) + box.Max.Dot(projectionWeights[1])
}

// apart returns the furthest that a point of one shape is from the other, whichever way round and from whichever
// corner they are drawn. It is infinite if only one has points.
func (s shape) apart(other shape) float64 {
	switch {
	case s.known() != other.known():
		return math.Inf(1)
	case !s.known():
		return 0
	case len(s.points) <= 2 && len(s.points) == len(other.points):
		return min(s.endsApart(other))
	}
	lines, otherLines := s.segments(), other.segments()
	return max(furthest(lines, otherLines), furthest(otherLines, lines))
}

func (s shape) endsApart(other shape) (forward, backward float64) {
	start, end := s.points[0], s.points[len(s.points)-1]
	otherStart, otherEnd := other.points[0], other.points[len(other.points)-1]
	return max(start.Dist(otherStart), end.Dist(otherEnd)), max(start.Dist(otherEnd), end.Dist(otherStart))
}

// reverses reports whether other is a curve that runs the other way.
func (s shape) reverses(other shape) bool {
	if !s.isCurve() || !other.isCurve() {
		return false
	}
	span := func(s shape) geom.Vec { return s.points[len(s.points)-1].Sub(s.points[0]) }
	const nearlyOpposite = -0.9
	return span(s).Unit().Dot(span(other).Unit()) < nearlyOpposite
}

func (s shape) segments() (segments []geom.Segment) {
	for _, line := range slices.Concat([][]geom.Vec{s.points}, s.holes) {
		for i, p := range line {
			next := min(i+1, len(line)-1)
			if s.surface {
				next = (i + 1) % len(line)
			}
			segments = append(segments, geom.Segment{A: p, B: line[next]})
		}
	}
	return segments
}

// furthest looks at the middle of each segment too, which tells two ways of joining the same corners apart.
func furthest(from, to []geom.Segment) (distance float64) {
	index := geom.NewIndex(len(to), func(i int) geom.Box { return geom.BoxOf(to[i].A, to[i].B) })
	for _, segment := range from {
		for _, p := range []geom.Vec{segment.A, segment.A.Add(segment.B).Scale(0.5)} {
			_, nearest := index.Nearest(p, func(i int) float64 { return to[i].Dist(p) })
			distance = max(distance, nearest)
		}
	}
	return distance
}
