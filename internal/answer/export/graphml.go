package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/answer/report"
)

// GraphML writes a directed graph whose nodes have the items' ids. GraphML has no lists, so lists and points are JSON.
func (g Graph) GraphML(w io.Writer) error {
	nodeTypes, edgeTypes, err := g.types()
	if err != nil {
		return err
	}
	nodeTypes["_labels"], edgeTypes["_type"] = "string", "string"

	out := graphML{bufio.NewWriter(w)}
	fmt.Fprint(out, xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	nodeKeys, edgeKeys := out.declare("node", nodeTypes), out.declare("edge", edgeTypes)
	fmt.Fprintf(out, "<graph id=\"G\" edgedefault=\"directed\">\n<desc>%s</desc>\n", xmlText(g.revision.String()))
	for n, err := range g.nodes {
		if err != nil {
			return err
		}
		n.Properties["_labels"] = strings.Join(n.Labels, ":")
		if err := out.element("node", fmt.Sprintf(`id="%d"`, n.ID), nodeKeys, n.Properties); err != nil {
			return err
		}
	}
	// The edges of a one-to-many relationship share its id, so here they are numbered.
	number := 0
	for e, err := range g.edges {
		if err != nil {
			return err
		}
		number++
		e.Properties["_type"] = e.Type
		if err := out.element("edge", fmt.Sprintf(`id="e%d" source="%d" target="%d"`, number, e.From, e.To), edgeKeys, e.Properties); err != nil {
			return err
		}
	}
	fmt.Fprint(out, "</graph>\n</graphml>\n")
	return out.Flush()
}

type graphML struct{ *bufio.Writer }

// declare returns the key of each property. A property's own name could not be one, as it may hold any character.
func (out graphML) declare(element string, types propertyTypes) map[string]string {
	keys := make(map[string]string, len(types))
	for i, name := range types.names() {
		keys[name] = fmt.Sprintf("%s%d", element, i)
		fmt.Fprintf(out, "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", keys[name], element, xmlText(name), types[name])
	}
	return keys
}

func (out graphML) element(name, attributes string, keys map[string]string, properties map[string]any) error {
	fmt.Fprintf(out, "<%s %s>", name, attributes)
	for _, property := range slices.Sorted(maps.Keys(properties)) {
		text, isText := properties[property].(string)
		if !isText {
			encoded, err := compactJSON(properties[property])
			if err != nil {
				return err
			}
			text = string(encoded)
		}
		fmt.Fprintf(out, `<data key="%s">%s</data>`, keys[property], xmlText(text))
	}
	_, err := fmt.Fprintf(out, "</%s>\n", name)
	return err
}

var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

func xmlText(s string) string { return xmlEscapes.Replace(report.Printable(s)) }
