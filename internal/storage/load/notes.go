package load

import (
	"github.com/loadpath/loadpath/internal/storage/graphdb"
	"github.com/loadpath/loadpath/internal/topology"
)

var createNotes = statement("create-notes")

// noteBatches write the nodes that have no edges: facts and diagnostics.
func noteBatches(m *topology.Model) []batch {
	return append(
		cutNotes("Fact", m.Facts, factProperties, func(f topology.Fact) int {
			return valueWeight*len(f.Items) + attributesWeight(f.Values)
		}),
		cutNotes("Diagnostic", m.Diagnostics, diagnosticProperties, func(d topology.Diagnostic) int {
			return len(d.Message) + recordWeight*len(d.Items)
		})...)
}

func cutNotes[T any](label string, notes []T, row func(T) properties, weigh func(T) int) (batches []batch) {
	for len(notes) > 0 {
		count, size := 0, 0
		for ; size < batchBytes && count < len(notes); count++ {
			size += recordWeight + weigh(notes[count])
		}
		some := notes[:count]
		notes = notes[count:]
		batches = append(batches, batch{text: createNotes, records: count, weight: size, params: func(rev int64) graphdb.Params {
			rows := make([]any, len(some))
			for i, note := range some {
				p := row(note)
				p["rev"] = rev
				rows[i] = map[string]any(p)
			}
			return graphdb.Params{"label": label, "rows": rows}
		}})
	}
	return batches
}

func factProperties(f topology.Fact) properties {
	p := properties{}
	p.attributes(f.Values)
	p["kind"], p["items"] = f.Kind, append([]int64{}, f.Items...)
	p.point("location", f.Location)
	return p
}

func diagnosticProperties(d topology.Diagnostic) properties {
	n := len(d.Items)
	ids, globalIDs, classes, names := make([]int64, n), make([]string, n), make([]string, n), make([]string, n)
	for i, item := range d.Items {
		ids[i], globalIDs[i], classes[i], names[i] = item.ID, item.GlobalID, item.Class, item.Name
	}
	p := properties{"code": d.Code, "message": d.Message, "items": ids, "globalIds": globalIDs, "classes": classes, "names": names}
	if d.IsMended {
		p["repair"] = "mends"
	}
	if d.Line > 0 {
		p["line"] = int64(d.Line)
	}
	return p
}
