package integration

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"testing"

	"github.com/loadpath/loadpath/integration/internal/harness"
	"github.com/loadpath/loadpath/store"
)

// process is a running loadpath command.
type process struct {
	*exec.Cmd
	input       io.WriteCloser
	out, errOut lockedText
}

func startLoadpath(t *testing.T, config store.Config, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.CommandContext(t.Context(), harness.Binary(t), args...)}
	p.Env, p.Stdout, p.Stderr = append(os.Environ(), harness.Env(config)...), &p.out, &p.errOut
	p.input = must(p.StdinPipe())(t)
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	return p
}

// wantExit waits for the command, and returns its standard output. A killed one has the status -1.
func (p *process) wantExit(t *testing.T, want int) string {
	t.Helper()
	if err := p.Wait(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	if got := p.ProcessState.ExitCode(); got != want {
		t.Fatalf("%v exited with %d, want %d\n%s%s", p.Args[1:], got, want, &p.out, &p.errOut)
	}
	return p.out.String()
}

func (p *process) kill(t *testing.T) {
	t.Helper()
	if err := p.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	p.wantExit(t, -1)
}
