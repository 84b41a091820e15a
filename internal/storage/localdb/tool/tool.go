// Package tool runs the programs that the local database relies on, and reads their complaints.
package tool

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"

	"github.com/shirou/gopsutil/v4/process"
)

// MissingError says which program is not there, in words that fit into a sentence.
type MissingError string

func (e MissingError) Error() string { return string(e) }

// Command prepares Java, Maven or Docker.
func Command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...) //nolint:gosec // the user's own, or the archive's
	cmd.Env = os.Environ()
	if runtime.GOOS == "linux" {
		// In the C locale Java cannot open a path with letters beyond ASCII.
		cmd.Env = append(cmd.Env, "LC_ALL=C.UTF-8")
	}
	return cmd
}

var errorLine = regexp.MustCompile(`(?:\bERROR\b[]:]*|^Exception in thread "main" \S+:|^#) +(.+)`)

// RootCause picks from a Java program's output the innermost cause, else the first error, else the last line.
func RootCause(output string) string {
	var cause, firstError, last string
	for line := range strings.Lines(output) {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		last = line
		if _, after, found := strings.Cut(line, "Caused by: "); found {
			cause = after
		}
		if match := errorLine.FindStringSubmatch(line); match != nil && firstError == "" {
			firstError = match[1]
		}
	}
	return cmp.Or(cause, firstError, last, "it left no message")
}

// Arguments returns the command line of a process, or nil if there is none of that pid.
func Arguments(ctx context.Context, pid int32) []string {
	if pid <= 0 {
		return nil
	}
	args, _ := (&process.Process{Pid: pid}).CmdlineSliceWithContext(ctx)
	return args
}
