package integration

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/loadpath/loadpath/integration/internal/harness"
)

// onTerminal runs loadpath with a pseudo-terminal of 60 columns as its standard output, and returns what that showed.
func onTerminal(t *testing.T, status int, noColor string, args ...string) string {
	t.Helper()
	screen := must(os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0))(t)
	defer screen.Close()
	fd := int(screen.Fd())
	if err := unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0); err != nil {
		t.Fatal(err)
	}
	if err := unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 60}); err != nil {
		t.Fatal(err)
	}
	terminal := must(os.OpenFile(fmt.Sprint("/dev/pts/", must(unix.IoctlGetInt(fd, unix.TIOCGPTN))(t)), os.O_RDWR|unix.O_NOCTTY, 0))(t)

	p := &process{Cmd: exec.CommandContext(t.Context(), harness.Binary(t), args...)}
	p.Env = append(append(os.Environ(), harness.Env(harness.Neo4j(t))...), "TERM=xterm", "NO_COLOR="+noColor)
	p.Stdout, p.Stderr = terminal, &p.errOut
	err := p.Start()
	if _ = terminal.Close(); err != nil {
		t.Fatal(err)
	}
	shown, _ := io.ReadAll(screen) // it ends with an error, when the process closes the terminal
	p.wantExit(t, status)
	return string(shown)
}

func TestTerminal(t *testing.T) {
	model := loadFile(t, faultyHouse).Model
	if shown := onTerminal(t, 1, "", "check", model); !strings.Contains(shown, "\x1b[1;31m4 errors") {
		t.Errorf("the report has no colour:\n%q", shown)
	}
	shown := onTerminal(t, 1, "1", "check", model)
	if strings.Contains(shown, "\x1b") || !strings.Contains(shown, "(12 supports), 242\r\n") {
		t.Errorf("the report has colour, or is not wrapped at 60 columns:\n%s", shown)
	}
	for _, args := range [][]string{{"check", model, "--format", "bcf"}, {"check", model, "--format", "bcf", "-o", "/dev/stdout"}, {"export", model}} {
		if shown := onTerminal(t, 2, "", args...); shown != "" {
			t.Errorf("%v showed %q", args, shown)
		}
	}
}
