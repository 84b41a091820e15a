package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/loadpath/loadpath/internal/read/step"
)

// choice is a flag with a fixed set of values.
type choice struct {
	value   string
	choices []string
}

// addChoice adds a flag whose default is the first of its choices.
func addChoice(cmd *cobra.Command, name, usage string, choices ...string) *choice {
	c := &choice{value: choices[0], choices: choices}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(choices, ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
	return c
}

// addFormat adds --format with text, json and any others. It is no setting, since each command has its own choices.
func addFormat(cmd *cobra.Command, others ...string) *choice {
	format := addChoice(cmd, "format", "output format", append([]string{"text", "json"}, others...)...)
	callOnly(cmd.Flags(), "format")
	return format
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "name" }

func (c *choice) Set(text string) error {
	if text = strings.ToLower(text); !slices.Contains(c.choices, text) {
		return fmt.Errorf("choose one of %s", strings.Join(c.choices, ", "))
	}
	c.value = text
	return nil
}

// length is a flag in metres, which may be written with the unit mm, cm or m.
type length float64

func (l *length) String() string { return fmt.Sprintf("%gmm", float64(*l)*1000) }
func (l *length) Type() string   { return "length" }

func (l *length) Set(text string) error {
	text, perMetre := strings.ToLower(strings.TrimSpace(text)), 1.0
	if number, ok := strings.CutSuffix(text, "mm"); ok {
		text, perMetre = number, 1000
	} else if number, ok := strings.CutSuffix(text, "cm"); ok {
		text, perMetre = number, 100
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, "m")), 64)
	if err != nil || !(value > 0) || math.IsInf(value, 0) {
		return errors.New("give a length above zero, such as 2mm or 0.002")
	}
	*l = length(value / perMetre)
	return nil
}

// tolerance is a length that takes no bare number above its most, in metres: whoever writes 5 means millimetres.
type tolerance struct {
	*length
	most length
}

func (t tolerance) Set(text string) error {
	if err := t.length.Set(text); err != nil {
		return err
	}
	if text = strings.TrimSpace(text); *t.length > t.most && !strings.HasSuffix(strings.ToLower(text), "m") {
		return fmt.Errorf("a bare number is in metres, and %[1]s m is far too much for this tolerance: write %[1]smm, or %[1]sm if you do mean that", text)
	}
	return nil
}

func (t tolerance) String() string {
	if t.length == nil { // pflag asks a zero value for its text
		return ""
	}
	return t.length.String()
}

// codePage is a flag that names an encoding.
type codePage string

func (c *codePage) String() string { return string(*c) }
func (c *codePage) Type() string   { return "name" }

func (c *codePage) Set(text string) error {
	_, err := step.CodePage(text)
	*c = codePage(strings.ToLower(text))
	return err
}

// byteSize is a flag in bytes, which may be written with a unit such as MB or GiB.
type byteSize int64

func (s *byteSize) String() string { return humanize.IBytes(uint64(max(*s, 0))) }
func (s *byteSize) Type() string   { return "size" }

func (s *byteSize) Set(text string) error {
	value, err := humanize.ParseBytes(text)
	// The parser would read 1,5GB as 15GB.
	if err != nil || value == 0 || value > math.MaxInt64 || strings.Contains(text, ",") {
		return errors.New("give a size above zero, such as 500MB or 1.5GiB")
	}
	*s = byteSize(value)
	return nil
}

// positive is a flag for a whole number above zero.
type positive int

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (p *positive) Type() string   { return "int" }

func (p *positive) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil || value < 1 {
		return errors.New("give a whole number above zero")
	}
	*p = positive(value)
	return nil
}

// amount is a flag for a number above zero.
type amount float64

func (a *amount) String() string { return strconv.FormatFloat(float64(*a), 'g', -1, 64) }
func (a *amount) Type() string   { return "number" }

func (a *amount) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value > 0) || math.IsInf(value, 0) {
		return errors.New("give a number above zero, such as 500 or 0.5")
	}
	*a = amount(value)
	return nil
}

// keyValues reads the values of a repeated flag that are written KEY=VALUE.
func keyValues(flag string, pairs []string) (map[string]string, error) {
	values := make(map[string]string, len(pairs))
	for _, pair := range pairs {
		key, value, ok := strings.Cut(pair, "=")
		if !ok || key == "" {
			return nil, usagef("write --%s as KEY=VALUE, not %q", flag, pair)
		}
		if _, twice := values[key]; twice {
			return nil, usagef("--%s gives %s twice", flag, key)
		}
		values[key] = value
	}
	return values, nil
}
