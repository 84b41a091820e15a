//go:build unix

package localdb

import "syscall"

// detached gives the server a session of its own, out of reach of Ctrl-C and of a closing terminal.
func detached() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }
