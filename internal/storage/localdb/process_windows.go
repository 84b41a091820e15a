package localdb

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"syscall"

	"github.com/shirou/gopsutil/v4/process"
	"golang.org/x/sys/windows"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

var (
	kernel32              = windows.NewLazySystemDLL("kernel32.dll")
	attachConsole         = kernel32.NewProc("AttachConsole")
	setConsoleCtrlHandler = kernel32.NewProc("SetConsoleCtrlHandler")
)

// detach gives the server a hidden console of its own, out of reach of the user's Ctrl-C and of a closing window.
// It must heed a Ctrl-C there, so it gets no process group, and must not inherit that this process ignores one.
func detach(cmd *exec.Cmd) {
	_, _, _ = setConsoleCtrlHandler.Call(0, 0)
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
}

// interruptVariable makes this program press Ctrl-C in the console of the process that it names, and exit.
const interruptVariable = "LOADPATH_INTERNAL_INTERRUPT"

// askToStop presses Ctrl-C in the server's console, which is the one way to have Java stop in good order. A process
// has only one console, so a copy of this program does it.
func askToStop(ctx context.Context, server *process.Process, h home) error {
	// A server that an earlier release started ignores Ctrl-C.
	if self, err := os.Executable(); err == nil && slices.Contains(tool.Arguments(ctx, server.Pid), h.mark()) {
		cmd := tool.Command(ctx, self)
		cmd.Env = append(cmd.Env, interruptVariable+"="+strconv.Itoa(int(server.Pid)))
		cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.DETACHED_PROCESS}
		if cmd.Run() == nil {
			return nil
		}
	}
	return server.KillWithContext(ctx)
}

// This is not a command, so that it works in every program that can stop a server, tests too.
func init() {
	pid, err := strconv.ParseUint(os.Getenv(interruptVariable), 10, 32)
	if err != nil {
		return
	}
	if attached, _, _ := attachConsole.Call(uintptr(pid)); attached == 0 {
		os.Exit(1)
	}
	_, _, _ = setConsoleCtrlHandler.Call(0, 1) // this process is in that console too
	if windows.GenerateConsoleCtrlEvent(windows.CTRL_C_EVENT, 0) != nil {
		os.Exit(1)
	}
	os.Exit(0)
}
