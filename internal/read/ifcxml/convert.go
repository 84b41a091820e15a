// Package ifcxml translates ifcXML to ISO 10303-21 text, so that one reader and
// one mapping serve both forms.
//
// It takes the IFC2X3 dialect (ISO 10303-28: a flat list of instances whose
// attributes are child elements) and the IFC4 dialect (instances nested in one
// another, also through inverses, with simple values as XML attributes).
// Exporters mix the two, so the schema's types decide how each element is read,
// not the dialect. Entities declared in a DOCTYPE are never expanded or fetched.
package ifcxml

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"
)

// Translation is an ifcXML document as an exchange file.
type Translation struct {
	// Text is the exchange file.
	Text []byte
	// Problems are the defects that were read past and that Text does not show.
	Problems []step.Problem
	// Notes say, once each, what had to be assumed.
	Notes []string

	lines []int
}

// SourceLine returns the line of the XML from which a line of Text was made.
func (t *Translation) SourceLine(line int) int { return t.lines[min(line, len(t.lines))-1] }

// The reasons for refusal, beside step.ErrCutOff and step.ErrDamaged.
var (
	ErrNotIFC    = errors.New("not an IFC file")
	ErrMalformed = errors.New("the XML is not well formed")
	ErrDepth     = fmt.Errorf("XML elements are nested deeper than the limit of %d", maxDepth)
)

// SchemaError is the refusal of the schema that a document names.
type SchemaError struct{ error }

// Translate converts a document in UTF-8, whatever encoding it declares. Every
// error is a *step.Error.
func Translate(data []byte) (*Translation, error) {
	c := &converter{
		scanner: newScanner(data), named: map[string]*node{},
		classes: map[*schema.Entity]class{}, types: map[string]schema.Type{}, unread: map[[2]string]int{},
	}
	c.readDocument()
	if c.err != nil {
		return nil, c.err
	}
	c.number()
	c.applyInverses()
	return c.write(), nil
}

// converter gathers the instances of a document.
type converter struct {
	*scanner
	header header
	schema *schema.Schema // nil until the first instance

	nodes    []*node // in order of first mention
	defined  []*node // in document order
	named    map[string]*node
	inverses []inverse
	inTyped  *node // the instance whose typed value is being read

	classes map[*schema.Entity]class
	types   map[string]schema.Type

	defects []defect
	unread  map[[2]string]int // class and attribute to position in defects
	notes   []string
}

func (c *converter) readDocument() {
	root := c.child()
	if root == nil {
		return
	}
	if !isEnvelope(root) {
		c.fail(root.line, fmt.Errorf("%w: it is XML, but %s", ErrNotIFC, describeRoot(root.name)))
		return
	}
	c.header.flat = !strings.EqualFold(root.name, "ifcXML")
	c.readEnvelope(root)
	if c.err != nil {
		return
	}
	if line, found := c.trailingText(); found {
		c.report(defect{line: line, message: "the text after the root element was not read", skipped: true})
	}
	c.chooseSchema()
}

// readEnvelope reads an element that holds the header or the instances.
func (c *converter) readEnvelope(envelope *element) {
	c.header.readHints(envelope)
	for e := c.child(); e != nil; e = c.child() {
		switch name := strings.ToLower(e.name); {
		case isEnvelope(e), name == "express", name == "schema_population":
			c.readEnvelope(e)
		case name == "header", name == "iso_10303_28_header":
			c.readHeader(e)
		case !c.chooseSchema():
		case isTypeName(e.typeName()):
			c.instance(e, nil)
		default:
			c.leaveUnread(nil, envelope.name, e.name, e.line)
			c.salvage()
		}
	}
}

func isEnvelope(e *element) bool {
	return slices.Contains([]string{"ifcxml", "iso_10303_28", "uos"}, strings.ToLower(e.name))
}

func describeRoot(name string) string {
	switch name {
	case "ifc":
		return "an IfcConvert summary and not ifcXML; load the file it was made from"
	case "gbXML":
		return "gbXML and not ifcXML"
	case "ids":
		return "an IDS specification and not ifcXML"
	}
	return fmt.Sprintf("its root element is %.40q, not ifcXML or iso_10303_28", name)
}
