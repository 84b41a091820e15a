package disk

import (
	"errors"

	"golang.org/x/sys/windows"
)

// IsFull reports whether a write failed for want of room, on the disk or in the user's quota.
func IsFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL) ||
		errors.Is(err, windows.ERROR_DISK_QUOTA_EXCEEDED)
}

// CheckReplace returns [ErrInUse] if [Replace] would fail for that reason. Other faults are left for it to find.
func CheckReplace(path string) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	// Sharing nothing, the file opens only if nobody else has it.
	err = patiently(func() error {
		file, err := windows.CreateFile(name, windows.DELETE, 0, nil, windows.OPEN_EXISTING, 0, 0)
		if err != nil {
			return err
		}
		return windows.CloseHandle(file)
	})
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return ErrInUse
	}
	return nil
}

func mayBeHeld(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
