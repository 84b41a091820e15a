package desktop

import (
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

var getConsoleProcessList = windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")

// OwnsWindow reports whether the terminal's window closes when the program ends: no shell shares its console.
func OwnsWindow() bool {
	var ids [2]uint32
	count, _, _ := getConsoleProcessList.Call(uintptr(unsafe.Pointer(&ids[0])), uintptr(len(ids))) //nolint:gosec // a system call
	return count == 1 && isTerminal(os.Stdin) && isTerminal(os.Stdout)
}
