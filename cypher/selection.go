package cypher

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Selection says which rules to run, and how. The zero Selection is every rule as it is written.
type Selection struct {
	Only       []string          // rule names; none means all
	Skip       []string          // rule names
	Severities map[string]string // by rule name
	Params     map[string]string // by "RULE.PARAMETER"
}

// Select returns the chosen rules by name, with the chosen severities and parameter values.
// A name that matches nothing is an error, so that a typing slip cannot switch a check off.
func (c *Catalog) Select(selection Selection) ([]Rule, error) {
	chosen := &Catalog{rules: maps.Clone(c.rules)}
	for _, name := range slices.Concat(selection.Only, selection.Skip) {
		if _, err := c.Rule(name); err != nil {
			return nil, err
		}
	}
	for name, severity := range selection.Severities {
		if err := chosen.setSeverity(name, severity); err != nil {
			return nil, err
		}
	}
	for key, value := range selection.Params {
		if err := chosen.setParam(key, value); err != nil {
			return nil, err
		}
	}
	rules := slices.DeleteFunc(chosen.Rules(), func(rule Rule) bool {
		return slices.Contains(selection.Skip, rule.Name) ||
			len(selection.Only) > 0 && !slices.Contains(selection.Only, rule.Name)
	})
	if len(rules) == 0 {
		return nil, errors.New("no rule is left to run")
	}
	return rules, nil
}

func (c *Catalog) setSeverity(name, severity string) error {
	rule, err := c.Rule(name)
	if err != nil {
		return err
	}
	if rule.Severity, err = ParseSeverity(severity); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	rule.FixedSeverity = true
	c.rules[name] = rule
	return nil
}

func (c *Catalog) setParam(key, value string) error {
	name, param, ok := strings.Cut(key, ".")
	if !ok {
		return fmt.Errorf("name a rule's parameter as RULE.PARAMETER, not %q", key)
	}
	rule, err := c.Rule(name)
	if err != nil {
		return err
	}
	i, err := rule.paramIndex(param)
	if err != nil {
		return err
	}
	rule.Params = slices.Clone(rule.Params)
	if rule.Params[i].Default, err = rule.Params[i].convert(value); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	c.rules[name] = rule
	return nil
}
