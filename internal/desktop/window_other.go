//go:build !windows

package desktop

// OwnsWindow reports whether the terminal's window closes when the program ends.
func OwnsWindow() bool { return false }
