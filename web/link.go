package web

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
)

// The only forms of import and export that the viewer's modules use.
var (
	importLine  = regexp.MustCompile(`(?m)^import (\{ \w+(?:, \w+)* \}) from "(\.\.?/[\w/-]+\.js)";$`)
	exportStart = regexp.MustCompile(`(?m)^export ((?:const|class|function|async function) (\w+))`)
	otherForm   = regexp.MustCompile(`(?mi)^(?:import|export)\b.*|\bimport\(.*|</script.*|<!--.*`)
)

// link joins a module and those it imports into one script, since a page on disk cannot import, and its policy can
// name an inline script by its hash. Each module keeps a scope of its own.
func link(modules fs.FS, entry string) (string, error) {
	l := linker{modules: modules, done: map[string]bool{}}
	l.script.WriteString("const modules = {};\n")
	err := l.add(entry, nil)
	return l.script.String(), err
}

type linker struct {
	modules fs.FS
	done    map[string]bool
	script  strings.Builder
}

func (l *linker) add(name string, importers []string) error {
	if slices.Contains(importers, name) {
		return fmt.Errorf("modules import each other: %s", strings.Join(append(importers, name), " > "))
	}
	if l.done[name] {
		return nil
	}
	l.done[name] = true
	source, err := fs.ReadFile(l.modules, name)
	if err != nil {
		return err
	}
	for _, match := range importLine.FindAllSubmatch(source, -1) {
		imported := path.Join(path.Dir(name), string(match[2]))
		if err := l.add(imported, append(importers, name)); err != nil {
			return err
		}
		source = bytes.Replace(source, match[0], fmt.Appendf(nil, "const %s = modules[%q];", match[1], imported), 1)
	}
	var exported [][]byte
	for _, match := range exportStart.FindAllSubmatch(source, -1) {
		exported = append(exported, match[2])
	}
	source = exportStart.ReplaceAll(source, []byte("$1"))
	if line := otherForm.Find(source); line != nil {
		return fmt.Errorf("module %s cannot go into one script: %s", name, line)
	}
	fmt.Fprintf(&l.script, "modules[%q] = (() => {\n%sreturn { %s };\n})();\n", name, source, bytes.Join(exported, []byte(", ")))
	return nil
}
