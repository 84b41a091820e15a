//go:build unix

package jvm

import (
	"fmt"
	"syscall"
	"unicode/utf8"
)

// spellable reports whether a path reaches Java whole on its command line.
func spellable(path string) bool { return utf8.ValidString(path) }

// plainFolder would stand in for a cache that Java cannot load from. Here the user can name another.
func plainFolder(cache string) (string, error) {
	return "", fmt.Errorf("the name of %s has signs that Java cannot load jars under: set XDG_CACHE_HOME, or on macOS HOME", cache)
}

// inBackground lets a program outlive this one and its terminal. It keeps its priority, since `db stop` waits for it.
func inBackground() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }
