package scene

import (
	"math"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

var (
	text       = graphdb.As[string]
	integer    = graphdb.As[int64]
	number     = graphdb.As[float64]
	list       = graphdb.As[[]any]
	properties = graphdb.As[map[string]any]
)

// decodeItem takes a row of id, globalId, class, name, kind, points, a map of what few items have, part and
// supportDistance.
func decodeItem(row []any) *item {
	it := &item{
		id: integer(row[0]), globalID: text(row[1]), class: text(row[2]), name: text(row[3]),
		kind: kinds[text(row[4])], part: integer(row[7]), supportDistance: -1,
	}
	if distance, ok := row[8].(int64); ok {
		it.supportDistance = distance
	}
	points, more := decodePoints(row[5]), properties(row[6])
	it.level, it.groundVia = level(points, more["center"]), integer(more["groundVia"])
	if more != nil {
		it.condition = decodeCondition(more)
	}
	switch it.kind {
	case surfaceMember, surfaceConnection:
		it.mesh = surfaceMesh(points, decodeHoles(more))
	case wall:
		it.mesh = wallMesh(points, decodeBody(more))
	case wallJoint:
		it.mesh = mesh{points: points}
		it.joint = &joint{
			ID: it.id, Relating: integer(more["relating"]), Related: integer(more["related"]),
			RelatingAt: text(more["relatingAt"]), RelatedAt: text(more["relatedAt"]), Shape: text(more["shape"]),
		}
	default:
		it.mesh = curveMesh(points)
	}
	return it
}

func level(points []geom.Vec, center any) float64 {
	if p, ok := center.(neo4j.Point3D); ok {
		return p.Z
	}
	if len(points) == 0 {
		return math.MaxFloat64
	}
	return (points[0].Z + points[len(points)-1].Z) / 2
}

// decodeLink takes a row of id, member, connection, at, and a map for a link that is not plain.
func decodeLink(row []any) *link {
	l := &link{id: integer(row[0]), member: integer(row[1]), connection: integer(row[2]), at: places[text(row[3])]}
	if more := properties(row[4]); more != nil {
		l.release, l.eccentricity = new(decodeCondition(more)), decodeVector(more["eccentricity"])
	}
	return l
}

func decodeCondition(p map[string]any) (c condition) {
	for i, freedom := range freedoms {
		if state := text(p[freedom]); state == "spring" {
			c[i] = number(p[freedom+"Stiffness"])
		} else if state != "" {
			c[i] = state
		}
	}
	return c
}

// decodePoints returns nothing where any point is unknown.
func decodePoints(value any) []geom.Vec {
	values := list(value)
	points := make([]geom.Vec, len(values))
	for i, v := range values {
		p, ok := v.(neo4j.Point3D)
		if !ok {
			return nil
		}
		points[i] = geom.Vec{X: p.X, Y: p.Y, Z: p.Z}
	}
	return points
}

func decodeHoles(p map[string]any) (holes [][]geom.Vec) {
	points := decodePoints(p["holes"])
	for _, size := range graphdb.AsList[int64](p["holeSizes"]) {
		size = min(size, int64(len(points)))
		holes, points = append(holes, points[:size]), points[size:]
	}
	return holes
}

func decodeVector(value any) geom.Vec {
	if v := graphdb.AsList[float64](value); len(v) == 3 {
		return geom.Vec{X: v[0], Y: v[1], Z: v[2]}
	}
	return geom.Vec{}
}

// decodeBody centres a wall on its axis and stands it on it, where the file does not say more.
func decodeBody(p map[string]any) body {
	half := number(p["thickness"]) / 2
	b := body{up: decodeVector(p["up"]), right: -half, left: half, top: number(p["height"])}
	if b.up.IsZero() {
		b.up = geom.Vec{Z: 1}
	}
	if sides := graphdb.AsList[float64](p["sides"]); len(sides) == 2 {
		b.right, b.left = sides[0], sides[1]
	}
	if heights := graphdb.AsList[float64](p["heights"]); len(heights) == 2 {
		b.bottom, b.top = heights[0], heights[1]
	}
	return b
}
