package export

import (
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/answer/report"
)

// Rows chooses what a CSV file holds.
type Rows struct{ Nodes, Edges bool }

// CSV writes one table, with a column for each property that any of its rows has. The columns that are no properties
// start with an underscore.
func (g Graph) CSV(w io.Writer, rows Rows) error {
	nodeTypes, edgeTypes, err := g.types()
	if err != nil {
		return err
	}
	var own []string
	types := propertyTypes{"id": "long"}
	if rows.Nodes {
		own = append(own, "_labels")
		maps.Copy(types, nodeTypes)
	}
	if rows.Edges {
		own = append(own, "_type", "_from", "_to")
		maps.Copy(types, edgeTypes)
	}
	columns := slices.Concat(own, types.names())
	out, err := report.NewCSVWriter(w, columns)
	if err != nil {
		return err
	}
	table := csvTable{out, columns, make([]any, len(columns))}
	if rows.Nodes {
		err = table.writeNodes(g)
	}
	if rows.Edges && err == nil {
		err = table.writeEdges(g)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

type csvTable struct {
	out     *report.CSVWriter
	columns []string
	row     []any
}

func (t csvTable) write(values map[string]any) error {
	for i, column := range t.columns {
		t.row[i] = values[column]
	}
	return t.out.Write(t.row...)
}

func (t csvTable) writeNodes(g Graph) error {
	for n, err := range g.nodes {
		if err != nil {
			return err
		}
		n.Properties["_labels"] = strings.Join(n.Labels, ":")
		if err := t.write(n.Properties); err != nil {
			return err
		}
	}
	return nil
}

func (t csvTable) writeEdges(g Graph) error {
	for e, err := range g.edges {
		if err != nil {
			return err
		}
		e.Properties["_type"], e.Properties["_from"], e.Properties["_to"] = e.Type, e.From, e.To
		if err := t.write(e.Properties); err != nil {
			return err
		}
	}
	return nil
}
