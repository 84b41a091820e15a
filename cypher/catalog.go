package cypher

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/loadpath/loadpath/internal/read/textfile"
	"github.com/loadpath/loadpath/internal/suggest"
)

//go:embed rules/*.cypher queries/*.cypher
var builtIn embed.FS

// Catalog holds rules and queries by name. It does not change once loaded.
type Catalog struct {
	rules   map[string]Rule
	queries map[string]Template
}

// Load returns the built-in templates together with every .cypher file in and below the given folders.
// A file with a severity is a rule, and any other a query.
func Load(dirs ...string) (*Catalog, error) {
	c := &Catalog{rules: map[string]Rule{}, queries: map[string]Template{}}
	err := walkTemplates(builtIn, func(path string) error {
		text, err := builtIn.ReadFile(path)
		if err != nil {
			return err
		}
		return c.add(path, string(text), true)
	})
	if err != nil {
		return nil, err
	}
	for _, dir := range dirs {
		if err := c.addDir(dir); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *Catalog) addDir(dir string) error {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return fmt.Errorf("%s is not a folder of rules and queries", dir)
	}
	found := false
	err := walkTemplates(os.DirFS(dir), func(path string) error {
		found = true
		path = filepath.Join(dir, path)
		text, err := textfile.Read(path)
		if err != nil {
			return err
		}
		return c.add(path, text, false)
	})
	if err == nil && !found {
		return fmt.Errorf("%s holds no .cypher file", dir)
	}
	return err
}

func walkTemplates(files fs.FS, visit func(path string) error) error {
	return fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := path != "." && strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if hidden || entry.IsDir() || !strings.EqualFold(filepath.Ext(path), ".cypher") {
			return nil
		}
		return visit(path)
	})
}

func (c *Catalog) add(file, text string, builtIn bool) error {
	rule, err := parse(file, text)
	if err != nil {
		return err
	}
	if rule.BuiltIn = builtIn; rule.Severity == "" {
		return addNew(c.queries, rule.Name, rule.Template, file)
	}
	return addNew(c.rules, rule.Name, rule, file)
}

func addNew[T any](templates map[string]T, name string, template T, file string) error {
	if _, taken := templates[name]; taken {
		return fmt.Errorf("%s: the name %s is taken; choose another", file, name)
	}
	templates[name] = template
	return nil
}

// Rules returns every rule, by name.
func (c *Catalog) Rules() []Rule { return byName(c.rules) }

// Queries returns every query, by name.
func (c *Catalog) Queries() []Template { return byName(c.queries) }

// Rule returns the rule of that name.
func (c *Catalog) Rule(name string) (Rule, error) { return find(c.rules, "rule", name) }

// Query returns the query of that name.
func (c *Catalog) Query(name string) (Template, error) { return find(c.queries, "query", name) }

func byName[T any](templates map[string]T) []T {
	list := make([]T, 0, len(templates))
	for _, name := range slices.Sorted(maps.Keys(templates)) {
		list = append(list, templates[name])
	}
	return list
}

func find[T any](templates map[string]T, kind, name string) (T, error) {
	template, ok := templates[name]
	if !ok {
		names := slices.Sorted(maps.Keys(templates))
		return template, fmt.Errorf("no %s is named %q%s; the names are %s", kind, name, suggest.DidYouMean(name, names), strings.Join(names, ", "))
	}
	return template, nil
}
