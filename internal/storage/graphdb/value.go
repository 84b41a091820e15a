package graphdb

import (
	"encoding/json"
	"fmt"
	"math"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

const cartesian3D = 9157

// Point returns a 3D Cartesian point.
func Point(x, y, z float64) neo4j.Point3D {
	return neo4j.Point3D{X: x, Y: y, Z: z, SpatialRefId: cartesian3D}
}

// Plain turns a value that Neo4j gave into one that JSON can hold. It reuses the value's own lists and maps.
func Plain(value any) any {
	switch v := value.(type) {
	case nil, bool, int64, string, []byte:
		return v
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Sprint(v)
		}
		return v
	case []any:
		return PlainList(v)
	case map[string]any:
		return plainMap(v)
	case neo4j.Point3D:
		return PlainList([]any{v.X, v.Y, v.Z})
	case neo4j.Point2D:
		return PlainList([]any{v.X, v.Y})
	case neo4j.Node:
		labels := make([]any, len(v.Labels))
		for i, label := range v.Labels {
			labels[i] = label
		}
		return with(v.Props, "labels", labels)
	case neo4j.Relationship:
		return with(v.Props, "type", v.Type)
	case neo4j.Path:
		return plainPath(v)
	case time.Time:
		return v.Format(time.RFC3339Nano)
	}
	return fmt.Sprint(value)
}

// PlainList is Plain for a list.
func PlainList(values []any) []any {
	for i, value := range values {
		values[i] = Plain(value)
	}
	return values
}

func plainMap(values map[string]any) map[string]any {
	for key, value := range values {
		values[key] = Plain(value)
	}
	return values
}

func with(properties map[string]any, key string, value any) map[string]any {
	if properties == nil {
		properties = map[string]any{}
	}
	properties[key] = value
	return plainMap(properties)
}

// plainPath follows the edges, since the driver lists a node only once however often the path visits it.
func plainPath(path neo4j.Path) []any {
	if len(path.Nodes) == 0 {
		return []any{}
	}
	nodes := make(map[string]any, len(path.Nodes))
	for _, node := range path.Nodes {
		nodes[node.ElementId] = Plain(node)
	}
	at := path.Nodes[0].ElementId
	steps := []any{nodes[at]}
	for _, edge := range path.Relationships {
		if at == edge.StartElementId {
			at = edge.EndElementId
		} else {
			at = edge.StartElementId
		}
		steps = append(steps, Plain(edge), nodes[at])
	}
	return steps
}

// FromJSON turns a value decoded with json.Decoder.UseNumber into a parameter. Whole numbers become integers, which
// LIMIT and list subscripts need. It reuses the value's own lists and maps.
func FromJSON(value any) any {
	switch v := value.(type) {
	case json.Number:
		if whole, err := v.Int64(); err == nil {
			return whole
		}
		number, _ := v.Float64()
		return number
	case []any:
		for i := range v {
			v[i] = FromJSON(v[i])
		}
	case map[string]any:
		for key := range v {
			v[key] = FromJSON(v[key])
		}
	}
	return value
}
