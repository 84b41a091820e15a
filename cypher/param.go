package cypher

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Param is a parameter of a template.
type Param struct {
	Name string `json:"name"`
	// Type is string, int, float, bool, enum, point or item.
	Type        string   `json:"type"`
	Description string   `json:"description"`
	Required    bool     `json:"required"`
	Default     any      `json:"default,omitempty"`
	Choices     []string `json:"choices,omitempty"` // of an enum
	Min         *int64   `json:"min,omitempty"`     // of an int
	Max         *int64   `json:"max,omitempty"`
	Labels      []string `json:"labels,omitempty"` // of which an item must have one; none for any item
}

var paramLine = regexp.MustCompile(`^([A-Za-z]\w*)\s+([a-z]+)(?:\(([^)]*)\))?\s*(?:=\s*([^|]*?))?\s*\|\s*(\S.*)$`)

func parseParam(line string) (Param, error) {
	match := paramLine.FindStringSubmatch(line)
	if match == nil {
		return Param{}, errors.New("write a parameter as: NAME TYPE [= DEFAULT] | description")
	}
	p := Param{Name: match[1], Type: match[2], Description: match[5], Required: match[4] == ""}
	if p.Name == "rev" {
		return p, errors.New("$rev is always bound, so it cannot be declared")
	}
	if err := p.parseRange(match[3]); err != nil {
		return p, err
	}
	if p.Required || match[4] == "null" {
		return p, nil
	}
	var err error
	p.Default, err = p.convert(match[4])
	return p, err
}

func (p *Param) parseRange(text string) error {
	switch {
	case p.Type == "enum" && text != "":
		p.Choices = commaList(text)
		return nil
	case p.Type == "item" && text != "":
		p.Labels = commaList(text)
		return nil
	case p.Type == "int" && text != "":
		var low, high int64
		if _, err := fmt.Sscanf(text, "%d..%d", &low, &high); err != nil || low > high {
			return fmt.Errorf("write the range of %s as int(MIN..MAX)", p.Name)
		}
		p.Min, p.Max = &low, &high
		return nil
	case text == "" && p.Type != "enum" && p.expectation() != "":
		return nil
	}
	return fmt.Errorf("the type of %s must be string, int, int(MIN..MAX), float, bool, enum(A,B), point, item or item(LABEL,LABEL)", p.Name)
}

func commaList(text string) (list []string) {
	for element := range strings.SplitSeq(text, ",") {
		list = append(list, strings.TrimSpace(element))
	}
	return list
}

// convert goes through text, so that the command line and JSON are held to the same checks.
func (p Param) convert(value any) (any, error) {
	text := asText(value)
	if converted, ok := p.parse(text); ok {
		return converted, nil
	}
	return nil, fmt.Errorf("parameter %s must be %s, not %q", p.Name, p.expectation(), text)
}

func (p Param) parse(text string) (any, bool) {
	switch p.Type {
	case "int":
		n, err := strconv.ParseInt(text, 10, 64)
		return n, err == nil && (p.Min == nil || n >= *p.Min) && (p.Max == nil || n <= *p.Max)
	case "float":
		return parseFloat(text)
	case "bool":
		b, err := strconv.ParseBool(text)
		return b, err == nil
	case "point":
		return parsePoint(text)
	case "enum":
		for _, choice := range p.Choices {
			if strings.EqualFold(choice, text) {
				return choice, true
			}
		}
		return nil, false
	case "item":
		return text, text != ""
	}
	return text, true
}

func (p Param) expectation() string {
	if p.Min != nil && p.Max != nil {
		return fmt.Sprintf("a whole number from %d to %d", *p.Min, *p.Max)
	}
	return map[string]string{
		"string": "text",
		"int":    "a whole number",
		"float":  "a number such as 0.05",
		"bool":   "true or false",
		"point":  "three numbers such as 0,2.5,3",
		"enum":   "one of " + strings.Join(p.Choices, ", "),
		"item":   "an id, a GlobalId or a name",
	}[p.Type]
}

func asText(value any) string {
	switch v := value.(type) {
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case [3]float64:
		return asText([]any{v[0], v[1], v[2]})
	case []any:
		parts := make([]string, len(v))
		for i, part := range v {
			parts[i] = asText(part)
		}
		return strings.Join(parts, ",")
	}
	return fmt.Sprint(value)
}

func parseFloat(text string) (float64, bool) {
	f, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return f, err == nil && !math.IsNaN(f) && !math.IsInf(f, 0)
}

func parsePoint(text string) (point [3]float64, ok bool) {
	parts := strings.Split(strings.Trim(text, "[]()"), ",")
	if len(parts) != len(point) {
		return point, false
	}
	for i, part := range parts {
		if point[i], ok = parseFloat(part); !ok {
			return point, false
		}
	}
	return point, true
}
