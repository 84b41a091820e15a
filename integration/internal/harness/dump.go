package harness

import (
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// Dump is a whole small database in a form that JSON holds without loss, and that any version of Neo4j can take.
type Dump struct {
	Schema []string
	Nodes  []dumpedNode
	Edges  []dumpedEdge
}

type dumpedNode struct {
	Labels     []string
	Properties map[string]typed
}

type dumpedEdge struct {
	From, To   int
	Type       string
	Properties map[string]typed
}

// typed has one field set, or none for an empty list.
type typed struct {
	Text  *string        `json:",omitempty"`
	Int   *int64         `json:",omitempty"`
	Float *float64       `json:",omitempty"`
	Bool  *bool          `json:",omitempty"`
	Point *neo4j.Point3D `json:",omitempty"`
	Time  *time.Time     `json:",omitempty"`
	Bytes []byte         `json:",omitempty"`
	List  []typed        `json:",omitempty"`
}

func typedOf(t testing.TB, value any) (out typed) {
	switch v := value.(type) {
	case string:
		out.Text = &v
	case int64:
		out.Int = &v
	case float64:
		out.Float = &v
	case bool:
		out.Bool = &v
	case neo4j.Point3D:
		out.Point = &v
	case time.Time:
		out.Time = &v
	case []byte:
		out.Bytes = v
	case []any:
		for _, element := range v {
			out.List = append(out.List, typedOf(t, element))
		}
	default:
		t.Fatalf("a dump cannot hold a %T", value)
	}
	return out
}

func (v typed) value() any {
	switch {
	case v.Text != nil:
		return *v.Text
	case v.Int != nil:
		return *v.Int
	case v.Float != nil:
		return *v.Float
	case v.Bool != nil:
		return *v.Bool
	case v.Point != nil:
		return *v.Point
	case v.Time != nil:
		return v.Time.In(time.FixedZone("Offset", 0)) // the driver's name for a zone that is only an offset
	case v.Bytes != nil:
		return v.Bytes
	}
	list := make([]any, len(v.List))
	for i, element := range v.List {
		list[i] = element.value()
	}
	return list
}

func mapValues[From, To any](from map[string]From, convert func(From) To) map[string]To {
	to := make(map[string]To, len(from))
	for key, value := range from {
		to[key] = convert(value)
	}
	return to
}

func execute(t testing.TB, db *graphdb.DB, text string, params graphdb.Params) []*neo4j.Record {
	t.Helper()
	records, err := db.Exec(t.Context(), text, params)
	if err != nil {
		t.Fatal(err)
	}
	return records
}

// DumpOf reads everything in a database.
func DumpOf(t testing.TB, db *graphdb.DB) (d Dump) {
	t.Helper()
	for _, show := range []string{
		"SHOW CONSTRAINTS YIELD createStatement",
		"SHOW RANGE INDEXES YIELD createStatement, owningConstraint WHERE owningConstraint IS NULL RETURN createStatement",
	} {
		for _, record := range execute(t, db, show, nil) {
			d.Schema = append(d.Schema, graphdb.As[string](record.Values[0]))
		}
	}
	convert := func(value any) typed { return typedOf(t, value) }
	place := map[string]int{}
	for i, record := range execute(t, db, "MATCH (n) RETURN n", nil) {
		node := graphdb.As[neo4j.Node](record.Values[0])
		place[node.ElementId] = i
		d.Nodes = append(d.Nodes, dumpedNode{node.Labels, mapValues(node.Props, convert)})
	}
	for _, record := range execute(t, db, "MATCH ()-[r]->() RETURN r", nil) {
		edge := graphdb.As[neo4j.Relationship](record.Values[0])
		d.Edges = append(d.Edges, dumpedEdge{place[edge.StartElementId], place[edge.EndElementId], edge.Type, mapValues(edge.Props, convert)})
	}
	return d
}

// Restore writes the dump into an empty database.
func (d Dump) Restore(t testing.TB, db *graphdb.DB) {
	t.Helper()
	for _, text := range append(d.Schema, "CALL db.awaitIndexes()") {
		execute(t, db, text, nil)
	}
	var nodes, edges []any
	for _, n := range d.Nodes {
		nodes = append(nodes, []any{n.Labels, mapValues(n.Properties, typed.value)})
	}
	for _, e := range d.Edges {
		edges = append(edges, []any{e.From, e.To, e.Type, mapValues(e.Properties, typed.value)})
	}
	execute(t, db, `
		UNWIND $nodes AS row CREATE (n:$(row[0])) SET n = row[1]
		WITH collect(n) AS nodes
		UNWIND $edges AS row WITH nodes[row[0]] AS from, nodes[row[1]] AS to, row
		CREATE (from)-[edge:$(row[2])]->(to) SET edge = row[3]`, graphdb.Params{"nodes": nodes, "edges": edges})
}
