//go:build unix

package jvm

import (
	"fmt"
	"os/exec"
	"syscall"
	"unicode/utf8"
)

// spellable reports whether a path reaches Java whole on its command line.
func spellable(path string) bool { return utf8.ValidString(path) }

// plainFolder would stand in for a cache that Java cannot load from. Here the user can name another.
func plainFolder(cache string) (string, error) {
	return "", fmt.Errorf("the name of %s has signs that Java cannot load jars under: set XDG_CACHE_HOME, or on macOS HOME", cache)
}

// startInBackground starts a program that outlives this one and yields to others. It gets no session of its own,
// since Linux shares the processors among sessions whatever their priority.
func startInBackground(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return err
	}
	_ = syscall.Setpriority(syscall.PRIO_PGRP, cmd.Process.Pid, 5)
	return nil
}
