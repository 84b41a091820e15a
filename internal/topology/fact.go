package topology

import "github.com/loadpath/loadpath/internal/geom"

// Diagnostic is a defect in the file. Rules turn diagnostics into findings by their code.
type Diagnostic struct {
	Code     string // stable, and the name of the rule that reports it
	Message  string // a sentence for an engineer: what is wrong, and what to do
	Line     int
	IsMended bool       // derived: repair removes the record that has it
	Items    []Identity // the instance to mend first. They need not be stored items.
}

// Fact is something that geometry or graph analysis found, stored for rules and queries to read.
type Fact struct {
	Kind     string
	Items    []int64 // ids of stored items, in an order that the kind defines
	Location *geom.Vec
	Values   Attributes
}
