package localdb

import (
	"syscall"

	"golang.org/x/sys/windows"
)

// detached gives the server a hidden console of its own, out of reach of Ctrl-C and of a closing window.
func detached() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_NO_WINDOW}
}
