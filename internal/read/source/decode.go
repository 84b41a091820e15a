package source

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/ifcxml"
	"github.com/loadpath/loadpath/internal/read/schema"
	"github.com/loadpath/loadpath/internal/read/step"

	"golang.org/x/text/encoding"
)

// Format is the form in which a model arrived.
type Format string

// The formats that Decode reads.
const (
	STEP    Format = "ifc"
	XML     Format = "ifcXML"
	ZipSTEP Format = "ifcZIP"
	ZipXML  Format = "ifcZIP (ifcXML)"
)

// Document is a decoded input.
type Document struct {
	// File holds the instances, and in File.Problems the defects of single ones.
	File *step.File
	// Schema is the table to read File with.
	Schema *schema.Schema
	// SchemaName is the name as the file writes it, or Schema's if it has none.
	SchemaName string
	Format     Format
	// Notes state each guess about the file once, worded for the user.
	Notes []string

	wrapping
}

// Decode recognises and indexes an input. The Document may keep data, which
// must not change afterwards. Every error is an *Error.
func Decode(data []byte, limits Limits) (*Document, error) {
	limits = limits.WithDefaults()
	if int64(len(data)) > limits.MaxFileSize {
		return nil, tooLarge("the file", limits)
	}
	if isZip(data) {
		return decodeZip(data, limits)
	}
	if isGzip(data) {
		return decodeGzip(data, limits)
	}
	return decodeText(data, limits)
}

func decodeText(data []byte, limits Limits) (*Document, error) {
	doc := &Document{}
	var page encoding.Encoding
	text, err := doc.fromUnicode(data)
	if err == nil {
		page, err = doc.statedPage(text, len(text) != len(data), limits.Encoding)
	}
	switch {
	case err != nil:
	case len(bytes.TrimSpace(text)) == 0:
		err = refuse(Empty, "the file is empty")
	case step.Detect(text):
		doc.Format = STEP
		err = doc.parse(text, limits, page, nil)
	case ifcxml.Detect(text) && !isHTML(text):
		doc.Format = XML
		err = doc.parseXML(text, len(text) != len(data), page, limits)
	default:
		err = describeForeign(text)
	}
	if err != nil {
		return nil, err
	}
	return doc, nil
}

// parse indexes STEP text and settles its schema.
func (d *Document) parse(text []byte, limits Limits, page encoding.Encoding, sourceLine func(int) int) error {
	file, err := step.Parse(text, step.Options{
		MaxNesting: limits.MaxNesting, CheckHeader: d.chooseSchema, SourceLine: sourceLine, Simplify: d.lineage, CodePage: page,
	})
	if err != nil {
		return fromStepError(err, limits)
	}
	d.File, d.Notes = file, append(d.Notes, file.Notes...)
	if d.Schema == nil {
		if err := d.inferSchema(); err != nil {
			return err
		}
	}
	if file.Len() > 0 {
		return nil
	}
	if at := slices.IndexFunc(file.Problems, func(p step.Problem) bool { return p.Skipped }); at >= 0 {
		return &Error{Damaged, file.Problems[at].Line, "no instance can be read: " + file.Problems[at].Message}
	}
	return refuse(Empty, "the file is empty: it has a header but no instances")
}

func fromStepError(err error, limits Limits) error {
	var refusal *step.Error
	switch {
	case !errors.As(err, &refusal):
		return err
	case errors.Is(err, step.ErrNesting):
		return tooDeep(refusal.Line, limits)
	case errors.Is(err, step.ErrCutOff):
		return &Error{CutOff, refusal.Line, refusal.Err.Error()}
	case errors.Is(err, ifcxml.ErrDepth), errors.Is(err, step.ErrTooBig):
		return &Error{OverLimit, refusal.Line, refusal.Err.Error()}
	case errors.Is(err, ifcxml.ErrNotIFC):
		return &Error{NotIFC, 0, refusal.Err.Error()}
	case errors.As(err, new(ifcxml.SchemaError)):
		return &Error{Unsupported, refusal.Line, refusal.Err.Error()}
	}
	return &Error{Damaged, refusal.Line, refusal.Err.Error()}
}

// chooseSchema takes the first name in FILE_SCHEMA that can be read. With no
// name at all it leaves the choice to inferSchema.
func (d *Document) chooseSchema(header step.Header) error {
	var refusal error
	for _, name := range header.Schemas {
		version, guess, err := schema.Resolve(name)
		if err != nil {
			refusal = &Error{Unsupported, header.SchemaLine, err.Error()}
			continue
		}
		d.Schema, d.SchemaName = schema.Load(version), name
		if guess {
			d.note("schema %.80q was read as %s", name, version)
		}
		return nil
	}
	return refusal
}

// lineage orders the parts of a complex instance from the root class down, or
// returns nil if they are not exactly one class and its supertypes.
func (d *Document) lineage(parts []string) []int {
	if d.Schema == nil {
		return nil
	}
	var leaf *schema.Entity
	for _, name := range parts {
		if e := d.Schema.Entity(name); leaf == nil || e.Is(leaf) {
			leaf = e
		}
	}
	var order []int
	for e := leaf; e != nil; e = e.Supertype {
		order = slices.Insert(order, 0, slices.Index(parts, strings.ToUpper(e.Name)))
	}
	if len(order) != len(parts) || slices.Contains(order, -1) {
		return nil
	}
	return order
}

// inferSchema picks the release whose attribute counts fit the most entities.
func (d *Document) inferSchema() error {
	counts := make(map[string]int)
	for in := range d.File.All() {
		if _, seen := counts[in.TypeName()]; !seen {
			counts[in.TypeName()] = len(in.Args(nil))
		}
	}
	best := 0
	for _, version := range []schema.Version{schema.IFC4, schema.IFC2X3, schema.IFC4X3} {
		table, fits := schema.Load(version), 0
		for name, count := range counts {
			if e := table.Entity(name); e != nil && len(e.Attributes) == count {
				fits++
			}
		}
		if fits > best {
			best, d.Schema, d.SchemaName = fits, table, version.String()
		}
	}
	if d.Schema == nil {
		return refuse(NotIFC, "not an IFC file: it is a STEP file that names no schema and has no IFC entities")
	}
	d.note("the file names no schema; it was read as %s, which fits its entities best", d.Schema.Version)
	return nil
}

func (d *Document) note(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}
