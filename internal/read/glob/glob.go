// Package glob expands the patterns that a shell has left alone, as those of Windows always do.
package glob

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/bmatcuk/doublestar/v4"
)

// IsPattern reports whether a path has a pattern's signs, and is not the name of something that exists.
func IsPattern(path string) bool {
	_, err := os.Lstat(path)
	return err != nil && strings.ContainsAny(path, "*?[{")
}

// Expand returns the paths that a pattern matches, sorted. ** crosses folders, and case is ignored. A folder on the
// way that exists under its very name, such as "P [1]", is no pattern.
func Expand(pattern string) []string {
	base, rest := filepath.Clean(pattern), ""
	for base != filepath.Dir(base) {
		base, rest = filepath.Dir(base), filepath.Join(filepath.Base(base), rest)
		if _, err := os.Stat(base); err == nil {
			break
		}
	}
	rest = filepath.ToSlash(rest)
	var matches []string
	for _, match := range walk(os.DirFS(base), rest) {
		matches = append(matches, filepath.Join(base, match))
	}
	slices.Sort(matches)
	return slices.Compact(matches)
}

// walk also takes brackets for themselves, if as a pattern they match nothing.
func walk(files fs.FS, pattern string) []string {
	matches, _ := doublestar.Glob(files, anyCase(pattern)) // a malformed pattern matches nothing
	if literal := brackets.Replace(pattern); len(matches) == 0 && literal != pattern {
		matches, _ = doublestar.Glob(files, anyCase(literal))
	}
	return matches
}

var brackets = strings.NewReplacer("[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`)

// anyCase writes each letter as a class of both its cases. The library's own option passes over the parts of a
// pattern that have no wildcard, as in **/tower.ifc.
func anyCase(pattern string) string {
	var text strings.Builder
	escaped, inClass := false, false
	for _, r := range pattern {
		lower, upper := unicode.ToLower(r), unicode.ToUpper(r)
		if lower != upper && !escaped && !inClass {
			text.WriteString("[" + string(lower) + string(upper) + "]")
			continue
		}
		text.WriteRune(r)
		if !escaped && (r == '[' || r == ']') {
			inClass = r == '['
		}
		escaped = !escaped && r == '\\'
	}
	return text.String()
}
