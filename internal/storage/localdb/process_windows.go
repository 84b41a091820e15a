package localdb

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"syscall"
	"unsafe"

	"github.com/shirou/gopsutil/v4/process"
	"golang.org/x/sys/windows"

	"github.com/loadpath/loadpath/internal/storage/localdb/tool"
)

var (
	kernel32              = windows.NewLazySystemDLL("kernel32.dll")
	attachConsole         = kernel32.NewProc("AttachConsole")
	writeConsoleInput     = kernel32.NewProc("WriteConsoleInputW")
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
	// Windows sends the event to all who share the console. Wine sends it only to the sender's kin, but heeds the key.
	if signalled, typed := windows.GenerateConsoleCtrlEvent(windows.CTRL_C_EVENT, 0) == nil, typeCtrlC(); !signalled && !typed {
		os.Exit(1)
	}
	os.Exit(0)
}

func typeCtrlC() bool {
	input, err := os.OpenFile("CONIN$", os.O_RDWR, 0)
	if err != nil {
		return false
	}
	defer func() { _ = input.Close() }()
	// An INPUT_RECORD that holds a KEY_EVENT_RECORD.
	key := struct {
		kind, _                       uint16
		down                          int32
		repeats, key, scan, character uint16
		modifiers                     uint32
	}{kind: windows.KEY_EVENT, down: 1, repeats: 1, key: 'C', character: 3, modifiers: windows.LEFT_CTRL_PRESSED}
	var written uint32
	ok, _, _ := writeConsoleInput.Call(input.Fd(), uintptr(unsafe.Pointer(&key)), 1, uintptr(unsafe.Pointer(&written))) //nolint:gosec // a system call
	return ok != 0
}
