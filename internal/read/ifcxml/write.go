package ifcxml

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/loadpath/loadpath/internal/read/schema"
)

// mark encloses a node's index until numbers are known. Quoted text never has it.
const mark = "\x00"

func placeholder(n *node) string { return mark + strconv.Itoa(n.index) + mark }

// statedNumber reads an id such as "i42". Exporters make these from the STEP
// numbers, so keeping them gives both forms of a model the same ids.
func statedNumber(id string) (int64, bool) {
	const maxPrefix, maxDigits = 3, 15
	digits := strings.TrimLeftFunc(id, func(r rune) bool { return r < '0' || r > '9' })
	if len(id)-len(digits) > maxPrefix || len(digits) > maxDigits {
		return 0, false
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	return n, err == nil
}

// number gives each node the number in its id, unless that is taken, and the
// rest the numbers that follow, in the order of the document.
func (c *converter) number() {
	taken := make(map[int64]bool, len(c.named))
	var last int64
	var rest []*node
	undefined := slices.DeleteFunc(slices.Clone(c.nodes), func(n *node) bool { return n.class != "" })
	for _, n := range slices.Concat(c.defined, undefined) {
		if number, ok := statedNumber(n.id); ok && !taken[number] {
			n.number, taken[number], last = number, true, max(last, number)
		} else {
			rest = append(rest, n)
		}
	}
	for _, n := range rest {
		if n.original != nil {
			n.number = n.original.number // so that it is reported as any repeated number is
			continue
		}
		last++
		if n.number = last; n.class == "" {
			c.report(defect{line: n.line, message: fmt.Sprintf("no element has the id %.40q; references to it appear as #%d", n.id, n.number)})
		}
	}
}

// applyInverses fills in the attributes that nesting stood for.
func (c *converter) applyInverses() {
	type key struct {
		holder *node
		slot   *slot
	}
	var order []key
	targets := map[key][]*node{}
	for _, i := range c.inverses {
		if i.holder.entity == nil {
			continue
		}
		k := key{i.holder, c.slot(i.holder.entity, i.attribute)}
		if k.slot == nil || k.slot.through != "" {
			c.report(defect{node: i.holder, line: i.holder.line, message: "it stands in an inverse of " + i.target.class + " but has no " + i.attribute})
			continue
		}
		if targets[k] == nil {
			order = append(order, k)
		}
		targets[k] = append(targets[k], i.target)
	}
	for _, k := range order {
		if at := (place{k.holder, k.slot, k.holder.line}); len(k.slot.Aggregates) > 0 {
			c.extend(at, targets[k])
		} else {
			c.fill(at, targets[k])
		}
	}
}

// fill sets a single-valued attribute, unless the document has set it.
func (c *converter) fill(at place, targets []*node) {
	for _, target := range targets {
		stated := at.node.field(at.slot.position)
		switch {
		case stated == nil:
			c.set(at, placeholder(target))
		case stated.text != placeholder(target) && !strings.HasSuffix(stated.text, ")"):
			c.reportAt(at, fmt.Sprintf("is also given by an inverse of #%d; the first value was kept", target.number))
		}
	}
}

// extend adds to a list the targets that it does not have.
func (c *converter) extend(at place, targets []*node) {
	if at.node.field(at.slot.position) == nil {
		c.set(at, list(nil))
	}
	f := at.node.field(at.slot.position)
	var texts []string
	present := map[string]bool{}
	if inside := f.text[1 : len(f.text)-1]; inside != "" {
		texts = append(texts, inside)
		for text := range strings.SplitSeq(inside, ",") {
			present[text] = true
		}
	}
	for _, target := range targets {
		if text := placeholder(target); !present[text] {
			texts, present[text] = append(texts, text), true
		}
	}
	f.text = list(texts)
}

// write lays out the exchange file: the header on one line, then a line per instance.
func (c *converter) write() *Translation {
	t := &Translation{Notes: c.notes, lines: []int{max(c.header.schemaLine, 1)}}
	t.Text = append(t.Text, "ISO-10303-21;"+c.header.text()+"DATA;\n"...)
	for _, n := range c.defined {
		t.Text, t.lines = c.appendInstance(t.Text, n), append(t.lines, n.line)
	}
	t.Text = append(t.Text, "ENDSEC;END-ISO-10303-21;\n"...)
	for _, d := range c.defects {
		t.Problems = append(t.Problems, d.problem())
	}
	return t
}

// derived are the inherited attributes that a subtype computes, written as *.
var derived = map[string][]string{
	"IfcGeometricRepresentationSubContext": {"CoordinateSpaceDimension", "Precision", "WorldCoordinateSystem", "TrueNorth"},
	"IfcMirroredProfileDef":                {"Operator"},
	"IfcOrientedEdge":                      {"EdgeStart", "EdgeEnd"},
	"IfcSIUnit":                            {"Dimensions"},
}

func (c *converter) appendInstance(out []byte, n *node) []byte {
	out = fmt.Appendf(out, "#%d=%s(", n.number, n.class)
	var attributes []schema.Attribute
	if n.entity != nil {
		attributes = n.entity.Attributes
	}
	computed := derived[n.class]
	for position, a := range attributes {
		if position > 0 {
			out = append(out, ',')
		}
		switch f := n.field(position); {
		case slices.Contains(computed, a.Name):
			out = append(out, '*')
		case f != nil:
			out = c.appendResolved(out, f.text)
		case !a.Optional && len(a.Aggregates) > 0 && a.Aggregates[0].Min == 0:
			out = append(out, "()"...) // writers leave out an empty list
		default:
			out = append(out, null...)
		}
	}
	return append(out, ");\n"...)
}

// appendResolved appends text with references in place of placeholders.
func (c *converter) appendResolved(out []byte, text string) []byte {
	for {
		before, rest, found := strings.Cut(text, mark)
		if out = append(out, before...); !found {
			return out
		}
		digits, after, _ := strings.Cut(rest, mark)
		index, _ := strconv.Atoi(digits)
		out, text = strconv.AppendInt(append(out, '#'), c.nodes[index].number, 10), after
	}
}
