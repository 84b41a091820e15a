// Package likeness tells the next export of a stored building from another building.
package likeness

import (
	"context"
	"embed"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/loadpath/loadpath/internal/geom"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/topology"
)

//go:embed statements
var files embed.FS

var (
	statement   = graphdb.Statements(files)
	countSample = statement("sample")
	storedItems = statement("items")
)

// SameProject reports whether a model is of the project that a revision holds. Most exporters keep their GlobalIds,
// which a sample shows; only for the others is the revision read.
func SameProject(ctx context.Context, db *graphdb.DB, m *topology.Model, rev int64) (bool, error) {
	sample := sampleOf(m)
	records, err := db.Read(ctx, graphdb.Query{Text: countSample, Params: graphdb.Params{"rev": rev, "globalIds": sample}})
	if err != nil {
		return false, err
	}
	if found := int(graphdb.As[int64](records[0].Values[0])); found > 0 && found*keptOneIn >= len(sample) {
		return true, nil
	}
	stored := newPortrait()
	_, err = db.Stream(ctx, graphdb.Query{Text: storedItems, Params: graphdb.Params{"rev": rev}}, func(record *neo4j.Record) error {
		v := record.Values
		if v[1] == true {
			stored.projects.add(graphdb.As[string](v[2]))
			return nil
		}
		var points []geom.Vec
		for _, p := range graphdb.AsList[neo4j.Point3D](v[4]) {
			points = append(points, geom.Vec{X: p.X, Y: p.Y, Z: p.Z})
		}
		stored.add(v[0] == true, graphdb.As[string](v[2]), graphdb.As[string](v[3]), points)
		return nil
	})
	return portraitOf(m).resembles(stored), err
}

func sampleOf(m *topology.Model) []string {
	const size = 200
	sample, total := []string{}, len(m.Members)+len(m.Elements)
	for i := 0; i < total; i += total/size + 1 {
		if i < len(m.Members) {
			sample = append(sample, m.Members[i].GlobalID)
		} else {
			sample = append(sample, m.Elements[i-len(m.Members)].GlobalID)
		}
	}
	return sample
}

func portraitOf(m *topology.Model) *portrait {
	p := newPortrait()
	for i := range m.Members {
		p.add(true, m.Members[i].GlobalID, m.Members[i].Name, m.Members[i].Shape.Points)
	}
	for i := range m.Elements {
		p.add(false, m.Elements[i].GlobalID, m.Elements[i].Name, m.Elements[i].Axis.Points)
	}
	for i := range m.Objects {
		if m.Objects[i].Label == topology.Project {
			p.projects.add(m.Objects[i].GlobalID)
		}
	}
	return p
}
