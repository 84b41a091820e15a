package cypher

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

var templateName = regexp.MustCompile(`^[a-z][a-z0-9]*(-[a-z0-9]+)*$`)

// parse reads one template file. A query comes back as a Rule with no severity.
func parse(file, text string) (Rule, error) {
	rule := Rule{Template: Template{Text: text, Params: []Param{}}}
	var description []string
	inFields, hasStatement := true, false
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		comment, isComment := strings.CutPrefix(line, "//")
		if !isComment && line != "" {
			hasStatement = true
			break
		}
		switch {
		case strings.TrimSpace(comment) == "":
			inFields = inFields && rule.Name == ""
			description = append(description, "")
		case inFields:
			if err := rule.setField(comment); err != nil {
				return rule, fmt.Errorf("%s:%d: %w", file, i+1, err)
			}
		default:
			description = append(description, strings.TrimPrefix(comment, " "))
		}
	}
	rule.Description = strings.TrimSpace(strings.Join(description, "\n"))
	err := rule.validate(hasStatement)
	if err == nil {
		rule.Text, err = Expand(text)
	}
	if err != nil {
		return rule, fmt.Errorf("%s: %w", file, err)
	}
	return rule, nil
}

func (r *Rule) setField(line string) (err error) {
	key, value, _ := strings.Cut(line, ":")
	value = strings.TrimSpace(value)
	switch strings.TrimSpace(key) {
	case "name":
		r.Name = value
	case "summary":
		r.Summary = value
	case "severity":
		r.Severity, err = ParseSeverity(value)
	case "applies":
		r.Applies, err = Expand(value)
	case "needs":
		return r.addNeeds(value)
	case "unchecked":
		return addExpanded(&r.Unchecked, value)
	case "own":
		r.Own = append(r.Own, strings.Fields(strings.ReplaceAll(value, ",", " "))...)
	case "param":
		return r.addParam(value)
	default:
		return errors.New("expected name, summary, severity, applies, needs, unchecked, own or param; an empty comment line must come before free text")
	}
	return err
}

func (r *Rule) addParam(line string) error {
	p, err := parseParam(line)
	if err != nil {
		return err
	}
	if _, err := r.paramIndex(p.Name); err == nil {
		return fmt.Errorf("parameter %s is declared twice", p.Name)
	}
	r.Params = append(r.Params, p)
	return nil
}

func (r *Rule) validate(hasStatement bool) error {
	switch {
	case !templateName.MatchString(r.Name):
		return errors.New("the header needs a line such as `// name: long-member`, in lower case with hyphens")
	case r.Summary == "":
		return errors.New("the header needs a line `// summary: ...`")
	case !hasStatement:
		return errors.New("no Cypher follows the header")
	case r.Severity == "" && r.Applies != "":
		return errors.New("`applies` belongs to a rule, and a rule needs a line `// severity: ...`")
	case !strings.Contains(r.Text, "$rev"):
		return errors.New("the statement does not use $rev, so it would read every stored model")
	}
	for _, p := range r.Params {
		if p.Required && r.Severity != "" {
			return fmt.Errorf("parameter %s needs a default, since rules run with none given", p.Name)
		}
	}
	return nil
}
