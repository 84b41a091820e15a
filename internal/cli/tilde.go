package cli

import (
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// expandPaths does for a flag that takes a path what no shell does in a config file, in quotes or after --flag=.
func expandPaths(flag *pflag.Flag) {
	if takes, _ := pflag.UnquoteUsage(flag); !slices.Contains([]string{"file", "folder", "report"}, takes) {
		return
	}
	list, isList := flag.Value.(pflag.SliceValue)
	if !isList {
		_ = flag.Value.Set(expandHome(flag.Value.String())) // any text is a path
		return
	}
	paths := list.GetSlice()
	for i := range paths {
		paths[i] = expandHome(paths[i])
	}
	_ = list.Replace(paths)
}

// expandHome replaces a leading ~ or ~USER. A path that exists only as it is written stays so: an earlier release
// made a folder named ~, and may have kept a store in it.
func expandHome(path string) string {
	first, rest, _ := strings.Cut(filepath.ToSlash(path), "/")
	name, hasTilde := strings.CutPrefix(first, "~")
	if !hasTilde {
		return path
	}
	home, err := os.UserHomeDir()
	if name != "" {
		var other *user.User
		if other, err = user.Lookup(name); err == nil {
			home = other.HomeDir
		}
	}
	if expanded := filepath.Join(home, rest); err == nil && (exists(expanded) || !exists(path)) {
		return expanded
	}
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
