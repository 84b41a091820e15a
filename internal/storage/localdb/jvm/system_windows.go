package jvm

import (
	"errors"
	"fmt"
	"path/filepath"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

var wideCharToMultiByte = windows.NewLazySystemDLL("kernel32.dll").NewProc("WideCharToMultiByte")

// spellable reports whether a path reaches Java whole. Java takes its arguments, and loads its libraries, in the
// system's ANSI code page. A short 8.3 name does not help, as it lengthens that again.
func spellable(path string) bool {
	const utf8Page, noBestFit = 65001, 0x400
	wide, err := windows.UTF16FromString(path)
	if err != nil || windows.GetACP() == utf8Page {
		return err == nil
	}
	narrow := make([]byte, 4*len(wide))
	var lost int32
	written, _, _ := wideCharToMultiByte.Call(uintptr(windows.GetACP()), noBestFit,
		uintptr(unsafe.Pointer(&wide[0])), uintptr(len(wide)), //nolint:gosec // a system call
		uintptr(unsafe.Pointer(&narrow[0])), uintptr(len(narrow)), 0, uintptr(unsafe.Pointer(&lost))) //nolint:gosec // likewise
	return written > 0 && lost == 0
}

// plainFolder stands in for a cache that Java cannot load from. It is in ProgramData, where any user may make a
// folder. Since programs are run from it, it must be this user's, and closed to others.
func plainFolder(cache string) (dir string, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("the name of %s has letters that Java cannot load jars under, and there is no other place: %w", cache, err)
		}
	}()
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return "", err
	}
	sid := user.User.Sid.String()
	shared, err := windows.KnownFolderPath(windows.FOLDERID_ProgramData, 0)
	if err != nil {
		return "", err
	}
	dir = filepath.Join(shared, "loadpath-"+sid)
	private, err := windows.SecurityDescriptorFromString("O:" + sid + "D:P(A;OICI;FA;;;" + sid + ")(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)")
	if err != nil {
		return "", err
	}
	attributes := windows.SecurityAttributes{SecurityDescriptor: private}
	attributes.Length = uint32(unsafe.Sizeof(attributes))
	if err := windows.CreateDirectory(windows.StringToUTF16Ptr(dir), &attributes); err != nil && !errors.Is(err, windows.ERROR_ALREADY_EXISTS) {
		return "", fmt.Errorf("%s: %w", dir, err)
	}
	found, err := windows.GetNamedSecurityInfo(dir, windows.SE_FILE_OBJECT, windows.OWNER_SECURITY_INFORMATION)
	if err != nil {
		return "", fmt.Errorf("%s: %w", dir, err)
	}
	if owner, _, err := found.Owner(); err != nil || !owner.Equals(user.User.Sid) {
		return "", fmt.Errorf("%s belongs to another user", dir)
	}
	return dir, nil
}

// inBackground lets a program outlive this one and its window.
func inBackground() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
}
