package schema

import (
	_ "embed" // for the tables
	"slices"
	"strconv"
	"strings"
	"sync"
)

var (
	//go:embed tables/IFC2X3.tsv
	tableIFC2X3 string
	//go:embed tables/IFC4.tsv
	tableIFC4 string
	//go:embed tables/IFC4X3.tsv
	tableIFC4X3 string

	loaders = [...]func() *Schema{
		IFC2X3: sync.OnceValue(func() *Schema { return parseTable(IFC2X3, tableIFC2X3) }),
		IFC4:   sync.OnceValue(func() *Schema { return parseTable(IFC4, tableIFC4) }),
		IFC4X3: sync.OnceValue(func() *Schema { return parseTable(IFC4X3, tableIFC4X3) }),
	}
)

// Load returns the table of a release, parsing it on first use.
func Load(v Version) *Schema { return loaders[v]() }

// parseTable reads rows of entity, supertype, abstract, own attributes and own
// inverses, after one row of headings.
func parseTable(v Version, table string) *Schema {
	_, rows, _ := strings.Cut(table, "\n")
	count := strings.Count(rows, "\n")
	s := &Schema{Version: v, byName: make(map[string]*Entity, 2*count)}
	supertypes := make([]string, 0, count)
	for row := range strings.Lines(rows) {
		cells := strings.Split(strings.TrimRight(row, "\r\n"), "\t")
		e := &Entity{Name: cells[0], Version: v, Abstract: cells[2] != ""}
		for field := range strings.FieldsSeq(cells[3]) {
			e.Attributes = append(e.Attributes, parseAttribute(field))
		}
		for field := range strings.FieldsSeq(cells[4]) {
			e.Inverses = append(e.Inverses, parseInverse(field))
		}
		s.entities = append(s.entities, e)
		s.byName[e.Name], s.byName[strings.ToUpper(e.Name)] = e, e
		supertypes = append(supertypes, cells[1])
	}
	for i, e := range s.entities {
		e.Supertype = s.byName[supertypes[i]]
	}
	for _, e := range s.entities {
		e.inherit()
	}
	return s
}

func (e *Entity) inherit() {
	if e.lineage != nil {
		return
	}
	e.lineage = []*Entity{e}
	if parent := e.Supertype; parent != nil {
		parent.inherit()
		e.lineage = slices.Concat(parent.lineage, e.lineage)
		e.Attributes = slices.Concat(parent.Attributes, e.Attributes)
		e.Inverses = slices.Concat(parent.Inverses, e.Inverses)
	}
}

// parseAttribute reads a field such as CoordList?=L[1:?]L[3:3]IfcLengthMeasure.
func parseAttribute(field string) Attribute {
	var a Attribute
	a.Name, a.Type, _ = strings.Cut(field, "=")
	a.Name, a.Optional = strings.CutSuffix(a.Name, "?")
	a.Aggregates, a.Type = cutAggregates(a.Type)
	return a
}

// cutAggregates splits L[1:?]L[3:3]IfcLengthMeasure into its levels and its type.
func cutAggregates(text string) (levels []Aggregate, member string) {
	for text[1] == '[' {
		level := Aggregate{Kind: AggregateKind(text[0])}
		level.Bounds, text = cutBounds(text[1:])
		if level.Kind == Array {
			size := level.Max - level.Min + 1
			level.Bounds = Bounds{size, size}
		}
		levels = append(levels, level)
	}
	return levels, text
}

// parseInverse reads a field such as IsActingUpon=[0:?]IfcRelAssignsToActor.RelatingActor.
func parseInverse(field string) Inverse {
	name, rest, _ := strings.Cut(field, "=")
	bounds, rest := cutBounds(rest)
	entity, attribute, _ := strings.Cut(rest, ".")
	return Inverse{Name: name, Bounds: bounds, Entity: entity, Attribute: attribute}
}

func cutBounds(text string) (Bounds, string) {
	inside, rest, _ := strings.Cut(text[1:], "]")
	low, high, _ := strings.Cut(inside, ":")
	return Bounds{parseBound(low), parseBound(high)}, rest
}

func parseBound(text string) int {
	if n, err := strconv.Atoi(text); err == nil {
		return n
	}
	return Unbounded
}
