package cli

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/loadpath/loadpath/internal/read/textfile"
	"github.com/loadpath/loadpath/internal/suggest"
)

var configTypes = []string{"yaml", "yml", "toml", "json"}

// config is a config file as the flags that it stands for.
type config struct {
	path     string
	settings map[string]*pflag.Flag
	values   map[string][]string // by flag name, as if the flag were given once for each
}

// readConfig reads the given file, or else the user's own if there is one. The working folder is never searched, as
// a file that came with a model could send it to another server.
func readConfig(path string, settings map[string]*pflag.Flag) (config, error) {
	if path == "" {
		if path = userConfig(); path == "" {
			return config{}, nil
		}
	}
	c := config{path: path, settings: settings, values: map[string][]string{}}
	text, err := textfile.Read(path)
	if err != nil {
		return c, fmt.Errorf("config file: %w", err)
	}
	parser := viper.New()
	parser.SetConfigType("yaml")
	if kind := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); slices.Contains(configTypes, kind) {
		parser.SetConfigType(kind)
	}
	if err = parser.ReadConfig(strings.NewReader(text)); err == nil {
		err = c.addSection("", parser.AllSettings())
	}
	if err != nil {
		return c, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

func userConfig() string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	for _, kind := range configTypes {
		path := filepath.Join(dir, "loadpath", "config."+kind)
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return ""
}

// addSection joins nested keys with hyphens, so that `neo4j: {uri: …}` is neo4j-uri.
func (c config) addSection(prefix string, section map[string]any) error {
	for _, key := range slices.Sorted(maps.Keys(section)) {
		name := prefix + strings.ReplaceAll(key, "_", "-")
		inner, isSection := section[key].(map[string]any)
		var err error
		switch flag := c.settings[name]; {
		case c.values[name] != nil:
			err = fmt.Errorf("the setting %s is given twice", name)
		case flag != nil:
			c.values[name], err = flagValues(flag, section[key])
		case isSection:
			err = c.addSection(name+"-", inner)
		default:
			err = fmt.Errorf("%q is not a setting%s; settings are named as their flags are, such as neo4j-uri",
				name, suggest.DidYouMean(name, slices.Collect(maps.Keys(c.settings))))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func flagValues(flag *pflag.Flag, value any) (values []string, err error) {
	_, takesList := flag.Value.(pflag.SliceValue)
	takesList = takesList || flag.Value.Type() == "stringToString"
	switch v := value.(type) {
	case string:
		return []string{v}, nil
	case map[string]any:
		values = pairs("", v)
	case []any:
		for _, element := range v {
			values = append(values, scalar(element))
		}
	default:
		// The parser has already turned a password such as 0123 into another number.
		if flag.Value.Type() == "string" {
			return nil, fmt.Errorf("the setting %s is text: put its value in quotes", flag.Name)
		}
		return []string{scalar(v)}, nil
	}
	if !takesList {
		return nil, fmt.Errorf("the setting %s takes one value", flag.Name)
	}
	return values, nil
}

// pairs writes a section as KEY=VALUE, with nested keys joined by dots.
func pairs(prefix string, section map[string]any) (list []string) {
	for _, key := range slices.Sorted(maps.Keys(section)) {
		if inner, ok := section[key].(map[string]any); ok {
			list = append(list, pairs(prefix+key+".", inner)...)
		} else {
			list = append(list, prefix+key+"="+scalar(section[key]))
		}
	}
	return list
}

func scalar(value any) string {
	if number, ok := value.(float64); ok {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return fmt.Sprint(value)
}
