package ifcxml

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
)

var (
	declaration      = regexp.MustCompile(`^\s*<\?xml\s[^<>]*\?>`)
	declaredEncoding = regexp.MustCompile(`encoding\s*=\s*["']([^"']*)["']`)
	// releaseInText finds the release in a text such as ".../IFC4_3/RC2" or "i-ifc2x3".
	releaseInText = regexp.MustCompile(`(?i)IFC(\d+)(?:[X_](\d)|(X)\b)?(?:[_/]?(RC\d))?`)
)

// Detect reports whether data starts as XML does.
func Detect(data []byte) bool { return bytes.HasPrefix(bytes.TrimLeft(data, " \t\r\n"), []byte("<")) }

// Recognize reports whether data, which may be only the start of a document,
// has the root element of ifcXML.
func Recognize(data []byte) bool {
	if !Detect(data) {
		return false
	}
	root := newScanner(bytes.ToValidUTF8(data, nil)).child()
	return root != nil && isEnvelope(root)
}

// DeclaredEncoding returns the encoding that the XML declaration names, or "".
func DeclaredEncoding(data []byte) string {
	if match := declaredEncoding.FindSubmatch(declaration.Find(data)); match != nil {
		return string(match[1])
	}
	return ""
}

// authority ranks the places that name the schema. They disagree in real files:
// Revit leaves an IFC2x2 prefix on IFC2X3 data.
type authority int

const (
	inOtherNamespace authority = iota + 1
	inConfiguration
	inDefaultNamespace
	inSchemaName
)

// header is what the document says about itself.
type header struct {
	fields     map[string][]string
	flat       bool // the root is that of the IFC2X3 dialect
	schemaName string
	schemaLine int
	authority  authority
}

// readHints looks for the schema's name on an element that wraps the instances.
func (h *header) readHints(e *element) {
	for _, a := range e.namespaces {
		if a.Name.Local == "xmlns" {
			h.hint(releaseIn(a.Value), inDefaultNamespace, e)
		} else {
			h.hint(releaseIn(a.Value), inOtherNamespace, e)
		}
	}
	for _, a := range e.attributes {
		switch a.Name.Local {
		case "configuration", "express":
			h.hint(releaseIn(a.Value), inConfiguration, e)
		case "schema_name", "schema_identifier":
			h.hint(strings.TrimSpace(a.Value), inSchemaName, e)
		}
	}
}

func (h *header) hint(name string, rank authority, e *element) {
	if name != "" && rank >= h.authority {
		h.schemaName, h.schemaLine, h.authority = name, e.line, rank
	}
}

// releaseIn returns the first release named in text, spelled as in FILE_SCHEMA.
func releaseIn(text string) string {
	match := releaseInText.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	name := "IFC" + match[1]
	if match[2] != "" || match[3] != "" {
		name += "X" + match[2]
	}
	if match[4] != "" {
		name += "_" + strings.ToUpper(match[4])
	}
	return name
}

func (c *converter) readHeader(e *element) {
	fields := map[string][]string{}
	for _, a := range e.attributes {
		fields[a.Name.Local] = []string{a.Value}
	}
	for field := c.child(); field != nil; field = c.child() {
		c.skip()
		fields[field.name] = append(fields[field.name], strings.TrimSpace(string(c.text)))
	}
	c.header.fields = fields
}

// chooseSchema settles the schema, once, and reports whether it can be read.
func (c *converter) chooseSchema() bool {
	if c.schema != nil {
		return true
	}
	h := &c.header
	if h.schemaName == "" {
		if h.schemaName = schema.IFC4.String(); h.flat {
			h.schemaName = schema.IFC2X3.String()
		}
		c.note("the file names no schema; it was read as " + h.schemaName + ", whose form of ifcXML it has")
	}
	version, _, err := schema.Resolve(h.schemaName)
	if err != nil {
		c.fail(h.schemaLine, SchemaError{err})
		return false
	}
	c.schema = schema.Load(version)
	return true
}

// text returns the HEADER section, on one line.
func (h *header) text() string {
	one := func(field string) string { return quote(strings.Join(h.fields[field], " ")) }
	all := func(field string) string {
		var quoted []string
		for _, value := range h.fields[field] {
			quoted = append(quoted, quote(value))
		}
		return list(quoted)
	}
	return "HEADER;FILE_DESCRIPTION" + list([]string{all("documentation"), "'2;1'"}) +
		";FILE_NAME" + list([]string{
		one("name"), one("time_stamp"), all("author"), all("organization"),
		one("preprocessor_version"), one("originating_system"), one("authorization"),
	}) + ";FILE_SCHEMA((" + quote(h.schemaName) + "));ENDSEC;"
}
