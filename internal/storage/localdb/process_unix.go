//go:build unix

package localdb

import (
	"context"
	"os/exec"
	"syscall"

	"github.com/shirou/gopsutil/v4/process"
)

// detach gives the server a session of its own, out of reach of Ctrl-C and of a closing terminal.
func detach(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

func askToStop(ctx context.Context, server *process.Process, _ home) error {
	return server.TerminateWithContext(ctx)
}
