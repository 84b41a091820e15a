package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/cobra"
)

type settled struct {
	URI, Password string
	Timeout       time.Duration
	Touch         float64
	KeepSource    bool
	Tags, Levels  []string
	Yes           bool
}

// settle runs a command that only records its settings.
func settle(t *testing.T, fileName, file string, env map[string]string, args ...string) (got settled, err error) {
	t.Helper()
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, envPrefix+"_") {
			t.Setenv(name, "")
		}
	}
	path := filepath.Join(t.TempDir(), fileName)
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("LOADPATH_CONFIG", path)
	for name, value := range env {
		t.Setenv(name, value)
	}
	a := &app{}
	probe := &cobra.Command{Use: "probe"}
	load := addLoadFlags(probe)
	probe.Flags().StringSliceVar(&got.Tags, "tags", nil, "")
	probe.Flags().StringArrayVar(&got.Levels, "levels", nil, "")
	destroy := addDestroyFlags(probe)
	probe.Run = func(*cobra.Command, []string) {
		got.URI, got.Password, got.Timeout = a.server.URI, a.server.Password, a.server.QueryTimeout
		got.Touch, got.KeepSource, got.Yes = float64(load.touch), load.keepSource, destroy.yes
	}
	root := newRoot(a)
	root.AddCommand(probe)
	root.SetArgs(append([]string{"probe"}, args...))
	err = root.Execute()
	return got, err
}

func TestConfigFileInEachSyntax(t *testing.T) {
	want := settled{URI: "bolt://db", Password: "0123", Timeout: 5 * time.Second, Touch: 0.002, Tags: []string{"a", "b"}, Levels: []string{"rule.limit=0.00001", "x=info"}}
	for name, file := range map[string]string{
		"flat.yaml":   "neo4j-uri: bolt://db\nneo4j-password: '0123'\nquery-timeout: 5s\ntouch: 2mm\nkeep-source: false\ntags: a,b\nlevels: [rule.limit=0.00001, x=info]\n",
		"nested.YML":  "\uFEFFneo4j:\r\n  URI: bolt://db\r\n  password: \"0123\"\r\nquery_timeout: 5s\r\ntouch: 0.002\r\nkeep-source: false\r\ntags: [a, b]\r\nlevels:\r\n  x: info\r\n  rule.limit: 0.00001\r\n",
		"config.toml": "query-timeout = '5s'\ntouch = 0.002\nkeep-source = false\ntags = ['a', 'b']\n[neo4j]\nuri = 'bolt://db'\npassword = '0123'\n[levels]\nx = 'info'\nrule.limit = 1e-5\n",
		"config.json": `{"neo4j": {"uri": "bolt://db", "password": "0123"}, "query-timeout": "5s", "touch": "0.2 cm", "keep-source": false, "tags": ["a", "b"], "levels": {"x": "info", "rule": {"limit": 1e-5}}}`,
	} {
		got, err := settle(t, name, file, nil)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestFlagsBeatEnvironmentBeatsFile(t *testing.T) {
	got, err := settle(t, "c.yaml", "neo4j: {uri: file, password: file}\ntouch: 3mm\n",
		map[string]string{"LOADPATH_NEO4J_URI": "env", "LOADPATH_NEO4J_PASSWORD": "env", "LOADPATH_YES": "true"}, "--neo4j-uri", "flag")
	want := settled{URI: "flag", Password: "env", Touch: 0.003, Timeout: 2 * time.Minute, KeepSource: true}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for file, want := range map[string]string{
		"neo4j:\n  url: x":              `"neo4j-url" is not a setting`,
		"yes: true":                     "is not a setting",
		"neo4j-password: 0123":          "put its value in quotes",
		"touch: 0,002":                  "give a length above zero",
		"touch: [1, 2]":                 "takes one value",
		"max-file-size: 1,5GB":          "give a size above zero",
		"query-timeout: 30":             "missing unit",
		"neo4j-uri: a\nneo4j: {uri: b}": "given twice",
		"touch: [":                      "line 1",
	} {
		if _, err := settle(t, "c.yaml", file, nil); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "c.yaml") {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
	if _, err := settle(t, "c.yaml", "", map[string]string{"LOADPATH_WRITERS": "0"}); err == nil || !strings.HasPrefix(err.Error(), "LOADPATH_WRITERS: ") {
		t.Errorf("got %v", err)
	}
}
