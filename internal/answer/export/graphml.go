package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/loadpath/loadpath/internal/answer/report"
	"github.com/loadpath/loadpath/internal/storage/graphdb"
)

// GraphML writes a directed graph whose nodes have the items' ids. GraphML has no lists, so lists and points are JSON.
func (g Graph) GraphML(w io.Writer) error {
	nodeTypes, edgeTypes, err := g.types()
	if err != nil {
		return err
	}
	nodeTypes["_labels"], edgeTypes["_type"] = "string", "string"
	nodeTypes[label], edgeTypes[label] = "string", "string"

	out := graphML{bufio.NewWriter(w)}
	fmt.Fprint(out, xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	nodeKeys, edgeKeys := out.declare("node", nodeTypes), out.declare("edge", edgeTypes)
	fmt.Fprintf(out, "<graph id=\"G\" edgedefault=\"directed\">\n<desc>%s</desc>\n", xmlText(g.revision.String()))
	for n, err := range g.nodes {
		if err != nil {
			return err
		}
		n.Properties["_labels"] = strings.Join(n.Labels, ":")
		n.Properties[label] = labelOf(n)
		if err := out.element("node", fmt.Sprintf(`id="%d"`, n.ID), nodeKeys, n.Properties); err != nil {
			return err
		}
	}
	// An edge has no id of its own: networkx would put that in place of the property, which several edges may share.
	for e, err := range g.edges {
		if err != nil {
			return err
		}
		e.Properties["_type"], e.Properties[label] = e.Type, e.Type
		if err := out.element("edge", fmt.Sprintf(`source="%d" target="%d"`, e.From, e.To), edgeKeys, e.Properties); err != nil {
			return err
		}
	}
	fmt.Fprint(out, "</graph>\n</graphml>\n")
	return out.Flush()
}

// label is what Gephi and its like write beside a node or an edge.
const label = "label"

func labelOf(n node) string {
	if name := graphdb.As[string](n.Properties["name"]); name != "" {
		return name
	}
	return strings.TrimSpace(fmt.Sprintf("%s #%d", graphdb.As[string](n.Properties["class"]), n.ID))
}

type graphML struct{ *bufio.Writer }

// declare returns the key of each property. The schema allows few signs in a name, so one that had to be changed is
// kept as the key's description.
func (out graphML) declare(element string, types propertyTypes) map[string]string {
	keys, taken := make(map[string]string, len(types)), maps.Clone(types)
	for i, name := range types.names() {
		if keys[name] = fmt.Sprintf("%s%d", element, i); name == label {
			keys[name] = strings.TrimPrefix(element+label, "node") // the ids that Gephi knows
		}
		token, end := nameToken(name), "/>"
		if token != name {
			for base, n := token, 2; taken[token] != ""; n++ {
				token = fmt.Sprintf("%s_%d", base, n)
			}
			taken[token], end = types[name], "><desc>"+xmlText(name)+"</desc></key>"
		}
		fmt.Fprintf(out, "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"%s\n", keys[name], element, token, types[name], end)
	}
	return keys
}

// nameToken makes an NMTOKEN. XML takes the letters of all scripts, but for ª, µ, º and those among the symbols.
func nameToken(name string) string {
	return strings.Map(func(r rune) rune {
		isLetter := unicode.In(r, unicode.L, unicode.Mn, unicode.Mc, unicode.Nd) && (r < 0x80 || r >= 0xC0) && (r < 0x2000 || r > 0x3000) && r < 0xD800
		if isLetter || strings.ContainsRune(".-_:", r) {
			return r
		}
		return '_'
	}, name)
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
