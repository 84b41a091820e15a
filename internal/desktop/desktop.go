// Package desktop tells whether someone sits at a screen, and whether they started the program with the mouse.
package desktop

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"golang.org/x/term"
)

// Present reports whether a browser that is opened would be seen.
func Present() bool { return present(runtime.GOOS, os.Getenv) }

func present(system string, getenv func(string) string) bool {
	if system == "windows" || system == "darwin" {
		return getenv("SSH_CONNECTION") == "" && getenv("CI") == ""
	}
	return getenv("DISPLAY") != "" || getenv("WAYLAND_DISPLAY") != ""
}

// Clicked reports whether the program was started from a file manager, and not from a shell or a script.
func Clicked() bool {
	if !Present() {
		return false
	}
	switch runtime.GOOS {
	case "windows":
		return OwnsWindow()
	case "darwin":
		// Finder has Terminal run the program by its whole path, in the home folder.
		home, _ := os.UserHomeDir()
		dir, _ := os.Getwd()
		return os.Getenv("TERM_PROGRAM") == "Apple_Terminal" && filepath.IsAbs(os.Args[0]) && dir == home && isTerminal(os.Stdout)
	}
	// A file manager gives no terminal, and does not read the output as a script would.
	out, err := os.Stdout.Stat()
	isRead := err == nil && out.Mode()&fs.ModeNamedPipe != 0
	return !isRead && !isTerminal(os.Stdin) && !isTerminal(os.Stdout) && !isTerminal(os.Stderr)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }
